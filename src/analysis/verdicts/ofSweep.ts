// Does a design keep its limits across a band? Only what the data proves is a pass.
import { type Pace, inSlices } from '../../common/pace';
import type { Range } from '../../common/range';
import { type Band, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
import { type LimitKey, type Limits, LIMIT_KEYS } from '../../compute/network/limits';
import type { Pair } from '../../compute/network/network';
import { type AntennaPair, PairPoint } from '../../compute/pair/pairPoint';

export type Verdict = 'pass' | 'fail' | 'cannot-tell';

/** Why a verdict is "cannot tell". */
export type Doubt =
  | 'not-covered'
  | 'undefined-points'
  | 'range-straddles'
  | 'edge-unsampled'
  | 'incomplete-file'
  | 'incomplete-setup'
  | 'likely-misread'
  | 'copied-column'
  | 'sweeps-disagree'
  | 'patterns-differ'
  | 'patterns-coarse';

export interface Judgement {
  readonly key: LimitKey;
  /** Absent if the figure is only reported. */
  readonly limit?: number;
  readonly verdict?: Verdict;
  readonly doubt?: Doubt;
  /** The worst value lies in this range, which is a single value unless there is loss, error or no phase. */
  readonly worst?: { readonly range: Range; readonly frequencyHz: number; readonly pair: Pair };
}

/** A figure that equals its limit may differ from it in its last bits. */
const ROUNDING = 1e-9;

/** The worst of one figure so far. */
export class Worst {
  private hasUndefined = false;
  /** The highest value that is certain, and the highest that is possible. */
  private certain = -Infinity;
  private possible = -Infinity;
  /** The highest that a straight line between two points reaches at an edge of the band. */
  private atEdge = -Infinity;
  private readonly certainAt = { frequencyHz: NaN, pair: undefined as Pair | undefined };
  private readonly possibleAt = { ...this.certainAt };

  add(frequencyHz: number, pair: Pair, low: number, high: number): void {
    this.hasUndefined ||= Number.isNaN(high);
    if (Number.isNaN(high)) return;
    if (low > this.certain || !this.certainAt.pair) {
      this.certain = low;
      this.certainAt.frequencyHz = frequencyHz;
      this.certainAt.pair = pair;
    }
    if (high > this.possible || !this.possibleAt.pair) {
      this.possible = high;
      this.possibleAt.frequencyHz = frequencyHz;
      this.possibleAt.pair = pair;
    }
  }

  addEdge(value: number): void {
    if (value > this.atEdge) this.atEdge = value;
  }

  judge(key: LimitKey, limit: number | undefined, isCovered: boolean): Judgement {
    const isOver = (value: number): boolean => limit !== undefined && value > limit + ROUNDING;
    const fails = isOver(this.certain);
    const { frequencyHz, pair } = fails ? this.certainAt : this.possibleAt;
    const worst = pair && { range: [this.certain, this.possible] as const, frequencyHz, pair };
    if (fails) return { key, limit, verdict: 'fail', worst };
    const doubts: [Doubt, boolean][] = [
      ['not-covered', !isCovered],
      ['undefined-points', this.hasUndefined],
      ['range-straddles', isOver(this.possible)],
      ['edge-unsampled', isOver(this.atEdge)],
    ];
    const doubt = doubts.find(([, holds]) => holds)?.[0];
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

/** Judges the points that lie in the band. Interpolation, at its edges, can withhold a pass but never decides. */
export async function judgeBand(
  { network, efficiency }: AntennaPair,
  { pairs, band, keys, limits }: Question,
  pace: Pace,
): Promise<Judgement[]> {
  const { frequenciesHz, ports } = network;
  const [ecc, reflection, coupling] = LIMIT_KEYS.map((key) => (keys.includes(key) ? new Worst() : undefined));
  const edges = edgesBetweenPoints(network, band);
  for (const [done, pair] of pairs.entries()) {
    const point = new PairPoint({ network, pair, efficiency }, 0);
    const pairPace: Pace = (fraction) => pace((done + fraction) / pairs.length);
    await inSlices(frequenciesHz.length, 100 + 10 * ports, pairPace, (from, to) => {
      for (let index = from; index < to; index++) {
        if (!isInBand(band, frequenciesHz[index])) continue;
        point.moveTo(index);
        if (ecc && !efficiency && !network.errors && point.status === 'ok') addValue(ecc, point, point.ecc);
        else if (ecc) {
          const range = point.correlationRange;
          ecc.add(point.frequencyHz, pair, range[0] * range[0], range[1] * range[1]);
        }
        if (reflection) addTerms(reflection, point, 'reflectionDb', point.reflectionDb);
        if (coupling) addTerms(coupling, point, 'couplingDb', point.couplingDb);
      }
    });
    for (const { inside, outside, share } of edges) {
      const atEdge = (figure: (at: PairPoint) => number): number =>
        (1 - share) * figure(point.moveTo(inside)) + share * figure(point.moveTo(outside));
      ecc?.addEdge(atEdge(({ correlationRange }) => correlationRange[1] ** 2));
      reflection?.addEdge(atEdge((at) => highestTermDb(at, 'reflectionDb')));
      coupling?.addEdge(atEdge((at) => highestTermDb(at, 'couplingDb')));
    }
    await pairPace(1);
  }
  const isCovered = covers(network, band);
  return [ecc, reflection, coupling].flatMap(
    (worst, k) => worst?.judge(LIMIT_KEYS[k], limits[LIMIT_KEYS[k]], isCovered) ?? [],
  );
}

const highestTermDb = (point: PairPoint, key: 'reflectionDb' | 'couplingDb'): number =>
  Math.max(...point.termRangesDb(key).map(([, high]) => high));

const addValue = (worst: Worst, point: PairPoint, value: number): void =>
  worst.add(point.frequencyHz, point.of.pair, value, value);

/** A term that was measured counts even if its partner was not, since it alone can break the limit. */
function addTerms(worst: Worst, point: PairPoint, key: 'reflectionDb' | 'couplingDb', larger: number): void {
  if (!Number.isNaN(larger) && !point.of.network.errors) return addValue(worst, point, larger);
  for (const [low, high] of point.termRangesDb(key)) worst.add(point.frequencyHz, point.of.pair, low, high);
}

/** One failure fails all, and one doubt spoils a pass. With no limits there is no verdict. */
export function overall(parts: readonly { readonly verdict?: Verdict }[]): Verdict | undefined {
  return (['fail', 'cannot-tell', 'pass'] as const).find((verdict) => parts.some((part) => part.verdict === verdict));
}
