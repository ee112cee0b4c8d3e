// The sources that a project lists. `antcorr check` and the Testing view both judge these.
import { type Problem, error, quote, warning } from '../../common/problem';
import type { Disk } from './disk';
import { type OpenProject, inListedOrder } from './entries';
import type { FoundProject, Projects } from './lookup';
import { type Naming, isExclusion, matches, placeIn } from './matcher';
import type { SourceEntry } from './parse';
import { Speller } from './spelling';

export interface Listing {
  /** The files of each source, once each. */
  readonly sources: string[][];
  /** With the entries, on their lines. */
  readonly problems: Problem[];
}

/** `nameOf` words a path for a message. */
export async function listSources(
  { file, project }: FoundProject,
  { disk, nearest }: Pick<Projects, 'disk' | 'nearest'>,
  nameOf = (path: string): string => path,
): Promise<Listing> {
  const problems: Problem[] = [];
  if (project.sources.length === 0)
    problems.push(error('bad-project', 'It lists no “sources”, so there is nothing to check.'));
  const groups = new Map<string, string[]>();
  for (const entry of project.sources) {
    const files = await filesOfEntry(project, entry, disk, problems);
    if (entry.join && files.length === 1)
      problems.push(error('cannot-join', 'Only one file matches, and joining takes several.', entry.line));
    for (const group of entry.join && files.length > 0 ? [files] : files.map((each) => [each])) {
      const owner = (await nearest(group[0]))?.file ?? file;
      if (owner !== file) {
        const message = `What is set here does not apply to ${nameOf(group[0])}: it belongs to ${nameOf(owner)}, which is nearer.`;
        problems.push((entry.assignments.length > 0 ? error : warning)('bad-project', message, entry.line));
      }
      groups.set(group.join('\n'), group);
    }
  }
  return { sources: [...groups.values()], problems };
}

/** The disk offers candidates, and the matcher decides. */
async function filesOfEntry(
  project: OpenProject,
  entry: SourceEntry,
  disk: Disk,
  problems: Problem[],
): Promise<string[]> {
  const speller = new Speller(project.paths, disk);
  const names = new Set<string>();
  const patterns = entry.files.filter((pattern) => !isExclusion(pattern, project));
  for (const pattern of patterns) {
    const found: string[] = [];
    for (const name of project.isLiteral(pattern) ? [pattern] : await candidatesFor(pattern, speller))
      if (matches(pattern, name, project) && (await speller.find(name))?.isFile) found.push(name);
    if (found.length === 0) problems.push(error('unreadable-file', `No file matches ${quote(pattern)}.`, entry.line));
    for (const name of found) names.add(name);
  }
  const kept = [...names].filter((name) => placeIn(entry.files, name, project) >= 0);
  if (kept.length === 0 && (names.size > 0 || patterns.length === 0)) {
    const message = 'The exclusions leave no file. An entry needs a name or a wildcard that adds some.';
    problems.push(error('bad-project', message, entry.line));
  }
  return inListedOrder(project, entry, kept).map(project.paths.resolve);
}

const ANY_CASE: Naming = { isLiteral: () => false, ignoresCase: () => true };

/** `**`, or braces with a slash in them, may stand for any number of folders. */
const spansFolders = (step: string): boolean => /\*\*|\{[^}]*$/.test(step);

/** All that a wildcard may mean, from the folders that it starts with. */
async function candidatesFor(pattern: string, speller: Speller): Promise<string[]> {
  const found: string[] = [];
  /** `above` has the folders on the way here, since a link may lead back to one. */
  const search = async (folder: string, steps: readonly string[], above: readonly string[]): Promise<void> => {
    const entry = await speller.find(folder.replace(/(?<=[^/:])\/$/, ''));
    const realPath = entry?.realPath ?? folder;
    const [step, ...rest] = steps;
    const isDeep = spansFolders(step);
    if (!entry || entry.isFile || (isDeep && above.includes(realPath))) return;
    for (const { name, isFile } of await speller.list(folder)) {
      if (isDeep || rest.length === 0) found.push(folder + name);
      if (isFile) continue;
      if (isDeep) await search(`${folder}${name}/`, steps, [...above, realPath]);
      else if (rest.length > 0 && matches(step, name, ANY_CASE)) await search(`${folder}${name}/`, rest, above);
    }
  };
  const start = pattern.replace(/[^/]*([*?[{].*)?$/, '');
  await search(start, pattern.slice(start.length).split('/'), []);
  return found;
}
