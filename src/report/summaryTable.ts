// The summary as a table, in the words and signs of a paper or a datasheet.
import { ECC } from '../analysis/metrics/correlation';
import { rootOf } from '../analysis/metrics/metric';
import { REFLECTION } from '../analysis/metrics/scattering';
import { nameAmong } from '../analysis/subject/subject';
import type { BandSummary, SourceSummary } from '../analysis/subject/summarise';
import { UNDEFINED, atFrequencies } from '../common/numbers';
import { listOf, portsText } from '../common/problem';
import { escapeMarkdown } from './markdown';
import {
  type SummaryColumn,
  DEPTH_COLUMN,
  PATTERN_ECC_COLUMN,
  columnWords,
  filledColumns,
  rangeText,
} from './summaryColumns';
import { alignedText, printable } from './tables';
import { DOUBT_WORDS } from './verdicts';

export interface TextTable {
  readonly titles: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly notes: readonly string[];
  readonly dataSets: number;
  /** The place of each row's band among those of its data set. */
  readonly bandOfRow: readonly number[];
}

const MARKS = ['†', '‡', '§', '¶'];

const FOOTNOTES: Record<NonNullable<BandSummary['doubt']>, string> = {
  ...DOUBT_WORDS,
  'open-ended': 'The band reaches an end of the sweep, so it may be wider.',
  'coarse-edges': 'The sweep is too coarse to place the edges of this band. Sweep more finely.',
  'partial-patterns': 'Gains and efficiencies are only for the ports and frequencies that have them.',
};

/** Says of which ports the values are, and which end of them is given. */
function scopeNote(columns: readonly SummaryColumn[], pairs: ReadonlySet<string | undefined>): string {
  const [pair] = pairs;
  const scope = pairs.size > 1 ? 'the ports named, or else of all' : (pair ?? 'all ports and pairs');
  const highest = columns.flatMap(({ metric }) => (metric && !metric.worse ? metric.label.toLowerCase() : []));
  const exception = highest.length > 0 ? ` For ${listOf(highest)} it is the highest.` : '';
  return `Each figure is the worst of ${scope}, at the points of the sweep in the band.${exception}`;
}

/** In a band that was found by its return loss, the worst of that only restates the limit, and its depth is the news. */
function usualColumns(all: readonly SourceSummary[]): SummaryColumn[] {
  const areFound = all.every(({ areBandsFound, bands }) => areBandsFound === true || !bands);
  const restatesLimit = ({ metric }: SummaryColumn): boolean => metric !== undefined && rootOf(metric) === REFLECTION;
  return filledColumns(all).filter((column) =>
    column === DEPTH_COLUMN ? all.some(({ areBandsFound }) => areBandsFound) : !(areFound && restatesLimit(column)),
  );
}

export function summaryTable(
  all: readonly SourceSummary[],
  columns: readonly SummaryColumn[] = usualColumns(all),
): TextTable {
  const words = columns.map((column) => columnWords(column, all));
  const bands = all.flatMap((row) => row.bands ?? []);
  const doubts = [...new Set(bands.flatMap(({ doubt }) => doubt ?? []))];
  const markOf = (doubt: (typeof doubts)[number]): string =>
    MARKS[doubts.indexOf(doubt) % MARKS.length].repeat(1 + Math.floor(doubts.indexOf(doubt) / MARKS.length));
  const cell = (column: SummaryColumn, k: number, band: BandSummary): string => {
    const value = column.value(band);
    if (!value) return UNDEFINED;
    // Patterns that do not cover the band speak for their own frequencies alone.
    const isOfPatterns =
      column === PATTERN_ECC_COLUMN || (column.metric === ECC && value.evidence === 'patterns' && band.doubt);
    const at = column.metric ? band.worst[ECC.key] : band.patternEcc;
    const where = isOfPatterns && at ? atFrequencies([at]) : '';
    return `${rangeText(column, value.range)}${where} ${words[k].beside(value)}`.trim();
  };
  const pairs = new Set(all.map(({ pair }) => pair && portsText(pair)));
  const nameOf = (row: SourceSummary): string =>
    (row.name ?? nameAmong(row, all)) + (pairs.size > 1 && row.pair ? `, ${portsText(row.pair)}` : '');
  const isNamed = all.length > 1 || all.some(({ name }) => name);
  const caveats = [...new Set(all.flatMap(({ caveats: own = [] }) => own))].map((caveat) => {
    const named = all.filter((row) => row.caveats?.includes(caveat));
    return named.length === all.length ? caveat : `${listOf(named.map(nameOf))}: ${caveat}`;
  });
  const unmatched = all.filter((row) => row.bands?.length === 0);
  const refused = all.filter((row) => !row.bands).map(nameOf);
  return {
    dataSets: all.length,
    bandOfRow: all.flatMap((row) => (row.bands ?? []).map((_, k) => k)),
    titles: [...(isNamed ? ['Data set'] : []), 'Band', ...words.map(({ title }) => title)],
    rows: all.flatMap((row) =>
      (row.bands ?? []).map((band, k) => [
        ...(isNamed ? [nameOf(row)] : []),
        (band.name || String(k + 1)) + (band.doubt ? ` ${markOf(band.doubt)}` : ''),
        ...columns.map((column, at) => cell(column, at, band)),
      ]),
    ),
    notes: [
      ...(bands.length > 0 ? [scopeNote(columns, pairs)] : []),
      ...doubts.map((doubt) => `${markOf(doubt)} ${FOOTNOTES[doubt]}`),
      ...caveats,
      ...(refused.length > 0
        ? [`There is no row for ${listOf(refused)}, which could not be analysed as a whole.`]
        : []),
      ...[...new Set(unmatched.map(({ matchedBelowDb = NaN }) => matchedBelowDb))].map((limitDb) => {
        const names = listOf(unmatched.filter(({ matchedBelowDb }) => matchedBelowDb === limitDb).map(nameOf));
        return `There is no band in which every port of ${names} has a return loss of ${-limitDb} dB. Choose a band, or another limit.`;
      }),
    ],
  };
}

/** Whether a column says what a row is of, and is no figure. */
export const isName = (title: string): boolean => title === 'Band' || title === 'Data set';

export function markdownTable({ titles, rows, notes }: TextTable): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |\n`;
  const rule = `| ${titles.map((title) => (isName(title) ? '---' : '---:')).join(' | ')} |\n`;
  return line(titles) + rule + rows.map(line).join('') + notes.map((note) => `\n${escapeMarkdown(note)}\n`).join('');
}

/** A few rows fit a terminal or a side panel better as columns. */
export const transposed = ({ titles, rows }: Pick<TextTable, 'titles' | 'rows'>): string[][] =>
  titles.map((title, k) => [title, ...rows.map((row) => row[k])]);

/** Many runs in one band would fill a table with that band, so what all rows share is said once. */
export function withoutShared({ titles, rows }: TextTable): { lines: string[][]; shared: string } {
  const isShared = titles.map((_, k) => rows.every((row) => row[k] === rows[0][k]));
  return {
    lines: [titles, ...rows].map((cells) => cells.filter((_, k) => !isShared[k])),
    shared: titles.flatMap((title, k) => (isShared[k] ? `${title}: ${rows[0][k]}.` : [])).join(' '),
  };
}

export function plainTable(table: TextTable): string {
  const lines = table.rows.length <= 4 ? transposed(table) : [table.titles, ...table.rows];
  return (
    (table.rows.length > 0 ? alignedText(lines, 'left') : '') +
    table.notes.map((note) => `${printable(note)}\n`).join('')
  );
}
