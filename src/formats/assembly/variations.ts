// Sorts curves into variations, so that none has two curves of the same term and part.
import { type Problem, Refusal, plural, warning } from '../../common/problem';
import { leafOf } from '../names';
import type { Curve } from './curve';

export interface Variation {
  readonly label: string;
  readonly curves: readonly Curve[];
  readonly problems: readonly Problem[];
  /** It holds only the terms that were given more often than others. */
  readonly isRepeat?: boolean;
}

const MAX_VARIATIONS = 1000;
const MAX_CURVES = 600_000;

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const quantityOf = ({ ports, part }: Curve): string => `${ports.join()} ${part}`;
const joined = (...labels: string[]): string => labels.filter(Boolean).join(', ');

const isCopy = (a: Curve, b: Curve): boolean =>
  a === b ||
  (a.values.length === b.values.length &&
    a.values.every((value, k) => Object.is(value, b.values[k]) || Math.abs(value - b.values[k]) <= 1e-9) &&
    a.rows.frequenciesHz.every((value, k) => value === b.rows.frequenciesHz[k]) &&
    a.reference?.re[0] === b.reference?.re[0]);

export function checkVariationCount(count: number): void {
  if (count > MAX_VARIATIONS)
    throw new Refusal('too-large', `The table has ${count} variations, and the limit is ${MAX_VARIATIONS}.`, 0);
}

/** One for each part of each term of each variation. Each takes memory, however few its points. */
export function checkCurveCount(count: number): void {
  if (count > MAX_CURVES)
    throw new Refusal(
      'too-large',
      `The table has ${plural(count, 'curve')}, and the limit is ${plural(MAX_CURVES, 'curve')}. Export fewer runs or ports.`,
      0,
    );
}

export function variationsOf(curves: readonly Curve[]): Variation[] {
  const named = groupBy(curves, ({ variation }) => variation);
  checkVariationCount(named.size);
  const labels = shortened([...named.keys()]);
  const variations = [...named.values()].flatMap((members, k) =>
    [...byTag(members)].flatMap(([tag, tagged]) => byOrder(tagged, joined(labels[k], tag))),
  );
  checkVariationCount(variations.length);
  return variations;
}

/** CST lists every parameter of the design, and only those that change tell one run from another. */
export function shortened(labels: readonly string[]): string[] {
  const lists = labels.map((label) => label.split(/;\s*/));
  const common = new Set(lists[0].filter((item) => lists.every((list) => list.includes(item))));
  return lists.map((list) => (list.length > 1 ? list.filter((item) => !common.has(item)) : list).join('; '));
}

/** Tags name variations if a term comes under several, if each file has its own, or if they read like it: "d 31.9". */
function byTag(curves: readonly Curve[]): Map<string, readonly Curve[]> {
  const tagged = groupBy(curves, ({ tag }) => tag ?? '');
  const repeats = [...groupBy(curves, quantityOf).values()].some((same) => same.some(({ tag }) => tag !== same[0].tag));
  const telling = [...tagged.keys()].filter((tag) => /\d|\b(sim|meas)/i.test(tag));
  const ofFiles = [...groupBy(curves, ({ file }) => file).values()].flatMap(([{ tag }, ...others]) =>
    tag && others.every((other) => other.tag === tag) ? tag : [],
  );
  return repeats || telling.length > 1 || new Set(ofFiles).size > 1 ? tagged : new Map([['', curves]]);
}

/** The n-th curve of each term goes with the n-th of the others. */
function byOrder(curves: readonly Curve[], label: string): Variation[] {
  let lists = [...groupBy(curves, quantityOf).values()];
  const isEven = (): boolean => lists.every(({ length }) => length === lists[0].length);
  // An analyser may show one trace in two windows.
  const onlyCopies = lists.every((list) => list.every((curve) => isCopy(list[0], curve)));
  if (onlyCopies || !isEven())
    lists = lists.map((list) => list.filter((curve, k) => k === 0 || !isCopy(list[0], curve)));
  const count = lists.reduce((most, { length }) => Math.max(most, length), 0);
  checkVariationCount(count);
  if (count === 1) return [{ label, curves: lists.flat(), problems: [] }];

  const files = groupBy(curves, ({ file }) => file);
  if (files.size > 1 && !isEven())
    return [...files].flatMap(([file, members]) => byOrder(members, joined(label, leafOf(file))));
  const message =
    'Some terms are given more often than others. Each repeat is a data set of its own, in the order of the file.';
  const isOwnFile = new Set(lists[0].map(({ file }) => file)).size === count;
  return Array.from({ length: count }, (_, k) => {
    const members = lists.flatMap((list) => list.at(k) ?? []);
    return {
      label: joined(label, isOwnFile ? leafOf(members[0].file) : `curve ${k + 1}`),
      curves: members,
      isRepeat: members.length < lists.length,
      problems: k === 0 && !isEven() ? [warning('conflicting-columns', message, members[0].rows.lines[0])] : [],
    };
  });
}
