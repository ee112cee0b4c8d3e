// Which project a source belongs to, and what that says of it. The editor and the command line both ask here.
import { type Problem, error } from '../../common/problem';
import type { Setup } from '../setup';
import { type Disk, isOneFile } from './disk';
import { type OpenProject, isListed, setupIn } from './entries';
import { type ProjectOnDisk, renaming } from './open';

export interface FoundProject {
  /** The path or URI of its antcorr.json. */
  readonly file: string;
  readonly project: ProjectOnDisk;
}

export interface Projects {
  readonly disk: Disk;
  /** The project in a file's folder or above. */
  readonly nearest: (file: string) => Promise<FoundProject | undefined>;
  /** Those of the places where the user works, which may list files that lie outside them. */
  readonly ofWorkspace: () => Promise<FoundProject[]>;
}

export interface AppliedProject {
  readonly file: string;
  /** Its `paths` give the source's files the names under which they are listed. */
  readonly project: OpenProject;
  readonly setup: Setup;
  /** If a file has another setup under another of its names. */
  readonly conflict?: Problem;
}

const differ = (one: Setup, other: Setup): boolean => JSON.stringify(one) !== JSON.stringify(other);

const conflictOf = (name: string, other: string): Problem =>
  error(
    'bad-project',
    `${name} is the file ${other}, which has another setup. A file has one setup: list it under one name.`,
  );

/** The nearest project above the files or, where they are links, above their targets. One that lists them comes first. */
export async function projectFor(files: readonly string[], projects: Projects): Promise<AppliedProject | undefined> {
  const { disk } = projects;
  const realPath = (await disk.find(files[0]))?.realPath ?? files[0];
  const named = await projectAt(files[0], files, projects);
  const real = realPath === files[0] ? undefined : await projectAt(realPath, files, projects);
  if (!named || !real || !isListed(real.project, files)) return named ?? real;
  if (isOneFile(await disk.find(named.file), await disk.find(real.file))) return named;
  if (!isListed(named.project, files)) return real;
  const { nameOf } = named.project.paths;
  return differ(named.setup, real.setup)
    ? { ...named, conflict: conflictOf(nameOf(files[0]), nameOf(realPath)) }
    : named;
}

async function projectAt(
  place: string,
  files: readonly string[],
  projects: Projects,
): Promise<AppliedProject | undefined> {
  const nearest = await projects.nearest(place);
  if (nearest) return applied(nearest, files);
  const others = await Promise.all((await projects.ofWorkspace()).map((found) => applied(found, files)));
  return others.find(({ project }) => isListed(project, files));
}

async function applied({ file, project }: FoundProject, files: readonly string[]): Promise<AppliedProject> {
  const allNames = await Promise.all(files.map(project.namesFor));
  const under = (names: readonly string[]): OpenProject => ({
    ...project,
    paths: renaming(project.paths, new Map(files.map((each, k) => [project.paths.nameOf(each), names[k]]))),
  });
  const names = allNames.map(([first]) => first);
  const setup = setupIn(under(names), files);
  // The parts of a joined source may be linked one by one, or all at once by their folder.
  const rivals = allNames.flatMap(([, ...others], k) =>
    others.map((other, n) => ({ k, other, names: allNames.map((each) => each.at(n + 1) ?? each[0]) })),
  );
  const rival = rivals.find((each) => differ(setup, setupIn(under(each.names), files)));
  return { file, project: under(names), setup, conflict: rival && conflictOf(names[rival.k], rival.other) };
}
