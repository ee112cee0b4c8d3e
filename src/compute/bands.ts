// Does a design keep its limits across a band? Only what the data proves is a pass.
import type { Range } from './loss';
import { type Network, type Pair, spanHz } from './network';
import { inSlices, type Pace } from './pace';
import { type AntennaPair, PairPoint } from './pairPoint';

export interface Band {
  readonly name: string;
  readonly fromHz: number;
  readonly toHz: number;
}

export const LIMIT_KEYS = ['ecc', 'reflectionDb', 'couplingDb'] as const;
export type LimitKey = (typeof LIMIT_KEYS)[number];

/** The highest value of each figure that passes. */
export type Limits = Readonly<Partial<Record<LimitKey, number>>>;

export type Verdict = 'pass' | 'fail' | 'cannot-tell';

/** Why a verdict is "cannot tell". */
export type Doubt = 'not-covered' | 'undefined-points' | 'range-straddles' | 'incomplete-file' | 'patterns-differ';

export interface Judgement {
  readonly key: LimitKey;
  /** Absent if the figure is only reported. */
  readonly limit?: number;
  readonly verdict?: Verdict;
  readonly doubt?: Doubt;
  /** The worst value lies in this range, which is a single value unless there is loss or no phase. */
  readonly worst?: { readonly range: Range; readonly frequencyHz: number; readonly pair: Pair };
}

/** Frequencies that are equal in the file and in the band may differ in their last bits. */
const EDGE = 1e-9;

/** A step this many times those on both sides of it is the gap between two segments of a sweep. */
const GAP_RATIO = 5;

export function isInBand(band: Band | undefined, frequencyHz: number): boolean {
  return !band || (frequencyHz >= band.fromHz * (1 - EDGE) && frequencyHz <= band.toHz * (1 + EDGE));
}

/** Whether the sweep reaches both edges, has a point between them, and leaves no gap there. */
export function covers(network: Network, band: Band | undefined): boolean {
  if (!band) return true;
  const [lowHz, highHz] = spanHz(network);
  if (!(lowHz <= band.fromHz * (1 + EDGE) && highHz >= band.toHz * (1 - EDGE))) return false;
  const { frequenciesHz } = network;
  let hasPoint = false;
  for (let point = 0; point < frequenciesHz.length; point++) {
    hasPoint ||= isInBand(band, frequenciesHz[point]);
    if (
      point === 0 ||
      frequenciesHz[point] <= band.fromHz * (1 + EDGE) ||
      frequenciesHz[point - 1] >= band.toHz * (1 - EDGE)
    )
      continue;
    const before = point > 1 ? frequenciesHz[point - 1] - frequenciesHz[point - 2] : 0;
    const after = point + 1 < frequenciesHz.length ? frequenciesHz[point + 1] - frequenciesHz[point] : 0;
    const neighbour = Math.max(before, after);
    if (neighbour > 0 && frequenciesHz[point] - frequenciesHz[point - 1] > GAP_RATIO * neighbour) return false;
  }
  return hasPoint;
}

/** The worst of one figure so far. */
class Worst {
  hasUndefined = false;
  /** The highest value that is certain, and the highest that is possible. */
  certain = -Infinity;
  possible = -Infinity;
  private readonly certainAt = { frequencyHz: NaN, pair: undefined as Pair | undefined };
  private readonly possibleAt = { ...this.certainAt };

  add(point: PairPoint, low: number, high: number): void {
    this.hasUndefined ||= Number.isNaN(high);
    if (Number.isNaN(high)) return;
    if (low > this.certain || !this.certainAt.pair) {
      this.certain = low;
      this.certainAt.frequencyHz = point.frequencyHz;
      this.certainAt.pair = point.of.pair;
    }
    if (high > this.possible || !this.possibleAt.pair) {
      this.possible = high;
      this.possibleAt.frequencyHz = point.frequencyHz;
      this.possibleAt.pair = point.of.pair;
    }
  }

  judge(key: LimitKey, limit: number | undefined, isCovered: boolean): Judgement {
    const fails = limit !== undefined && this.certain > limit + EDGE;
    const { frequencyHz, pair } = fails ? this.certainAt : this.possibleAt;
    const worst = pair && { range: [this.certain, this.possible] as const, frequencyHz, pair };
    if (fails) return { key, limit, verdict: 'fail', worst };
    const straddles = limit !== undefined && this.possible > limit + EDGE;
    const doubt = !isCovered
      ? 'not-covered'
      : this.hasUndefined
        ? 'undefined-points'
        : straddles
          ? 'range-straddles'
          : undefined;
    return { key, limit, verdict: limit === undefined ? undefined : doubt ? 'cannot-tell' : 'pass', doubt, worst };
  }
}

export interface Question {
  readonly pairs: readonly Pair[];
  /** Absent for the whole sweep. */
  readonly band?: Band;
  readonly keys: readonly LimitKey[];
  readonly limits: Limits;
}

/** Judges the points that lie in the band. Nothing is interpolated. */
export async function judgeBand(
  { network, efficiency }: AntennaPair,
  { pairs, band, keys, limits }: Question,
  pace: Pace,
): Promise<Judgement[]> {
  const { frequenciesHz, ports } = network;
  const [ecc, reflection, coupling] = LIMIT_KEYS.map((key) => (keys.includes(key) ? new Worst() : undefined));
  for (const [done, pair] of pairs.entries()) {
    const point = new PairPoint({ network, pair, efficiency }, 0);
    const pairPace: Pace = (fraction) => pace((done + fraction) / pairs.length);
    await inSlices(frequenciesHz.length, 100 + 10 * ports, pairPace, (from, to) => {
      for (let index = from; index < to; index++) {
        if (!isInBand(band, frequenciesHz[index])) continue;
        point.moveTo(index);
        if (ecc && !efficiency && point.status === 'ok') addValue(ecc, point, point.ecc);
        else if (ecc) {
          const range = point.correlationRange;
          ecc.add(point, range[0] * range[0], range[1] * range[1]);
        }
        if (reflection) addValue(reflection, point, point.reflectionDb);
        if (coupling) addValue(coupling, point, point.couplingDb);
      }
    });
    await pairPace(1);
  }
  const isCovered = covers(network, band);
  return [ecc, reflection, coupling].flatMap(
    (worst, k) => worst?.judge(LIMIT_KEYS[k], limits[LIMIT_KEYS[k]], isCovered) ?? [],
  );
}

const addValue = (worst: Worst, point: PairPoint, value: number): void => worst.add(point, value, value);

/** One failure fails all, and one doubt spoils a pass. With no limits there is no verdict. */
export function overall(parts: readonly { readonly verdict?: Verdict }[]): Verdict | undefined {
  return (['fail', 'cannot-tell', 'pass'] as const).find((verdict) => parts.some((part) => part.verdict === verdict));
}
