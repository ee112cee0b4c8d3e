// The one place that decides what is known of a pair's true correlation, and how well.
import type { Range } from '../../common/range';
import { type Band, isInBand } from '../../compute/network/bands';
import type { PairPoint } from '../../compute/pair/pairPoint';
import { type Comparison, MAX_FREQUENCY_OFFSET } from '../patterns/agreement';

/** What a correlation rests on, from the strongest to the weakest. */
export const BASES = ['patterns', 'efficiencies', 'lossless'] as const;
export type Basis = (typeof BASES)[number];

export interface Evidence {
  readonly basis: Basis;
  /** Of |R₁₂|. Its ends are equal if the value is known. */
  readonly range: Range;
  /** The patterns, if they are the basis. */
  readonly comparison?: Comparison;
}

/** Patterns count while nothing shows them to be wrong, and for the terminations that they were taken with. */
export const isEvidence = ({ pattern, hasLapsed }: Comparison): boolean => !pattern.isUnsound && !hasLapsed;

/** All that is known at a point, the best first: patterns, the range from efficiencies, the lossless figure. */
export function evidenceAt(comparisons: readonly Comparison[], point: PairPoint): Evidence[] {
  const comparison = comparisonAt(comparisons, point);
  const correlation = comparison && isEvidence(comparison) ? comparison.pattern.correlation : NaN;
  const all: Evidence[] = [
    { basis: 'patterns', range: [correlation, correlation], comparison },
    { basis: 'efficiencies', range: point.lossBounds },
    { basis: 'lossless', range: point.losslessRange },
  ];
  return all.filter(({ range }) => !Number.isNaN(range[0]));
}

/**
 * The patterns at a point's frequency. They speak for the point of the sweep that is nearest to them and, within a
 * sweep of patterns, for all points that are as near as a comparison allows.
 */
export function comparisonAt(
  comparisons: readonly Comparison[],
  { index, frequencyHz }: PairPoint,
): Comparison | undefined {
  const offsetHz = ({ pattern }: Comparison): number => Math.abs(pattern.frequencyHz - frequencyHz);
  let nearest: Comparison | undefined = comparisons.at(0);
  for (const comparison of comparisons) if (nearest && offsetHz(comparison) < offsetHz(nearest)) nearest = comparison;
  if (!nearest || nearest.point?.index === index) return nearest;
  const isWithin =
    frequencyHz > comparisons[0].pattern.frequencyHz &&
    frequencyHz < comparisons[comparisons.length - 1].pattern.frequencyHz;
  if (isWithin && offsetHz(nearest) <= MAX_FREQUENCY_OFFSET * frequencyHz) return nearest;
  return comparisons.find(({ point }) => point?.index === index);
}

/**
 * Whether patterns in or right beside a band show that its S-parameters may miss the true correlation. Patterns that
 * state no frequency may lie in any band.
 */
export function patternsMislead(
  comparisons: readonly Comparison[],
  band: Band | undefined,
  maxEcc = Infinity,
): boolean {
  const near = band && {
    ...band,
    fromHz: band.fromHz * (1 - MAX_FREQUENCY_OFFSET),
    toHz: band.toHz * (1 + MAX_FREQUENCY_OFFSET),
  };
  return comparisons.some(
    ({ pattern, agreement, hasLapsed }) =>
      !hasLapsed &&
      (Number.isNaN(pattern.frequencyHz) || isInBand(near, pattern.frequencyHz)) &&
      (agreement === 'differ' || agreement === 'contradict' || (agreement === 'unknown' && pattern.ecc > maxEcc)),
  );
}
