// From files on disk to studies, as `antcorr` and the Testing view do it: any error refuses all that it touches.
import type { Pace } from '../../common/pace';
import { type Problem, isError, problemOf } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import type { Files } from '../../formats/files';
import { readInput, readJoined } from '../../formats/read';
import type { DataSet } from '../../formats/reading';
import { type Setup, readOptionsOf } from '../../setup/setup';
import { studyOf } from '../applySetup';
import type { AttachmentCache } from '../attachmentCache';
import { bearsOn } from '../problems/table';
import { openSource } from './open';
import type { SourceStudy } from './subject';

/** Files that are read as one network, and what their project says of them. */
export interface SourceFiles {
  readonly files: readonly string[];
  readonly setup: Setup;
  /** With how the project applies to them. */
  readonly problems?: readonly Problem[];
}

/** Without data sets, the problems say why. */
export async function readDataSets(
  source: SourceFiles,
  load: Files['load'],
  pace: Pace,
): Promise<{ dataSets: DataSet[]; problems: Problem[] }> {
  const inputs = await Promise.all(source.files.map((file) => load(file)));
  const options = readOptionsOf(source.setup);
  const reading =
    inputs.length > 1 || options.joinedPorts
      ? await readJoined(inputs, pace, options)
      : await readInput(inputs[0], options, pace);
  const problems = [...reading.problems, ...reading.dataSets.flatMap((dataSet) => dataSet.problems)];
  if (problems.some(isError)) return { dataSets: [], problems };
  // Each result stands alone, so it carries the problems of its file too.
  const shared = [...(source.problems ?? []), ...reading.problems];
  const dataSets = reading.dataSets.map((dataSet) => ({ ...dataSet, problems: [...shared, ...dataSet.problems] }));
  return { dataSets, problems };
}

/** There is no study if there is an error. Otherwise the problems are those that bear on the bands. */
export async function studyDataSet(
  dataSet: DataSet,
  { file, setup, bands }: { file: string; setup: Setup; bands?: readonly Band[] },
  attachments: AttachmentCache,
  pace: Pace,
): Promise<{ opened?: SourceStudy; problems: Problem[] }> {
  const [{ open }] = openSource({
    file,
    reading: { dataSets: [dataSet], problems: [] },
    setup,
    problems: [],
    analyse: (_, asked) =>
      studyOf(dataSet, asked, attachments, pace).then(
        (study) => ({ study, problems: study.problems }),
        (thrown: unknown) => ({ problems: [...dataSet.problems, problemOf(thrown)] }),
      ),
  });
  const { source, problems } = await open();
  const errors = problems.filter(isError);
  return errors.length > 0
    ? { problems: [...dataSet.problems, ...errors] }
    : { opened: source, problems: problems.filter((each) => bearsOn(each, bands)) };
}
