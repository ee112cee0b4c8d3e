// The antennas as a matching network sees them.
import { NO_LINE, lineAt } from '../bench/lines';
import type { Limits } from '../network/limits';
import { type Complex, TAU, multiply, polar } from '../numerics/complex';
import type { AntennaSample, SampledPlane } from './antennaSample';
import { patternMatrices } from './patternCorrelation';
import {
  type LossDisc,
  type RadiatedMatrix,
  behindNetwork,
  determinantOf,
  flatPair,
  onToPlane,
  weakestOnRim,
} from './radiated';
import { cascade, solve, wavesOfTwoPorts } from './waves';

/** Enough for a search, which is verified on more. */
const SEARCH_STEPS = 8;

export interface FeedLimits {
  readonly reflectionDb?: number;
  /** The least total efficiency. */
  readonly efficiencyDb?: number;
}

export interface LoadLimits extends Limits, FeedLimits {
  /** In the place of those on both feeds. */
  readonly feeds?: readonly FeedLimits[];
}

export const limitsOfFeed = (limits: LoadLimits, feed: number): FeedLimits => limits.feeds?.[feed] ?? limits;

/** One frequency. A single antenna is a pair whose second one is matched and uncoupled, and takes no parts. */
export interface Load {
  readonly frequencyHz: number;
  /** The pair's corner of S, by row and column, as real and imaginary parts. */
  readonly s: Float64Array;
  /** I − SᴴS, over all ports. */
  readonly lossless: RadiatedMatrix;
  /** At the plane where the efficiencies were taken. */
  readonly lossy?: LossDisc;
  /** T from the waves into these antennas to those at that plane, if it is another. */
  readonly toPlane?: Float64Array;
  /** A few radiated matrices that span what the patterns allow. Empty where the search ignores the correlation. */
  readonly patternCandidates?: readonly RadiatedMatrix[];
  /** −10 log₁₀ of the efficiency with no network. */
  readonly bareLossDb: number;
  /** What the antennas' own loss adds to that: for a pair, its mean over ports and band. 0 unless known in all bands. */
  readonly heatDb: number;
  /** The data at this frequency. The members above are derived from it, in the form that the search reads. */
  readonly sample: AntennaSample;
  /** The impedance of the radio on each rail. */
  readonly radios: readonly Complex[];
  /** In a stop band: the most that any feed may radiate. */
  readonly stopDb?: number;
  /** Those of its band and state, in the place of the task's. */
  readonly limits?: LoadLimits;
  /** The index of the antennas' state, such as free or in the hand. */
  readonly state: number;
  /** The index of its band, counted through all states. */
  readonly band: number;
  /** A point of the sweep, or interpolated: between two points of the band, or beyond its outermost one. */
  readonly origin: 'point' | 'between' | 'beyond';
}

export const isPassBand = ({ stopDb }: Load): boolean => stopDb === undefined;

