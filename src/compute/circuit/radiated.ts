// Correlation through a network. It comes from Q′ = TᴴQT, and never from the S-parameters at the feeds, which would
// count the heat in the parts as radiation.
import type { Range } from '../../common/range';
import { TAU, polar } from '../numerics/complex';
import type { Matrix } from '../numerics/smallMatrix';

/** T by row and column, as real and imaginary parts. A single antenna gets a partner that the network leaves alone. */
export function flatPair(t: Matrix): Float64Array {
  const flat = new Float64Array(8);
  flat[6] = 1;
  t.forEach((terms, row) =>
    terms.forEach(({ re, im }, column) => ([flat[4 * row + 2 * column], flat[4 * row + 2 * column + 1]] = [re, im])),
  );
  return flat;
}

/** T from the feeds to another plane, which `toPlane` reaches from the antennas. */
export function onToPlane(t: Float64Array, toPlane: Float64Array | undefined): Float64Array {
  if (!toPlane) return t;
  const product = new Float64Array(8);
  for (let at = 0; at < 8; at += 2)
    for (let k = 0; k < 2; k++) {
      const [a, b] = [(at & 4) + 2 * k, 4 * k + (at & 2)];
      product[at] += toPlane[a] * t[b] - toPlane[a + 1] * t[b + 1];
      product[at + 1] += toPlane[a] * t[b + 1] + toPlane[a + 1] * t[b];
    }
  return product;
}

/** TᴴQT. */
export function behindNetwork(t: Float64Array, { gain1, gain2, re, im }: RadiatedMatrix): RadiatedMatrix {
  // The columns of QT.
  const a0 = gain1 * t[0] + re * t[4] - im * t[5];
  const a1 = gain1 * t[1] + re * t[5] + im * t[4];
  const a2 = gain2 * t[4] + re * t[0] + im * t[1];
  const a3 = gain2 * t[5] + re * t[1] - im * t[0];
  const b0 = gain1 * t[2] + re * t[6] - im * t[7];
  const b1 = gain1 * t[3] + re * t[7] + im * t[6];
  const b2 = gain2 * t[6] + re * t[2] + im * t[3];
  const b3 = gain2 * t[7] + re * t[3] - im * t[2];
  return {
    gain1: t[0] * a0 + t[1] * a1 + t[4] * a2 + t[5] * a3,
    gain2: t[2] * b0 + t[3] * b1 + t[6] * b2 + t[7] * b3,
    re: t[0] * b0 + t[1] * b1 + t[4] * b2 + t[5] * b3,
    im: t[0] * b1 - t[1] * b0 + t[4] * b3 - t[5] * b2,
  };
}

export const correlationOf = ({ gain1, gain2, re, im }: RadiatedMatrix): number =>
  Math.sqrt((re * re + im * im) / (gain1 * gain2));

/** A Hermitian matrix of radiated power. */
export interface RadiatedMatrix {
  readonly gain1: number;
  readonly gain2: number;
  readonly re: number;
  readonly im: number;
}

/** With efficiencies: the middle of the disc in which the true cross term lies, and its radius. */
export type LossDisc = RadiatedMatrix & { readonly radius: number };

export const determinantOf = ({ gain1, gain2, re, im }: RadiatedMatrix): number => gain1 * gain2 - re * re - im * im;

const COARSE_ANGLES = 16;
const MAX_HALVINGS = 20;
/** The turn between two coarse angles, half of it, and so on. */
const TURNS = Array.from({ length: MAX_HALVINGS + 1 }, (_, k) => polar(1, TAU / COARSE_ANGLES / 2 ** k));

/**
 * The matrix on the rim of the disc that has the highest or lowest correlation after the network. The matrices with a
 * correlation under any bound form a convex cone, so the highest of the whole disc lies on its rim.
 */
