import type { Pair } from '../compute/network';
import type { Pace } from '../compute/pace';
import { type Problem, problemOf, Refusal } from '../compute/problem';
import type { DataSet, Reading } from '../formats/reading';
import type { SourceSetup } from '../protocol';
import { columnsOf } from '../report/columns';
import { type Study, studyPair } from '../report/study';
import { CANCELLED, runJob } from './jobs';

/** A study, or the reason that there is none. */
export interface Outcome {
  readonly study?: Study;
  readonly problems: readonly Problem[];
}

/** Hovering across a large array must not keep every pair's columns. */
const MAX_STUDIES = 16;

/** One revision of one source: its reading, and the studies made of it. */
export class Entry {
  readonly reading: Promise<Reading>;
  wasCancelled = false;
  private readonly outcomes = new Map<string, Promise<Outcome>>();
  private isDropped = false;

  constructor(
    private readonly name: string,
    readonly revision: string,
    read: (pace: Pace) => Promise<Reading>,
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

  async outcome(index: number, setup: SourceSetup, pair?: Pair): Promise<Outcome> {
    const dataSet = (await this.reading).dataSets.at(index);
    if (!dataSet) return { problems: [] };
    // A remembered pair may outlive the ports that it names.
    const chosen = [pair, setup.pair].find((ports) => ports?.every((port) => port < dataSet.network.ports)) ?? [0, 1];
    const applied: SourceSetup = { ...setup, pair: chosen };
    const key = JSON.stringify([index, chosen, { ...setup, pair: undefined }]);
    const outcome =
      this.outcomes.get(key) ??
      this.job(
        `Analysing ${this.name}`,
        (pace) => analyse(dataSet, applied, pace),
        (problem) => ({ problems: [...dataSet.problems, problem] }),
      );
    this.outcomes.delete(key);
    this.outcomes.set(key, outcome);
    if (this.outcomes.size > MAX_STUDIES) this.outcomes.delete([...this.outcomes.keys()][0]);
    return outcome;
  }

  private async job<T>(title: string, work: (pace: Pace) => Promise<T>, refused: (problem: Problem) => T): Promise<T> {
    try {
      return await runJob(title, work, () => this.isDropped);
    } catch (thrown) {
      const problem = problemOf(thrown);
      this.wasCancelled ||= problem.code === CANCELLED;
      return refused(problem);
    }
  }
}

/** A remembered choice that no longer suits the data is set aside with a warning, so the file still opens. */
async function analyse(dataSet: DataSet, setup: SourceSetup, pace: Pace): Promise<Outcome> {
  try {
    const study = await studyPair(dataSet, setup, pace);
    await columnsOf(study).overview(pace);
    return { study, problems: study.problems };
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || thrown.problem.code !== 'cannot-renormalise') throw thrown;
    const { study, problems } = await analyse(dataSet, { ...setup, referenceOhms: undefined }, pace);
    return { study, problems: [{ ...thrown.problem, severity: 'warning' }, ...problems] };
  }
}
