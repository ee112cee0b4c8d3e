// The sheets of an .xlsx as tab-separated text. This loads with the first workbook.
import type { Pace } from '../../../common/pace';
import { Refusal } from '../../../common/problem';
import { DATE_CELL, UNCALCULATED } from '../../text/cells';
import { Allowance } from '../archive';
import {
  type Attributes,
  type Visitor,
  SAVE_AS_CSV,
  damaged,
  elementsOf,
  partsOf,
  relationsOf,
  visit,
} from './package';

/** Empty cells before a filled one are written out, so one value in a far corner of every row would fill the memory. */
const MAX_CELLS = 20_000_000;

const MAX_ROWS = 2 ** 20;

async function sharedStringsOf(xml: Uint8Array | undefined, pace: Pace): Promise<string[]> {
  const strings: string[] = [];
  let isText = false;
  await visit(
    xml,
    {
      open(tag) {
        if (tag === 'si') strings.push('');
        isText = tag === 't';
      },
      text: (text) => isText && (strings[strings.length - 1] += text),
      close: () => (isText = false),
    },
    pace,
  );
  return strings;
}

/** The built-in formats of dates and times, with those of East Asia and Thailand. */
const DATE_FORMAT_IDS = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

/** Quoted and escaped text, padding, fill, colours, conditions and locales show no part of the value. */
function isDateFormat(code: string): boolean {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|(?<=s\]?)[.,]0+/gi, '');
  // Beside the digits of a number, letters are a unit that was left unquoted.
  return /[dmyhs]/i.test(bare) && !/[0#?]/.test(bare) && !/general|standard/i.test(code);
}

/** For each style of cell, whether it shows a date. A spreadsheet may have made one of "2.4". */
async function dateStylesOf(xml: Uint8Array | undefined, pace: Pace): Promise<boolean[]> {
  const formats = await elementsOf(xml, 'numFmts', 'numFmt', pace);
  const own = new Map(formats.map(({ numFmtId, formatCode = '' }) => [numFmtId, isDateFormat(formatCode)]));
  const styles = await elementsOf(xml, 'cellXfs', 'xf', pace);
  return styles.map(({ numFmtId = '0' }) => own.get(numFmtId) ?? DATE_FORMAT_IDS.test(numFmtId));
}

interface Book {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  /** For the text of the cells, since each may repeat a long shared string. */
  readonly allowance: Allowance;
  cells: number;
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** A number keeps all its digits. A lone `#` heads a column of row numbers, and must not start a comment. */
function cellText(
  { t: type = 'n', s: style = '0' }: Attributes,
  stored: string | undefined,
  hasFormula: boolean,
  book: Book,
): string {
  const value = stored?.trim() ?? '';
  if (value === '') return hasFormula && (type === 'n' || stored === undefined) ? UNCALCULATED : '';
  if (type === 'd' || (type === 'n' && book.dateStyles[Number(style)])) return DATE_CELL;
  if (type === 'n' && !/\s/.test(value)) return value;
  if (type === 'b') return String(value === '1' || value === 'true');
  const text = type === 's' ? (book.strings[Number(value)] as string | undefined) : value;
  if (text === undefined) throw damaged();
  book.allowance.take(text.length);
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/[\p{Cc}"]/gu, ' ')
    .trim()
    .replace(/^#$/, 'No.');
}

/** Each row of the sheet is the line of that number. A row or cell with no address follows the one before it. */
async function sheetText(xml: Uint8Array, book: Book, pace: Pace): Promise<string> {
  const lines: string[] = [];
  let cells: string[] = [];
  let cell: Attributes = {};
  let value: string | undefined;
  let [row, column, isValue, hasFormula, isInline, isRowNumbered] = [-1, -1, false, false, false, false];
  const open: Visitor['open'] = (tag, attributes) => {
    // An inline string may have a copy of itself as its value.
    if (tag === 'is') [value, isInline] = ['', true];
    isValue = tag === (isInline ? 't' : 'v');
    if (isValue) value ??= '';
    hasFormula ||= tag === 'f';
    if (tag === 'row') {
      const { r } = attributes();
      [row, column, cells, isRowNumbered] = [r ? Number(r) - 1 : row + 1, -1, [], Boolean(r)];
    }
    if (tag !== 'c') return;
    cell = attributes();
    column = cell.r ? columnOf(cell.r) : column + 1;
    if (cell.r && !isRowNumbered) row = Number(/\d+/.exec(cell.r)?.[0] ?? row + 1) - 1;
    value = undefined;
    hasFormula = isInline = false;
  };
  const close: Visitor['close'] = (tag) => {
    isValue = false;
    const text = tag === 'c' ? cellText(cell, value, hasFormula, book) : '';
    if (text && !(column >= 0 && column < 2 ** 14 && cells[column] === undefined)) throw damaged();
    if (text) cells[column] = text;
    if (tag !== 'row' || cells.length === 0) return;
    if (!(Number.isInteger(row) && row >= 0 && row < MAX_ROWS) || lines[row]) throw damaged();
    if ((book.cells += cells.length) > MAX_CELLS)
      throw new Refusal('too-large', `The workbook spans more than the limit of 20 million cells. ${SAVE_AS_CSV}`, 0);
    lines[row] = cells.join('\t');
  };
  await visit(xml, { open, close, text: (text) => isValue && (value = (value ?? '') + text) }, pace);
  // A row whose last cells are empty is not cut short.
  const widths = lines.map((line) => line.split('\t').length);
  const width = widths.reduce((widest, each) => Math.max(widest, each), 0);
  if (width * widths.filter(Boolean).length > MAX_CELLS) return lines.join('\n');
  return lines.map((line, k) => line + '\t'.repeat(width - widths[k])).join('\n');
}

export async function readSheets(bytes: Uint8Array, pace: Pace): Promise<{ title: string; text: string }[]> {
  const parts = await partsOf(bytes, pace);
  const main =
    (await relationsOf(parts, '', pace)).find(({ type }) => type === 'officedocument')?.name ?? 'xl/workbook.xml';
  const relations = await relationsOf(parts, main, pace);
  const ofType = (wanted: string): Uint8Array | undefined =>
    parts.get(relations.find(({ type }) => type === wanted)?.name ?? '') ?? parts.get(`xl/${wanted}.xml`);
  const book: Book = {
    strings: await sharedStringsOf(ofType('sharedstrings'), pace),
    dateStyles: await dateStylesOf(ofType('styles'), pace),
    allowance: new Allowance(SAVE_AS_CSV),
    cells: 0,
  };
  const sheets = [];
  for (const { name = '', id } of await elementsOf(parts.get(main), 'sheets', 'sheet', pace)) {
    const relation = relations.find((each) => each.id === id);
    // A chart or a dialog has no cells of its own.
    if (relation?.type === 'chartsheet' || relation?.type === 'dialogsheet') continue;
    const xml = relation && parts.get(relation.name);
    if (!xml) throw damaged();
    sheets.push({ title: name, text: await sheetText(xml, book, pace) });
  }
  if (sheets.length === 0) throw damaged();
  return sheets;
}
