// The sheets of an .xlsx as tab-separated text. This loads with the first workbook.
import { Parser } from 'saxen';
import type { Pace } from '../../../common/pace';
import { Refusal } from '../../../common/problem';
import { DATE_CELL, UNCALCULATED } from '../../text/cells';
import { Allowance, unzipped } from '../archive';

/** Empty cells before a filled one are written out, so one value in a far corner of every row would fill the memory. */
const MAX_CELLS = 20_000_000;

const MAX_ROWS = 2 ** 20;

const SLICE_BYTES = 1 << 18;

type Attributes = Partial<Record<string, string>>;

interface Visitor {
  readonly open?: (tag: string, attributes: () => Attributes, decode: (text: string) => string) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
}

const damaged = (): Refusal =>
  new Refusal('not-text', 'This archive is damaged, or is no .xlsx workbook. Save it as .xlsx or CSV.', 0);

const localName = (tag: string): string => tag.slice(tag.indexOf(':') + 1);

async function visit(xml: Uint8Array | undefined, { open, text, close }: Visitor, pace: Pace): Promise<void> {
  if (!xml) return;
  const [parser, decoder] = [new Parser(), new TextDecoder()];
  parser.on('openTag', (tag, attributes, decode) => open?.(localName(tag), attributes, decode));
  parser.on('text', (content, decode) => text?.(content.includes('&') ? decode(content) : content));
  parser.on('closeTag', (tag) => close?.(localName(tag)));
  parser.on('error', () => {
    throw damaged();
  });
  for (let at = 0; at < xml.length; at += SLICE_BYTES) {
    parser.write(decoder.decode(xml.subarray(at, at + SLICE_BYTES), { stream: true }));
    await pace(at / xml.length);
  }
  parser.end();
}

/** The attributes of every element with this name. */
async function elementsOf(xml: Uint8Array | undefined, name: string, pace: Pace): Promise<Attributes[]> {
  const found: Attributes[] = [];
  const open: Visitor['open'] = (tag, attributes, decode) => {
    if (tag === name)
      found.push(
        Object.fromEntries(Object.entries(attributes()).map(([key, value = '']) => [localName(key), decode(value)])),
      );
  };
  await visit(xml, { open }, pace);
  return found;
}

async function sharedStringsOf(xml: Uint8Array | undefined, pace: Pace): Promise<string[]> {
  const strings: string[] = [];
  let [isText, isPhonetic] = [false, false];
  await visit(
    xml,
    {
      open(tag) {
        if (tag === 'si') strings.push('');
        isPhonetic ||= tag === 'rPh';
        isText = tag === 't' && !isPhonetic;
      },
      text: (text) => isText && (strings[strings.length - 1] += text),
      close(tag) {
        isText = false;
        isPhonetic &&= tag !== 'rPh';
      },
    },
    pace,
  );
  return strings;
}

/** For each style of cell, whether it shows a date. A spreadsheet may have made one of "2.4". */
async function dateStylesOf(xml: Uint8Array | undefined, pace: Pace): Promise<boolean[]> {
  const own = new Map(
    (await elementsOf(xml, 'numFmt', pace)).map(({ numFmtId, formatCode = '' }) => [numFmtId, formatCode]),
  );
  const isDate = (id = '0'): boolean =>
    own.has(id)
      ? /[dmy]/i.test(own.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? '')
      : /^(1[4-9]|2[0-2]|4[5-7])$/.test(id);
  const styles: boolean[] = [];
  let isOfCells = false;
  await visit(
    xml,
    {
      open(tag, attributes) {
        isOfCells ||= tag === 'cellXfs';
        if (isOfCells && tag === 'xf') styles.push(isDate(attributes().numFmtId));
      },
      close: (tag) => (isOfCells &&= tag !== 'cellXfs'),
    },
    pace,
  );
  return styles;
}

interface Book {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  cells: number;
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + address.charCodeAt(at) - 64;
  return column - 1;
}