export function extremeOnRim(t: Float64Array, disc: LossDisc, sign: 1 | -1, halvings = MAX_HALVINGS): RadiatedMatrix {
  const { gain1, gain2, re, im, radius } = disc;
  // 1 − c² is |det T|² det Q/(g₁g₂), and each gain is linear in the cross term.
  const own1 = gain1 * (t[0] * t[0] + t[1] * t[1]) + gain2 * (t[4] * t[4] + t[5] * t[5]);
  const own2 = gain1 * (t[2] * t[2] + t[3] * t[3]) + gain2 * (t[6] * t[6] + t[7] * t[7]);
  const perRe1 = 2 * (t[0] * t[4] + t[1] * t[5]);
  const perIm1 = 2 * (t[1] * t[4] - t[0] * t[5]);
  const perRe2 = 2 * (t[2] * t[6] + t[3] * t[7]);
  const perIm2 = 2 * (t[3] * t[6] - t[2] * t[7]);

  // It starts at the point nearest to the origin, which finds the rim even where little of it is physical.
  const distance = Math.sqrt(re * re + im * im);
  let x = distance > 0 ? (-radius * re) / distance : radius;
  let y = distance > 0 ? (-radius * im) / distance : 0;
  let least = Infinity;
  let bestX = x;
  let bestY = y;
  for (let level = 0; level <= halvings; level++) {
    const turn = TURNS[level];
    // Once round, and then to either side of the best so far.
    x = bestX * turn.re + bestY * turn.im;
    y = bestY * turn.re - bestX * turn.im;
    for (let left = level === 0 ? COARSE_ANGLES : 3; left > 0; left--) {
      const crossRe = re + x;
      const crossIm = im + y;
      const determinant = gain1 * gain2 - crossRe * crossRe - crossIm * crossIm;
      const gains = (own1 + perRe1 * crossRe + perIm1 * crossIm) * (own2 + perRe2 * crossRe + perIm2 * crossIm);
      const value = determinant > 0 ? (sign * determinant) / gains : 0;
      if (value < least) {
        least = value;
        bestX = x;
        bestY = y;
      }
      const turned = x * turn.re - y * turn.im;
      y = x * turn.im + y * turn.re;
      x = turned;
    }
  }
  return { gain1, gain2, re: re + bestX, im: im + bestY };
}

/** The matrix of the disc that gives a feed its least gain, which is linear in the cross term. */
export function weakestOnRim(
  t: Float64Array,
  { gain1, gain2, re, im, radius }: LossDisc,
  feed: number,
): RadiatedMatrix {
  const at = 2 * feed;
  const perRe = t[at] * t[at + 4] + t[at + 1] * t[at + 5];
  const perIm = t[at + 1] * t[at + 4] - t[at] * t[at + 5];
  const slope = Math.sqrt(perRe * perRe + perIm * perIm);
  const scale = slope > 0 ? radius / slope : 0;
  return { gain1, gain2, re: re - scale * perRe, im: im - scale * perIm };
}

/** Where the true correlation after the network lies. NaN if the efficiencies contradict the antennas. */
export function correlationRange(t: Float64Array, disc: LossDisc): Range {
  const { gain1, gain2, radius } = disc;
  if (Math.hypot(disc.re, disc.im) - radius > Math.sqrt(gain1 * gain2)) return [NaN, NaN];
  const extreme = (sign: 1 | -1): number => {
    const q = extremeOnRim(t, disc, sign);
    return determinantOf(q) > 0 ? correlationOf(behindNetwork(t, q)) : 1;
  };
  const best = leastCorrelated(t, disc);
  if (Math.hypot(best.re - disc.re, best.im - disc.im) > radius) return [extreme(-1), extreme(1)];
  const least = correlationOf(behindNetwork(t, best));
  return [least < ROUNDING ? 0 : least, extreme(1)];
}

const ROUNDING = 1e-7;

/**
 * Of all matrices with these gains, the one with the least correlation after the network, which need not be 0. With
 * Q₁₂/√(Q₁₁Q₂₂) as a point of Klein's disc, 1/(1 − c²) is proportional to the product of the hyperbolic cosines of its
 * distances from two points, one for each feed. That is least midway between them.
 */
function leastCorrelated(t: Float64Array, { gain1, gain2 }: RadiatedMatrix): RadiatedMatrix {
  const [a, b] = [0, 2].map((at) => {
    const first = gain1 * (t[at] ** 2 + t[at + 1] ** 2);
    const second = gain2 * (t[at + 4] ** 2 + t[at + 5] ** 2);
    const scale = (-2 * gain1 * gain2 * (1 - ROUNDING ** 2)) / (first + second);
    return {
      re: scale * (t[at] * t[at + 4] + t[at + 1] * t[at + 5]),
      im: scale * (t[at + 1] * t[at + 4] - t[at] * t[at + 5]),
      depth: Math.max(ROUNDING, Math.abs(first - second) / (first + second)),
    };
  });
  const share = b.depth / (a.depth + b.depth);
  return { gain1, gain2, re: share * a.re + (1 - share) * b.re, im: share * a.im + (1 - share) * b.im };
}
