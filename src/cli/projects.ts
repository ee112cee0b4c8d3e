// Finds antcorr.json on disk, and the sources that it lists.
import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Problem, Refusal, error, quote, warning } from '../common/problem';
import { looksLikeFile } from '../formats/names';
import { asciiCompatible, decode } from '../formats/text/encoding';
import type { OpenProject } from '../setup/project/entries';
import { PROJECT_FILE } from '../setup/project/name';
import type { SourceEntry } from '../setup/project/parse';
import type { Setup } from '../setup/setup';
import { perRun } from './invocation';
import { load, tell } from './io';

/** Files that are read as one network, and what their project says of them. */
export interface Source {
  readonly files: readonly string[];
  readonly setup: Setup;
  /** With how the project applies to them. */
  readonly problems?: readonly Problem[];
}

interface Found {
  readonly file: string;
  readonly project: OpenProject;
}

const read = perRun(() => new Map<string, Found>());

/** All that a run with no project can do without. */
const projectCode = (): Promise<typeof import('./projectCode')> => import('./projectCode');

function isFile(name: string): boolean {
  return existsSync(name) && !statSync(name).isDirectory();
}

/** The project in a folder or above. */
async function projectAbove(folder: string): Promise<Found | undefined> {
  const file = path.relative('.', path.resolve(folder, PROJECT_FILE));
  if (!existsSync(file)) {
    const parent = path.resolve(folder, '..');
    return parent === path.resolve(folder) ? undefined : projectAbove(parent);
  }
  if (!read().has(file)) {
    const { openProject, parseProject } = await projectCode();
    const project = parseProject(decode(asciiCompatible((await load(file)).bytes)), {
      resolve: (name) => path.relative('.', path.resolve(folder, name.replaceAll('\\', '/'))),
      nameOf: (each) => path.relative(folder, each).replaceAll(path.sep, '/'),
      isFile: looksLikeFile,
    });
    read().set(file, { file, project: await openProject(project, (name) => Promise.resolve(isFile(name))) });
  }
  return read().get(file);
}

const told = new WeakSet<Found>();

/** Its errors are told once. */
function isSound(found: Found): boolean {
  if (!told.has(found)) tell(found.file, found.project.problems);
  told.add(found);
  return found.project.problems.length === 0;
}

/** The nearest project above the files, or else that of the working folder if it lists them. */
async function projectOf(files: readonly string[]): Promise<{ found?: Found; isListed: boolean }> {
  const nearest = await projectAbove(path.dirname(files[0]));
  const found = nearest ?? (await projectAbove('.'));
  const isListed = found !== undefined && (await projectCode()).isListed(found.project, files);
  return { found: isListed ? found : nearest, isListed };
}

/** Through any link, and in the letter case that the disk has. */
const realName = (file: string): string => (isFile(file) ? path.relative('.', realpathSync.native(file)) : file);

/** Undefined if its project has errors. `withFlags` lays the flags over the project's setup. */
export async function sourceOf(
  files: readonly string[],
  withFlags: (setup: Setup) => Setup,
): Promise<Source | undefined> {
  if (files[0] === '-') return { files, setup: withFlags({}) };
  const realFiles = files.map(realName);
  const [named, real] = [await projectOf(files), await projectOf(realFiles)];
  const [{ found }, names] = !named.isListed && (real.isListed || !named.found) ? [real, realFiles] : [named, files];
  if (!found) return { files, setup: withFlags({}) };
  if (!isSound(found)) return undefined;
  const { setupIn, unappliedEntries } = await projectCode();
  const setup = setupIn(found.project, names);
  if (real.isListed && real.found && JSON.stringify(setupIn(real.found.project, realFiles)) !== JSON.stringify(setup)) {
    const message = `${files[0]} is the file ${realFiles[0]}, which has another setup. A file has one setup: list it under one name.`;
    return void tell(found.file, [error('bad-project', message)]);
  }
  return { files, setup: withFlags(setup), problems: unappliedEntries(found.project, names, withFlags(setup)) };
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

/** The disk offers candidates, and the matcher decides. */
async function filesOfEntry({ file, project }: Found, entry: SourceEntry): Promise<string[]> {
  const { glob, globsOf, inListedOrder, isExclusion, matches, placeIn } = await projectCode();
  const { isLiteral } = project;
  const names = new Set<string>();
  const options = { cwd: path.dirname(file), dot: true, expandDirectories: false, caseSensitiveMatch: false };
  const patterns = entry.files.filter((pattern) => !isExclusion(pattern, isLiteral));
  for (const pattern of patterns) {
    const candidates = isLiteral(pattern) ? [pattern] : await glob(globsOf(pattern), options);
    const found = candidates.filter((name) => matches(pattern, name, isLiteral));
    if (found.length === 0) tell(file, [error('unreadable-file', `No file matches ${quote(pattern)}.`, entry.line)]);
    for (const name of found) names.add(name);
  }
  const kept = [...names].filter((name) => placeIn(entry.files, name, isLiteral) >= 0);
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
