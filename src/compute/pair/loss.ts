import type { Range } from '../../common/range';
import { sameFrequency } from '../../common/units';
import { floorIndex } from '../network/network';

/** Efficiencies as ratios: one row for all frequencies, or a table. */
export interface Efficiency {
  /** Radiated over accepted power, or radiated over incident power. */
  readonly kind: 'radiation' | 'total';
  /** Ascending, one per row; empty if the only row holds everywhere. */
  readonly frequenciesHz: readonly number[];
  /** Each row has one value for all ports, one per port, or one for each port of the pair in hand. NaN where nothing is known, as in a gap between bands. */
  readonly rows: readonly (readonly number[])[];
}

/** One column at a frequency: linear between rows, and NaN outside the table, which is never extrapolated. */
export function efficiencyAt({ frequenciesHz, rows }: Efficiency, frequencyHz: number, column: number): number {
  if (frequenciesHz.length === 0) return rows[0][column];
  const below = floorIndex(frequenciesHz, frequencyHz);
  if (sameFrequency(frequenciesHz[below], frequencyHz)) return rows[below][column];
  if (sameFrequency(frequenciesHz[below + 1], frequencyHz)) return rows[below + 1][column];
  if (below < 0 || below === rows.length - 1) return NaN;
  const share = (frequencyHz - frequenciesHz[below]) / (frequenciesHz[below + 1] - frequenciesHz[below]);
  return rows[below][column] + share * (rows[below + 1][column] - rows[below][column]);
}

/**
 * Where the true |R₁₂| lies, given the range of the lossless figure and the radiation efficiencies. It follows from
 * the dissipated power matrix being positive semidefinite. Undefined if the efficiencies contradict the S-parameters.
 */
export function lossBounds([low, high]: Range, efficiency1: number, efficiency2: number): Range | undefined {
  if (Math.max(efficiency1, efficiency2) > 1 + 1e-9) return undefined;
  const scale = 1 / Math.sqrt(efficiency1 * efficiency2);
  const radius = Math.sqrt(Math.max(0, (1 / efficiency1 - 1) * (1 / efficiency2 - 1)));
  const least = low * scale - radius;
  return least <= 1 + 1e-9 ? [Math.max(0, Math.min(1, least)), Math.min(1, high * scale + radius)] : undefined;
}

/**
 * The equal radiation efficiency at which `lossBounds` just reaches `trueCorrelation`. Any better pair cannot have
 * that correlation.
 */
export function efficiencyReaching(losslessCorrelation: number, trueCorrelation: number): number {
  return trueCorrelation >= losslessCorrelation
    ? (1 + losslessCorrelation) / (1 + trueCorrelation)
    : (1 - losslessCorrelation) / (1 - trueCorrelation);
}

/** The efficiency of both antennas from which a lossless correlation proves that ECC keeps a limit, which it keeps. */
export function provingEfficiency(losslessCorrelation: number, maxEcc: number): number {
  return maxEcc >= 1 ? 0 : Math.min(1, (1 + losslessCorrelation) / (1 + Math.sqrt(maxEcc)));
}
