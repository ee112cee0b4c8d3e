// What the names of files suggest. Content decides what a file is; names only group files and hint at ports.

/** Of prose and code. */
export const TEXT_NAMES = /\.(md|markdown|tex|py|ipynb|m|jl)$/i;

export const leafOf = (path: string): string => path.replace(/^.*[\\/]/, '');
export const stemOf = (path: string): string => leafOf(path).replace(/\.[a-z\d]*[a-z][a-z\d]*$/i, '');

/** With no file system to ask, a file is known by its ending. */
export const looksLikeFile = (text: string): boolean => /\.(?!\d|db$)[a-z\d]+$/i.test(text.trim());

/** Sorts `port2` before `port10`. */
export const naturalOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

const QUANTITY_WORDS =
  /(?<![a-z])(?:c?ang(?:le)?|rad|deg|mag|abs|re|real|im|imag|phase|db|r?e?_?(?:theta|phi))(?![a-z])/gi;

/** Puts together the files of an HFSS report that differ only in the quantity that they name. */
export function groupByPattern(paths: readonly string[]): string[][] {
  const groups = new Map<string, string[]>();
  paths.forEach((path, k) => {
    const rest = stemOf(path).replace(QUANTITY_WORDS, '');
    const isPart = /\.csv$/i.test(path) && rest !== stemOf(path);
    const key = isPart ? path.slice(0, -leafOf(path).length) + rest.replace(/[\W_]+/g, '') : `${k}`;
    groups.set(`${isPart} ${key}`, [...(groups.get(`${isPart} ${key}`) ?? []), path]);
  });
  return [...groups.values()];
}

const FREQUENCY_WORDS =
  /\(f=[^)]*\)|(?:(?<![a-z])f(?:req)?=?)?\d+(?:[.,p]\d+)?[-_ ]?[kmg]hz|(?<=[-_ ])(?:f?[1-9]\d{2,4}|\d+\.\d+)(?![\da-z])/gi;
const BAND_AND_PLANE_WORDS =
  /(?<![a-z\d])(?:(?:low|mid|high)[-_ ]?(?:band)?|[lmh]b|(?:band[-_ ]?|[bn])\d{1,3}|(?:phi|theta)[-_= ]?\d+(?:deg)?|[eh][-_ ]?plane|x[yz]|yz|z[xy]|az(?:imuth)?|el(?:evation)?|(?:co|cross|x)[-_ ]?pol(?:ar)?|co|cross|gain|eff(?:iciency)?|cut|plane)(?![a-z\d])/gi;

/** A name without the words that tell the files of one port apart: frequency, band, plane and quantity. */
export const portStemOf = (path: string): string =>
  stemOf(path)
    .replace(FREQUENCY_WORDS, '')
    .replace(BAND_AND_PLANE_WORDS, '')
    .replace(/^[-_ ]+|[-_ ]+$/g, '');

/** Puts together the files that seem to be of one port. One pattern in two formats stays two. */
export function groupByPort(paths: readonly string[]): string[][] {
  const groups: { key: string; paths: string[] }[] = [];
  for (const part of groupByPattern(paths)) {
    const [first] = part;
    const key = first.slice(0, -leafOf(first).length) + portStemOf(first).replace(/[-_ ]+/g, ' ');
    const group = groups.find((each) => each.key === key && each.paths.every((path) => stemOf(path) !== stemOf(first)));
    if (group) group.paths.push(...part);
    else groups.push({ key, paths: [...part] });
  }
  return groups.map((group) => group.paths);
}

/** The port number in `port2.out`, `farfield_(f=5)_[2].ffs` or `mag_rEPhi_2.csv`, as written. */
export function numberInName(path: string): number | undefined {
  const stem = stemOf(path).replace(/\(f=[^)]*\)/g, '');
  const match = /port[\s_-]?(\d+)/i.exec(stem) ?? /\[(\d+)\]/.exec(stem) ?? /(?<![\d.])(\d+)$/.exec(stem);
  return match ? Number(match[1]) : undefined;
}

/** Files of one name, as a parameter sweep writes them, are told apart by as many folders as it takes. */
export function distinctNames(paths: readonly (readonly string[])[]): string[] {
  for (let depth = 1; ; depth++) {
    const names = paths.map((parts) => parts.slice(-depth).join('/'));
    if (new Set(names).size === names.length || paths.every(({ length }) => length <= depth)) return names;
  }
}

/** The frequency in `gain_2.45GHz.csv`, `cut-2_7GHz.txt`, `60-MHz.csv` or CST's `farfield (f=2.4) [1].txt`. */
export function frequencyInName(path: string): number | undefined {
  const stem = stemOf(path);
  const match =
    /(?<![\d.])(\d+(?:[.,p]\d+|(?<![a-z]\d+)_\d(?=\d?GHz))?\d*)[-_ ]?([kmg])hz/i.exec(stem) ??
    /\(f=([\d.]+)\)/.exec(stem);
  const value = Number(match?.[1].replace(/[,p_]/i, '.'));
  const prefix = match?.at(2) ?? (value < 200 ? 'g' : 'm');
  return value > 0 ? Math.round(value * 1000 ** (1 + 'kmg'.indexOf(prefix.toLowerCase()))) : undefined;
}
