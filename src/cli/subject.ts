// From file names and flags to what `plot` and `report` show.
import type { Command } from 'commander';
import { design, withDesignPair } from '../analysis/subject/design';
import type { PairGroup } from '../analysis/verdicts/ofArray';
import type { Part } from '../charts/wholeReport';
import { unpaced } from '../common/pace';
import { distinctNames } from '../formats/names';
import { matchPresenter } from '../report/matching/view';
import type { Run, ShownStudy, Subject } from '../report/scene/subject';
import { runName } from '../report/summaryTable';
import { currentRun } from './invocation';
import { EXIT, tell } from './io';
import type { Source } from './projects';
import { withLimitFlags } from './setupFlags';
import { attachments, forEachStudy, nameOf, sourcesOf, toldGroups } from './studies';

export interface SourcedStudy extends ShownStudy, Pick<Run, 'file' | 'label'> {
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
  await forEachStudy(sources, (study, source) => {
    const [file, { label }] = [names[sources.indexOf(source)], study.dataSet];
    let groups: Promise<PairGroup[]> | undefined;
    studies.push({
      name: '',
      file,
      label,
      source,
      study,
      problems: study.problems,
      judgedPair: source.setup.pair,
      groups: () => (groups ??= toldGroups(study, source)),
    });
    return Promise.resolve();
  });
  if (currentRun().status === EXIT.badInput || studies.length === 0) return undefined;
  const isAlone = (shown: SourcedStudy): boolean =>
    studies.every((other) => other === shown || other.source !== shown.source);
  return studies.map((shown) => ({ ...shown, name: isAlone(shown) ? shown.file : runName(shown, studies) }));
}

export function subjectOfStudies(studies: readonly SourcedStudy[]): Subject {
  return {
    setup: studies[0].source.setup,
    studies,
    runs: studies.map((shown) => ({ file: shown.file, label: shown.label, open: () => Promise.resolve(shown) })),
    patterns: studies.length === 1 ? studies[0].study.patterns : undefined,
  };
}

/** Whether the studies can have one network between them. */
export const shareADesign = (studies: readonly SourcedStudy[]): boolean =>
  studies.length === 1 || studies.every(({ source }) => source.setup.together);

/** The design of the setup or, if it has none, the best that a search finds. */
export async function shownMatch(
  studies: readonly SourcedStudy[],
  command: Command,
): Promise<Pick<Part, 'match' | 'design'>> {
  const [{ source }] = studies;
  const states = studies.map((each) => ({ ...each, setup: each.source.setup }));
  const request = { states, setup: withLimitFlags(source.setup, command) };
  const answer = await design(request, 'unless-chosen', attachments(), unpaced);
  tell(nameOf(source), answer.problems);
  return { match: matchPresenter(answer)(answer), design: answer.shown && { ...answer, ...answer.shown } };
}