/** A number keeps all its digits. A lone `#` heads a column of row numbers, and must not start a comment. */
function cellText({ t: type = 'n', s: style }: Attributes, value: string, hasFormula: boolean, book: Book): string {
  if (value === '') return hasFormula && type !== 'str' ? UNCALCULATED : '';
  if (type === 'd' || (type === 'n' && book.dateStyles[Number(style)])) return DATE_CELL;
  if (type === 'n') return value;
  if (type === 'b') return String(value === '1');
  const text = type === 's' ? book.strings.at(Number(value)) : value;
  if (text === undefined) throw damaged();
  return text
    .replace(/[\t\r\n"]/g, ' ')
    .trim()
    .replace(/^#$/, 'No.');
}

/** Each row of the sheet is the line of that number. A row or cell with no address follows the one before it. */
async function sheetText(xml: Uint8Array, book: Book, pace: Pace): Promise<string> {
  const lines: string[] = [];
  let cells: string[] = [];
  let cell: Attributes = {};
  let [row, column, value, isValue, hasFormula] = [-1, -1, '', false, false];
  const open: Visitor['open'] = (tag, attributes) => {
    isValue = tag === 'v' || tag === 't';
    hasFormula ||= tag === 'f';
    if (tag === 'row') [row, column, cells] = [Number(attributes().r ?? row + 2) - 1, -1, []];
    if (tag !== 'c') return;
    cell = attributes();
    column = cell.r ? columnOf(cell.r) : column + 1;
    value = '';
    hasFormula = false;
  };
  const close: Visitor['close'] = (tag) => {
    isValue = false;
    const text = tag === 'c' ? cellText(cell, value, hasFormula, book) : '';
    if (text && !(column >= 0 && column < 2 ** 14 && cells[column] === undefined)) throw damaged();
    if (text) cells[column] = text;
    if (tag !== 'row' || cells.length === 0) return;
    if (!(Number.isInteger(row) && row >= 0 && row < MAX_ROWS) || lines[row]) throw damaged();
    if ((book.cells += cells.length) > MAX_CELLS)
      throw new Refusal(
        'too-large',
        'The workbook spans more than the limit of 20 million cells. Save the sheet as CSV.',
        0,
      );
    lines[row] = cells.join('\t');
  };
  await visit(xml, { open, close, text: (text) => isValue && (value += text) }, pace);
  // A row whose last cells are empty is not cut short.
  const widths = lines.map((line) => line.split('\t').length);
  const width = widths.reduce((widest, each) => Math.max(widest, each), 0);
  if (width * widths.filter(Boolean).length > MAX_CELLS) return lines.join('\n');
  return lines.map((line, k) => line + '\t'.repeat(width - widths[k])).join('\n');
}

export async function readSheets(bytes: Uint8Array, pace: Pace): Promise<{ title: string; text: string }[]> {
  const parts = await unzipped(bytes, /\.(xml|rels)$/i, new Allowance('Save the sheet as CSV.'), pace);
  const relations = await elementsOf(parts.get('xl/_rels/workbook.xml.rels'), 'Relationship', pace);
  const partOf = ({ Target = '' }: Attributes = {}): Uint8Array | undefined =>
    parts.get(Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
  const ofType = (type: string): Uint8Array | undefined =>
    partOf(relations.find(({ Type }) => Type?.endsWith(`/${type}`))) ?? parts.get(`xl/${type}.xml`);
  const book: Book = {
    strings: await sharedStringsOf(ofType('sharedStrings'), pace),
    dateStyles: await dateStylesOf(ofType('styles'), pace),
    cells: 0,
  };
  const sheets = [];
  for (const { name = '', id } of await elementsOf(parts.get('xl/workbook.xml'), 'sheet', pace)) {
    const relation = relations.find(({ Id }) => Id === id);
    // A chart or a dialog has no cells of its own.
    if (/\/(chart|dialog)sheet$/.test(relation?.Type ?? '')) continue;
    const xml = partOf(relation);
    if (!xml) throw damaged();
    sheets.push({ title: name, text: await sheetText(xml, book, pace) });
  }
  if (sheets.length === 0) throw damaged();
  return sheets;
}
