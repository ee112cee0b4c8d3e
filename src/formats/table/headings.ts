// Finds a table's heading, or makes one up from the name of a file that has none.
import { listOf, quote, Refusal } from '../../compute/problem';
import { headLines } from '../encoding';
import { stemOf } from '../names';
import { toNumber } from '../typed';
import { cellsOf, waysToSplit } from './cells';
import type { Heading } from './section';
import { parseTitle, type Part, partIn, type PortNames, termIn, type Title } from './titles';

const MAX_HEADING_LENGTH = 1 << 16;

/**
 * A line of titles with a frequency among them. It may have no S-parameter: see `hasTerms`. The line `above` may
 * complete it, as a spreadsheet's merged cells do.
 */
export function headingOf(text: string, line: number, fileName: string, above = ''): Heading | undefined {
  if (text.length > MAX_HEADING_LENGTH || !/freq|\bf(\b|_)|stimulus|hz/i.test(text)) return undefined;
  let withoutTerms: Heading | undefined;
  for (const { delimiter, titles: own } of waysToSplit(text)) {
    while (own.at(-1) === '') own.pop();
    const isGrouped = delimiter !== ' ' && above.length <= MAX_HEADING_LENGTH && above.includes(delimiter);
    const texts = isGrouped ? withGroups(own, cellsOf(above, delimiter)) : own;
    const heading = { line, delimiter, texts, titles: titlesOf(texts, fileName) };
    if (texts.length < 2 || !heading.titles.some(({ kind }) => kind === 'frequency')) continue;
    if (hasTerms(heading)) return heading;
    withoutTerms ??= heading;
  }
  return withoutTerms;
}

/** A merged cell is saved in its first column: "S11" over "dB" and "deg", or "dB" over "S11" and "S21". */
function withGroups(texts: readonly string[], above: readonly string[]): readonly string[] {
  const kinds = texts.map(kindOf);
  // Titles that make sense alone are not changed by a caption above them.
  if (kinds.includes('term') || kinds.includes('part') === kinds.includes('bare term')) return texts;
  const completion = kinds.includes('part') ? 'bare term' : 'part';
  let group = '';
  return texts.map((text, k) => {
    group = kinds[k] === 'part' || kinds[k] === 'bare term' ? above.at(k) || group : '';
    return kindOf(group) === completion ? `${group} ${text}` : text;
  });
}

function kindOf(text: string): Title['kind'] | 'bare term' {
  const title = parseTitle(text);
  return title.kind === 'term' && title.part === 'unknown' ? 'bare term' : title.kind;
}

export const hasTerms = ({ titles }: Heading): boolean => titles.some(({ kind }) => kind === 'term');

function titlesOf(texts: readonly string[], fileName: string): Title[] {
  let ports: PortNames | undefined = termIn(stemOf(fileName))?.ports;
  return texts.map((text): Title => {
    const title = parseTitle(text);
    if (title.kind === 'term') ports = title.ports;
    if (title.kind !== 'part') return title;
    return ports ? { kind: 'term', ports, part: title.part, variation: '' } : { kind: 'other' };
  });
}

/** A second line of titles, with units or with HFSS's parameter values, joined to the first. */
export function withSubtitles(heading: Heading, text: string, fileName: string): Heading | undefined {
  const cells =
    heading.delimiter === ' '
      ? text.trim().split(text.includes('=') ? /\s{2,}/ : /\s+/)
      : cellsOf(text, heading.delimiter);
  // A heading does not keep the blank end of a merged cell.
  const upper = heading.delimiter === ' ' ? heading.texts : padded(heading.texts, cells.findLastIndex(Boolean) + 1);
  while (cells.length > upper.length && cells.at(-1) === '') cells.pop();
  const skipped = upper.length - cells.length;
  const addsUnits = cells.every((cell) => cell === '' || cell.includes('=') || parseTitle(cell).kind !== 'other');
  if (!addsUnits || skipped < 0 || skipped > (heading.delimiter === ' ' ? 1 : 0)) return undefined;
  const texts = upper.map((title, k) => `${title} ${cells[k - skipped] ?? ''}`.trim());
  return { ...heading, texts, titles: titlesOf(texts, fileName) };
}

const padded = (texts: readonly string[], length: number): string[] =>
  Array.from({ length: Math.max(length, texts.length) }, (_, k) => texts[k] ?? '');

/** The first heading that has numbers under it, or that is all there is of a table. */
export function firstHeading(bytes: Uint8Array, fileName: string): Heading | undefined {
  const lines = headLines(bytes, 2 * MAX_HEADING_LENGTH).slice(0, 300);
  const headings = lines.flatMap((text, line) => headingOf(text, line, fileName, lines[line - 1]) ?? []);
  const hasRow = ({ line, delimiter }: Heading): boolean =>
    lines
      .slice(line + 1, line + 8)
      .some((text) => cellsOf(text, delimiter).filter((cell) => /^[-+−(]*\.?\d/.test(cell)).length >= 2);
  const isLast = ({ line }: Heading): boolean => lines.slice(line + 1).every((text) => text.trim() === '');
  const isBare = (heading: Heading): boolean =>
    hasTerms(heading) && heading.titles.every(({ kind }) => kind !== 'other') && isLast(heading);
  return headings
    .filter((heading) => hasRow(heading) || isBare(heading))
    .sort((a, b) => Number(hasTerms(b)) - Number(hasTerms(a)))
    .at(0);
}

export function noTermsRefusal({ texts, line }: Heading): Refusal {
  const message = `None of the titles ${listOf(texts.map(quote))} names an S-parameter. Use titles like “S21 (dB)”, or export Touchstone.`;
  return new Refusal('no-s-parameters', message, line);
}

/** CST writes one file per term with no titles: frequency, then dB or two parts, then perhaps the reference. */
export function headingFromName(bytes: Uint8Array, fileName: string): Heading | undefined {
  const named = termIn(stemOf(fileName));
  if (!named) return undefined;
  const lines = headLines(bytes).filter((text) => !/^\s*([!#%]|$)/.test(text));
  const delimiter = lines.at(0)?.includes(';')
    ? ';'
    : /\S\s+[^\s,]/.test(lines.at(0)?.replace(/,\s+/g, ',') ?? '')
      ? ' '
      : ',';
  const rows = lines.map((text) => cellsOf(text, delimiter).filter(Boolean).map(toNumber));
  if (rows.length === 0 || rows[0].some(Number.isNaN) || ![2, 3, 5].includes(rows[0].length)) return undefined;

  const parts = rows[0].length === 2 ? [partIn(named.rest)] : partsOfPairs(rows);
  const titles: Title[] = [
    { kind: 'frequency' },
    ...parts.map((part): Title => ({ kind: 'term', ports: named.ports, part, variation: '' })),
  ];
  while (titles.length < rows[0].length) titles.push({ kind: 'other' });
  return { line: 0, delimiter, titles, texts: titles.map((_, k) => `column ${k + 1}`) };
}

/** Real and imaginary parts lie in the unit circle; an angle in degrees soon leaves it. */
function partsOfPairs(rows: readonly number[][]): Part[] {
  if (rows.every(([, first, second]) => !(Math.hypot(first, second) > 1.05))) return ['re', 'im'];
  return ['magnitude', 'phase'];
}
