import type { Range } from '../../common/range';
import { sizeRange } from '../../compute/bench/analyser';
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

/** Of the two ports together, as a product. With no efficiencies, the antennas radiate all that they accept. */
export function efficiencyProductAt(point: PairPoint): Range {
  const { network, pair } = point.of;
  const gainAt = (side: number, end: 0 | 1): number => {
    if (!network.errors) return point.gains[side];
    let gain = 1;
    for (let row = 0; row < network.ports; row++)
      gain -= sizeRange(network, point.index, [row, pair[side]])[1 - end] ** 2;
    return Math.max(0, gain);
  };
  const [first, second] = point.radiationEfficiencies.map((efficiency) => efficiency || 1);
  return [first * second * gainAt(0, 0) * gainAt(1, 0), first * second * gainAt(0, 1) * gainAt(1, 1)];
}

export function capacityLossOver([low, high]: Range, [least, most]: Range): Range {
  return [-Math.log2(most * (1 - low * low)), -Math.log2(least * (1 - high * high))];
}

export function figuresOfCorrelation(evidence: Basis, [low, high]: Range, efficiencyProduct: Range): BestFigures {
  const falling = (figure: (correlation: number) => number): Range => [figure(high), figure(low)];
  const capacityLoss = capacityLossOver([low, high], efficiencyProduct);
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
  return best && figuresOfCorrelation(best.basis, best.range, efficiencyProductAt(point));
}
