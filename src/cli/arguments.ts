// Makes up for what Windows shells do to a command line, or leave undone.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { naturalOrder } from '../formats/names';
import { DECIMAL } from '../formats/text/typed';
import { DISK } from './disk';

const LIST_FLAG = /^--(?:ports|at|as|phases|analyser|efficiency|total-efficiency)(?:=|$)/;
const ITEM = String.raw`${DECIMAL}(?:%|dB)?`;
const LIST = new RegExp(String.raw`^${ITEM}(?:[, ]+${ITEM})*,?$`, 'i');

/** PowerShell passes `1,3` on as `1 3`. Numbers after a list belong to it, unless a file has that name. */
export function withListsRejoined(args: readonly string[]): string[] {
  const isList = (text = ''): boolean => LIST.test(text) && !existsSync(text);
  const joined: string[] = [];
  for (const [k, arg] of args.entries()) {
    if (arg === '--') return [...joined, ...args.slice(k)];
    const [beforeLast = '', last = ''] = [joined.at(-2), joined.at(-1)];
    const list = LIST_FLAG.test(last)
      ? last.replace(LIST_FLAG, '')
      : beforeLast.replace(LIST_FLAG, '') === '' && beforeLast !== ''
        ? last
        : undefined;
    if (isList(list) && isList(arg)) joined[joined.length - 1] += ` ${arg}`;
    else joined.push(arg);
  }
  return joined;
}

export const hasWildcard = (name: string): boolean => /[*?]/.test(name);

/** Expands `*`, `**` and `?`. A name that a file has stays, and so does one with no match, to be reported in its turn. */
export async function withWildcardsExpanded(names: readonly string[]): Promise<string[]> {
  const expanded: string[][] = [];
  for (const name of names) {
    const matches = hasWildcard(name) && !existsSync(name) ? await filesMatching(name) : [];
    expanded.push(matches.length > 0 ? matches : [name]);
  }
  return expanded.flat();
}

async function filesMatching(name: string): Promise<string[]> {
  const { Speller, glob, globsOf, matches } = await import('./projectCode');
  const slashed = name.replaceAll(path.sep, '/');
  const folder = name.slice(0, slashed.lastIndexOf('/', slashed.search(/[*?]/)) + 1);
  // Brackets are literal, as in cmd.exe: solvers put them in the names of their files.
  const pattern = slashed.slice(folder.length).replace(/[[\]{}!+@|]/g, '\\$&');
  const candidates = await glob(globsOf(pattern), {
    cwd: path.resolve(folder),
    expandDirectories: false,
    caseSensitiveMatch: false,
  });
  // Letter case counts where it does on the disk, but never in an extension.
  const ignoresCase = await new Speller({ resolve: (each) => path.resolve(folder, each) }, DISK).ignoresCase('');
  return candidates
    .filter((each) => matches(pattern, each, { isLiteral: () => false, ignoresCase: () => ignoresCase }))
    .sort(naturalOrder)
    .map((match) => folder + path.normalize(match));
}
