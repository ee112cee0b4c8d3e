import type { Pair } from '../compute/network';
import type { Pace } from '../compute/pace';
import { type Problem, problemOf } from '../compute/problem';
import { parseEfficiency } from '../formats/efficiency';
import type { DataSet, Reading } from '../formats/reading';
import type { SourceSetup } from '../protocol';
import { columnsOf } from '../report/columns';
import type { PatternStudy } from '../report/patternStudy';
import { type Setup, type Study, studyPair } from '../report/study';
import { CANCELLED, runJob } from './jobs';
import type { PatternShelf } from './patternShelf';
import { RecentCache } from './recentCache';

/** A study, or the reason that there is none. */
export interface Outcome {
  readonly study?: Study;
  readonly problems: readonly Problem[];
}

/** Hovering across a large array must not keep every pair's columns. */
const MAX_STUDIES = 64;

/** The remembered choices that may no longer suit the data, by the code of the refusal that says so. */
const SET_ASIDE: Partial<Record<string, keyof Setup>> = {
  'cannot-renormalise': 'referenceOhms',
  'bad-efficiency': 'efficiency',
};

/** One revision of one source: its reading, and the studies made of it. */
export class Entry {
  readonly reading: Promise<Reading>;
  wasCancelled = false;
  private readonly outcomes = new RecentCache<Outcome>(MAX_STUDIES);
  private isDropped = false;

  constructor(
    private readonly name: string,
    readonly revision: string,
    read: (pace: Pace) => Promise<Reading>,
    private readonly shelf: PatternShelf,
  ) {
    this.reading = this.job(`Reading ${name}`, read, (problem) => ({
      kind: 'unknown',
      dataSets: [],
      problems: [problem],
    }));
  }

  /** Stops any work in hand. */
  drop(): void {
    this.isDropped = true;
  }

  /** `wanted` overrides the remembered pair. */
  async outcome(index: number, stored: SourceSetup, wanted?: Pair): Promise<Outcome> {
    const dataSet = (await this.reading).dataSets.at(index);
    if (!dataSet) return { problems: [] };
    // A remembered pair may outlive the ports that it names.
    const pair = [wanted, stored.pair].find((ports) => ports?.every((port) => port < dataSet.network.ports)) ?? [0, 1];
    const attached = pair.map((port) => stored.patterns?.[port] ?? []);
    const key = JSON.stringify([
      index,
      pair,
      { ...stored, pair: undefined },
      await this.shelf.revisionOf(attached.flat()),
    ]);

    const work = async (pace: Pace): Promise<Outcome> => {
      const { referenceOhms, assumeSymmetric, drivePhaseDegrees, efficiency, patternFrequencyHz, environment } = stored;
      const problems: Problem[] = [];
      let patterns: PatternStudy | undefined;
      try {
        if (attached.every(({ length }) => length > 0))
          patterns = await this.shelf.study(attached, { frequencyHz: patternFrequencyHz, environment }, pace);
      } catch (thrown) {
        problems.push({ ...this.noted(thrown), severity: 'warning' });
      }
      const setup = {
        pair,
        referenceOhms,
        assumeSymmetric,
        drivePhaseDegrees,
        patterns,
        efficiency: efficiency && parseEfficiency(efficiency.text, efficiency.kind),
      };
      return analyse(dataSet, setup, problems, pace);
    };
    return this.outcomes.get(key, () =>
      this.job(`Analysing ${this.name}`, work, (problem) => ({ problems: [...dataSet.problems, problem] })),
    );
  }

  private async job<T>(title: string, work: (pace: Pace) => Promise<T>, refused: (problem: Problem) => T): Promise<T> {
    try {
      return await runJob(title, work, () => this.isDropped);
    } catch (thrown) {
      return refused(this.noted(thrown));
    }
  }

  private noted(thrown: unknown): Problem {
    const problem = problemOf(thrown);
    this.wasCancelled ||= problem.code === CANCELLED;
    return problem;
  }
}

/** A choice that does not suit the data is set aside with a warning, so the file still opens and it can be changed. */
async function analyse(dataSet: DataSet, setup: Setup, earlier: readonly Problem[], pace: Pace): Promise<Outcome> {
  try {
    const study = await studyPair(dataSet, setup, pace);
    await columnsOf(study).overview(pace);
    return { study, problems: [...earlier, ...study.problems] };
  } catch (thrown) {
    const problem = problemOf(thrown);
    const choice = SET_ASIDE[problem.code];
    if (!choice || setup[choice] === undefined) throw thrown;
    return analyse(dataSet, { ...setup, [choice]: undefined }, [...earlier, { ...problem, severity: 'warning' }], pace);
  }
}
