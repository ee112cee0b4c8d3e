// Finds antcorr.json on disk, and the sources that it lists.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { SourceFiles } from '../analysis/subject/load';
import { type Problem, Refusal } from '../common/problem';
import { looksLikeFile } from '../formats/names';
import { asciiCompatible, decode } from '../formats/text/encoding';
import type { Paths } from '../setup/members/member';
import { RememberedDisk } from '../setup/project/disk';
import type { AppliedProject, FoundProject, Projects } from '../setup/project/lookup';
import { PROJECT_FILE } from '../setup/project/name';
import type { Setup } from '../setup/setup';
import { DISK } from './disk';
import { perRun } from './invocation';
import { FILES, filesRead, load, tell } from './io';

export type Source = SourceFiles;

const read = perRun(() => new Map<string, FoundProject>());

/** All that a run with no project can do without. */
const projectCode = (): Promise<typeof import('./projectCode')> => import('./projectCode');

/** The project in a folder or above. */
async function projectAbove(folder: string): Promise<FoundProject | undefined> {
  const file = path.relative('.', path.resolve(folder, PROJECT_FILE));
  if (!existsSync(file)) {
    const parent = path.resolve(folder, '..');
    return parent === path.resolve(folder) ? undefined : projectAbove(parent);
  }
  if (!read().has(file)) {
    const { openProject } = await projectCode();
    const paths: Paths = {
      resolve: (name) => path.relative('.', path.resolve(folder, name.replaceAll('\\', '/'))),
      nameOf: (each) => path.relative(folder, each).replaceAll(path.sep, '/'),
      isFile: looksLikeFile,
    };
    const text = decode(asciiCompatible((await load(file)).bytes));
    read().set(file, { file, project: await openProject(text, paths, new RememberedDisk(DISK)) });
  }
  return read().get(file);
}

const told = new WeakSet<readonly Problem[]>();

/** Its errors are told once. */
function isSound({ file, project: { problems } }: FoundProject | AppliedProject): boolean {
  if (!told.has(problems)) tell(file, problems);
  told.add(problems);
  return problems.length === 0;
}

/** The project in the working folder or above, unless it has errors. */
export async function soundProjectHere(): Promise<FoundProject['project'] | undefined> {
  const found = await projectAbove('.');
  return found && isSound(found) ? found.project : undefined;
}

const LOOKUP: Projects = {
  disk: DISK,
  nearest: (file) => projectAbove(path.dirname(file)),
  ofWorkspace: async () => [(await projectAbove('.')) ?? []].flat(),
};

async function projectOf(files: readonly string[]): Promise<AppliedProject | undefined> {
  const { nearest } = LOOKUP;
  const realPath = (await DISK.find(files[0]))?.realPath ?? files[0];
  if (!((await nearest(files[0])) ?? (await nearest(realPath)) ?? (await projectAbove('.')))) return undefined;
  return (await projectCode()).projectFor(files, LOOKUP);
}

const setupsInForce = perRun((): Setup[] => []);

/** Refuses a file that this run has read, or that its setups and projects name. */
export async function refuseInputs(output: string): Promise<void> {
  const projects = [...read().values()].map(({ project }) => project);
  const inputs = { files: [...filesRead()], setups: setupsInForce(), projects };
  await (await projectCode()).refuseToReplace(output, inputs, FILES, LOOKUP);
}

/** Undefined if its project has errors. `withFlags` lays the flags over the project's setup. */
export async function sourceOf(
  files: readonly string[],
  withFlags: (setup: Setup) => Setup,
): Promise<Source | undefined> {
  const found = files[0] === '-' ? undefined : await projectOf(files);
  if (found && !isSound(found)) return undefined;
  if (found?.conflict) return void tell(found.file, [found.conflict]);
  const setup = withFlags(found?.setup ?? {});
  setupsInForce().push(setup);
  if (!found) return { files, setup };
  return { files, setup, problems: (await projectCode()).unappliedEntries(found.project, files, setup) };
}

/** The files of every source of the project in the working folder or above, once each. */
export async function projectSources(): Promise<string[][]> {
  const found = await projectAbove('.');
  if (!found)
    throw new Refusal(
      'bad-value',
      `Name the files to check, or list them in an ${PROJECT_FILE} in this folder or above.`,
    );
  if (!isSound(found)) return [];
  const { sources, problems } = await (await projectCode()).listSources(found, LOOKUP);
  tell(found.file, problems);
  return sources;
}
