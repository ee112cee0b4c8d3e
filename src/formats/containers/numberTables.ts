// Any table as titled columns of numbers, whatever they mean and whatever holds them: text, a workbook or named arrays.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, error, plural, quote } from '../../common/problem';
import { type Input, MAX_TEXT_BYTES, checkSize } from '../reading';
import { type Delimiter, LOST_NUMBER, rowCells, waysToSplit } from '../text/cells';
import type { Chunked } from '../text/chunks';
import { asciiCompatible, encode, headLines, plainChunks } from '../text/encoding';
import { LineScanner, SLICE_BYTES } from '../text/scanner';
import { type TableShape, tableShapeOf } from '../text/tableShape';
import { toNumber } from '../text/typed';
import { Grid } from './delimited/grid';
import { ungrouped, valueOfCell } from './delimited/values';

export interface NumberTable {
  /** Empty where a column has none. */
  readonly titles: readonly string[];
  /** NaN for a cell that holds no number. */
  readonly columns: readonly Float64Array[];
  /** The line of each row, if it is text. */
  readonly lines?: Uint32Array;
  /** The words above it. */
  readonly preamble: readonly string[];
  readonly sheet?: string;
  /** By column, its first cell that is neither a number nor left blank. It matters only if the column is used. */
  readonly faults: readonly (Problem | undefined)[];
}

/** Enough of a file to tell whether it is text. */
export const startOf = (input: Input): Uint8Array =>
  (input.chunked && input.chunked.length > MAX_TEXT_BYTES && plainChunks(input.chunked)?.head) || input.bytes;

/** A text, with as much of its start as recognises it. A large one is never in memory at once. */
export function textOf(input: Input): { head: Uint8Array; whole: Uint8Array | Chunked } {
  const plain = input.chunked && input.chunked.length > MAX_TEXT_BYTES && plainChunks(input.chunked);
  if (plain && headLines(plain.head).length > 100) return { head: plain.head.slice(), whole: plain.whole };
  checkSize(input.bytes.length);
  const bytes = asciiCompatible(input.bytes);
  return { head: bytes, whole: bytes };
}

const UNITS_ONLY = /^[([]?(deg(rees?)?\.?|°|rad|db\w*|[kmgt]?hz|[mu]?v(\/m)?|-)?[)\]]?$/i;

