import type { Study } from '../../analysis/study';
import { CANCELLED, type Pace } from '../../common/pace';
import { type Problem, problemOf } from '../../common/problem';
import { RecentCache } from '../../common/recentCache';
import type { Pair } from '../../compute/network/network';
import type { Reading } from '../../formats/reading';
import { studiedMembers } from '../../setup/roles';
import { filesOf, type Setup } from '../../setup/setup';
import type { AttachmentCache } from '../deferred';
import type { RunJob } from '../host/jobs';

/** A study with its problems, or only the problems that stand in the way of one. */
export interface StudyOrProblems {
  readonly study?: Study;
  readonly problems: readonly Problem[];
}

/** Hovering across a large array must not keep every pair's columns. */
const MAX_STUDIES = 64;

/** One revision of one source: its reading, and the studies made of it. */
export class SourceRevision {
  readonly reading: Promise<Reading>;
  wasCancelled = false;
  private readonly studies = new RecentCache<StudyOrProblems>(MAX_STUDIES);
  private isDropped = false;
  private feeds?: string;

  constructor(
    private readonly name: string,
    readonly key: string,
    read: (pace: Pace) => Promise<Reading>,
    private readonly attachments: () => Promise<AttachmentCache>,
    private readonly runJob: RunJob,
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

  /** `wanted` overrides the pair of the setup. */
  async study(index: number, setup: Setup, wanted?: Pair): Promise<StudyOrProblems> {
    const dataSet = (await this.reading).dataSets.at(index);
    if (!dataSet) return { problems: [] };
    // A remembered pair may outlive the ports that it names, and that of a single antenna is no pair in other data.
    const pair = [wanted, setup.pair].find(
      (ports) => ports && ports[0] !== ports[1] && Math.max(...ports) < dataSet.network.ports,
    );
    const applied = { ...studiedMembers(setup), pair };
    // A dragged feed makes a copy of the network at every step, and none is wanted again.
    const feeds = JSON.stringify(setup.feeds);
    if (feeds !== this.feeds) this.studies.clear();
    this.feeds = feeds;
    const attachments = await this.attachments();
    const key = JSON.stringify([index, applied, await attachments.revisionOf(filesOf(applied))]);
    const work = async (pace: Pace): Promise<StudyOrProblems> => {
      const { overviewOf, studyOf } = await import('../deferred');
      const study = await studyOf(dataSet, applied, attachments, pace);
      await overviewOf(study, pace);
      return { study, problems: study.problems };
    };
    return this.studies.get(key, () =>
      this.job(`Analysing ${this.name}`, work, (problem) => ({ problems: [...dataSet.problems, problem] })),
    );
  }

  private async job<T extends { problems: readonly Problem[] }>(
    title: string,
    work: (pace: Pace) => Promise<T>,
    refused: (problem: Problem) => T,
  ): Promise<T> {
    const result = await this.runJob(title, work, () => this.isDropped).catch((thrown: unknown) =>
      refused(problemOf(thrown)),
    );
    this.wasCancelled ||= result.problems.some(({ code }) => code === CANCELLED);
    return result;
  }
}
