// The first stage of a search. It finds the promising topologies, for one count of parts after another. The best circuits of the smaller sizes are
// grown, beside random ones for the circuits whose parts help only together, and the best of those are then varied.
// All get a short descent, and the better ones longer descents at more frequencies.
import { type Circuit, type Place, isBlank } from '../circuit/circuit';
import { bandCount, subsample } from '../circuit/subsample';
import { seededRandom } from '../numerics/random';
import { PadStarts } from './padStarts';
import { type Rank, basinOf, strictPenaltyCost, mildPenaltyCost, shortlist } from './ranking';
import { type Starts, LadderStarts } from './starts';
import { type Pause, type Task, isConstrained } from './task';
import { type DescentOptions, type Tuned, Tuner } from './tuner';

/** Far from a match the worst frequency keeps changing, so a soft maximum descends faster. */
const SHORT_DESCENT: readonly DescentOptions[] = [
  { steps: 10, precisionDb: 4e-3, sharpnessPerDb: 1.2, penaltyPerDb: 0.4, isFree: true },
];
const MEDIUM_DESCENT: readonly DescentOptions[] = [
  { steps: 16, precisionDb: 1e-3, sharpnessPerDb: 6, penaltyPerDb: 2, isFree: true },
];
const LONG_DESCENT: readonly DescentOptions[] = [
  { steps: 36, precisionDb: 1e-4, sharpnessPerDb: 30, penaltyPerDb: 6, isFree: false },
];

/** For each count of parts, the random starts. The other kinds of start are in proportion. */
const RANDOM_STARTS = [0, 20, 100, 850, 1200, 800, 1000, 1300, 1400];
/** Tight limits are met more often by varying a near miss than by a random start. */
const ROUNDS_OF_VARIATION = { free: 3, limited: 4 };
/** The shares of the starts that get a medium descent, and a long one. */
const MEDIUM_SHARE = 0.28;
const LONG_SHARE = 0.05;
const LEAST_KEPT = 10;
const PARENTS = 24;
const MAX_LONG_DESCENTS_PER_BASIN = 2;
const TUNES_PER_PAUSE = 8;

/** In units of the work for one load: what a step of a descent costs besides its loads, and a load with limits. */
const STEP_COST = 4;
const LIMITED_LOAD_COST = 6.5;
/** There are fewer starts where a step costs more than this, so that every search takes about as long. */
const USUAL_COST = 9;

export class Screen {
  private readonly coarse: Tuner;
  /** Limits create local minima, such as a shorted feed that couples nothing, so some starts ignore them at first. */
  private readonly unlimited: Tuner | undefined;
  private readonly fine: Tuner;
  /** A circuit is ranked at more frequencies than it was tuned at, which exposes one that is good at those alone. */
  private readonly ranker: Tuner;
  private readonly starts: Starts;
  private readonly ranks: readonly Rank[];
  private readonly breadth: number;
  /** For each count of parts so far, good circuits that differ from one another. */
  private readonly parents: (readonly Circuit[])[] = [[[]]];
  private readonly longDescents = new Map<string, number>();

  constructor(
    task: Task,
    places: readonly Place[],
    seed: number,
    private readonly pause: Pause,
  ) {
    const tunerAt = (least: number, perBand: number): Tuner =>
      new Tuner({ ...task, loads: subsample(task.loads, Math.max(least, perBand * bandCount(task.loads))) });
    this.coarse = tunerAt(isConstrained(task) ? 3 : 4, 3);
    this.unlimited = isConstrained(task)
      ? new Tuner({ ...this.coarse.task, limits: {}, hasStopBands: false })
      : undefined;
    this.fine = tunerAt(7, 4);
    this.ranker = tunerAt(24, 12);
    this.starts = task.footprint
      ? new PadStarts(task.footprint.filter(isBlank), this.coarse.angles, seededRandom(seed))
      : new LadderStarts(places, this.coarse.angles, seededRandom(seed));
    this.ranks = isConstrained(task) ? [mildPenaltyCost, strictPenaltyCost] : [mildPenaltyCost];
    const cost = STEP_COST + this.coarse.task.loads.length * (isConstrained(task) ? LIMITED_LOAD_COST : 1);
    this.breadth = Math.min(1, USUAL_COST / cost);
  }

