// From file names and flags to studies, for the commands that read S-parameters.
import type { Command } from 'commander';
import { studyOf } from '../analysis/applySetup';
import { AttachmentCache } from '../analysis/attachmentCache';
import { bearsOn } from '../analysis/problems/table';
import { openSource } from '../analysis/subject/open';
import type { SourceStudy } from '../analysis/subject/subject';
import { unpaced } from '../common/pace';
import { Refusal, isError, problemOf } from '../common/problem';
import type { Band } from '../compute/network/bands';
import { readInput, readJoined } from '../formats/read';
import type { DataSet } from '../formats/reading';
import { type Setup, bandsIn, readOptionsOf } from '../setup/setup';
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

/** Undefined if there is an error among its problems, which are reported if they bear on the bands. */
export async function openDataSet(
  source: Source,
  dataSet: DataSet,
  bands?: readonly Band[],
): Promise<SourceStudy | undefined> {
  const [{ open }] = openSource({
    file: nameOf(source),
    reading: { dataSets: [dataSet], problems: [] },
    setup: source.setup,
    problems: [],
    analyse: (_, setup) =>
      studyOf(dataSet, setup, attachments(), unpaced).then(
        (study) => ({ study, problems: study.problems }),
        (thrown: unknown) => ({ problems: [...dataSet.problems, problemOf(thrown)] }),
      ),
  });
  const { source: opened, problems } = await open();
  const errors = problems.filter(isError);
  tell(
    nameOf(source),
    errors.length > 0 ? [...dataSet.problems, ...errors] : problems.filter((each) => bearsOn(each, bands)),
  );
  return errors.length > 0 ? undefined : opened;
}

const bandsOf = (setup: Setup): Band[] => (setup.bands?.length ? bandsIn(setup) : []);

/** Runs `work` on each data set of each source. One that is refused does not stop the others. True if none was. */
export async function forEachStudy(
  sources: readonly Source[],
  work: (opened: SourceStudy, source: Source) => Promise<void>,
  extent: 'sweep' | 'bands' = 'sweep',
): Promise<boolean> {
  const fragments = new Fragments(sources);
  let undone = 0;
  for (const source of sources) {
    const report = fragments.reporterFor(source);
    const refused = (thrown: unknown): undefined => void report(nameOf(source), [problemOf(thrown)]);
    const dataSets = (await dataSetsOf(source, report).catch(refused)) ?? [];
    undone += Math.max(1, dataSets.length);
    for (const dataSet of dataSets) {
      const opened = await openDataSet(source, dataSet, extent === 'bands' ? bandsOf(source.setup) : undefined);
      if (opened) fragments.notice(source, opened.study);
      if (opened) await work(opened, source).then(() => undone--, refused);
    }
  }
  await fragments.tell();
  return undone === 0;
}
