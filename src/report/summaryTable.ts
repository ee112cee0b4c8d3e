import { type BandFigures, FINDING_LIMIT_DB } from '../analysis/summary/summary';
import { coefficient, fixed } from '../common/numbers';
import { listOf } from '../common/problem';
import type { Range } from '../common/range';
import { amplitudeToDb } from '../common/units';
import { BASIS_WORDS } from './explain';
import { escapeMarkdown } from './markdown';
import { type Cell, alignedText, csvText, printable } from './tables';
import { DOUBT_WORDS } from './verdicts';

// The summary as a table, in the words and signs of a paper or a datasheet.

/** One file, or one of its data sets. */
export interface SummaryRow {
  readonly file: string;
  readonly label?: string;
  readonly bands: readonly BandFigures[];
  /** It could not be analysed. */
  readonly isRefused?: boolean;
}

export interface SummaryColumn {
  readonly title: string;
  /** In the unit of the title. */
  readonly value: (band: BandFigures) => number | Range;
  readonly digits: (value: number) => string;
}

const column = (title: string, value: SummaryColumn['value'], decimals?: number): SummaryColumn => ({
  title,
  value,
  digits: decimals === undefined ? coefficient : (each) => fixed(each, decimals),
});

/** By the name under which a figure is plotted against a parameter. */
export const SUMMARY_COLUMNS = {
  'lower-edge': column('From (MHz)', ({ fromHz }) => fromHz / 1e6, 1),
  'upper-edge': column('To (MHz)', ({ toHz }) => toHz / 1e6, 1),
  bandwidth: column('Bandwidth (%)', ({ fractionalBandwidth }) => 100 * fractionalBandwidth, 1),
  'return-loss': column('Return loss (dB)', ({ reflectionDb }) => -reflectionDb, 1),
  vswr: column('VSWR', ({ vswr }) => vswr, 2),
  isolation: column('Isolation (dB)', ({ couplingDb }) => -couplingDb, 1),
  ecc: column('ECC', ({ ecc }) => ecc),
  'diversity-gain': column('Diversity gain (ratio)', ({ diversityGain }) => diversityGain, 2),
  'capacity-loss': column(
    'CCL (bit/s/Hz)',
    ({ capacityLoss, capacityLossBounds }) => (Number.isNaN(capacityLossBounds[0]) ? capacityLoss : capacityLossBounds),
    2,
  ),
  tarc: column('TARC (dB)', ({ tarc }) => amplitudeToDb(tarc), 1),
  'tarc-random': column('TARC, random phases (dB)', ({ tarcRandomPhases }) => amplitudeToDb(tarcRandomPhases), 1),
  'peak-gain': column('Peak gain (dBi)', ({ peakGainDbi }) => peakGainDbi, 1),
  'peak-directivity': column(
    'Peak directivity (dBi)',
    ({ peakGainDbi, peakDirectivityDbi }) => (Number.isNaN(peakGainDbi) ? peakDirectivityDbi : NaN),
    1,
  ),
  efficiency: column('Total efficiency (%)', ({ totalEfficiency }) => 100 * totalEfficiency, 0),
  meg: column('MEG (dBi)', ({ meanEffectiveGainDbi }) => meanEffectiveGainDbi, 1),
  'meg-ratio': column('MEG ratio (dB)', ({ meanEffectiveGainRatioDb }) => meanEffectiveGainRatioDb, 1),
} as const;

export type SummaryKey = keyof typeof SUMMARY_COLUMNS;

export const asRange = (value: number | Range): Range => (typeof value === 'number' ? [value, value] : value);

/** Those that some band has a value for. */
export const filledKeys = (rows: readonly SummaryRow[]): SummaryKey[] =>
  (Object.keys(SUMMARY_COLUMNS) as SummaryKey[]).filter((key) =>
    rows.some(({ bands }) => bands.some((band) => !Number.isNaN(asRange(SUMMARY_COLUMNS[key].value(band))[1]))),
  );

type Named = Pick<SummaryRow, 'file' | 'label'>;

export const runName = ({ file, label }: Named, all: readonly Named[]): string =>
  all.every((each) => each.file === file) ? (label ?? file) : [file, label].filter(Boolean).join(', ');

export interface TextTable {
  readonly titles: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly notes: readonly string[];
}

const MARKS = ['†', '‡', '§', '¶'];

