// The efficiencies of one table, through the one reader of tables. The user has said that it holds them, and of which kind.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, listOf, quote } from '../../common/problem';
import { formatFrequency, frequencyUnitFor, hertzPer } from '../../common/units';
import type { Efficiency } from '../../compute/pair/loss';
import type { StatedColumn, Table } from '../assembly/curve';
import { valueOfCell } from '../containers/delimited/values';
import { binaryKindOf } from '../containers/signs';
import { parseEfficiency, typedLines } from '../efficiency';
import { anyTableReader } from '../readOthers';
import type { Input, TablePreview } from '../reading';
import { waysToSplit } from '../text/cells';
import { decoded } from '../text/decoded';
import { decode } from '../text/encoding';
import { previewOf } from '../titles/guess';
import { namesSomethingElse, suggestsTerm } from '../titles/otherResults';
import { portIn, statedTitle, unitIn } from '../titles/stated';
import { parseTitle } from '../titles/title';
import { tableOfCurves } from './index';
import { type WrittenCurve, statedCurves } from './stated';
import { isEfficiency } from './values';

type Kind = Efficiency['kind'];

/** One column. It has no frequencies if its only value holds at all. */
export interface EfficiencyColumn {
  readonly port?: number;
  readonly frequenciesHz: readonly number[];
  readonly values: readonly number[];
}

const refuse = (reason: string, line?: number): never => {
  throw new Refusal('bad-efficiency', reason, line);
};

/** What a chamber's table has beside the efficiency, and could be taken for the next port's. */
const OTHER_COLUMN = /\b(trp|tis|eirp|s\d\d)\b|return|mismatch|loss|peak|channel|\bch\b|band|beam|average|mean|sum\b/i;

const NAMES_AN_ANTENNA = /\b(ant|port|main|aux|div|primary|secondary|left|right|top|bottom|rad|tot)|\b[a-d]\b/i;

const isOfOtherKind = (title: string, kind: Kind): boolean =>
  (kind === 'total' ? /\brad(?!.*\btot)/i : /\btot/i).test(
    title.replaceAll('_', ' ').replace(/(?<=[a-z])(?=[A-Z])/g, ' '),
  );

function mayBeEfficiency(title: string): boolean {
  const stated = statedTitle(title);
  if (stated) return isEfficiency(stated.quantity);
  const name = title.replaceAll('_', ' ').replace(/[([]\s*%\s*[)\]]|\brad\b/gi, '');
  return !OTHER_COLUMN.test(name) && !namesSomethingElse(name) && !suggestsTerm(name);
}

/** The columns of a table whose titles name only the antennas, or nothing at all. */
function wordsFor({ titles, rows }: TablePreview): string[] | undefined {
  const isNumeric = (k: number): boolean =>
    rows.some((row) => /^[-+−]?[.,]?\d[\d.,]*(e[-+]?\d+)? ?(%|db|[kmgt]?hz)?$/i.test(row[k]));
  const named = titles.findIndex(
    (title, k) => parseTitle(title).kind === 'frequency' || /hz|freq/i.test(title + rows[0][k]),
  );
  const frequency =
    named >= 0
      ? named
      : rows.length > 1 && rows.some(([cell]) => valueOfCell(cell, undefined).value > 100 || /^[1-9]/.test(cell))
        ? 0
        : -1;
  if (frequency < 0) return undefined;
  const unitHz = hertzPer(/[kmgt]?hz/i.exec(titles[frequency])?.[0] ?? '');
  const isTitled = titles.some((title) => statedTitle(title) && mayBeEfficiency(title));
  const words = titles.map((title, k) => {
    if (k === frequency) return unitHz ? frequencyUnitFor(unitHz).name : 'frequency';
    const isEmpty = NAMES_AN_ANTENNA.test(title) && rows.every((row) => !row[k]);
    if (!(isNumeric(k) || isEmpty) || !mayBeEfficiency(title)) return 'skip';
    if (statedTitle(title) ?? (NAMES_AN_ANTENNA.test(title) || portIn(title) !== undefined)) return 'efficiency';
    if (k < frequency) return 'skip';
    return isTitled
      ? refuse(`It is not clear whether ${quote(title)} is an efficiency. Name its port in its title, or remove it.`)
      : 'efficiency';
  });
  return words.includes('efficiency') ? words : undefined;
}

async function tableOf(input: Input, pace: Pace): Promise<Table | undefined> {
  const titled = await tableOfCurves(input, undefined, pace);
  const isLeft = titled?.leftovers.some(
    ({ place, columns: [{ title, values }] }) =>
      place === 'beside' && mayBeEfficiency(title) && values.some((value) => !Number.isNaN(value)),
  );
  if (titled && (!isLeft || titled.curves.length > 0)) return titled;
  const reader = await anyTableReader(input, undefined, pace);
  const preview = reader ? reader.preview?.() : previewOf(decoded(input));
  const words = preview && wordsFor(preview);
  return words ? tableOfCurves(input, words, pace) : titled;
}

