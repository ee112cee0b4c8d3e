// What is known of one port over frequency, before it becomes the sweep of a metric.
import { sameFrequency } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import { isAfterGap } from '../../compute/network/bands';
import { type Network, ascendingPoints, floorIndex, isBelowCutoff } from '../../compute/network/network';
import { MAX_FREQUENCY_OFFSET } from './evidence';
import {
  type Antennas,
  type MetricSweep,
  type Provenance,
  type Value,
  asRange,
  mapValue,
  provenanceOf,
} from './metric';

/** Ratios, at ascending frequencies or at the network's own. */
export interface Series extends Provenance, Pick<MetricSweep, 'frequenciesHz' | 'at' | 'isCoarse'> {
  /** The table that it was interpolated from, which may have finer steps. */
  readonly table?: Series;
}

export const isKnown = (value: Value): boolean => !Number.isNaN(asRange(value)[0]);

export function someSample({ frequenciesHz, at }: Series, test: (value: Value, hertz: number) => boolean): boolean {
  return frequenciesHz.some((hertz, sample) => test(at(sample), hertz));
}

/** Of positive values. */
export function product(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return a * b;
  return [asRange(a)[0] * asRange(b)[0], asRange(a)[1] * asRange(b)[1]];
}

export const reciprocal = (value: Value): Value => mapValue(value, (each) => 1 / each);

export function scaled(series: Series, factorAt: (hertz: number) => Value): Series {
  const { frequenciesHz, at, table } = series;
  return {
    ...series,
    at: (sample) => product(at(sample), factorAt(frequenciesHz[sample])),
    table: table && scaled(table, factorAt),
  };
}

/** Linear between two samples, and NaN beyond them or in a gap. */
export function interpolated({ frequenciesHz, at }: Pick<Series, 'frequenciesHz' | 'at'>, hertz: number): Value {
  const below = floorIndex(frequenciesHz, hertz);
  if (sameFrequency(frequenciesHz[below], hertz)) return at(below);
  if (sameFrequency(frequenciesHz[below + 1], hertz)) return at(below + 1);
  if (below < 0 || below === frequenciesHz.length - 1 || isAfterGap(frequenciesHz, below + 1)) return NaN;
  const share = (hertz - frequenciesHz[below]) / (frequenciesHz[below + 1] - frequenciesHz[below]);
  const [from, to] = [asRange(at(below)), asRange(at(below + 1))];
  const [low, high] = [0, 1].map((end) => from[end] + share * (to[end] - from[end]));
  return low < high ? [low, high] : high;
}

/** The nearest of ascending frequencies, or −1 if none is near enough to stand for this one. */
function nearSample(frequenciesHz: ArrayLike<number>, hertz: number): number {
  if (Number.isNaN(hertz + frequenciesHz[0])) return frequenciesHz.length === 1 ? 0 : -1;
  const below = Math.max(0, floorIndex(frequenciesHz, hertz));
  const nearest = frequenciesHz[below + 1] - hertz < hertz - frequenciesHz[below] ? below + 1 : below;
  return Math.abs(frequenciesHz[nearest] - hertz) <= MAX_FREQUENCY_OFFSET * hertz ? nearest : -1;
}

interface AscendingSweep {
  readonly points: readonly number[];
  readonly frequenciesHz: Float64Array;
}

const ascendingSweeps = new WeakMap<Float64Array, AscendingSweep>();

function ascendingSweep(network: Network): AscendingSweep {
  const known = ascendingSweeps.get(network.frequenciesHz);
  if (known) return known;
  const points = ascendingPoints(network);
  const sweep = { points, frequenciesHz: Float64Array.from(points, (point) => network.frequenciesHz[point]) };
  ascendingSweeps.set(network.frequenciesHz, sweep);
  return sweep;
}

/** The point of a network that stands for a frequency, or −1. */
export function pointNear(network: Network, hertz: number): number {
  const { points, frequenciesHz } = ascendingSweep(network);
  return points[nearSample(frequenciesHz, hertz)] ?? -1;
}

/** Patterns speak for their own frequencies alone, and a table for those between its rows too. */
export function valueNear({ network }: Antennas, series: Series, hertz: number): Value {
  const isOnGrid = series.frequenciesHz === network.frequenciesHz;
  if (!isOnGrid && series.evidence !== 'patterns') return interpolated(series, hertz);
  const sample = isOnGrid ? pointNear(network, hertz) : nearSample(series.frequenciesHz, hertz);
  return sample < 0 ? NaN : series.at(sample);
}

/** gᵢ of eq. (9), as a range where the VNA's uncertainty is given. */
function acceptedAt({ network, coupledPowerAt }: Antennas, port: number, point: number): Value {
  const start = 1 - (coupledPowerAt?.(network.frequenciesHz[point]) ?? 0);
  let [least, most] = [start, start];
  for (let row = 0; row < network.ports; row++) {
    const [low, high] = sizeRange(network, point, [row, port]);
    least -= high * high;
    most -= low * low;
  }
  if (!(most > 0) || isBelowCutoff(network, point)) return NaN;
  return least < most ? [Math.max(0, least), most] : most;
}

/** A wider step of the sweep, as a share of the frequency, says nothing of what lies within it. */
const MAX_STEP = 0.05;

/** The share of the incident power that a port accepts. Between two points it is the range of both. */
export function acceptedNear(antennas: Antennas, port: number, hertz: number): Value {
  const point = pointNear(antennas.network, hertz);
  if (point >= 0) return acceptedAt(antennas, port, point);
  const { points, frequenciesHz } = ascendingSweep(antennas.network);
  const below = floorIndex(frequenciesHz, hertz);
  if (!(frequenciesHz[below + 1] - frequenciesHz[below] <= MAX_STEP * hertz)) return NaN;
  const ends = [below, below + 1].flatMap((k) => asRange(acceptedAt(antennas, port, points[k])));
  return [Math.min(...ends), Math.max(...ends)];
}

/** With the points of the network that its samples speak for, as `comparisonAt` has it for patterns. */
export function sweepOf(antennas: Antennas, series: Series): MetricSweep {
  const { network } = antennas;
  const { frequenciesHz, at, isCoarse, evidence } = series;
  const sweep = { ...provenanceOf(series), frequenciesHz, at, isCoarse };
  if (frequenciesHz === network.frequenciesHz) return sweep;
  let found: number[] | undefined;
  const pointsOf = (): number[] => (found ??= Array.from(frequenciesHz, (hertz) => pointNear(network, hertz)));
  const atPoint = (point: number): Value => {
    const hertz = network.frequenciesHz[point];
    const isWithin = hertz > frequenciesHz[0] && hertz < frequenciesHz[frequenciesHz.length - 1];
    if (evidence !== 'patterns' || isWithin) return valueNear(antennas, series, hertz);
    const sample = pointsOf().indexOf(point);
    return sample < 0 ? NaN : at(sample);
  };
  return {
    ...sweep,
    offGrid: {
      atPoint,
      get points(): number[] {
        return pointsOf();
      },
    },
  };
}
