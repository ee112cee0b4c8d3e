// The kinds of evidence, and which patterns speak for a point of the sweep.
import type { PairPoint } from '../../compute/pair/pairPoint';

/** What a value rests on, from the strongest to the weakest. */
export type Evidence = 'patterns' | 'efficiencies' | 'lossless';

export const EVIDENCE_WORDS: Record<Evidence, string> = {
  patterns: 'from patterns',
  efficiencies: 'with loss',
  lossless: 'if lossless',
};

type PerPort = readonly [number, number];

/** What metrics need of a pair's patterns at one frequency. */
export interface PatternComparison {
  readonly pattern: {
    readonly frequencyHz: number;
    readonly correlation: number;
    readonly radiationEfficiency: PerPort;
    readonly totalEfficiency: PerPort;
    readonly peakDirectivityDbi: PerPort;
    readonly meanEffectiveDirectivityDbi: PerPort;
    readonly isUnsound: boolean;
  };
  /** The point of the sweep at the pattern's frequency, if there is one. */
  readonly point?: PairPoint;
  /** The antennas are now terminated otherwise than when the patterns were taken. */
  readonly hasLapsed?: boolean;
}

/** An analyser's grid seldom hits a pattern's frequency exactly. The S-parameters are never interpolated. */
export const MAX_FREQUENCY_OFFSET = 0.005;

/** Patterns count while nothing shows them to be wrong, and for the terminations that they were taken with. */
export const isEvidence = ({ pattern, hasLapsed }: PatternComparison): boolean => !pattern.isUnsound && !hasLapsed;

/**
 * The patterns at a point's frequency. They speak for the point of the sweep that is nearest to them and, within a
 * sweep of patterns, for all points that are as near as a comparison allows.
 */
export function comparisonAt<Comparison extends PatternComparison>(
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
