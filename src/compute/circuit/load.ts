// The antennas as a matching network sees them.
import { type Complex, TAU, multiply, polar } from '../numerics/complex';
import type { AntennaSample } from './antennaSample';
import { patternMatrices } from './patternCorrelation';
import { type LossDisc, type RadiatedMatrix, determinantOf } from './radiated';

/** Enough for a search, which is verified on more. */
const SEARCH_STEPS = 8;

/** One frequency. A single antenna is a pair whose second one is matched and uncoupled, and takes no parts. */
export interface Load {
  readonly frequencyHz: number;
  /** The pair's corner of S, by row and column, as real and imaginary parts. */
  readonly s: Float64Array;
  /** I − SᴴS, over all ports. */
  readonly lossless: RadiatedMatrix;
  readonly lossy?: LossDisc;
  /** A few radiated matrices that span what the patterns allow. Empty where the search ignores the correlation. */
  readonly patternCandidates?: readonly RadiatedMatrix[];
  /** −10 log₁₀ of the efficiency with no network. */
  readonly bareLossDb: number;
  /** The data at this frequency. The members above are derived from it, in the form that the search reads. */
  readonly sample: AntennaSample;
  /** The impedance of the radio on each rail. */
  readonly radios: readonly Complex[];
  /** In a stop band: the most that any feed may radiate. */
  readonly stopDb?: number;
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
  const { frequencyHz, radiationEfficiencies: efficiencies } = atAntennas;
  const rails = atAntennas.s[0].length;
  const delay = (port: number): number => (port < rails ? (traceSeconds[port] ?? 0) : 0);
  const turned = (term: Complex, seconds: number): Complex =>
    seconds === 0 ? term : multiply(term, polar(1, -TAU * frequencyHz * seconds));
  const { pattern, others } = atAntennas;
  const sample: AntennaSample = {
    ...atAntennas,
    s: atAntennas.s.map((terms, row) => terms.map((term, column) => turned(term, delay(row) + delay(column)))),
    others: others?.map((terms, row) => terms.map((term) => turned(term, delay(row)))),
    pattern: pattern && { ...pattern, r12: turned(pattern.r12, delay(1) - delay(0)) },
  };
  const seen = sample.s[0].map((_, column) => sample.s.map((row) => row[column]));
  const s = new Float64Array(8);
  for (let row = 0; row < rails; row++)
    for (let column = 0; column < rails; column++)
      s.set([seen[column][row].re, seen[column][row].im], 4 * row + 2 * column);

  const [first, second = first.map(() => ({ re: 0, im: 0 }))] = seen;
  let [gain1, gain2, re, im] = [1, 1, 0, 0];
  first.forEach((a, row) => {
    const b = second[row];
    gain1 -= a.re * a.re + a.im * a.im;
    gain2 -= b.re * b.re + b.im * b.im;
    re -= a.re * b.re + a.im * b.im;
    im -= a.re * b.im - a.im * b.re;
  });
  const lossless = { gain1, gain2, re, im };
  const [one = NaN, two = NaN] = efficiencies ?? [];
  const radius = Math.sqrt((1 - one) * gain1 * (1 - two) * gain2);
  const lossy =
    radius >= 0 && Math.max(one, two) <= 1 ? { gain1: one * gain1, gain2: two * gain2, re, im, radius } : undefined;
  return {
    frequencyHz,
    s,
    lossless,
    lossy,
    patternCandidates: lossy && sample.pattern && patternMatrices(sample.pattern, lossy, SEARCH_STEPS),
    bareLossDb: gain1 > 0 ? (-10 / rails) * Math.log10(determinantOf(lossless)) : NaN,
    sample,
    radios,
    stopDb: undefined,
    state: 0,
    band,
    origin,
  };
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
