import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import type { Study } from '../../analysis/study';
import type { PairGroup } from '../../analysis/verdicts/ofArray';
import type { Problem } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import type { Setup } from '../../setup/setup';
import type { SummaryRow } from '../summaryTable';

// The studies that are on show, from the editor or from the command line.

export interface ShownStudy {
  readonly name: string;
  readonly study: Study;
  /** The study's, and those of its file and its project. */
  readonly problems: readonly Problem[];
  /** The one pair that it is judged on, if its project or a flag names one. */
  readonly judgedPair?: Pair;
  /** That pair, or else all. */
  readonly groups: () => Promise<PairGroup[]>;
}

/** One file or data set of the summary. One that could not be analysed has no study. */
export interface Run extends Pick<SummaryRow, 'file' | 'label'> {
  readonly open: () => Promise<ShownStudy | undefined>;
}

export interface Subject {
  readonly setup: Setup;
  /** The first has the cursor, and any others are compared with it. */
  readonly studies: readonly ShownStudy[];
  /** All data sets of all files, in their own order. */
  readonly runs: readonly Run[];
  readonly patterns?: PatternStudy;
  /** Whether the limits are about the whole sweep, as those of a project with no bands are. */
  readonly judgesWholeSweep?: boolean;
}

/** Those that the study does not know of: its project's, and those of the rest of its file. */
export const outerProblems = ({ study, problems }: ShownStudy): Problem[] =>
  problems.filter((problem) => !study.problems.includes(problem));
