// A project with its names looked up on the disk, and the names under which it lists a file.
import type { Paths } from '../members/member';
import { type Disk, type DiskEntry, isOneFile } from './disk';
import { type OpenProject, listsName } from './entries';
import { parseProject } from './parse';
import { type Spelt, Speller, isOutside } from './spelling';

export interface ProjectOnDisk extends OpenProject {
  /** The name by which a file is to be looked up, and then any others under which it is listed too. */
  readonly namesFor: (file: string) => Promise<string[]>;
}

/** The same paths, but that some names give way to others. */
export const renaming = (paths: Paths, names: ReadonlyMap<string, string>): Paths => ({
  ...paths,
  nameOf: (path) => names.get(paths.nameOf(path)) ?? paths.nameOf(path),
});

/** Its `files` are in the spelling of the disk, and so is every text that is parsed with its `paths`. */
export async function openProject(text: string, paths: Paths, disk: Disk): Promise<ProjectOnDisk> {
  const speller = new Speller(paths, disk);
  const asWritten = parseProject(text, paths);
  const written = [
    ...new Set(asWritten.sources.flatMap(({ files }) => files.flatMap((name) => [name, name.replace(/^!/, '')]))),
  ];
  const spelt = await Promise.all(written.map((name) => speller.spell(name)));
  const respelt = new Map(written.flatMap((name, k) => (name === spelt[k].name ? [] : [[name, spelt[k].name]])));

  const literals = spelt.filter(({ entry }) => entry?.isFile);
  const wildcards = spelt.filter(({ entry }) => !entry?.isFile);
  const ignoring = await Promise.all(wildcards.map(({ folder }) => speller.ignoresCase(folder)));
  const among = (some: readonly Spelt[]): ((name: string) => boolean) => {
    const names = new Set(some.map(({ name }) => name));
    return (name) => names.has(name);
  };
  const project: OpenProject = {
    ...(respelt.size > 0 ? parseProject(text, renaming(paths, respelt)) : asWritten),
    isLiteral: among(literals),
    ignoresCase: among(wildcards.filter((_, k) => ignoring[k])),
    isMissing: among(wildcards.filter(({ name, folder }) => !/^[^/]*[*?]/.test(name.slice(folder.length)))),
  };
  const aliases = new Aliases(project, speller, literals, [...new Set(wildcards.map(({ folder }) => folder))]);
  return { ...project, namesFor: (file) => aliases.namesFor(file) };
}

/** The other names that links give to a file. */
class Aliases {
  constructor(
    private readonly project: OpenProject,
    private readonly speller: Speller,
    private readonly literals: readonly Spelt[],
    /** Those in which wildcards start. */
    private readonly folders: readonly string[],
  ) {}

  async namesFor(file: string): Promise<string[]> {
    const isListed = (name: string): boolean => listsName(this.project, name);
    const { name: own, entry } = await this.speller.spell(this.project.paths.nameOf(file));
    if (entry?.realPath === undefined) return [own];
    const real = (await this.speller.spell(this.project.paths.nameOf(entry.realPath))).name;
    // Several links to one file may each have a setup, as long as the file itself has none.
    if (own !== real && isListed(own)) return [own, ...[real].filter(isListed)];

    const literals = this.literals.filter((each) => each.entry?.realPath === entry.realPath).map(({ name }) => name);
    // A link that a wildcard merely sweeps up is no rival to the file's own entry.
    const linked = isListed(real)
      ? []
      : await Promise.all(this.folders.map((folder) => this.namesThrough(folder, entry)));
    const names = [...new Set([real, ...literals, ...linked.flat()])].filter(isListed);
    if (names.length > 0) return names;
    // Hard links come last, since tools make them of any two files that happen to be equal.
    const hardLinks = this.literals.filter((each) => isOneFile(each.entry, entry)).map(({ name }) => name);
    return hardLinks.some(isListed) ? hardLinks.filter(isListed) : [isOutside(own) && !isOutside(real) ? real : own];
  }

  /** The names of a file by way of a folder that is a link, or of a link in that folder. */
  private async namesThrough(folder: string, { realPath = '' }: DiskEntry): Promise<string[]> {
    const { nameOf } = this.project.paths;
    const links = (await this.speller.list(folder)).filter(({ isLink }) => isLink).map(({ name }) => folder + name);
    const names = await Promise.all(
      [folder, ...links].map(async (name) => {
        const target = (await this.speller.find(name))?.realPath;
        if (target === realPath) return [name];
        if (target === undefined) return [];
        const [start, real] = [nameOf(target).replace(/[^/]$/, '$&/'), nameOf(realPath)];
        const rest = real.slice(start.length);
        if (!real.startsWith(start) || isOutside(rest)) return [];
        return [(await this.speller.spell(name.replace(/[^/]$/, '$&/') + rest)).name];
      }),
    );
    return names.flat();
  }
}