/** A unit that only one title states serves the others. */
function columnsOfKind(all: readonly StatedColumn[], kind: Kind): StatedColumn[] {
  const efficiencies = all.filter(({ title }) => isEfficiency(title.quantity));
  const possible = efficiencies.filter(({ text }) => !isOfOtherKind(text, kind));
  if (efficiencies.length === 0) refuse(`It holds ${listOf(all.map(({ text }) => quote(text)))}, and no efficiency.`);
  if (possible.length === 0)
    refuse(`The titles name another kind than ${kind} efficiency. Give one column per port, all of the kind chosen.`);
  const named = possible.filter(({ text }) => isOfOtherKind(text, kind === 'total' ? 'radiation' : 'total'));
  const isBeside = ({ title, text }: StatedColumn): boolean =>
    named.length > 0 &&
    statedTitle(text)?.isKindAssumed === true &&
    named.some((each) => each.title.ports?.[0] === title.ports?.[0]);
  const chosen = possible.filter((column) => named.includes(column) || !isBeside(column));
  // Without it, the other column would serve all ports.
  const empty = chosen.find(({ title, values }) => !title.ports && values.every(Number.isNaN));
  if (empty) refuse(`${quote(empty.text)} has no numbers. Fill it in, or number the ports in the titles.`);
  const shared = chosen.findLast(({ title }) => title.unit)?.title.unit;
  return chosen.map((column) => {
    const unit = column.title.unit ?? (column.values.every((value) => !(value > 1 || value <= 0)) ? undefined : shared);
    return { ...column, title: { ...column.title, unit, isKindAssumed: false } };
  });
}

/** Chambers give one efficiency both in per cent and in decibels. */
const restates = (a: WrittenCurve, b: WrittenCurve): boolean =>
  a.columns[0].title.unit !== b.columns[0].title.unit &&
  a.curve.ports?.[0] === b.curve.ports?.[0] &&
  a.curve.values.every((value, k) => !(Math.abs(value - b.curve.values[k]) > 0.006 + 0.015 * value));

function columnsOfTable({ stated }: Table, kind: Kind, problems: Problem[]): EfficiencyColumn[] {
  problems.push(...(stated?.problems ?? []));
  const curves = statedCurves(columnsOfKind(stated?.columns ?? [], kind), problems)
    .filter((curve, k, all) => !all.slice(0, k).some((earlier) => restates(earlier, curve)))
    .sort((a, b) => a.columns[0].cell - b.columns[0].cell);
  const places = curves.map(({ curve, columns: [{ cell }] }) => `${cell} ${curve.ports?.[0]}`);
  if (new Set(places).size < places.length) refuse('Two rows of efficiencies have the same frequency.');
  return curves.map(({ curve: { ports, label, frequenciesHz, values } }) => {
    const bad = values.findIndex((value) => value <= 0 || value > 1);
    if (bad >= 0)
      refuse(
        `${quote(label)} is not an efficiency at ${formatFrequency(frequenciesHz[bad])}. It lies above 0 and up to 100 %, which is 0 dB.`,
      );
    return { port: ports?.[0], frequenciesHz: [...frequenciesHz], values: [...values] };
  });
}

/** Values or rows as they are typed, perhaps under a line of titles, which may give their ports and their unit. */
function typedColumns(text: string, kind: Kind): EfficiencyColumn[] {
  const { titles: line, rows: lines } = typedLines(text);
  const [way] = line === undefined ? [] : waysToSplit(line);
  const titles = (way as typeof way | undefined)?.titles.filter((title) => title && !/hz|freq|^f$/i.test(title)) ?? [];
  if (titles.some((title) => isOfOtherKind(title, kind) || (titles.length > 1 && !mayBeEfficiency(title))))
    refuse(`The titles name another kind than ${kind} efficiency. Give one column per port, all of the kind chosen.`);
  const unit = unitIn(line ?? '');
  const withUnit = (row: string): string =>
    unit && unit !== 'ratio' && /\d\s*$/.test(row)
      ? `${row.replace(/,(?!.*;)/g, row.includes(';') ? ',' : ', ')} ${unit}`
      : row;
  const { frequenciesHz, rows } = parseEfficiency(lines.map(withUnit).join('\n'), kind);
  if (frequenciesHz.length === 0 && /hz|freq/i.test(line ?? ''))
    refuse('The titles name a frequency, and the rows have none with its unit.');
  return rows[0].map((_, k) => ({
    port: titles.length === rows[0].length ? portIn(titles[k]) : undefined,
    frequenciesHz,
    values: rows.map((row) => row[k]),
  }));
}

const JSON_START = /^\s*(\[\s*)?\{\s*"/;

/** In the order in which they are written. */
export async function efficiencyColumns(
  input: Input,
  kind: Kind,
  problems: Problem[],
  pace: Pace,
): Promise<EfficiencyColumn[]> {
  const written = binaryKindOf(input.name, input.bytes) ? undefined : decode(decoded(input).bytes);
  const text = JSON_START.test(written ?? '') ? undefined : written;
  const { titles, rows } = typedLines(text ?? '');
  const isTyped = (row: string): boolean =>
    /^\s*[\d.]+\s*[kmgt]?hz\s*:/i.test(row) || (titles === undefined && /\d\s*[kmgt]?hz/i.test(row));
  if (text !== undefined && (rows.some(isTyped) || (titles === undefined && rows.length < 2)))
    return typedColumns(text, kind);
  const table = await tableOf(input, pace);
  if (table) return columnsOfTable(table, kind, problems);
  return text === undefined
    ? refuse('It has no titles like “Frequency (GHz)” and “Efficiency (%)”.')
    : typedColumns(text, kind);
}