/** `traceSeconds` of lossless line lie between each antenna and the network. */
export function loadOf(
  atAntennas: AntennaSample,
  {
    traceSeconds,
    band,
    origin,
    radios,
  }: Pick<Load, 'band' | 'origin' | 'radios'> & { traceSeconds: readonly number[] },
): Load {
  const { frequencyHz } = atAntennas;
  const rails = atAntennas.s[0].length;
  const delay = (port: number): number => (port < rails ? (traceSeconds[port] ?? 0) : 0);
  const turned = (term: Complex, seconds: number): Complex =>
    seconds === 0 ? term : multiply(term, polar(1, -TAU * frequencyHz * seconds));
  const { others } = atAntennas;
  const sample: AntennaSample = {
    ...atAntennas,
    s: atAntennas.s.map((terms, row) => terms.map((term, column) => turned(term, delay(row) + delay(column)))),
    others: others?.map((terms, row) => terms.map((term) => turned(term, delay(row)))),
    planes:
      (rails > 1 || atAntennas.planes) && traceSeconds.some(Boolean)
        ? planesBehind(atAntennas, traceSeconds)
        : atAntennas.planes,
  };
  const s = new Float64Array(8);
  for (let row = 0; row < rails; row++)
    for (let column = 0; column < rails; column++)
      s.set([sample.s[row][column].re, sample.s[row][column].im], 4 * row + 2 * column);

  const lossless = acceptedBy(sample);
  const plane = sample.planes?.[0];
  const { pattern } = plane?.sample ?? sample;
  const lossy = plane ? discOf(plane.sample, acceptedBy(plane.sample)) : discOf(sample, lossless);
  const toPlane = plane && flatPair(solve(plane.waves, plane.sample.s).t);
  return {
    frequencyHz,
    s,
    lossless,
    lossy,
    toPlane,
    patternCandidates:
      lossy &&
      pattern &&
      patternMatrices(pattern, lossy, SEARCH_STEPS).map((q) => (toPlane ? behindNetwork(toPlane, q) : q)),
    bareLossDb: lossless.gain1 > 0 ? (-10 / rails) * Math.log10(determinantOf(lossless)) : NaN,
    heatDb: 0,
    sample,
    radios,
    stopDb: undefined,
    limits: undefined,
    state: 0,
    band,
    origin,
  };
}

/** A trace is one more step from where the efficiencies were taken. */
function planesBehind(sample: AntennaSample, traceSeconds: readonly number[]): SampledPlane[] | undefined {
  const traces = wavesOfTwoPorts(
    sample.s[0].map((_, rail) => lineAt({ ...NO_LINE, delaySeconds: traceSeconds[rail] ?? 0 }, sample.frequencyHz)),
  );
  return (
    sample.planes?.map((plane) => ({ ...plane, waves: cascade([plane.waves, traces], sample.s[0].length) })) ??
    (sample.radiationEfficiencies && [{ sample, waves: traces }])
  );
}

function acceptedBy({ s }: AntennaSample): RadiatedMatrix {
  let [gain1, gain2, re, im] = [1, 1, 0, 0];
  for (const [a, b = { re: 0, im: 0 }] of s) {
    gain1 -= a.re * a.re + a.im * a.im;
    gain2 -= b.re * b.re + b.im * b.im;
    re -= a.re * b.re + a.im * b.im;
    im -= a.re * b.im - a.im * b.re;
  }
  return { gain1, gain2, re, im };
}

function discOf(sample: AntennaSample, { gain1, gain2, re, im }: RadiatedMatrix): LossDisc | undefined {
  const [one = NaN, two = NaN] = sample.radiationEfficiencies ?? [];
  const radius = Math.sqrt((1 - one) * gain1 * (1 - two) * gain2);
  return radius >= 0 && Math.max(one, two) <= 1
    ? { gain1: one * gain1, gain2: two * gain2, re, im, radius }
    : undefined;
}

/** The radiated matrix behind T that leaves a feed the least. With no efficiencies it is that of lossless antennas. */
export function weakestBehind(t: Float64Array, { lossless, lossy, toPlane }: Load, feed: number): RadiatedMatrix {
  if (!lossy) return behindNetwork(t, lossless);
  const whole = onToPlane(t, toPlane);
  return behindNetwork(whole, weakestOnRim(whole, lossy, feed));
}

/**
 * The lowest bound on the correlation that any network can prove. A network moves the disc of possible correlations
 * within the unit circle, and keeps its hyperbolic radius.
 */
export function leastProvableCorrelation({ lossy, patternCandidates }: Load): number {
  if (!lossy || patternCandidates) return 0;
  const scale = Math.sqrt(lossy.gain1 * lossy.gain2);
  const [middle, radius] = [Math.hypot(lossy.re, lossy.im) / scale, lossy.radius / scale];
  return middle + radius < 1 ? Math.tanh((Math.atanh(middle + radius) - Math.atanh(middle - radius)) / 2) : 1;
}
