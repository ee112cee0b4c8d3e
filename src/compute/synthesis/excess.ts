// How far a matched pair is over its limits, on one scale, and how that changes with the network.
import { type Load, type LoadLimits, limitsOfFeed, weakestBehind } from '../circuit/load';
import {
  type RadiatedMatrix,
  correlationOf,
  determinantOf,
  extremeOnRim,
  behindNetwork,
  onToPlane,
} from '../circuit/radiated';
import { powerAt } from '../network/network';
import { type Ladder, J } from './ladder';
import { limitsAt } from './task';

export const DB_PER_NEPER = 20 / Math.LN10;
/** An excess of 0.05 in |R₁₂| weighs as much as one of 1 dB in a term of S. */
const DB_PER_CORRELATION = 20;

/** In a soft maximum, a term whose weight has a lower logarithm than this does not count. */
export const LEAST_LOG_WEIGHT = -16;

/** The running terms of a soft maximum of 0 and the excesses, which is `levelDb` + ln(`sum`)/`sharpnessPerDb`. */
export interface Penalty {
  sharpnessPerDb: number;
  /** The highest so far. The sum is of the exponentials of the excesses over it, so that none overflows. */
  levelDb: number;
  sum: number;
  /** The sum changes by `sharpnessPerDb` times Re Σ weights·d(state). */
  readonly weights: Float64Array;
}

/** The highest excess of a solved ladder, which is at most 0 if every limit is met. */
export function excessDb(ladder: Ladder, load: Load, rails: number, ofTask: LoadLimits, penalty?: Penalty): number {
  if (load.stopDb !== undefined) return stopExcessDb(ladder, load, load.stopDb, rails, penalty);
  const limits = limitsAt(load, ofTask);
  const seen = ladder.solveFeeds();
  let highest = -Infinity;
  // The two reflections, and the stronger coupling.
  for (let term = 0; term < 2 * rails - 1; term++) {
    const limit = term < 2 ? limitsOfFeed(limits, term).reflectionDb : limits.couplingDb;
    if (limit === undefined) continue;
    const row = term < 2 ? term : Number(powerAt(seen, 4) > powerAt(seen, 2));
    const column = term < 2 ? term : 1 - row;
    const excess = (DB_PER_NEPER / 2) * Math.log(powerAt(seen, 4 * row + 2 * column)) - limit;
    highest = Math.max(highest, excess);
    if (penalty && isSignificant(penalty, excess))
      weighTerm(ladder, row, column, addToPenalty(penalty, excess) * DB_PER_NEPER, penalty.weights);
  }
  for (let feed = 0; limits.efficiencyDb !== undefined && feed < rails; feed++) {
    const limit = limitsOfFeed(limits, feed).efficiencyDb;
    if (limit === undefined) continue;
    highest = Math.max(highest, gainExcessDb(ladder.t, weakestBehind(ladder.t, load, feed), feed, -1, limit, penalty));
  }
  if (limits.ecc === undefined || rails === 1 || load.patternCandidates?.length === 0) return highest;
  // The disc lies at its own plane, and the candidates have been carried to the antennas.
  const t = load.lossy && !load.patternCandidates ? onToPlane(ladder.t, load.toPlane) : ladder.t;
  const q = load.patternCandidates
    ? mostCorrelated(ladder.t, load.patternCandidates)
    : load.lossy
      ? extremeOnRim(t, load.lossy, 1, 6)
      : load.lossless;
  const after = behindNetwork(t, q);
  const correlation = determinantOf(q) > 0 ? correlationOf(after) : 1;
  const excess = DB_PER_CORRELATION * (correlation - Math.sqrt(limits.ecc));
  if (penalty && isSignificant(penalty, excess)) {
    const slope = addToPenalty(penalty, excess) * DB_PER_CORRELATION;
    if (correlation > 0 && correlation < 1) weighCorrelation(ladder.t, after, slope, penalty.weights);
  }
  return Math.max(highest, excess);
}

function stopExcessDb({ t }: Ladder, { lossless }: Load, limitDb: number, rails: number, penalty?: Penalty): number {
  const after = behindNetwork(t, lossless);
  const first = gainExcessDb(t, after, 0, 1, limitDb, penalty);
  return rails === 1 ? first : Math.max(first, gainExcessDb(t, after, 1, 1, limitDb, penalty));
}

/** Where loss leaves it open whether a feed radiates at all, its gain counts as this, and shows no way down. */
const LEAST_GAIN = 1e-12;

