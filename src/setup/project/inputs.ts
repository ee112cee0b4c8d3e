// The files that an export must not replace. The editor and the command line both ask here.
import { Refusal } from '../../common/problem';
import type { Files } from '../../formats/files';
import { decode } from '../../formats/text/encoding';
import { OPENINGS } from '../../formats/touchstone/provenance';
import { withValues } from '../members/member';
import { type Setup, filesOf } from '../setup';
import { isAmong } from './disk';
import { type OpenProject, isListed } from './entries';
import { type Projects, projectFor } from './lookup';
import { PROJECT_FILE } from './name';
import type { Project } from './parse';

/** What an export is made from. */
export interface Inputs {
  readonly files: readonly string[];
  /** Every file that these name is an input, whether or not it was needed. */
  readonly setups: readonly Setup[];
  /** Those of its sources. */
  readonly projects: readonly OpenProject[];
}

const HEAD_BYTES = 1000;

/** One for each key of each entry, so that a file counts even where a later entry overrides it. */
const setupsIn = (project: Project): Setup[] =>
  [project, ...project.sources].flatMap(({ assignments }) =>
    assignments.map(({ member, values }) => withValues({}, member, values, project.paths)),
  );

async function makersFiles({ parts }: Setup, files: Files): Promise<string[]> {
  if (typeof parts !== 'object') return [];
  return [parts.folder, ...(await files.within(parts.folder, /\.s2p$/i).catch(() => []))];
}

async function isEarlierExport(target: string, files: Files): Promise<boolean> {
  const input = await files.load(target).catch(() => undefined);
  const head = input ? decode(input.bytes.subarray(0, HEAD_BYTES)) : '';
  return Object.values(OPENINGS).some((opening) => head.startsWith(`! ${opening}`));
}

/**
 * Refuses a file that exists and is an input, a project, or named by a project. A project may list what a script
 * converts on each run, so a Touchstone file that an export wrote may be written again, unless it is an input.
 */
export async function refuseToReplace(target: string, inputs: Inputs, files: Files, lookup: Projects): Promise<void> {
  const { disk } = lookup;
  const entry = await disk.find(target);
  if (!entry) return;
  const refusal = (what: string): Refusal =>
    new Refusal(
      'cannot-write',
      `${files.nameOf(target)} is a file with your data, which is never changed${what}. Choose another name.`,
    );
  const isProject = [target, entry.realPath ?? target].some(
    (path) => files.nameOf(path).toLowerCase() === PROJECT_FILE,
  );
  if (isProject || (await isAmong(target, inputs.files, disk))) throw refusal('');
  if (await isAmong(target, inputs.setups.flatMap(filesOf), disk)) throw refusal(': the setup names it');

  const own = (await projectFor([target], lookup))?.project;
  const ofWorkspace = (await lookup.ofWorkspace()).map(({ project }) => project);
  const projects = [...new Set([...inputs.projects, ...ofWorkspace, ...(own ? [own] : [])])];
  const setups = [...inputs.setups, ...projects.flatMap(setupsIn)];
  const parts = await Promise.all(setups.map((setup) => makersFiles(setup, files)));
  const isNamed =
    (own && isListed(own, [target])) ||
    inputs.projects.some((project) => isListed(project, [target])) ||
    (await isAmong(target, [...setups.flatMap(filesOf), ...parts.flat()], disk));
  if (isNamed && !(await isEarlierExport(target, files))) throw refusal(': the setup or its project names it');
}
