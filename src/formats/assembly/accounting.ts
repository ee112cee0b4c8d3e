// Numbers that are not read, but may be S-parameters. They might break a limit, so their warning withholds a pass.
import { type Problem, quote, warning } from '../../common/problem';
import { FREQUENCY_WORD } from '../titles/headings';
import type { Column } from '../titles/openParts';
import { parseTitle } from '../titles/title';

/** Titles of what is surely something else. */
export const OTHER_RESULTS =
  /ecc|correl|gain|directiv|effici|swr|delay|imped|active|tarc|normali|power|temp|noise|ohm|(?<![a-z])(S(dd|dc|cd|cc)|[YZ])\W?\d|\((diff|comm)/i;

const TERM_WORDS = /\b(return|insertion) loss|\bisolation|\bcoupling|\bs[- ]?param/i;

/** A title that speaks of an S-parameter without saying which, and is not a line to compare it with. */
const suggestsTerm = (title: string): boolean =>
  TERM_WORDS.test(title) && !/limit|spec|goal|target|margin|mask/i.test(title);

export const showsTerm = (title: string): boolean => suggestsTerm(title) || parseTitle(title).kind === 'term';

/** By its titles, or as a sweep that is as wide as one that was read, and does not say that it is something else. */
export function mayHoldTerms(titles: readonly string[], widthsRead: readonly (number | undefined)[]): boolean {
  if (titles.some(showsTerm)) return true;
  const mayBeSweep = !titles.some(Boolean) || titles.some((title) => FREQUENCY_WORD.test(title));
  return mayBeSweep && widthsRead.includes(titles.length) && !titles.some((title) => OTHER_RESULTS.test(title));
}

export const unreadWarning = (what: string, line: number): Problem =>
  warning(
    'likely-unread',
    `${what} may hold S-parameters, but is not read. Give it titles like “Frequency (GHz)” and “S21 (dB)”, or remove it.`,
    line,
  );

export const unreadTables = (
  headings: readonly { readonly texts: readonly string[]; readonly line: number }[],
  widthsRead: readonly number[],
): Problem[] =>
  headings
    .filter(({ texts }) => mayHoldTerms(texts, widthsRead))
    .slice(0, 1)
    .map(({ line }) => unreadWarning(`The table at line ${line + 1}`, line));

/** A column such as "Isolation (dB)" is mostly one of the terms again, with or without its sign. */
export function unreadColumn({ title, line, values }: Column, termsInDb: readonly Float64Array[]): Problem[] {
  const repeats = (term: Float64Array): boolean =>
    values.every((value, k) => !(Math.abs(Math.abs(value) - Math.abs(term[k])) > 0.5));
  const isUnread = suggestsTerm(title) && !OTHER_RESULTS.test(title) && !termsInDb.some(repeats);
  return isUnread ? [unreadWarning(`The column ${quote(title)}`, line)] : [];
}
