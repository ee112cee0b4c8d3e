// All pairs of an array at once.
import type { Pace } from '../../common/pace';
import { type Band, isInBand } from '../network/bands';
import type { Network, Pair } from '../network/network';
import { PairPoint } from './pairPoint';

/** |R₁₂| of every pair, or its upper bound without phase, by row and column. NaN where undefined, and on the diagonal. */
export type PairMatrix = Float64Array;

const correlationOf = (network: Network, pair: Pair, point: number): number =>
  new PairPoint({ network, pair }, point).losslessRange[1];

export function pairMatrixAt(network: Network, point: number): PairMatrix {
  const { ports } = network;
  const matrix = new Float64Array(ports * ports).fill(NaN);
  for (let first = 0; first < ports; first++) {
    for (let second = first + 1; second < ports; second++) {
      matrix[first * ports + second] = matrix[second * ports + first] = correlationOf(network, [first, second], point);
    }
  }
  return matrix;
}

/** The highest value of each pair in some bands, or with none in the sweep. One undefined point leaves the pair's worst unknown. */
export async function worstPairMatrix(network: Network, bands: readonly Band[], pace: Pace): Promise<PairMatrix> {
  const { frequenciesHz, ports } = network;
  let worst: PairMatrix | undefined;
  for (let point = 0; point < frequenciesHz.length; point++) {
    if (bands.length > 0 && !bands.some((band) => isInBand(band, frequenciesHz[point]))) continue;
    const here = pairMatrixAt(network, point);
    worst ??= here;
    for (let at = 0; at < here.length; at++) worst[at] = Math.max(worst[at], here[at]);
    await pace(point / frequenciesHz.length);
  }
  return worst ?? new Float64Array(ports * ports).fill(NaN);
}

export interface WorstPair {
  readonly pair: Pair;
  readonly correlation: number;
  /** How many pairs could not take part. */
  readonly undefinedPairs: number;
}

function worstOf(pairs: readonly Pair[], correlation: (pair: Pair) => number): WorstPair | undefined {
  let worst: Omit<WorstPair, 'undefinedPairs'> | undefined;
  let undefinedPairs = 0;
  for (const pair of pairs) {
    const value = correlation(pair);
    if (Number.isNaN(value)) undefinedPairs++;
    else if (!worst || value > worst.correlation) worst = { pair, correlation: value };
  }
  return worst && { ...worst, undefinedPairs };
}

export function worstPairAt(network: Network, pairs: readonly Pair[], point: number): WorstPair | undefined {
  return worstOf(pairs, (pair) => correlationOf(network, pair, point));
}

/** The same for a matrix of all pairs, without making a list of them. */
export function worstInMatrix(matrix: PairMatrix): WorstPair | undefined {
  const ports = Math.sqrt(matrix.length);
  let [worstAt, undefinedPairs] = [-1, 0];
  for (let first = 0; first < ports; first++) {
    for (let at = first * ports + first + 1; at < (first + 1) * ports; at++) {
      if (Number.isNaN(matrix[at])) undefinedPairs++;
      else if (worstAt < 0 || matrix[at] > matrix[worstAt]) worstAt = at;
    }
  }
  return worstAt < 0
    ? undefined
    : { pair: [Math.floor(worstAt / ports), worstAt % ports], correlation: matrix[worstAt], undefinedPairs };
}