  /** The `wanted` most promising circuits with one part more than the last time, best first. */
  async next(wanted: number): Promise<Tuned[]> {
    const { starts, parents, breadth } = this;
    const count = parents.length;
    const some = (share: number, make: () => Circuit): Circuit[] =>
      Array.from(
        { length: Math.ceil(share * Math.max(RANDOM_STARTS[Math.min(2, count)], breadth * RANDOM_STARTS[count])) },
        make,
      );

    const grown: Circuit[] = [];
    for (const parent of parents[count - 1].slice(0, Math.ceil(breadth * PARENTS))) {
      grown.push(...starts.grown(parent));
      await this.pause();
    }
    const found = await this.descend(grown);
    found.push(
      ...(await this.descend(
        some(1, () => starts.filled([], count, parents[count - 1][0])),
        this.unlimited,
      )),
    );
    if (count > 2) {
      const smaller = [...parents[count - 1], ...parents[count - 2]];
      found.push(
        ...(await this.descend(
          some(0.4, () => starts.filled(starts.pick(smaller), count)),
          this.unlimited,
        )),
      );
      const rounds = ROUNDS_OF_VARIATION[this.unlimited ? 'limited' : 'free'];
      for (let round = 1; round <= rounds; round++) {
        const best = this.best(found, PARENTS / Math.min(3, round), 1).map(({ circuit }) => circuit);
        if (best.length === 0) break;
        found.push(...(await this.descend(some(0.3, () => starts.varied(starts.pick(best), starts.pick(best))))));
      }
    }
    parents.push(found.length > 0 ? this.best(found, PARENTS, 2).map(({ circuit }) => circuit) : [[]]);
    return this.best(found, wanted, 4);
  }

  /** With `unlimited`, each start gets a short descent from it as well. */
  private async descend(starts: readonly Circuit[], unlimited?: Tuner): Promise<Tuned[]> {
    const { coarse, fine, ranker, longDescents } = this;
    const share = (of: number): number => Math.max(LEAST_KEPT, of * starts.length);
    const isNew = ({ circuit }: Tuned): boolean =>
      (longDescents.get(basinOf(circuit, coarse.angles)) ?? 0) < MAX_LONG_DESCENTS_PER_BASIN;
    const promising: Tuned[] = [];
    for (const tuner of unlimited ? [coarse, unlimited] : [coarse]) {
      const glanced = await this.each(starts, (circuit) => tuner.tune(circuit, SHORT_DESCENT));
      promising.push(...this.best(glanced, share(MEDIUM_SHARE), 3));
    }
    const looked = await this.each(promising, ({ circuit }) =>
      fine.tune(coarse.tune(circuit, MEDIUM_DESCENT).circuit, []),
    );
    return this.each(this.best(looked.filter(isNew), share(LONG_SHARE), 3), ({ circuit }) => {
      const basin = basinOf(circuit, coarse.angles);
      longDescents.set(basin, (longDescents.get(basin) ?? 0) + 1);
      return ranker.tune(fine.tune(circuit, LONG_DESCENT).circuit, []);
    });
  }

  private best(circuits: readonly Tuned[], count: number, perFamily: number): Tuned[] {
    return shortlist(circuits, { count, perFamily, ranks: this.ranks, angles: this.coarse.angles });
  }

  private async each<T>(items: readonly T[], tune: (item: T) => Tuned): Promise<Tuned[]> {
    const tuned: Tuned[] = [];
    for (const item of items) if (tuned.push(tune(item)) % TUNES_PER_PAUSE === 1) await this.pause();
    await this.pause();
    return tuned;
  }
}
