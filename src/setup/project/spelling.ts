// Names as their folders list them, which is the one spelling in which two names can be compared as text.
import type { Paths } from '../members/member';
import { type Disk, type DiskEntry, isOneFile } from './disk';

/** A name or a wildcard, relative to a project, with slashes. */
export interface Spelt {
  readonly name: string;
  /** The folders that it starts with and that exist, each with its slash. */
  readonly folder: string;
  /** Absent if there is nothing of this name, as for a wildcard. */
  readonly entry?: DiskEntry;
}

/** A drive or a network share, whose names are the same in any case. */
const ROOT = /^(?:\/\/[^/]+\/[^/]+\/|[a-z]:\/|\/)?/i;

export const isOutside = (name: string): boolean => name.startsWith('../') || ROOT.exec(name)?.[0] !== '';

const folded = (name: string): string => name.normalize().toUpperCase();

const inOtherCase = (name: string): string =>
  name.replace(/[a-z]/i, (x) => (x < 'a' ? x.toLowerCase() : x.toUpperCase()));

export class Speller {
  constructor(
    private readonly paths: Pick<Paths, 'resolve'>,
    private readonly disk: Disk,
  ) {}

  find(name: string): Promise<DiskEntry | undefined> {
    return this.disk.find(this.paths.resolve(name));
  }

  list(folder: string): ReturnType<Disk['list']> {
    return this.disk.list(this.paths.resolve(folder));
  }

  /** Respells as much of a name as exists. Links keep their own names: to exclude one is not to exclude its target. */
  async spell(name: string): Promise<Spelt> {
    const [root] = ROOT.exec(name) ?? [''];
    const steps = name.slice(root.length).split('/');
    let folder = root.startsWith('//') ? root.toLowerCase() : root.toUpperCase();
    for (let k = 0; ; k++) {
      const entry = await this.find(folder + steps[k]);
      if (!entry) return { name: folder + steps.slice(k).join('/'), folder };
      const spelt = folder + (steps[k] === '..' ? '..' : await this.listedName(folder, steps[k], entry));
      if (k === steps.length - 1) return { name: spelt, folder, entry };
      // A path may lead back into the project's folder by another of that folder's names.
      folder = isOutside(`${spelt}/`) && isOneFile(entry, await this.find('')) ? '' : `${spelt}/`;
    }
  }

  /** Whether a name in this folder is found in another letter case too. */
  async ignoresCase(folder: string): Promise<boolean> {
    const listed = await this.list(folder);
    const names = listed.map(({ name }) => name);
    const witness = listed.find(({ name, isLink }) => !isLink && inOtherCase(name) !== name)?.name;
    if (witness !== undefined)
      return !names.includes(inOtherCase(witness)) && (await this.find(folder + inOtherCase(witness))) !== undefined;
    // Runs are often in numbered folders.
    return names.length > 0 && (await this.ignoresCase(`${folder}${names[0]}/`));
  }

  private async listedName(folder: string, step: string, entry: DiskEntry): Promise<string> {
    const listed = await this.list(folder);
    const alike = listed.find(({ name }) => name === step) ?? listed.find(({ name }) => folded(name) === folded(step));
    if (alike) return alike.name;
    // A short name of Windows, like MEASUR~1.S2P, resembles nothing.
    for (const { name, isLink } of listed) if (!isLink && isOneFile(entry, await this.find(folder + name))) return name;
    return step;
  }
}
