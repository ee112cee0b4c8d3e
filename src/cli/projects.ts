// Finds antcorr.json on disk, and the sources that it lists.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Problem, Refusal, error, quote, warning } from '../common/problem';
import { looksLikeFile } from '../formats/names';
import { asciiCompatible, decode } from '../formats/text/encoding';
import { PROJECT_FILE } from '../setup/project/name';
import type { Project } from '../setup/project/parse';
import type { Setup } from '../setup/setup';
import { load, tell } from './io';

/** Files that are read as one network, and what their project says of them. */
export interface Source {
  readonly files: readonly string[];
  readonly setup: Setup;
}

interface Found {
  readonly file: string;
  readonly project: Project;
}

const read = new Map<string, Found>();

/** The project in a folder or above. Its errors are told once. */
async function projectAbove(folder: string): Promise<Found | undefined> {
  const file = path.relative('.', path.resolve(folder, PROJECT_FILE));
  if (!existsSync(file)) {
    const parent = path.resolve(folder, '..');
    return parent === path.resolve(folder) ? undefined : projectAbove(parent);
  }
  if (!read.has(file)) {
    const { parseProject } = await import('../setup/project/parse');
    const project = parseProject(decode(asciiCompatible((await load(file)).bytes)), {
      resolve: (name) => path.relative('.', path.resolve(folder, name.replaceAll('\\', '/'))),
      nameOf: (each) => path.relative(folder, each).replaceAll(path.sep, '/'),
      isFile: looksLikeFile,
    });
    tell(file, project.problems);
    read.set(file, { file, project });
  }
  return read.get(file);
}

/** Undefined if its project has errors. A source with none of its own, such as one outside the folder, takes `listing`. */
export async function sourceOf(files: readonly string[], listing?: Found): Promise<Source | undefined> {
  const found = (files[0] === '-' ? undefined : await projectAbove(path.dirname(files[0]))) ?? listing;
  if (!found) return { files, setup: {} };
  const { setupIn } = await import('../setup/project/entries');
  return found.project.problems.length > 0 ? undefined : { files, setup: setupIn(found.project, files) };
}

/** Every source of the project in the working folder or above, once each. */
export async function projectSources(): Promise<Source[]> {
  const found = await projectAbove('.');
  if (!found)
    throw new Refusal(
      'bad-value',
      `Name the files to check, or list them in an ${PROJECT_FILE} in this folder or above.`,
    );
  const { file, project } = found;
  if (project.problems.length > 0) return [];
  if (project.sources.length === 0)
    tell(file, [error('bad-project', 'It lists no “sources”, so there is nothing to check.')]);

  const [{ glob }, { globsOf, inListedOrder, isAbout }] = await Promise.all([
    import('tinyglobby'),
    import('../setup/project/entries'),
  ]);
  const groups = new Map<string, string[]>();
  for (const entry of project.sources) {
    const names = new Set<string>();
    for (const pattern of entry.files) {
      const options = { cwd: path.dirname(file), dot: true, expandDirectories: false };
      const matches = existsSync(project.paths.resolve(pattern)) ? [pattern] : await glob(globsOf(pattern), options);
      if (matches.length === 0)
        tell(file, [error('unreadable-file', `No file matches ${quote(pattern)}.`, entry.line)]);
      for (const name of matches) names.add(name);
    }
    const files = inListedOrder(entry, [...names]).map(project.paths.resolve);
    if (entry.join && files.length === 1)
      tell(file, [error('cannot-join', 'Only one file matches, and joining takes several.', entry.line)]);
    for (const group of entry.join && files.length > 0 ? [files] : files.map((each) => [each])) {
      const nearest = (await projectAbove(path.dirname(group[0])))?.file ?? file;
      const hasSetup = entry.assignments.length > 0;
      const unapplied = (reason: string): Problem[] => [
        (hasSetup ? error : warning)(
          'bad-project',
          `What is set here does not apply to ${group[0]}: ${reason}.`,
          entry.line,
        ),
      ];
      const isListed = isAbout(entry, group.map(project.paths.nameOf)) || (entry.join && group.length === 1);
      if (nearest !== file) tell(file, unapplied(`it belongs to ${nearest}, which is nearer`));
      else if (!isListed) tell(file, unapplied('write its name or wildcard more simply'));
      groups.set(group.join('\n'), group);
    }
  }
  const sources: Source[] = [];
  for (const files of groups.values())
    sources.push(...[await sourceOf(files, found)].flatMap((source) => source ?? []));
  return sources;
}