/** Over a most if `sign` is 1, and else under a least. With X = dM·T, the gain of feed k changes by −2 Re(Q′X)ₖₖ. */
function gainExcessDb(
  t: Float64Array,
  { gain1, gain2, re, im }: RadiatedMatrix,
  feed: number,
  sign: 1 | -1,
  limitDb: number,
  penalty?: Penalty,
): number {
  const gain = feed === 0 ? gain1 : gain2;
  const excess = sign * ((DB_PER_NEPER / 2) * Math.log(Math.max(LEAST_GAIN, gain)) - limitDb);
  if (!penalty || !isSignificant(penalty, excess)) return excess;
  const slope = (-sign * addToPenalty(penalty, excess) * DB_PER_NEPER) / 2;
  for (let half = 0; gain > LEAST_GAIN && half <= J; half += J) {
    addColumn(t, feed, slope, 0, penalty.weights, half + 4 * feed);
    addColumn(
      t,
      feed,
      (slope * re) / gain,
      (slope * (feed === 0 ? im : -im)) / gain,
      penalty.weights,
      half + 4 * (1 - feed),
    );
  }
  return excess;
}

function mostCorrelated(t: Float64Array, matrices: readonly RadiatedMatrix[]): RadiatedMatrix {
  let [worst, most] = [matrices[0], 0];
  for (const q of matrices) {
    const correlation = correlationOf(behindNetwork(t, q));
    if (correlation > most) [worst, most] = [q, correlation];
  }
  return worst;
}

const isSignificant = ({ sharpnessPerDb, levelDb }: Penalty, excess: number): boolean =>
  sharpnessPerDb * (excess - levelDb) > LEAST_LOG_WEIGHT;

/** Adds an excess to the sum, and returns its weight. */
function addToPenalty(penalty: Penalty, excess: number): number {
  const ratio = Math.exp(-penalty.sharpnessPerDb * Math.abs(excess - penalty.levelDb));
  if (excess <= penalty.levelDb) {
    penalty.sum += ratio;
    return ratio;
  }
  for (let at = 0; at < penalty.weights.length; at++) penalty.weights[at] *= ratio;
  penalty.sum = penalty.sum * ratio + 1;
  penalty.levelDb = excess;
  return 1;
}

/** Adds (re + j·im) times a column of T to a row of the weights. */
function addColumn(t: Float64Array, column: number, re: number, im: number, weights: Float64Array, row: number): void {
  for (let k = 0; k < 4; k += 2) {
    const at = 2 * k + 2 * column;
    weights[row + k] += re * t[at] - im * t[at + 1];
    weights[row + k + 1] += re * t[at + 1] + im * t[at];
  }
}

/** The weights of ln|S′ᵢⱼ|, from dS′ = ((I − S′)dV − (I + S′)dJ)T/2. */
function weighTerm({ seen, t }: Ladder, row: number, column: number, slope: number, weights: Float64Array): void {
  const at = 4 * row + 2 * column;
  const scale = slope / 2 / (seen[at] ** 2 + seen[at + 1] ** 2);
  const re = scale * seen[at];
  const im = -scale * seen[at + 1];
  for (let k = 0; k < 2; k++) {
    const unit = k === row ? 1 : 0;
    const x = -seen[4 * row + 2 * k];
    const y = -seen[4 * row + 2 * k + 1];
    addColumn(t, column, re * (x + unit) - im * y, re * y + im * (x + unit), weights, 4 * k);
    addColumn(t, column, re * (x - unit) - im * y, re * y + im * (x - unit), weights, J + 4 * k);
  }
}

/**
 * The weights of c. With X = dM·T the radiated matrix changes by −XᴴQ′ − Q′X, so ln(1 − c²) changes by
 * 2 Re(Q′₁₂X₂₁/g₁ + Q′₂₁X₁₂/g₂).
 */
function weighCorrelation(t: Float64Array, after: RadiatedMatrix, slope: number, weights: Float64Array): void {
  const { gain1, gain2, re, im } = after;
  const correlation = correlationOf(after);
  const scale = (-slope * (1 - correlation * correlation)) / (2 * correlation);
  for (let half = 0; half <= J; half += J) {
    addColumn(t, 0, (scale * re) / gain1, (scale * im) / gain1, weights, half + 4);
    addColumn(t, 1, (scale * re) / gain2, (-scale * im) / gain2, weights, half);
  }
}
