import type { Range } from '../../common/range';
import { isExact } from '../../compute/network/network';
import { maximumRatioGainDb, selectionGainDb } from '../../compute/pair/diversity';
import type { PairPoint } from '../../compute/pair/pairPoint';
import type { Study } from '../study';
import { type Basis, evidenceAt } from './evidence';

// The MIMO figures of a pair by the best evidence. They are ranges where the correlation is one.

export interface BestFigures {
  readonly evidence: Basis;
  readonly ecc: Range;
  readonly selectionDiversityGainDb: Range;
  readonly maximumRatioDiversityGainDb: Range;
  readonly customaryDiversityGain: Range;
  /** These two count the antennas' loss if there are efficiencies. */
  readonly capacityLoss: Range;
  readonly multiplexingEfficiency: Range;
}

export type BestKey = Exclude<keyof BestFigures, 'evidence'>;

/** Whether anything but the one lossless value is known. */
export const hasBetterEvidence = ({ efficiency, patterns, network }: Study): boolean =>
  efficiency !== undefined || patterns !== undefined || !isExact(network);

/** With no efficiencies, the antennas radiate all that they accept. */
export const totalEfficienciesAt = (point: PairPoint): number[] =>
  point.gains.map((gain, side) => gain * (point.radiationEfficiencies[side] || 1));

export function capacityLossOver([low, high]: Range, [first, second]: readonly number[]): Range {
  return [-Math.log2(first * second * (1 - low * low)), -Math.log2(first * second * (1 - high * high))];
}

export function figuresOfCorrelation(
  evidence: Basis,
  [low, high]: Range,
  totalEfficiencies: readonly number[],
): BestFigures {
  const falling = (figure: (correlation: number) => number): Range => [figure(high), figure(low)];
  const capacityLoss = capacityLossOver([low, high], totalEfficiencies);
  return {
    evidence,
    ecc: [low * low, high * high],
    selectionDiversityGainDb: falling(selectionGainDb),
    maximumRatioDiversityGainDb: falling(maximumRatioGainDb),
    customaryDiversityGain: falling((correlation) => 10 * Math.sqrt(1 - correlation * correlation)),
    capacityLoss,
    multiplexingEfficiency: [2 ** (-capacityLoss[1] / 2), 2 ** (-capacityLoss[0] / 2)],
  };
}

export function bestFiguresAt({ comparisons }: Pick<Study, 'comparisons'>, point: PairPoint): BestFigures | undefined {
  const best = evidenceAt(comparisons, point).at(0);

  return best && figuresOfCorrelation(best.basis, best.range, totalEfficienciesAt(point));
}
