// From file names and flags to what `plot` and `report` show.
import type { Command } from 'commander';
import { design, withDesignPair } from '../analysis/subject/design';
import { type SourceStudy, type Subject, nameAmong } from '../analysis/subject/subject';
import type { Part } from '../charts/wholeReport';
import { unpaced } from '../common/pace';
import { distinctNames } from '../formats/names';
import { matchPresenter } from '../report/matching/view';
import { currentRun } from './invocation';
import { EXIT, tell } from './io';
import type { Source } from './projects';
import { withLimitFlags } from './setupFlags';
import { attachments, forEachStudy, nameOf, sourcesOf } from './studies';

export interface SourcedStudy extends SourceStudy {
  readonly source: Source;
}

/** Every data set of every source. Undefined if any was refused, since a figure must not leave one out. */
export async function shownStudies(
  files: readonly string[],
  command: Command,
  isOfDesign = false,
): Promise<SourcedStudy[] | undefined> {
  const sources = (await sourcesOf(files, command)).map((source) =>
    isOfDesign ? { ...source, setup: withDesignPair(source.setup) } : source,
  );
  const names = distinctNames(sources.map((source) => nameOf(source).split(/[\\/]/)));
  const studies: SourcedStudy[] = [];
  await forEachStudy(sources, (opened, source) => {
    studies.push({ ...opened, file: names[sources.indexOf(source)], source });
    return Promise.resolve();
  });
  if (currentRun().status === EXIT.badInput || studies.length === 0) return undefined;
  const isAlone = (shown: SourcedStudy): boolean =>
    studies.every((other) => other === shown || other.source !== shown.source);
  return studies.map((shown) => ({ ...shown, name: isAlone(shown) ? shown.file : nameAmong(shown, studies) }));
}

export function subjectOfStudies(studies: readonly SourceStudy[]): Subject {
  const [{ setup, study }] = studies;
  return {
    setup,
    studies,
    dataSets: studies.map((source) => ({
      ...source,
      open: () => Promise.resolve({ source, problems: source.problems }),
    })),
    patterns: studies.length === 1 ? study.patterns : undefined,
    checkedBands: setup.bands ?? [],
  };
}

/** Whether the studies can have one network between them. */
export const shareADesign = (studies: readonly SourcedStudy[]): boolean =>
  studies.length === 1 || studies.every(({ setup }) => setup.together);

/** The design of the setup or, if it has none, the best that a search finds. */
export async function shownMatch(
  studies: readonly SourcedStudy[],
  command: Command,
): Promise<Pick<Part, 'match' | 'design'>> {
  const [{ source }] = studies;
  const request = { states: studies, setup: withLimitFlags(source.setup, command) };
  const answer = await design(request, 'unless-chosen', attachments(), unpaced);
  tell(nameOf(source), answer.problems);
  return { match: matchPresenter(answer)(answer), design: answer.shown && { ...answer, ...answer.shown } };
}
