// From file names and flags to studies, for the commands that read S-parameters.
import type { Command } from 'commander';
import { AttachmentCache } from '../analysis/attachmentCache';
import { readDataSets, studyDataSet } from '../analysis/subject/load';
import type { SourceStudy } from '../analysis/subject/subject';
import { unpaced } from '../common/pace';
import { Refusal, problemOf } from '../common/problem';
import type { Band } from '../compute/network/bands';
import type { DataSet } from '../formats/reading';
import { type Setup, bandsIn } from '../setup/setup';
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
  const { dataSets, problems } = await readDataSets(source, load, unpaced);
  if (dataSets.length === 0) {
    report(nameOf(source), problems);
    currentRun().status = EXIT.badInput;
  }
  return dataSets;
}

/** Undefined if there is an error among its problems, which are reported if they bear on the bands. */
export async function openDataSet(
  source: Source,
  dataSet: DataSet,
  bands?: readonly Band[],
): Promise<SourceStudy | undefined> {
  const file = nameOf(source);
  const { opened, problems } = await studyDataSet(
    dataSet,
    { file, setup: source.setup, bands },
    attachments(),
    unpaced,
  );
  tell(file, problems);
  return opened;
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
