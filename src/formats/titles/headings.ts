// Finds a table's heading, or makes one up from the name of a file that has none.
import { type Problem, Refusal, listOf, quote, warning } from '../../common/problem';
import { stemOf } from '../names';
import { type Delimiter, DATE_CELL, LOST_NUMBER, cellsOf, waysToSplit } from '../text/cells';
import { headLines } from '../text/encoding';
import { toNumber } from '../text/typed';
import { withImpedance } from './impedance';
import { LOOK_ALIKE_WORDS, isShifted } from './lookAlikes';
import { withPortCommas } from './manyPorts';
import { statedTitle } from './stated';
import { type TermPart, type Title, isMode, parseTitle, partIn, statedIn, termIn } from './title';
import { withVendorTerms } from './vendors';
import { withVswr } from './vswr';

export interface Heading {
  readonly line: number;
  readonly delimiter: Delimiter;
  readonly texts: readonly string[];
  readonly titles: readonly Title[];
  /** The titles are the user's word, and the values may not overrule them. */
  readonly isGiven?: boolean;
}

export const FREQUENCY_WORD = /freq|\bf(\b|_)|stimulus|hz/i;

const MAX_HEADING_LENGTH = 1 << 16;

/** Enough for the titles of 512 ports. */
export const MAX_WIDE_HEADING_LENGTH = 1 << 25;