/** A line as so many titles. CST pads its brackets with spaces, and POSTFEKO puts a unit after the quotes. */
function splitTitles(text: string, delimiter: Delimiter, width: number): string[] | undefined {
  const bare = text.replace(/^\s*[!#%]+/, '').replaceAll('"', '');
  const ways = [
    ...(delimiter === ' ' ? [bare.match(/[^[\]]+\[[^\]]*\]/g) ?? []] : []),
    ...(delimiter === '\t' ? [bare.split('\t')] : []),
    ...[...waysToSplit(text)].filter((way) => way.delimiter === delimiter).map(({ titles }) => titles),
  ].map((titles) => titles.map((title) => title.replace(/\s+/g, ' ').trim()));
  const filled = (titles: string[]): number => titles.findLastIndex(Boolean) + 1;
  const fitting = ways.find((titles) => filled(titles) === width);
  const titles = fitting ?? (delimiter === ' ' ? undefined : ways.find((each) => each.length >= width));
  return titles?.slice(0, Math.max(width, filled(titles)));
}

/** The last titles among these lines, with the row of units that may follow them. */
function titlesIn(lines: readonly string[], delimiter: Delimiter, width: number): string[] | undefined {
  const [last, above] = lines
    .filter((text) => /[\p{L}°]/u.test(text))
    .slice(-4)
    .reverse()
    .map((text) => splitTitles(text, delimiter, width))
    .filter((titles) => titles !== undefined);
  const isUnits = (last as string[] | undefined)?.every((cell) => UNITS_ONLY.test(cell));
  return isUnits && (above as string[] | undefined)
    ? above.map((title, k) => `${title} ${last.at(k) ?? ''}`.trim())
    : last;
}

/** More than this of one line is a row of titles with a column for each angle. */
const WIDE_HEAD_BYTES = 1 << 22;

/** The start of a table of text. */
export function shapeOf(head: Uint8Array): TableShape | undefined {
  const isWide = head.length > 1 << 16 && headLines(head).length < 12;
  const shape = tableShapeOf(head, undefined, isWide ? WIDE_HEAD_BYTES : undefined);
  if (!shape) return undefined;
  const width = Math.max(...shape.rows.slice(0, 50).map((row) => row.findLastIndex(Boolean) + 1));
  const titles = titlesIn(shape.preamble ?? [], shape.delimiter, width) ?? shape.titles;
  return { ...shape, titles, rows: shape.rows.map((row) => titles.map((_, k) => row.at(k) ?? '')) };
}

const DECORATION = /^[-=_\s,;"]*$|^[\s"]*[!%#]/;
const LEFT_BLANK = /^(-?nan|n\/?a|null|none|-*)$/i;
const UNIT_IN_CELL = /(?<=\d) ?(°|deg|db[im]?)$/i;

/** The rows under one line of titles. */
class Rows {
  readonly grid: Grid;
  readonly faults: (Problem | undefined)[] = [];

  constructor(
    readonly titles: readonly string[],
    readonly preamble: readonly string[],
    expectedRows: (soFar: number) => number,
  ) {
    this.grid = new Grid(titles.length, expectedRows);
  }

  /** Takes rows of bare numbers without making strings, for one slice at most. True if it stops on a line still to be read. */
  addPlain(scanner: LineScanner, delimiterByte: number): boolean {
    const { grid, titles } = this;
    const pause = scanner.position + SLICE_BYTES;
    while (scanner.count === titles.length && scanner.isPlainRow(delimiterByte)) {
      grid.add(scanner.values, scanner.line);
      if (scanner.position >= pause || !scanner.nextFilled()) return false;
    }
    return true;
  }

  add(cells: readonly string[], line: number): void {
    const { titles, faults } = this;
    const count = `Line ${line + 1} has ${plural(cells.length, 'cell')}, and the table has ${plural(titles.length, 'column')}.`;
    if (cells.slice(titles.length).some(Boolean))
      throw new Refusal('wrong-number-count', `${count} Do its numbers have commas in them?`, line);
    const row = Float64Array.from(titles, (title, k) => {
      const cell = cells.at(k);
      const { value } = valueOfCell(ungrouped(cell ?? '').replace(UNIT_IN_CELL, ''), undefined);
      if (cell === undefined) faults[k] ??= error('wrong-number-count', `${count} Is the file cut short?`, line);
      else if (Number.isNaN(value) && !LEFT_BLANK.test(cell)) {
        const where = title ? `under ${quote(title)}` : `in column ${k + 1}`;
        faults[k] ??= error(
          'not-a-number',
          `Line ${line + 1} has ${quote(cell)} ${where}, where a number should be.`,
          line,
        );
      }
      return value;
    });
    this.grid.add(row, line);
  }

  get table(): NumberTable {
    const { titles, preamble, faults, grid } = this;
    return { titles, preamble, faults, columns: titles.map((_, k) => grid.column(k)), lines: grid.linesOf(undefined) };
  }
}

/** Exports that were appended to one another each have their own titles, which `areTitles` tells from stray text. */
export async function textTables(
  source: Uint8Array | Chunked,
  { delimiter, line: firstLine, titles: firstTitles, preamble = [] }: TableShape,
  areTitles: (titles: readonly string[]) => boolean,
  pace: Pace,
): Promise<NumberTable[]> {
  const scanner = new LineScanner(source, 0, delimiter === ',' ? false : undefined);
  const delimiterByte = delimiter.charCodeAt(0);
  const toTheEnd = (soFar: number): number => (1.2 * soFar * source.length) / scanner.position;
  const all = [new Rows(firstTitles, preamble, toTheEnd)];
  let [rows] = all;
  /** Words among the rows are a footer, or the next titles, or else a fault. */
  let words: { text: string; line: number }[] = [];
  const startRow = (width: number): void => {
    const texts = words.map(({ text }) => text);
    const titles = titlesIn(texts, delimiter, width);
    const stray = words.find(({ text }) => !DECORATION.test(text));
    if (titles && (areTitles(titles) || titles.join() === rows.titles.join()))
      all.push((rows = new Rows(titles, texts, (soFar) => 2 * soFar)));
    else if (stray)
      throw new Refusal(
        'not-a-number',
        `Line ${stray.line + 1} has ${quote(stray.text)} among the rows of numbers.`,
        stray.line,
      );
    words = [];
  };
  const visit = (): void => {
    if (scanner.line < firstLine || (words.length === 0 && !rows.addPlain(scanner, delimiterByte))) return;
    const { line } = scanner;
    const text = scanner.text();
    const cells = rowCells(text, delimiter, rows.titles.length);
    const numbers = cells.map((cell) => !Number.isNaN(toNumber(ungrouped(cell).replace(UNIT_IN_CELL, ''))));
    const isRow =
      LOST_NUMBER.test(text) ||
      (!DECORATION.test(text) && (numbers[0] || 2 * numbers.filter(Boolean).length >= cells.filter(Boolean).length));
    if (!isRow) return void words.push({ text, line });
    if (words.length > 0) startRow(cells.findLastIndex(Boolean) + 1);
    rows.add(cells, line);
  };
  await scanner.forEachFilled(pace, visit);
  return all.map(({ table }) => table);
}

/** The sheets that hold a table, each as the text that it would be saved as. */
export async function sheetsOf(
  bytes: Uint8Array,
  pace: Pace,
): Promise<{ title: string; text: Uint8Array; shape: TableShape }[]> {
  const { readSheets } = await import('./workbook/xlsx');
  return (await readSheets(bytes, pace)).flatMap(({ title, text: written }) => {
    const text = encode(written);
    const shape = shapeOf(text);
    return shape ? { title, text, shape } : [];
  });
}
