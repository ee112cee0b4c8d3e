// What a resonance does between the points of a sweep. Near a null, a straight line in dB is far too kind.
import type { Range } from '../../common/range';
import { dbToPower, powerToDb } from '../../common/units';
import { type Band, isInBand } from './bands';
import { type Network, type Term, ascendingPoints, termAt } from './network';

/** y = |Γ|²/(1 − |Γ|²). For a single resonance it is a parabola in frequency, so a chord between two points bounds it. */
export function mismatchRatio(db: number): number {
  const power = Math.min(dbToPower(db), 1 - 1e-9);
  return power / (1 - power);
}

/** The most that a term can be, `share` of the way from one point to the next. */
export function chordDb(nearDb: number, farDb: number, share: number): number {
  const ratio = (1 - share) * mismatchRatio(nearDb) + share * mismatchRatio(farDb);
  return powerToDb(ratio / (1 + ratio));
}

type Three = readonly [number, number, number];

/** The parabola through three points, and where its vertex lies. */
export function parabola([x0, x1, x2]: Three, [y0, y1, y2]: Three): { at: (x: number) => number; vertex: number } {
  const slope = (y1 - y0) / (x1 - x0);
  const curvature = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0);
  return { at: (x) => y0 + (x - x0) * (slope + curvature * (x - x1)), vertex: (x0 + x1 - slope / curvature) / 2 };
}

/** The top of a resonant peak of which the middle point is the highest: its 1/|S|² is a parabola. NaN if it is none. */
export function resonantPeakDb(frequenciesHz: Three, [before, highest, after]: Three, band: Band | undefined): number {
  if (!(highest >= before && highest >= after)) return NaN;
  const { at, vertex } = parabola(frequenciesHz, [dbToPower(-before), dbToPower(-highest), dbToPower(-after)]);
  return isInBand(band, vertex) ? -powerToDb(at(vertex)) : NaN;
}

/** About how far a cubic through the points may be from these terms in a band. It is 0 with fewer than four points. */
export function interpolationError(network: Network, terms: readonly Term[], band: Band): number {
  const points = ascendingPoints(network);
  let error = 0;
  for (let first = 0; first + 3 < points.length; first++) {
    const xs = points.slice(first, first + 4).map((point) => network.frequenciesHz[point]);
    // At the ends of the sweep the outer steps have no four points of their own.
    const steps = [0, 1, 2].filter((k) => k === 1 || (k === 0 ? first === 0 : first + 4 === points.length));
    for (const k of steps.filter((each) => xs[each] < band.toHz && xs[each + 1] > band.fromHz)) {
      // It is taken as the cubic's own last term, in the middle of the step.
      const middle = (xs[k] + xs[k + 1]) / 2;
      const reach = xs
        .slice(k === 2 ? 1 : 0)
        .slice(0, 3)
        .reduce((product, x) => product * (middle - x), 1);
      const weights = xs.map(
        (x) => reach / xs.reduce((product, other) => (other === x ? product : product * (x - other)), 1),
      );
      for (const term of terms) {
        const values = weights.map((_, at) => termAt(network, points[first + at], term));
        const [re, im] = (['re', 'im'] as const).map((part) =>
          values.reduce((sum, value, at) => sum + weights[at] * value[part], 0),
        );
        error = Math.max(error, Math.hypot(re, im) || 0);
      }
    }
  }
  return error;
}

/** A parabola is kinder than a resonance, so its bulge is taken this many times. */
const BULGE_FACTOR = 3.5;

/**
 * The most that a smooth curve may reach between the middle two of four points, from one share of that step to another.
 * It is the chord, and the bulge that the neighbours show. A neighbour may be NaN, as at the end of a sweep.
 */
export function highestBetween(xs: readonly number[], ys: readonly number[], [from, to]: Range): number {
  const slopes = [0, 1, 2].map((k) => (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]));
  const bends = [0, 1].map((k) => (slopes[k] - slopes[k + 1]) / (xs[k + 2] - xs[k])).filter(Number.isFinite);
  const [least, most] = [Math.min(...bends), Math.max(0, ...bends)];
  // Where it turns from one bend into the other it bulges less, and a corner beside a straight line is no peak at all.
  const bend = least > 0 ? most : Math.min(-least, most) / 2;
  const [rise, bulge] = [ys[2] - ys[1], BULGE_FACTOR * bend * (xs[2] - xs[1]) ** 2];
  const at = (share: number): number => ys[1] + share * rise + bulge * share * (1 - share);
  return Math.max(at(from), at(to), at(Math.min(to, Math.max(from, (1 + rise / bulge) / 2)) || from));
}
