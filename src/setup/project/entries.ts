// Which of a project's entries apply to which files.
import picomatch from 'picomatch/posix';
import { naturalOrder } from '../../formats/names';
import { withValues } from '../members/member';
import type { Setup } from '../setup';
import type { Project, SourceEntry } from './parse';

/** Round brackets, as in `run (2)`, are plain characters. Square ones may be that or a choice of characters. */
export const globsOf = (pattern: string): string[] =>
  [/[()]/g, /[()[\]]/g].map((plain) => pattern.replace(plain, '\\$&'));

const placeIn = ({ files }: SourceEntry, name: string): number =>
  files.findIndex((pattern) => pattern === name || picomatch(globsOf(pattern), { dot: true })(name));

/** Whether an entry is about a file, or about several as the parts of one network. Names are relative to the project. */
export function isAbout(entry: SourceEntry, names: readonly string[]): boolean {
  return entry.join === names.length > 1 && names.every((name) => placeIn(entry, name) >= 0);
}

/** The parts of a joined entry in the order that it means: as listed, and within a wildcard by name. */
export const inListedOrder = (entry: SourceEntry, names: readonly string[]): string[] =>
  names.toSorted((a, b) => placeIn(entry, a) - placeIn(entry, b) || naturalOrder(a, b));

/** What a project says of a source: its top level, and over that each entry that is about it, in order. */
export function setupIn(project: Project, files: readonly string[]): Setup {
  const names = files.map(project.paths.nameOf);
  const entries = project.sources.filter((entry) => isAbout(entry, names));
  const setup = [project, ...entries]
    .flatMap(({ assignments }) => assignments)
    .reduce<Setup>((soFar, { member, values }) => withValues(soFar, member, values, project.paths), {});
  // The ports of joined files are listed in the entry's order, which need not be the one in which they are read.
  const { joinedPorts } = setup;
  const listing = entries.findLast(({ assignments }) => assignments.some(({ member }) => member.of === 'joinedPorts'));
  if (!listing || joinedPorts?.length !== names.length) return setup;
  return { ...setup, joinedPorts: names.map((name) => joinedPorts[inListedOrder(listing, names).indexOf(name)]) };
}
