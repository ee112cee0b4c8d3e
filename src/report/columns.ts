// A sweep as columns of numbers, for charts.
import { type BestKey, bestFiguresAt } from '../analysis/verdicts/bestEvidence';
import { type Pace, inSlices } from '../common/pace';
import type { Range } from '../common/range';
import { powerToDb } from '../common/units';
import { ArrayPoint } from '../compute/array/arrayPoint';
import { matchedCouplingDb, potentialOf } from '../compute/array/potential';
import type { Band } from '../compute/network/bands';
import { type Network, floorIndex, powerAt, termOffset } from '../compute/network/network';
import { thin } from '../compute/numerics/thin';
import { type AntennaPair, PairPoint } from '../compute/pair/pairPoint';
import {
  type ArrayKey,
  type PotentialKey,
  type ScalarKey,
  POTENTIAL_KEYS,
  QUANTITIES,
  potentialValues,
} from './quantities';

/** The four terms of the pair in hand, whichever ports those are. */
export type PairTerm = `s${1 | 2}${1 | 2}`;

export type ColumnKey =
  | ScalarKey
  | `${'lossless' | 'loss'}${'Low' | 'High'}`
  | `${PairTerm}${'Db' | 'Re' | 'Im'}`
  /** The radiated share of an eigenmode of the whole array, the best being 0. */
  | `mode${number}`
  | `array:${ArrayKey}`
  /** TARC of all ports at this phase step, and any term of the array in dB. */
  | `tarc:${number}`
  | `term:${number},${number}`
  /** One end of a MIMO figure's range, from the efficiencies or the analyser's error. */
  | `range:${BestKey}:${0 | 1}`
  /** At this limit on reflection. */
  | `potential:${PotentialKey}:${number}`;

/** The points of a sweep that are worth drawing, in order of frequency. */
export interface Trace {
  readonly points: Uint32Array;
  readonly frequenciesHz: Float64Array;
  readonly values: Partial<Record<ColumnKey, Float64Array>>;
}

/** Columns that are worked out together, and are too slow to work out for the cursor alone. */
interface Group {
  readonly keys: readonly ColumnKey[];
  readonly steps: number;
  readonly values: (point: PairPoint) => ArrayLike<number>;
}

/** A bandwidth changes slowly and costs much, so a dense sweep has one for every so many points. */
const MAX_POTENTIALS = 400;

function groupOf(key: ColumnKey, { network, pair, drivePhaseDegrees }: AntennaPair): Group | undefined {
  const { ports, frequenciesHz } = network;
  if (/^mode\d/.test(key))
    return {
      keys: Array.from({ length: ports }, (_, mode): ColumnKey => `mode${mode}`),
      steps: 10 * ports ** 3 + 500,
      values: ({ index }) => new ArrayPoint(network, index).modes.reverse(),
    };
  const [kind, name, limit] = key.split(':');
  if (kind === 'array')
    return {
      keys: [key],
      steps: 10 * ports ** 3 + 500 * ports ** 2,
      values: ({ index }) => [new ArrayPoint(network, index, drivePhaseDegrees)[name as ArrayKey]],
    };
  if (kind !== 'potential') return undefined;
  const potentialAt = potentialOf(network, pair, Number(limit));
  const stride = Math.ceil(frequenciesHz.length / MAX_POTENTIALS);
  let last: number[] = [];
  return {
    keys: POTENTIAL_KEYS.map((each): ColumnKey => `potential:${each}:${Number(limit)}`),
    steps: 500 + 200_000 / stride,
    values: ({ index }) =>
      index % stride === 0
        ? (last = potentialValues(potentialAt(index)))
        : last.with(0, matchedCouplingDb(network, index, pair)),
  };
}

const isGrouped = (key: ColumnKey): boolean => /^(mode\d|array:|potential:)/.test(key);

/** Naming the figures of the main charts lets the compiler inline them, which is several times faster than a lookup. */
function figureOf(point: PairPoint, key: ScalarKey): number {
  switch (key) {
    case 'correlation':
      return point.correlation;
    case 'ecc':
      return point.ecc;
    case 'reflectedPower':
      return point.reflectedPower;
    case 'minReflectedPower':
      return point.minReflectedPower;
    case 'characteristicMismatch':
      return point.characteristicMismatch;
    case 'criticalMismatch':
      return point.criticalMismatch;
    default:
      return point[key];
  }
}

const isFigure = (key: ColumnKey): key is ScalarKey => key in QUANTITIES;

/** Reads one column at a point, unless it is of a `Group`. */
function columnReader(key: ColumnKey, { network }: AntennaPair): (point: PairPoint) => number {
  if (isFigure(key)) return (point) => figureOf(point, key);
  const [kind, name, side] = key.split(':');
  if (kind === 'range')
    return (point) => bestFiguresAt({ comparisons: [] }, point)?.[name as BestKey][Number(side)] ?? NaN;
  if (kind === 'tarc') return ({ index }) => new ArrayPoint(network, index, Number(name)).tarc;
  if (kind === 'term') {
    const [to, from] = name.split(',').map(Number);
    return ({ index }) =>
      Math.max(to, from) < network.ports
        ? powerToDb(powerAt(network.s, termOffset(network.ports, index, to, from)))
        : NaN;
  }
  const end = key.endsWith('Low') ? 0 : 1;
  if (key.startsWith('lossless'))
    return (point) =>
      point.status === 'ok' && !point.of.network.errors ? point.correlation : point.losslessRange[end];
  if (key.startsWith('loss')) return (point) => point.lossBounds[end];
  const [row, column, part] = [Number(key[1]) - 1, Number(key[2]) - 1, key.slice(3)];
  return ({ of: { pair }, index }) => {
    const { s, ports } = network;
    const at = termOffset(ports, index, pair[row], pair[column]);
    return part === 'Db' ? powerToDb(powerAt(s, at)) : s[part === 'Re' ? at : at + 1];
  };
}

