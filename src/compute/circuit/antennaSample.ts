// The antennas' data at one frequency, and the range of each metric that follows, with a network or without.
//
// The data gives S to within its errors, and so the accepted power P = I − SᴴS. What is radiated is Q = P − L, where the
// heat L is positive semidefinite and the efficiencies give its diagonal. Error and loss are taken together.
import type { Range } from '../../common/range';
import { amplitudeToDb, powerToDb } from '../../common/units';
import { errorsAt, termAt } from '../network/network';
import { type Complex, magnitude } from '../numerics/complex';
import { type Matrix, absolute, adjoint, identity, matrixOf, minus, plus, real, times } from '../numerics/smallMatrix';
import type { PairPoint } from '../pair/pairPoint';
import { type ErrorBounds, errorBoundsOf } from './errorBounds';
import { type PatternCorrelation, patternRange } from './patternCorrelation';
import { correlationOf, correlationRange, flatPair, behindNetwork } from './radiated';
import { type Waves, cascade, solve } from './waves';

export interface AntennaSample {
  readonly frequencyHz: number;
  /** The antennas' columns of S, with their own rows first. */
  readonly s: Matrix;
  /** The other columns of an array, with their rows in the same order. */
  readonly others?: Matrix;
  readonly pattern?: PatternCorrelation;
  /** Real: how far each term may be from the truth. */
  readonly errors?: Matrix;
  /** One for each antenna; NaN where they are not known at this frequency. */
  readonly radiationEfficiencies?: readonly number[];
  /** Whether they were derived from total efficiencies. An error in the accepted power then counts wholly as heat. */
  readonly isTotal?: boolean;
  /**
   * Where the efficiencies and patterns were taken, if not here. Q is formed there, and carried by T. Any plane after
   * the first is another at which the efficiencies may have been taken.
   */
  readonly planes?: readonly SampledPlane[];
}

export interface SampledPlane {
  readonly sample: AntennaSample;
  /** From that plane to this one, as if they were a network. */
  readonly waves: Waves;
}

/** The range of each metric. NaN where the data gives none. */
export interface MetricBounds {
  readonly frequencyHz: number;
  /** √det of the accepted matrix, which is the efficiency if the antennas are lossless. */
  readonly efficiencyDb: Range;
  /** The share of its power that the strongest feed gets into the antennas. */
  readonly acceptedDb: Range;
  readonly reflectionDb: Range;
  readonly couplingDb: Range;
  /** From the patterns, or else with loss if there are efficiencies, and otherwise if lossless. */
  readonly correlation: Range;
  /** Unless it `knowsLoss`, a total efficiency reaches from 0 to what the antennas accept. */
  readonly feeds: readonly { readonly reflectionDb: Range; readonly totalEfficiency: Range }[];
  readonly knowsLoss?: boolean;
}

/** The other ports of a larger array are not followed through a network, and so pass no limit. */
const MAX_PORTS_BEHIND = 32;

const UNKNOWN: Range = [NaN, NaN];

export function boundsBehind(waves: Waves, sample: AntennaSample): MetricBounds {
  const { frequencyHz, s, errors } = sample;
  const rails = s[0].length;
  const { t, seen } = solve(waves, s);
  const none = matrixOf(rails, rails, () => real(0));
  const errorBounds = errors ? errorBoundsOf(waves, s, errors) : { t: none, seen: none, accepted: none };
  if (!errorBounds) {
    const any: Range = [-Infinity, 0];
    const feeds = t.map((): MetricBounds['feeds'][number] => ({ reflectionDb: any, totalEfficiency: [0, 1] }));
    return {
      frequencyHz,
      efficiencyDb: any,
      acceptedDb: any,
      reflectionDb: any,
      couplingDb: any,
      correlation: [0, 1],
      feeds,
    };
  }
  const termsDb = (isReflection: boolean): Range => {
    const ends = (sign: number): number[] =>
      seen.flatMap((row, i) =>
        row.flatMap((term, j) =>
          (i === j) === isReflection ? magnitude(term) + sign * errorBounds.seen[i][j].re : [],
        ),
      );
    return [amplitudeToDb(Math.max(0, ...ends(-1))), amplitudeToDb(Math.max(...ends(1)))];
  };
  const accepted = minus(identity(rails), times(adjoint(s), s));
  const behind = times(adjoint(t), accepted, t);
  const strongestDb = (sign: number): number =>
    powerToDb(Math.max(0, ...behind.map((row, k) => row[k].re + sign * errorBounds.accepted[k][k].re)));
  return {
    frequencyHz,
    efficiencyDb: efficiencyRange(behind, errorBounds.accepted),
    acceptedDb: [strongestDb(-1), strongestDb(1)],
    reflectionDb: termsDb(true),
    couplingDb: rails > 1 ? termsDb(false) : UNKNOWN,
    correlation:
      rails === 1
        ? UNKNOWN
        : sample.planes
          ? carriedCorrelation(waves, sample.planes)
          : correlationBehind(t, accepted, errorBounds, sample),
    feeds: seen.map((row, k) => {
      const [size, margin] = [magnitude(row[k]), errorBounds.seen[k][k].re];
      return {
        reflectionDb: [amplitudeToDb(Math.max(0, size - margin)), amplitudeToDb(size + margin)],
        totalEfficiency: [0, behind[k][k].re + errorBounds.accepted[k][k].re],
      };
    }),
  };
}

