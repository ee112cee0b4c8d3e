// The things that a project signs off, each of which is one source or one tuner, and their verdicts.
import type { AttachmentCache } from '../../analysis/attachmentCache';
import { requirementsOf } from '../../analysis/metrics/requirement';
import { type Checked, checkSource, checkTuner, requireAntennas, tunerKeyOf } from '../../analysis/subject/check';
import { type SourceFiles, readDataSets, studyDataSet } from '../../analysis/subject/load';
import type { SourceStudy } from '../../analysis/subject/subject';
import type { Pace } from '../../common/pace';
import { type Problem, error, isError, problemOf } from '../../common/problem';
import type { Files } from '../../formats/files';
import { asciiCompatible, decode } from '../../formats/text/encoding';
import type { Disk } from '../../setup/project/disk';
import { unappliedEntries } from '../../setup/project/entries';
import { listSources } from '../../setup/project/listing';
import { type FoundProject, type Projects, projectFor } from '../../setup/project/lookup';
import { PROJECT_FILE } from '../../setup/project/name';
import { openProject } from '../../setup/project/open';
import { filesOf } from '../../setup/setup';
import type { Host } from '../host/host';
import { fileSource } from '../sources/sources';
import { type Origin, type Row, bandRows, errorRows, verdictWithMargin } from './results';

/** Files as they are on disk, whatever is unsaved in an editor. */
export interface Workspace {
  readonly files: Files;
  readonly disk: Disk;
  readonly projects: Pick<Host['projects'], 'places' | 'pathsOf'>;
}

export interface ListedSource extends SourceFiles {
  /** As the command line names it in the project's folder. */
  readonly name: string;
  /** All files on which its verdict rests, also under their names without links. */
  readonly inputs: readonly string[];
}

export interface Plan {
  /** The sources of each unit, by a name that lasts. */
  readonly units: ReadonlyMap<string, readonly ListedSource[]>;
  readonly errors: readonly Row[];
  /** A project that only holds corrections has nothing to sign off. */
  readonly hasRequirements: boolean;
}

