// The sources in question, each with its own setup. Every question that a user asks is one function beside this file.
import type { Problem } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import type { Setup } from '../../setup/setup';
import type { NamedRadiation } from '../patterns/cuts';
import type { PatternStudy } from '../patterns/patternStudy';
import type { Study } from '../study';
import type { PairGroup } from '../verdicts/ofArray';

export interface DataSetName {
  readonly file: string;
  readonly label?: string;
}

/** The pairs that a verdict is on: the one that the setup names, or else all. */
export interface JudgedPairs {
  /** Empty if the setup cannot serve them all. An error among the problems then says why. */
  readonly groups: readonly PairGroup[];
  /** Those that the pair on show does not have. */
  readonly problems: readonly Problem[];
}

/** One data set of a source, with its setup applied. */
export interface SourceStudy extends DataSetName {
  /** Among those that it is shown with. */
  readonly name: string;
  readonly setup: Setup;
  /** Of the pair on show. */
  readonly study: Study;
  /** The study's, and those of its file and its project. */
  readonly problems: readonly Problem[];
  readonly judgedPairs: () => Promise<JudgedPairs>;
}

/** A data set, which is analysed when it is first needed. One that cannot be has no study. */
export interface SourceDataSet extends DataSetName {
  readonly open: () => Promise<{ readonly source?: SourceStudy; readonly problems: readonly Problem[] }>;
}

export interface Subject {
  /** Of the first source. */
  readonly setup: Setup;
  /** The first has the cursor, and any others are compared with it. */
  readonly studies: readonly SourceStudy[];
  /** All data sets of all files, in their own order. */
  readonly dataSets: readonly SourceDataSet[];
  /** Whether one that is to be compared could not be analysed. */
  readonly isIncomplete?: boolean;
  readonly patterns?: PatternStudy;
  /** Files of patterns that are shown without S-parameters. */
  readonly radiation?: readonly NamedRadiation[];
  /** The bands in which `check` would judge it, if it has a project that requires anything. Empty for the whole sweep. */
  readonly checkedBands?: readonly Band[];
  /** Present if the setup's bands were chosen in the panel: those of the project or the settings, which are still judged. */
  readonly standingBands?: readonly Band[];
}

/** Those that the study does not know of: its project's, and those of the rest of its file. */
export const outerProblems = ({ study, problems }: SourceStudy): Problem[] =>
  problems.filter((problem) => !study.problems.includes(problem));

/** The label alone, if all are of one file. */
export const nameAmong = ({ file, label }: DataSetName, all: readonly DataSetName[]): string =>
  all.every((each) => each.file === file) ? (label ?? file) : [file, label].filter(Boolean).join(', ');
