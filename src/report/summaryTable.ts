// The summary as a table, in the words and signs of a paper or a datasheet.
import { ECC } from '../analysis/metrics/correlation';
import { nameAmong } from '../analysis/subject/subject';
import type { BandSummary, SourceSummary } from '../analysis/subject/summarise';
import { UNDEFINED, atFrequencies } from '../common/numbers';
import { listOf, portsText } from '../common/problem';
import { escapeMarkdown } from './markdown';
import { type SummaryColumn, PATTERN_ECC_COLUMN, columnWords, filledColumns, rangeText } from './summaryColumns';
import { alignedText, printable } from './tables';
import { DOUBT_WORDS } from './verdicts';

export interface TextTable {
  readonly titles: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

const MARKS = ['†', '‡', '§', '¶'];

const FOOTNOTES: Record<NonNullable<BandSummary['doubt']>, string> = {
  ...DOUBT_WORDS,
  'open-ended': 'The band reaches an end of the sweep, so it may be wider.',
  'coarse-edges': 'The sweep is too coarse to place the edges of this band. Sweep more finely.',
  'partial-patterns': 'The figures from patterns are only for the ports and frequencies that have one.',
};

/** Says of which ports the values are, and which end of them is given. */
function scopeNote(columns: readonly SummaryColumn[], pairs: ReadonlySet<string | undefined>): string {
  const [pair] = pairs;
  const scope = pairs.size > 1 ? 'the ports named, or else of all' : (pair ?? 'all ports and pairs');
  const highest = columns.flatMap(({ metric }) => (metric && !metric.worse ? metric.label.toLowerCase() : []));
  const exception = highest.length > 0 ? ` For ${listOf(highest)} it is the highest.` : '';
  return `Each figure is the worst of ${scope}, at the points of the sweep in the band.${exception}`;
}

export function summaryTable(all: readonly SourceSummary[]): TextTable {
  const columns = filledColumns(all);
  const words = columns.map((column) => columnWords(column, all));
  const bands = all.flatMap((row) => row.bands ?? []);
  const doubts = [...new Set(bands.flatMap(({ doubt }) => doubt ?? []))];
  const markOf = (doubt: (typeof doubts)[number]): string => MARKS[doubts.indexOf(doubt) % MARKS.length];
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
    nameAmong(row, all) + (pairs.size > 1 && row.pair ? `, ${portsText(row.pair)}` : '');
  const unmatched = all.filter((row) => row.bands?.length === 0);
  const refused = all.filter((row) => !row.bands).map(nameOf);
  return {
    titles: [...(all.length > 1 ? ['Data set'] : []), 'Band', ...words.map(({ title }) => title)],
    rows: all.flatMap((row) =>
      (row.bands ?? []).map((band, k) => [
        ...(all.length > 1 ? [nameOf(row)] : []),
        (band.name || String(k + 1)) + (band.doubt ? ` ${markOf(band.doubt)}` : ''),
        ...columns.map((column, at) => cell(column, at, band)),
      ]),
    ),
    notes: [
      ...(bands.length > 0 ? [scopeNote(columns, pairs)] : []),
      ...doubts.map((doubt) => `${markOf(doubt)} ${FOOTNOTES[doubt]}`),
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

export function markdownTable({ titles, rows, notes }: TextTable): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |\n`;
  const rule = `| ${titles.map((title) => (/^(Band|Data set)$/.test(title) ? '---' : '---:')).join(' | ')} |\n`;
  return line(titles) + rule + rows.map(line).join('') + notes.map((note) => `\n${escapeMarkdown(note)}\n`).join('');
}

const LATEX: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  '−': '$-$',
  '—': '--',
  '†': '\\dag{}',
  '‡': '\\ddag{}',
  '§': '\\S{}',
  '¶': '\\P{}',
};

const inLatex = (text: string): string =>
  printable(text).replace(/[\\~^<>|[−—†‡§¶&%$#_{}]/g, (sign) => LATEX[sign] ?? `\\${sign}`);

/** A plain `tabular`, which needs no package. */
export function latexTable({ titles, rows, notes }: TextTable): string {
  const line = (cells: readonly string[]): string => `${cells.map(inLatex).join(' & ')} \\\\`;
  const alignment = titles.map((title) => (/^(Band|Data set)$/.test(title) ? 'l' : 'r')).join('');
  const remarks = notes.map((note) => `\\multicolumn{${titles.length}}{l}{\\footnotesize ${inLatex(note)}} \\\\`);
  return [
    `\\begin{tabular}{${alignment}}`,
    '\\hline',
    line(titles),
    '\\hline',
    ...rows.map(line),
    '\\hline',
    ...remarks,
    '\\end{tabular}',
    '',
  ].join('\n');
}

/** A few rows fit a terminal or a side panel better as columns. */
export const transposed = ({ titles, rows }: TextTable): string[][] =>
  titles.map((title, k) => [title, ...rows.map((row) => row[k])]);

export function plainTable(table: TextTable): string {
  const lines = table.rows.length <= 4 ? transposed(table) : [table.titles, ...table.rows];
  return (
    (table.rows.length > 0 ? alignedText(lines, 'left') : '') +
    table.notes.map((note) => `${printable(note)}\n`).join('')
  );
}
