import type { Range } from '../../common/range';
import { type Complex, TAU, add, magnitude, polar } from '../numerics/complex';
import { scaled } from './abcd';
import { type LossDisc, type RadiatedMatrix, correlationOf, behindNetwork } from './radiated';

// Far-field patterns give the magnitude of the radiated matrix's cross term, and perhaps its phase.

/** R₁₂ from the patterns. Its phase counts only if it is referred to the same ports as S. */
export interface PatternCorrelation {
  readonly r12: Complex;
  readonly hasPhase: boolean;
}

/** The error in R₁₂ from sampling the sphere. */
const PATTERN_ERROR = 0.002;

/** The efficiencies are rounded too, so the disc is taken to be this much wider, as a share of √(Q₁₁Q₂₂). */
const DISC_SLACK = 0.01;

/** How far R₁₂ lies outside the disc that the efficiencies allow. A negative distance proves nothing. */
export function distanceFromDisc({ re, im }: Complex, disc: LossDisc): number {
  const scale = Math.sqrt(disc.gain1 * disc.gain2);
  return Math.hypot(re - disc.re / scale, im - disc.im / scale) - disc.radius / scale;
}

/** Radiated matrices that span all that the patterns allow: about the one point, or along the arc that lies in the disc. */
export function patternMatrices(pattern: PatternCorrelation, disc: LossDisc, steps: number): RadiatedMatrix[] {
  const { r12, hasPhase } = pattern;
  const { gain1, gain2 } = disc;
  const scale = Math.sqrt(gain1 * gain2);
  const at = (cross: Complex): RadiatedMatrix => ({
    gain1,
    gain2,
    ...scaled(cross, scale / Math.max(1, magnitude(cross))),
  });
  if (hasPhase) return [0, 1, 2, 3].map((quarter) => at(add(r12, polar(PATTERN_ERROR, (quarter * TAU) / 4))));
  const [size, middle, radius] = [magnitude(r12), magnitude(disc) / scale, disc.radius / scale + DISC_SLACK];
  // By the law of cosines. A circle that just misses the disc leaves its nearest point.
  const half = Math.acos(
    Math.max(-1, Math.min(1, (size * size + middle * middle - radius * radius) / (2 * size * middle) || -1)),
  );
  return Array.from(
    { length: steps + 1 },
    (_, k) => Math.atan2(disc.im, disc.re) + half * ((2 * k) / steps - 1),
  ).flatMap((angle) => [-PATTERN_ERROR, PATTERN_ERROR].map((error) => at(polar(size + error, angle))));
}

const FINE_STEPS = 180;

/** Where the correlation behind a network lies, by the patterns. */
export function patternRange(t: Float64Array, pattern: PatternCorrelation, disc: LossDisc): Range {
  const all = patternMatrices(pattern, disc, FINE_STEPS).map((q) => correlationOf(behindNetwork(t, q)));
  return [Math.min(...all), Math.min(1, Math.max(...all))];
}
