// From file names and flags to studies, for the commands that read S-parameters.
import type { Command } from 'commander';
import { studyOf } from '../analysis/applySetup';
import { AttachmentCache } from '../analysis/attachmentCache';
import type { Study } from '../analysis/study';
import { type PairGroup, pairGroups } from '../analysis/verdicts/ofArray';
import { unpaced } from '../common/pace';
import { Refusal, isError, problemOf } from '../common/problem';
import { readInput, readJoined } from '../formats/read';
import type { DataSet } from '../formats/reading';
import { readOptionsOf } from '../setup/setup';
import { Fragments } from './fragments';
import { currentRun, perRun } from './invocation';
import { EXIT, FILES, load, tell } from './io';
import { type Source, projectSources, sourceOf } from './projects';
import { flagOverlay } from './setupFlags';

export const attachments = perRun(() => new AttachmentCache(FILES));

/** The sources that a command names, or else those of the project, each with the flags laid over its project's setup. */
export async function sourcesOf(files: readonly string[], command: Command): Promise<Source[]> {
  const withFlags = flagOverlay(command);
  if (command.getOptionValue('as') && !command.getOptionValue('join'))
    throw new Refusal('bad-value', '--as says how files are joined, so it needs --join.');
  const named = command.getOptionValue('join') ? [files] : files.map((file) => [file]);
  const sources: Source[] = [];
  for (const group of files.length === 0 ? await projectSources() : named) {
    const source = await sourceOf(group, withFlags);
    if (source) sources.push(source);
  }
  return sources;
}

export const nameOf = ({ files }: Source): string => files.join(' + ');

/** If there is any error, it is told and there are none. */
export async function dataSetsOf(source: Source, report = tell): Promise<readonly DataSet[]> {
  const inputs = await Promise.all(source.files.map(load));
  const options = readOptionsOf(source.setup);
  const reading =
    inputs.length > 1 || options.joinedPorts
      ? await readJoined(inputs, unpaced, options)
      : await readInput(inputs[0], options);
  const problems = [...reading.problems, ...reading.dataSets.flatMap((dataSet) => dataSet.problems)];
  if (problems.some(isError) || reading.dataSets.length === 0) {
    report(nameOf(source), problems);
    currentRun().status = EXIT.badInput;
    return [];
  }
  // Each result stands alone, so it carries the problems of its file too.
  const shared = [...(source.problems ?? []), ...reading.problems];
  return reading.dataSets.map((dataSet) => ({ ...dataSet, problems: [...shared, ...dataSet.problems] }));
}

/** A study with its problems told, unless one of them is an error. */
export async function toldStudy(source: Source, dataSet: DataSet): Promise<Study | undefined> {
  try {
    const study = await studyOf(dataSet, source.setup, attachments(), unpaced);
    const errors = study.problems.filter(isError);
    tell(nameOf(source), errors.length > 0 ? [...dataSet.problems, ...errors] : study.problems);
    return errors.length > 0 ? undefined : study;
  } catch (thrown) {
    return void tell(nameOf(source), [...dataSet.problems, problemOf(thrown)]);
  }
}

/** Runs `work` on each data set of each source. One that is refused does not stop the others. */
export async function forEachStudy(
  sources: readonly Source[],
  work: (study: Study, source: Source) => Promise<void>,
): Promise<void> {
  const fragments = new Fragments(sources);
  for (const source of sources) {
    const report = fragments.reporterFor(source);
    const refused = (thrown: unknown): undefined => void report(nameOf(source), [problemOf(thrown)]);
    for (const dataSet of (await dataSetsOf(source, report).catch(refused)) ?? []) {
      const study = await toldStudy(source, dataSet);
      if (study) fragments.notice(source, study);
      if (study) await work(study, source).catch(refused);
    }
  }
  await fragments.tell();
}

/** Every pair of a study's data set, with what the others have to say told once. */
export function toldGroups(study: Study, source: Source): Promise<PairGroup[]> {
  const told = new Set(study.problems.map(({ message }) => message));
  return pairGroups(study, source.setup, async (pair) => {
    const other = await studyOf(study.dataSet, { ...source.setup, pair }, attachments(), unpaced);
    tell(
      nameOf(source),
      other.problems.filter(({ message }) => !told.has(message) && told.add(message)),
    );
    return other;
  });
}