/** About as many as a sparkline has pixels to show. */
const OVERVIEW_BUCKETS = 100;

/** Computes each column of a sweep once, on first use. */
class Columns {
  private readonly columns = new Map<ColumnKey, Float64Array>();
  private overviewTrace?: Trace;
  private sorted?: { points: Uint32Array; frequenciesHz: Float64Array };

  constructor(private readonly antennas: AntennaPair) {}

  async get(keys: readonly ColumnKey[], pace: Pace): Promise<Float64Array[]> {
    const { ports, frequenciesHz } = this.antennas.network;
    const absent = keys.filter((key) => !this.columns.has(key));
    for (const key of absent) {
      const group = !this.columns.has(key) && groupOf(key, this.antennas);
      if (group)
        await this.fill(group.keys, group.steps, pace, (point, into) => {
          const values = group.values(point);
          for (let k = 0; k < values.length; k++) into[k][point.index] = values[k];
        });
    }
    const figures = absent.filter(isFigure);
    const others = absent.filter((key) => !isFigure(key) && !isGrouped(key));
    const readers = others.map((key) => columnReader(key, this.antennas));
    const ofPair = [...figures, ...others];
    await this.fill(ofPair, 10 * ports + 100 * ofPair.length, pace, (point, into) => {
      for (let k = 0; k < figures.length; k++) into[k][point.index] = figureOf(point, figures[k]);
      for (let k = 0; k < readers.length; k++) into[figures.length + k][point.index] = readers[k](point);
    });
    return keys.map((key) => this.columns.get(key) ?? new Float64Array(frequenciesHz.length).fill(NaN));
  }

  /** One of a group is NaN until its column has been asked for. */
  valueAt(key: ColumnKey, point: PairPoint): number {
    return isGrouped(key) ? (this.columns.get(key)?.[point.index] ?? NaN) : columnReader(key, this.antennas)(point);
  }

  /** The columns thinned together, within a window and one point beyond each end of it. Narrow bands keep their detail. */
  async trace(
    keys: readonly ColumnKey[],
    view: { buckets: number; windowHz?: Range; bands?: readonly Band[] },
    pace: Pace,
  ): Promise<Trace> {
    const columns = await this.get(keys, pace);
    const { network } = this.antennas;
    const sorted = (this.sorted ??= byFrequency(network));
    const within = (window: Range | undefined, buckets: number): Uint32Array => {
      const [from, to] = window?.map((hertz) => floorIndex(sorted.frequenciesHz, hertz)) ?? [0, Infinity];
      return thin(columns, sorted.points.subarray(Math.max(0, from), to + 2), buckets);
    };
    const detailed = view.windowHz
      ? []
      : (view.bands ?? []).map(({ fromHz, toHz }, _, { length }) =>
          within([fromHz, toHz], Math.ceil(view.buckets / 4 / length)),
        );
    const whole = within(view.windowHz, view.buckets);
    const points =
      detailed.length === 0
        ? whole.slice()
        : Uint32Array.from(new Set([whole, ...detailed].flatMap((each) => [...each]))).sort(
            (a, b) => network.frequenciesHz[a] - network.frequenciesHz[b] || a - b,
          );
    const pick = (column: Float64Array): Float64Array => Float64Array.from(points, (point) => column[point]);
    return {
      points,
      frequenciesHz: pick(network.frequenciesHz),
      values: Object.fromEntries(keys.map((key, k) => [key, pick(columns[k])])),
    };
  }

  /** The upper bound of |R₁₂| over the whole sweep, which every hover shows and so is kept. */
  async overview(pace: Pace): Promise<Trace> {
    return (this.overviewTrace ??= await this.trace(['losslessHigh'], { buckets: OVERVIEW_BUCKETS }, pace));
  }

  private async fill(
    keys: readonly ColumnKey[],
    steps: number,
    pace: Pace,
    read: (point: PairPoint, into: Float64Array[]) => void,
  ): Promise<void> {
    if (keys.length === 0) return;
    const count = this.antennas.network.frequenciesHz.length;
    const columns = keys.map(() => new Float64Array(count));
    const point = new PairPoint(this.antennas, 0);
    await inSlices(count, steps, pace, (from, to) => {
      for (let index = from; index < to; index++) read(point.moveTo(index), columns);
    });
    keys.forEach((key, k) => this.columns.set(key, columns[k]));
  }
}

const cache = new WeakMap<AntennaPair, Columns>();

/** The columns of a pair. They live as long as it does. */
export function columnsOf(antennas: AntennaPair): Columns {
  const columns = cache.get(antennas) ?? new Columns(antennas);
  cache.set(antennas, columns);
  return columns;
}

function byFrequency({ frequenciesHz }: Network): { points: Uint32Array; frequenciesHz: Float64Array } {
  const points = new Uint32Array(frequenciesHz.length);
  let ascending = true;
  for (let point = 1; point < points.length; point++) {
    points[point] = point;
    ascending &&= frequenciesHz[point] >= frequenciesHz[point - 1];
  }
  if (ascending) return { points, frequenciesHz };
  points.sort((a, b) => frequenciesHz[a] - frequenciesHz[b]);
  return { points, frequenciesHz: Float64Array.from(points, (point) => frequenciesHz[point]) };
}