/** A very long line is split into titles only if it starts with term after term. */
export const isWideHeading = (text: string): boolean =>
  text.length <= MAX_WIDE_HEADING_LENGTH && (text.slice(0, 1 << 13).match(/St?[([_]?\d|St?\(/gi)?.length ?? 0) > 40;

/** The term that the name of a file gives to what it holds. */
function termInName(fileName: string): ReturnType<typeof termIn> {
  const term = termIn(stemOf(fileName));
  return term && !isShifted(term.rest) ? term : undefined;
}

/**
 * A line of titles with a frequency among them. It may have no S-parameter: see `hasTerms`. The lines of the
 * `preamble` may complete it, as an analyser's settings or a spreadsheet's merged cells do.
 */
export function headingOf(
  text: string,
  line: number,
  fileName: string,
  preamble: readonly string[] = [],
): Heading | undefined {
  const above = preamble.at(-1) ?? '';
  if (text.length > MAX_HEADING_LENGTH && !isWideHeading(text)) return undefined;
  if (!FREQUENCY_WORD.test(text) && !(FREQUENCY_WORD.test(above) && termIn(text))) return undefined;
  let withoutTerms: Heading | undefined;
  for (const { delimiter, titles: own } of waysToSplit(text)) {
    while (own.at(-1) === '') own.pop();
    const isGrouped = delimiter !== ' ' && above.length <= MAX_HEADING_LENGTH && above.includes(delimiter);
    const upper = isGrouped ? cellsOf(above, delimiter) : [];
    const texts = withVendorTerms(withGroups(own, upper), preamble);
    const heading = { line, delimiter, texts, titles: withCaptions(titlesOf(texts, fileName), upper) };
    if (texts.length < 2 || !heading.titles.some(({ kind }) => kind === 'frequency')) continue;
    if (hasTerms(heading)) return heading;
    if (!withoutTerms || (hasCurves(heading) && !hasCurves(withoutTerms))) withoutTerms = heading;
  }
  return withoutTerms;
}

/** A merged cell is saved in its first column: "S11" over "dB" and "deg", or "dB" over "S11" and "S21". */
function withGroups(texts: readonly string[], above: readonly string[]): readonly string[] {
  if (above.length === 0) return texts;
  const kinds = texts.map(kindOf);
  // Titles that make sense alone are not changed by a caption above them.
  if (kinds.includes('term') || kinds.includes('part') === kinds.includes('bare term')) return texts;
  const completion = kinds.includes('part') ? 'bare term' : 'part';
  let group = '';
  return texts.map((text, k) => {
    group = kinds[k] === 'part' || kinds[k] === 'bare term' ? above.at(k) || group : '';
    if (text === '' && kindOf(above.at(k) ?? '') === 'frequency') return above[k];
    return kindOf(group) === completion ? `${group} ${text}` : text;
  });
}

/** Where titles repeat, the captions above them tell which is which. */
function withCaptions(titles: Title[], above: readonly string[]): Title[] {
  if (above.filter(Boolean).length < 2) return titles;
  const keys = titles.flatMap((title) => (title.kind === 'term' ? JSON.stringify(title) : []));
  if (new Set(keys).size === keys.length) return titles;
  let caption = '';
  return titles.map((title, k) => {
    caption = above.at(k) || caption;
    return title.kind === 'term' && kindOf(caption) === 'other'
      ? { ...title, tag: `${caption} ${title.tag ?? ''}`.trim() }
      : title;
  });
}

function kindOf(text: string): Title['kind'] | 'bare term' {
  const title = parseTitle(text);
  return title.kind === 'term' && title.part === 'unknown' ? 'bare term' : title.kind;
}

export const hasTerms = ({ titles }: Heading): boolean => titles.some(({ kind }) => kind === 'term');

export const hasCurves = ({ titles }: Heading): boolean => titles.some(statedIn);

export function titlesOf(texts: readonly string[], fileName: string): Title[] {
  const ports = termInName(fileName)?.ports;
  const ofFile: Extract<Title, { kind: 'term' }> | undefined = ports && {
    kind: 'term',
    ports,
    part: 'unknown',
    variation: '',
  };
  let term = ofFile;
  const titles = withPortCommas(texts).map((text): Title => {
    const title = parseTitle(text);
    // Beyond an empty column stands another table.
    if (text === '') term = ofFile;
    // "Phase" after a look-alike is the phase of that.
    if (title.kind === 'other' && title.lookAlike) term = undefined;
    if (title.kind === 'term') term = title;
    if (title.kind === 'other' && !title.lookAlike) return { ...title, stated: statedTitle(text) };
    if (title.kind !== 'part') return title;
    if (!term) return { kind: 'other' };
    return { ...title, kind: 'term', ports: term.ports, variation: title.variation || term.variation, tag: term.tag };
  });
  return withVswr(withImpedance(titles, texts), texts);
}

const OTHER_UNIT = /^[([]?(%|dBic?|dBd|ratio|-)[)\]]?$/i;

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
  const addsUnits = cells.every(
    (cell) => cell === '' || cell.includes('=') || OTHER_UNIT.test(cell) || parseTitle(cell).kind !== 'other',
  );
  if (!addsUnits || skipped < 0 || skipped > (heading.delimiter === ' ' ? 1 : 0)) return undefined;
  const texts = upper.map((title, k) => `${title} ${cells[k - skipped] ?? ''}`.trim());
  return { ...heading, texts, titles: titlesOf(texts, fileName) };
}

const padded = (texts: readonly string[], length: number): string[] =>
  Array.from({ length: Math.max(length, texts.length) }, (_, k) => texts[k] ?? '');

/** The start of a file, with a few rows even where one line of a large array is longer than that. */
function firstLines(bytes: Uint8Array): string[] {
  let limit = 2 * MAX_HEADING_LENGTH;
  const isWide = isWideHeading(
    new TextDecoder().decode(bytes.subarray(MAX_HEADING_LENGTH / 4, MAX_HEADING_LENGTH / 2)),
  );
  for (; ; limit *= 4) {
    const lines = headLines(bytes, limit).slice(0, 300);
    const hasRows = lines.filter((text) => text.length > MAX_HEADING_LENGTH / 8).length > 2 || lines.length === 300;
    if (!isWide || hasRows || limit >= Math.min(bytes.length, MAX_WIDE_HEADING_LENGTH)) return lines;
  }
}

/** The first heading that has numbers under it, or that is all there is of a table. */
export function firstHeading(bytes: Uint8Array, fileName: string): Heading | undefined {
  const lines = firstLines(bytes);
  const headings = lines.flatMap((text, line) => headingOf(text, line, fileName, lines.slice(0, line)) ?? []);
  const hasRow = ({ line, delimiter }: Heading): boolean =>
    lines
      .slice(line + 1, line + 8)
      .some(
        (text) =>
          cellsOf(text, delimiter).filter(
            (cell) => /^[-+−(]*\.?\d/.test(cell) || LOST_NUMBER.test(cell) || cell === DATE_CELL,
          ).length >= 2,
      );
  const isLast = ({ line }: Heading): boolean => lines.slice(line + 1).every((text) => text.trim() === '');
  const isBare = (heading: Heading): boolean =>
    hasTerms(heading) && heading.titles.every(({ kind }) => kind !== 'other') && isLast(heading);
  return headings
    .filter((heading) => hasRow(heading) || isBare(heading))
    .sort((a, b) => Number(hasTerms(b)) - Number(hasTerms(a)) || Number(hasCurves(b)) - Number(hasCurves(a)))
    .at(0);
}

export function noTermsRefusal({ texts, line }: Heading): Refusal {
  const mixed = texts.find((text) => termIn(text)?.ports.some(isMode) ?? /(?<![a-z])S(dd|dc|cd|cc)\W?\d/i.test(text));
  if (mixed)
    return new Refusal(
      'no-s-parameters',
      `${quote(mixed)} is a mixed-mode term, which is not read from a table. Export single-ended terms, or Touchstone.`,
      line,
    );
  for (const text of texts) {
    const title = parseTitle(text);
    if (title.kind === 'other' && title.lookAlike)
      return new Refusal(
        'no-s-parameters',
        `${quote(text)} is ${LOOK_ALIKE_WORDS[title.lookAlike]}, and not an S-parameter. Export the terms themselves, with one port driven at a time.`,
        line,
      );
  }
  const message = `None of the titles ${listOf(texts.map(quote))} names an S-parameter. Use titles like “S21 (dB)”, or export Touchstone.`;
  return new Refusal('no-s-parameters', message, line);
}

/** Mixed-mode terms are left out, and with them whatever an ordinary port couples into a differential pair. */
export function modeProblems({ texts, line }: Heading): Problem[] {
  const coupling = texts.find((text) => termIn(text)?.ports.filter(isMode).length === 1);
  if (!coupling) return [];
  const message = `${quote(coupling)} is a mixed-mode term, and is left out. The power that goes into that mode counts as loss, which the lossless figures leave out.`;
  return [warning('partial-array', message, line)];
}

/** CST writes one file per term with no titles: frequency, then dB or two parts, then perhaps the reference. */
export function headingFromName(bytes: Uint8Array, fileName: string): Heading | undefined {
  const named = termInName(fileName);
  if (!named) return undefined;
  const lines = headLines(bytes).filter((text) => !/^\s*([!#%]|$)/.test(text));
  const delimiter = lines.at(0)?.includes(';')
    ? ';'
    : /\S\s+[^\s,]/.test(lines.at(0)?.replace(/,\s+/g, ',') ?? '')
      ? ' '
      : ',';
  const rows = lines.map((text) => cellsOf(text, delimiter).filter(Boolean).map(toNumber));
  if (rows.length === 0 || rows[0].some(Number.isNaN) || ![2, 3, 5].includes(rows[0].length)) return undefined;

  if (rows[0].length === 5 && !(rows[0][3] > 1 && Math.abs(rows[0][4]) < rows[0][3])) return undefined;

  const parts = rows[0].length === 2 ? [partIn(named.rest)] : partsOfPairs(rows);
  const titles: Title[] = [
    { kind: 'frequency' },
    ...parts.map((part): Title => ({ kind: 'term', ports: named.ports, part, variation: '' })),
  ];
  if (rows[0].length === 5) titles.push({ kind: 'reference', part: 're' }, { kind: 'reference', part: 'im' });
  return { line: 0, delimiter, titles, texts: titles.map((_, k) => `column ${k + 1}`) };
}

/** Real and imaginary parts lie in the unit circle; an angle in degrees soon leaves it. */
function partsOfPairs(rows: readonly number[][]): TermPart[] {
  if (rows.every(([, first, second]) => !(Math.hypot(first, second) > 1.05))) return ['re', 'im'];
  return ['magnitude', 'phase'];
}