const FOOTNOTES: Record<NonNullable<BandFigures['doubt']>, string> = {
  ...DOUBT_WORDS,
  'open-ended': 'The band reaches an end of the sweep, so it may be wider.',
  'partial-patterns': 'The figures from patterns are only for the ports and frequencies that have one.',
};

/** With what the figure rests on, if that is the same for all rows. */
export function summaryTitle(key: SummaryKey, all: readonly SummaryRow[]): string {
  const bands = all.flatMap((row) => row.bands);
  const bases = [...new Set(bands.flatMap(({ evidence }) => evidence ?? []))];
  const isLossless = bands.every(
    ({ capacityLossBounds, evidence }) => evidence === 'lossless' || Number.isNaN(capacityLossBounds[0]),
  );
  const { title } = SUMMARY_COLUMNS[key];
  if ((key === 'ecc' || key === 'diversity-gain') && bases.length === 1) return `${title}, ${BASIS_WORDS[bases[0]]}`;
  if (key !== 'capacity-loss') return title;
  if (isLossless) return `${title}, ${BASIS_WORDS.lossless}`;
  const counted = bands.filter((band) => band.hasEfficiencies && !Number.isNaN(band.capacityLossBounds[0])).length;
  if (counted === bands.length) return title;
  return `${title}, ${counted === 0 ? 'without the antennas’ loss' : 'with loss where it is known'}`;
}

export function summaryTable(all: readonly SummaryRow[], limitDb = FINDING_LIMIT_DB): TextTable {
  const keys = filledKeys(all);
  const bands = all.flatMap((row) => row.bands);
  const doubts = [...new Set(bands.flatMap(({ doubt }) => doubt ?? []))];
  const markOf = (doubt: (typeof doubts)[number]): string => MARKS[doubts.indexOf(doubt) % MARKS.length];
  const bases = [...new Set(bands.flatMap(({ evidence }) => evidence ?? []))];
  const cell = (key: SummaryKey, band: BandFigures): string => {
    const [low, high] = asRange(SUMMARY_COLUMNS[key].value(band)).map(SUMMARY_COLUMNS[key].digits);
    const basis = key === 'ecc' && bases.length > 1 && band.evidence ? ` ${BASIS_WORDS[band.evidence]}` : '';
    return (low === high ? low : `${low} to ${high}`) + basis;
  };
  const hasRuns = all.length > 1;
  const unmatched = all.filter((row) => row.bands.length === 0 && !row.isRefused).map((row) => runName(row, all));
  const refused = all.filter((row) => row.isRefused).map((row) => runName(row, all));
  return {
    titles: [...(hasRuns ? ['Data set'] : []), 'Band', ...keys.map((key) => summaryTitle(key, all))],
    rows: all.flatMap((row) =>
      row.bands.map((band, k) => [
        ...(hasRuns ? [runName(row, all)] : []),
        (band.name || String(k + 1)) + (band.doubt ? ` ${markOf(band.doubt)}` : ''),
        ...keys.map((key) => cell(key, band)),
      ]),
    ),
    notes: [
      ...(bands.length > 0
        ? ['Each figure is the worst of all ports and pairs, at the points of the sweep in the band.']
        : []),
      ...doubts.map((doubt) => `${markOf(doubt)} ${FOOTNOTES[doubt]}`),
      ...(refused.length > 0
        ? [`There is no row for ${listOf(refused)}, which could not be analysed as a whole.`]
        : []),
      ...(unmatched.length > 0
        ? [
            `There is no band in which every port of ${listOf(unmatched)} has a return loss of ${-limitDb} dB. Choose a band, or another limit.`,
          ]
        : []),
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

export function summaryCsv(all: readonly SummaryRow[]): string {
  const cellsOfBand = (band: BandFigures): [string, Cell][] =>
    (Object.entries(band) as [string, Cell | Range][]).flatMap(([key, value]): [string, Cell][] =>
      typeof value === 'object' && value !== null
        ? [
            [`${key}Low`, value[0]],
            [`${key}High`, value[1]],
          ]
        : [[key, value]],
    );
  const rows = all.flatMap(({ file, label, bands }) =>
    bands.map((band): [string, Cell][] => [['file', file], ['label', label], ...cellsOfBand(band)]),
  );
  return csvText([
    (rows.at(0) ?? [['file'], ['label']]).map(([title]) => title),
    ...rows.map((row) => row.map(([, value]) => value)),
  ]);
}
