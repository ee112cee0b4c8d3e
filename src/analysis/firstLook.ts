// Where in a sweep to look first.
import { type Pace, inSlices } from '../common/pace';
import { type Band, isInBand } from '../compute/network/bands';
import { PairPoint } from '../compute/pair/pairPoint';
import { isEvidence } from './metrics/evidence';
import type { Study } from './study';

export interface FirstLook {
  readonly point: number;
  /** The figure that is highest there in the bands, or that the match is best. Absent if the data ranks no point. */
  readonly reason?: 'correlation' | 'reflection' | 'best-matched';
  /** Whether only the frequencies of the patterns were considered, since they are the better evidence. */
  readonly isAtPatterns: boolean;
}

/** The worst point of the bands. With none, where the antennas reflect least, since they are meant to work there. */
export async function firstLook(study: Study, bands: readonly Band[], pace: Pace): Promise<FirstLook> {
  const { frequenciesHz, ports } = study.network;
  const isInBands = (index: number): boolean => bands.some((band) => isInBand(band, frequenciesHz[index]));
  const seeksWorst = frequenciesHz.some((_, index) => isInBands(index));
  const counts = (index: number): boolean => !seeksWorst || isInBands(index);
  const patterns = new Map(
    study.comparisons
      .filter(isEvidence)
      .flatMap(({ point, pattern }) => (point && counts(point.index) ? [[point.index, pattern.correlation]] : [])),
  );

  const point = new PairPoint(study, 0);
  const scoreAt = (index: number): number => {
    point.moveTo(index);
    if (!seeksWorst) return -point.reflectedPower;
    const correlation = patterns.get(index) ?? point.losslessRange[1];
    // Loss can leave every point as bad as can be, and then the lossless figure tells them apart.
    const withLoss = patterns.size === 0 ? point.lossBounds[1] || 0 : 0;
    return ports === 1 || Number.isNaN(correlation) ? point.reflectedPower - 2 : 1000 * withLoss + correlation;
  };
  let [best, bestScore] = [-1, -Infinity];
  await inSlices(frequenciesHz.length, 50 + 10 * ports, pace, (from, to) => {
    for (let index = from; index < to; index++) {
      if (patterns.size > 0 ? !patterns.has(index) : !counts(index)) continue;
      const score = scoreAt(index);
      if (best < 0) best = index;
      if (score > bestScore) [best, bestScore] = [index, score];
    }
  });
  // Reflection scores below any correlation, so that it decides only where there is none.
  const reason = !seeksWorst ? 'best-matched' : bestScore < 0 ? 'reflection' : 'correlation';
  return { point: best, reason: bestScore > -Infinity ? reason : undefined, isAtPatterns: patterns.size > 0 };
}