export async function planOf(uri: string, { files, disk, projects }: Workspace, pace: Pace): Promise<Plan> {
  const { nameOf } = projects.pathsOf(uri);
  const opened = new Map<string, FoundProject & { text: string }>();
  const open = async (file: string): Promise<FoundProject & { text: string }> => {
    const text = decode(asciiCompatible((await files.load(file)).bytes));
    const found = { file, text, project: await openProject(text, projects.pathsOf(file), disk) };
    opened.set(file, found);
    return found;
  };
  if (!(await disk.find(uri))) return { units: new Map(), errors: [], hasRequirements: false };
  const own = await open(uri);
  const lookup: Projects = {
    disk,
    async nearest(file) {
      await pace(0);
      for (const place of projects.places(file)) if (await disk.find(place)) return opened.get(place) ?? open(place);
      return undefined;
    },
    ofWorkspace: () => Promise.resolve([own]),
  };

  const errors: Row[] = [];
  const tell = (file: string, problems: readonly Problem[]): unknown =>
    errors.push(...errorRows(problems, file, nameOf(file)));
  const listing = own.project.problems.length === 0 ? await listSources(own, lookup, nameOf) : undefined;
  tell(uri, listing?.problems ?? []);
  const units = new Map<string, ListedSource[]>();
  for (const group of listing?.sources ?? []) {
    const found = await projectFor(group, lookup);
    if (found?.conflict) tell(found.file, [found.conflict]);
    if (found?.conflict ?? found?.project.problems.length) continue;
    const setup = found?.setup ?? {};
    const inputs = [...group, ...filesOf(setup)];
    for (const file of [...inputs]) inputs.push((await disk.find(file))?.realPath ?? file);
    const name = group.map(nameOf).join(' + ');
    const problems = found && unappliedEntries(found.project, group, setup);
    const key = tunerKeyOf(setup) ?? name;
    units.set(key, [...(units.get(key) ?? []), { files: group, name, setup, problems, inputs: [...new Set(inputs)] }]);
  }
  for (const { file, project } of opened.values()) tell(file, project.problems);

  const isRequired = [...units.values()].flat().some(({ setup }) => requirementsOf(setup).length > 0);
  // Of a project with errors, only the text can say what was meant.
  return { units, errors, hasRequirements: isRequired || (errors.length > 0 && /"(requ|limit)/i.test(own.text)) };
}

export interface OpenSource {
  readonly studies: ReadonlyMap<SourceStudy, Origin>;
  readonly errors: readonly Row[];
}

const errorsIn = ({ files: [uri], name }: ListedSource, problems: readonly Problem[]): Row[] =>
  errorRows(problems, uri, name);

export async function openListed(
  listed: ListedSource,
  { load }: Files,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<OpenSource> {
  const { files, name, setup } = listed;
  const source = files.length > 1 ? { kind: 'joined' as const, uris: files } : fileSource(files[0]);
  const studies = new Map<SourceStudy, Origin>();
  const problems: Problem[] = [];
  const refused = (thrown: unknown): undefined => void problems.push(problemOf(thrown));
  if (requirementsOf(setup).length === 0)
    problems.push(
      error('bad-value', `There is nothing to check it against. Give it “requirements” in ${PROJECT_FILE}.`),
    );
  const read = problems.length > 0 ? undefined : await readDataSets(listed, load, pace).catch(refused);
  problems.push(...(read?.problems ?? []));
  for (const [dataSet, data] of read?.dataSets.entries() ?? []) {
    const { opened, problems: own } = await studyDataSet(data, { file: name, setup }, attachments, pace);
    problems.push(...own);
    try {
      if (opened) requireAntennas(opened);
      if (opened) studies.set(opened, { source, dataSet });
    } catch (thrown) {
      refused(thrown);
    }
    await pace(0);
  }
  if (studies.size === 0 && !problems.some(isError)) problems.push(error('bad-value', 'It holds no S-parameters.'));
  return { studies, errors: errorsIn(listed, problems) };
}

/** `isAnyLeftOut`: the project has errors, so a state of a tuner may be missing. */
export async function judgeUnit(
  sources: readonly ListedSource[],
  opened: readonly OpenSource[],
  isAnyLeftOut: boolean,
  pace: Pace,
): Promise<Row> {
  const [first] = sources;
  const errors = opened.flatMap((each) => each.errors);
  const studies = new Map(opened.flatMap((each) => [...each.studies]));
  const results: { checked: Checked; bands: Row[] }[] = [];
  const add = async (check: Promise<Checked>, states: typeof studies): Promise<void> => {
    const checked = await check.catch((thrown: unknown) => void errors.push(...errorsIn(first, [problemOf(thrown)])));
    if (!checked) return;
    errors.push(...errorsIn(first, checked.found));
    if (checked.bands.length > 0) results.push({ checked, bands: bandRows(checked, states) });
  };
  const { tuner } = first.setup;
  if (!tuner) for (const state of studies) await add(checkSource(state[0], pace), new Map([state]));
  else if (studies.size > 0)
    await add(checkTuner([...studies.keys()], isAnyLeftOut || errors.length > 0, pace), studies);

  const judgementsOf = ({ checked }: { checked: Checked }): Checked['bands'][number]['judgements'] =>
    checked.bands.flatMap(({ judgements }) => judgements);
  const dataSets = results.map((each, k): Row => ({
    label: each.checked.label ?? `Data set ${k + 1}`,
    description: verdictWithMargin(judgementsOf(each)),
    children: each.bands,
  }));
  const label = tuner ? `Tuner: ${tuner.name ?? results.at(0)?.checked.file ?? first.name}` : first.name;
  const description = errors.at(0)?.description ?? verdictWithMargin(results.flatMap(judgementsOf));
  if (!description) return { label, description: 'cannot tell: No requirement applies to it.', outcome: 'cannot-tell' };
  return {
    label,
    description,
    file: tuner ? undefined : { uri: first.files[0] },
    children: [...errors, ...(tuner || studies.size === 1 ? (results.at(0)?.bands ?? []) : dataSets)],
  };
}
