// The kinds of evidence, and which patterns speak for a point of the sweep.
import type { CutFigures } from '../../compute/farField/cuts';
import type { Level, StatedCurve } from '../../compute/farField/radiation';
import type { PairPoint } from '../../compute/pair/pairPoint';

/** What a value rests on, from the strongest to the weakest. */
export type Evidence = 'patterns' | 'stated' | 'efficiencies' | 'lossless';

export const EVIDENCE_WORDS: Record<Evidence, string> = {
  patterns: 'from patterns',
  stated: 'as stated',
  efficiencies: 'with loss',
  lossless: 'if lossless',
};

/** What one port's patterns give at one frequency. Gains are power ratios at its `level`, and NaN where unknown. */
export interface PatternSample {
  readonly frequencyHz: number;
  readonly level: Level;
  /** Of an IEEE gain over the sphere that is given beside the realised one, to be checked against it. */
  readonly ieeeMean?: number;
  /** It is of cuts, one polarisation or a part of the sphere, so `peak` and `mean` are only lower bounds. */
  readonly isPartial: boolean;
  readonly peak: number;
  /** Over the sphere: the total efficiency for a realised gain, and the radiation efficiency for an IEEE gain. */
  readonly mean: number;
  readonly meanEffectiveGain: number;
  /** The share of the incident power that the port accepts, if the file states both. */
  readonly accepted: number;
  /** At θ = 0, as a ratio of voltages. It is worked out when it is first asked for. */
  readonly axialRatio: () => number;
  /** By the label of the plane: all cuts of a file, and those principal planes of a sphere that hold its beam. */
  readonly cuts: ReadonlyMap<string, CutFigures>;
  readonly isCoarse: boolean;
  /** Its figures must not be relied on at all. A warning says why. */
  readonly isUnsound: boolean;
}

/** What metrics need of all that is known of one port's radiation. */
export interface PortEvidence {
  /** By frequency. */
  readonly samples: readonly PatternSample[];
  readonly curves: readonly StatedCurve[];
  /** The antennas are now terminated otherwise than when it was taken. */
  readonly hasLapsed?: boolean;
}

/** The most that |R₁₂| can be at one frequency, from two gains without phase. NaN if either is unsound. */
export interface GainBound {
  readonly frequencyHz: number;
  readonly correlation: number;
  readonly isCoarse: boolean;
}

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
