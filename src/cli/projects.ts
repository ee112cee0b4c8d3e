// Finds antcorr.json on disk, and the sources that it lists.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Problem, Refusal, error, quote, warning } from '../common/problem';
import { looksLikeFile } from '../formats/names';
import { asciiCompatible, decode } from '../formats/text/encoding';
import type { Paths } from '../setup/members/member';
import { RememberedDisk } from '../setup/project/disk';
import type { AppliedProject, FoundProject, Projects } from '../setup/project/lookup';
import { PROJECT_FILE } from '../setup/project/name';
import type { SourceEntry } from '../setup/project/parse';
import type { Setup } from '../setup/setup';
import { DISK } from './disk';
import { perRun } from './invocation';
import { FILES, filesRead, load, tell } from './io';

/** Files that are read as one network, and what their project says of them. */
export interface Source {
  readonly files: readonly string[];
  readonly setup: Setup;
  /** With how the project applies to them. */
  readonly problems?: readonly Problem[];
}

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
  const { file, project } = found;
  if (!isSound(found)) return [];
  if (project.sources.length === 0)
    tell(file, [error('bad-project', 'It lists no “sources”, so there is nothing to check.')]);

  const groups = new Map<string, string[]>();
  for (const entry of project.sources) {
    const files = await filesOfEntry(found, entry);
    if (entry.join && files.length === 1)
      tell(file, [error('cannot-join', 'Only one file matches, and joining takes several.', entry.line)]);
    for (const group of entry.join && files.length > 0 ? [files] : files.map((each) => [each])) {
      const nearest = (await projectAbove(path.dirname(group[0])))?.file ?? file;
      const message = `What is set here does not apply to ${group[0]}: it belongs to ${nearest}, which is nearer.`;
      if (nearest !== file)
        tell(file, [(entry.assignments.length > 0 ? error : warning)('bad-project', message, entry.line)]);
      groups.set(group.join('\n'), group);
    }
  }
  return [...groups.values()];
}

async function candidatesFor(pattern: string, folder: string): Promise<string[]> {
  const { glob, globsOf } = await projectCode();
  // The search cannot go from the project's folder to another drive or share, so it starts there.
  const { root } = path.parse(pattern);
  const options = { cwd: root || folder, dot: true, expandDirectories: false, caseSensitiveMatch: false };
  return (await glob(globsOf(pattern.slice(root.length)), options)).map((name) => root + name);
}

/** The disk offers candidates, and the matcher decides. */
async function filesOfEntry({ file, project }: FoundProject, entry: SourceEntry): Promise<string[]> {
  const { inListedOrder, isExclusion, matches, placeIn } = await projectCode();
  const names = new Set<string>();
  const patterns = entry.files.filter((pattern) => !isExclusion(pattern, project));
  for (const pattern of patterns) {
    const candidates = project.isLiteral(pattern) ? [pattern] : await candidatesFor(pattern, path.dirname(file));
    const found = candidates.filter((name) => matches(pattern, name, project));
    if (found.length === 0) tell(file, [error('unreadable-file', `No file matches ${quote(pattern)}.`, entry.line)]);
    for (const name of found) names.add(name);
  }
  const kept = [...names].filter((name) => placeIn(entry.files, name, project) >= 0);
  if (kept.length === 0 && (names.size > 0 || patterns.length === 0))
    tell(file, [
      error(
        'bad-project',
        'The exclusions leave no file. An entry needs a name or a wildcard that adds some.',
        entry.line,
      ),
    ]);
  return inListedOrder(project, entry, kept).map(project.paths.resolve);
}
