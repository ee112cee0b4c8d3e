// Makes antcorr.json follow files and folders that move, and leaves all else in it as it is.
import type { JSONPath } from 'jsonc-parser';
import { type Paths, withValues } from '../members/member';
import type { OpenProject } from './entries';
import { JsonText } from './jsonText';
import { isExclusion, placeIn } from './matcher';
import { type SourceEntry, namesOf } from './parse';

export interface Renaming {
  /** From a path before the moves to its name in the project after them. The project itself may move too. */
  readonly nameOf: Paths['nameOf'];
  /** The files that move, which a wildcard may cease to match. */
  readonly files: readonly string[];
}

/** A text with errors stays as it is, since what it means is not known. */
export function withRenamed(text: string, project: OpenProject, renaming: Renaming): string {
  if (project.problems.length > 0) return text;
  const edit = new JsonText(text);
  renameAttached(edit, [], project.assignments, project.paths, renaming);
  project.sources.forEach((entry, k) => {
    renameListed(edit, ['sources', k, 'files'], entry, project, renaming);
    renameAttached(edit, ['sources', k], entry.assignments, project.paths, renaming);
  });
  return edit.text;
}

function renameListed(
  edit: JsonText,
  path: JSONPath,
  entry: SourceEntry,
  project: OpenProject,
  { nameOf, files }: Renaming,
): void {
  const { paths } = project;
  const renamed = entry.files.map((name) =>
    isExclusion(name, project) ? `!${nameOf(paths.resolve(name.slice(1)))}` : nameOf(paths.resolve(name)),
  );
  // A file that leaves a wildcard is listed by name, if there is a setup that it would lose.
  const strays = (entry.assignments.length > 0 || entry.join ? files : [])
    .filter((file) => placeIn(entry.files, paths.nameOf(file), project) >= 0)
    .map(nameOf)
    .filter((name) => placeIn(renamed, name, project) < 0);
  const written = edit.get(path);
  const names = [...[written].flat().map((name, k) => (renamed[k] === entry.files[k] ? name : renamed[k])), ...strays];
  edit.set(path, Array.isArray(written) || names.length > 1 ? names : names[0]);
}

function renameAttached(
  edit: JsonText,
  base: JSONPath,
  assignments: SourceEntry['assignments'],
  paths: Paths,
  { nameOf }: Renaming,
): void {
  for (const { member, values } of assignments) {
    const setup = withValues({}, member, values, paths);
    const [before, after] = [paths, { ...paths, nameOf }].map((each) => member.write(setup, each));
    if (JSON.stringify(before) === JSON.stringify(after)) continue;
    const key = namesOf(member).find((name) => edit.get([...base, name]) !== undefined) ?? member.name;
    const written = edit.get([...base, key]);
    if (member.repeats !== 'ports' || typeof written !== 'object' || Array.isArray(written)) {
      edit.set([...base, key], after);
      continue;
    }
    // Port by port, since the others keep their spelling, and any null.
    for (const [port, value] of Object.entries(after as Record<string, unknown>))
      if (JSON.stringify(value) !== JSON.stringify((before as Record<string, unknown>)[port]))
        edit.set([...base, key, port], value);
  }
}