function carriedCorrelation(waves: Waves, [first, ...others]: readonly SampledPlane[]): Range {
  const through = (plane: SampledPlane): Waves => cascade([plane.waves, waves], 2);
  const own = boundsBehind(through(first), first.sample).correlation;
  if (first.sample.pattern) return own;
  const all = [own, ...others.map((plane) => correlationFrom(plane.sample, through(plane)))];
  return [Math.min(...all.map(([low]) => low)), Math.max(...all.map(([, high]) => high))];
}

/** From a plane at which the efficiencies may have been taken. If they are too high for it, nothing is lost there. */
export function correlationFrom(sample: AntennaSample, waves: Waves): Range {
  const { correlation } = boundsBehind(waves, sample);
  return Number.isNaN(correlation[0])
    ? boundsBehind(waves, { ...sample, radiationEfficiencies: undefined }).correlation
    : correlation;
}

function efficiencyRange(accepted: Matrix, margin: Matrix): Range {
  const end = (sign: number): number => {
    const [first, second] = accepted.map((row, k) => Math.max(0, row[k].re + sign * margin[k][k].re));
    if (accepted.length === 1) return powerToDb(first);
    const cross = Math.max(0, magnitude(accepted[0][1]) - sign * margin[0][1].re);
    return powerToDb(Math.max(0, first * second - cross * cross)) / 2;
  };
  return [end(-1), end(1)];
}

/** The range for S as it was read, widened by what the errors can add to each term of TᴴQT. */
function correlationBehind(t: Matrix, accepted: Matrix, errorBounds: ErrorBounds, sample: AntennaSample): Range {
  const [first, second] = sample.radiationEfficiencies ?? [1, 1];
  if (!(Math.max(first, second) <= 1 + 1e-9)) return UNKNOWN;
  const heats = [first, second].map((ratio, k) => Math.max(0, 1 - ratio) * accepted[k][k].re);
  const [gain1, gain2] = [first * accepted[0][0].re, second * accepted[1][1].re];
  const disc = { gain1, gain2, ...accepted[0][1], radius: Math.sqrt(heats[0] * heats[1]) };
  const flat = flatPair(t);
  const nominal = correlationOf(behindNetwork(flat, disc));
  // An error in S moves the disc that the patterns' cross term must lie in.
  const drift = 2 * (sample.errors?.flat().reduce((sum, { re }) => sum + re, 0) ?? 0);
  const [low, high] =
    sample.pattern && sample.radiationEfficiencies
      ? patternRange(flat, sample.pattern, { ...disc, radius: disc.radius + drift })
      : disc.radius > 0
        ? correlationRange(flat, disc)
        : [nominal, nominal];
  if (!sample.errors) return [low, high];

  const margin = plus(errorBounds.accepted, heatMargin(t, errorBounds.t, heats, sample));
  const middle = behindNetwork(flat, disc);
  const least = [middle.gain1, middle.gain2].map(
    (gain, k) => gain - 2 * disc.radius * magnitude(t[0][k]) * magnitude(t[1][k]),
  );
  const shares = least.map((gain, k) => margin[k][k].re / gain);
  if (!shares.every((share) => share >= 0 && share < 1)) return [0, 1];
  const slack = margin[0][1].re / Math.sqrt(least[0] * least[1]);
  return [
    Math.max(0, low - slack) / Math.sqrt((1 + shares[0]) * (1 + shares[1])),
    Math.min(1, (high + slack) / Math.sqrt((1 - shares[0]) * (1 - shares[1]))),
  ];
}

/** L is BᴴB, where the columns of B are as long as the roots of the heats. Both those and T are a little uncertain. */
export function heatMargin(t: Matrix, tMargin: Matrix, heats: readonly number[], sample: AntennaSample): Matrix {
  const { s, errors = s, radiationEfficiencies = [1, 1], isTotal } = sample;
  const stretched = heats.map((heat, k) => {
    const gainError = s.reduce((sum, row, i) => sum + errors[i][k].re * (2 * magnitude(row[k]) + errors[i][k].re), 0);
    const change = isTotal ? gainError : Math.max(0, 1 - radiationEfficiencies[k]) * gainError;
    return Math.max(Math.sqrt(heat + change), 2 * Math.sqrt(heat) - Math.sqrt(Math.max(0, heat - change)));
  });
  const nominal = times([heats.map((heat) => real(Math.sqrt(heat)))], absolute(t));
  const widest = times([stretched.map(real)], plus(absolute(t), tMargin));
  return minus(times(adjoint(widest), widest), times(adjoint(nominal), nominal));
}

/** The sample of the ports in `rails` at a point of a sweep. The other ports stay terminated. */
export function sampleAt(point: PairPoint, rails: readonly number[] = [...new Set(point.of.pair)]): AntennaSample {
  const { network, efficiency } = point.of;
  const others = Array.from({ length: network.ports }, (_, port) => port).filter((port) => !rails.includes(port));
  const columnsOf = (term: (row: number, column: number) => Complex): Matrix =>
    [...rails, ...others].map((row) => rails.map((column) => term(row, column)));
  const errors = errorsAt(network, point.index);
  return {
    frequencyHz: point.frequencyHz,
    s: columnsOf((row, column) => termAt(network, point.index, [row, column])),
    others:
      others.length > 0 && network.ports <= MAX_PORTS_BEHIND
        ? [...rails, ...others].map((row) => others.map((column) => termAt(network, point.index, [row, column])))
        : undefined,
    errors: errors && columnsOf((row, column) => real(errors[row * network.ports + column])),
    radiationEfficiencies: efficiency && point.radiationEfficiencies,
    isTotal: efficiency?.kind === 'total',
  };
}
