// Which of a project's entries apply to which files.
import { type Problem, listOf, quote, warning } from '../../common/problem';
import { naturalOrder } from '../../formats/names';
import { withValues } from '../members/member';
import type { Setup } from '../setup';
import { type IsLiteral, placeIn } from './matcher';
import { PROJECT_FILE } from './name';
import type { Project, SourceEntry } from './parse';

/** A project, and which of the names in it are those of files. */
export interface OpenProject extends Project {
  readonly isLiteral: IsLiteral;
}

/** `exists` is asked about paths, as the project resolves them. */
export async function openProject(project: Project, exists: (path: string) => Promise<boolean>): Promise<OpenProject> {
  const names = [
    ...new Set(project.sources.flatMap(({ files }) => files.flatMap((name) => [name, name.replace(/^!/, '')]))),
  ];
  const found = await Promise.all(names.map((name) => exists(project.paths.resolve(name))));
  const literals = new Set(names.filter((_, k) => found[k]));
  return { ...project, isLiteral: (name) => literals.has(name) };
}

const lists = ({ isLiteral }: OpenProject, entry: SourceEntry, name: string): boolean =>
  placeIn(entry.files, name, isLiteral) >= 0;

/** Whether an entry is about a file, or about several as the parts of one network. Names are relative to the project. */
export function isAbout(project: OpenProject, entry: SourceEntry, names: readonly string[]): boolean {
  return entry.join === names.length > 1 && names.every((name) => lists(project, entry, name));
}

/** Whether any entry means one of these files, alone or as a part. */
export const isListed = (project: OpenProject, files: readonly string[]): boolean =>
  project.sources.some((entry) => files.some((file) => lists(project, entry, project.paths.nameOf(file))));

/** The parts of a joined entry in the order that it means: as listed, and within a wildcard by name. */
export function inListedOrder({ isLiteral }: OpenProject, { files }: SourceEntry, names: readonly string[]): string[] {
  return names.toSorted((a, b) => placeIn(files, a, isLiteral) - placeIn(files, b, isLiteral) || naturalOrder(a, b));
}

/** What a project says of a source: its top level, and over that each entry that is about it, in order. */
export function setupIn(project: OpenProject, files: readonly string[]): Setup {
  const names = files.map(project.paths.nameOf);
  const entries = project.sources.filter((entry) => isAbout(project, entry, names));
  const setup = [project, ...entries]
    .flatMap(({ assignments }) => assignments)
    .reduce<Setup>((soFar, { member, values }) => withValues(soFar, member, values, project.paths), {});
  // The ports of joined files are listed in the entry's order, which need not be the one in which they are read.
  const { joinedPorts } = setup;
  const listing = entries.findLast(({ assignments }) => assignments.some(({ member }) => member.of === 'joinedPorts'));
  if (!listing || joinedPorts?.length !== names.length) return setup;
  const order = inListedOrder(project, listing, names);
  return { ...setup, joinedPorts: names.map((name) => joinedPorts[order.indexOf(name)]) };
}

/** The members whose absence could flatter the data. */
const CORRECTIONS: readonly (keyof Setup)[] = ['feeds', 'analyser', 'efficiency', 'patterns', 'referenceOhms'];

/** A part of a joined source that is named alone, or files that are joined unlisted, must not shed their corrections. */
export function unappliedEntries(project: OpenProject, files: readonly string[], inForce: Setup): Problem[] {
  const names = files.map(project.paths.nameOf);
  if (project.sources.some((entry) => isAbout(project, entry, names))) return [];
  return project.sources
    .filter((entry) => names.some((name) => lists(project, entry, name)))
    .flatMap(({ assignments, join, line }) => {
      const lost = assignments.filter(
        ({ member, values }) =>
          CORRECTIONS.includes(member.of) &&
          inForce[member.of] === undefined &&
          withValues({}, member, values, project.paths)[member.of] !== undefined,
      );
      const keys = listOf(lost.map(({ member }) => quote(member.name)));
      const message = `Line ${line + 1} of ${PROJECT_FILE} gives ${keys} for ${join ? 'this file when it is joined with others' : 'these files one by one'}, and that does not apply here. Give this source an entry of its own.`;
      return lost.length > 0 ? { ...warning('setup-not-applied', message), ways: [{ kind: 'project' as const }] } : [];
    });
}
