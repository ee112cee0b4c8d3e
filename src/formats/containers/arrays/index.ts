import type { Pace } from '../../../common/pace';
import { type Problem, Refusal, listOf, quote } from '../../../common/problem';
import { leftColumn } from '../../assembly/accounting';
import type { Leftover, StatedColumn, Table } from '../../assembly/curve';
import { stemOf } from '../../names';
import { type Input, checkSize } from '../../reading';
import { encode } from '../../text/encoding';
import type { TableShape } from '../../text/tableShape';
import { givenHeading } from '../../titles/given';
import { previewOf } from '../../titles/guess';
import { type Heading, hasCurves, hasTerms, titlesOf } from '../../titles/headings';
import { type Title, parseTitle, termIn } from '../../titles/title';
import { Allowance } from '../archive';
import { Section } from '../delimited/section';
import type { TableReader } from '../index';
import { type ArrayTable, couldBeMatrix, tablesOf, withoutOtherParameters } from './columns';
import { readJson } from './json';
import { readMat } from './mat';
import { type NamedArray, FEWER_ARRAYS } from './namedArray';
import { readNpy, readNpz } from './numpy';
import { References } from './references';

// Files of named arrays: MAT-files, NumPy's and JSON.

export type ArrayKind = 'mat' | 'npz' | 'npy' | 'json';

const FORMATS: Record<ArrayKind, string> = { mat: 'MAT-file', npz: 'NumPy archive', npy: 'NumPy array', json: 'JSON' };

const PREVIEWED_ROWS = 200;
const MAX_PREVIEWED_COLUMNS = 2000;

export async function arraysOf(kind: ArrayKind, { name, bytes }: Input, pace: Pace): Promise<NamedArray[]> {
  const allowance = new Allowance(FEWER_ARRAYS);
  if (kind === 'json') return readJson(bytes, allowance);
  if (kind === 'npy') return readNpy(stemOf(name), bytes, allowance);
  return kind === 'mat' ? readMat(bytes, allowance, pace) : readNpz(bytes, allowance, pace);
}

function layoutOfTable({ columns }: ArrayTable): TableShape {
  const rows = Array.from(columns[0].values.subarray(0, PREVIEWED_ROWS), (_, row) =>
    columns.map(({ values }) => String(Number(values[row].toPrecision(7)))),
  );
  return { delimiter: '\t', line: 0, titles: columns.map(({ title }) => title), rows };
}

const headingOfTable = ({ columns }: ArrayTable, file: string): Heading => {
  const texts = columns.map(({ title }) => title);
  // An array called "phase" is not part of whichever term happens to be stored before it.
  const isOwn = (text: string): boolean => parseTitle(text).kind !== 'part' || termIn(stemOf(file)) !== undefined;
  const open = columns.filter(({ parsed }, k) => !parsed || columns[k - 1]?.source !== columns[k].source);
  const read = titlesOf(
    open.map(({ title }) => title),
    file,
  );
  const own = new Map(open.map((column, k) => [column, isOwn(column.title) ? read[k] : undefined]));
  const titles = columns.map((column): Title => column.parsed ?? own.get(column) ?? { kind: 'other' });
  return { line: 0, delimiter: '\t', texts, titles };
};

/** An array that lies on no list of frequencies matters if it could be S-parameters, or if it cannot be opened. */
function leftArray(array: NamedArray): Leftover {
  const { name, re } = array;
  const column = { title: name, values: re ?? new Float64Array(0), isOpaque: !re };
  return {
    what: `The ${re ? 'array' : 'object'} ${quote(name)}`,
    line: 0,
    place: 'beside',
    names: column.values.length > 1 ? [name] : [],
    columns: !re || couldBeMatrix(array) ? [column] : [],
  };
}

/** A copy, since it is turned into hertz in place. */
function checkedFrequencies(values: Float64Array): Float64Array {
  const point = values.findIndex((value) => !(value >= 0 && value < Infinity));
  if (point >= 0) throw new Refusal('negative-frequency', `Frequency number ${point + 1} is negative or no number.`, 0);
  return values.slice();
}

function noTerms(arrays: readonly NamedArray[]): Refusal {
  const closed = arrays.filter(({ re }) => !re).map(({ name }) => quote(name));
  const objects =
    closed.length > 0
      ? ` ${listOf(closed)} cannot be opened, since objects and pickles are never evaluated: save plain arrays.`
      : '';
  return new Refusal(
    'no-s-parameters',
    `No arrays are named like “freq” and “S21”, or “f” and “s” for a whole matrix.${objects}`,
    0,
  );
}

/** Nothing for JSON with no sweep, which may still hold typed values. */
export async function arrayReader(
  kind: ArrayKind,
  input: Input,
  given: readonly string[] | undefined,
  pace: Pace,
): Promise<TableReader | undefined> {
  checkSize(input.bytes.length);
  const arrays = withoutOtherParameters(await arraysOf(kind, input, pace));
  const tables = tablesOf(arrays);
  if (kind === 'json' && tables.every(({ columns }) => columns.length < 2)) return undefined;
  const asked =
    tables.find(({ columns }) => columns.length === given?.length) ??
    tables.toSorted((a, b) => b.columns.length - a.columns.length).at(0);
  const read = (): Table => {
    const problems: Problem[] = [];
    const stated = { columns: [] as StatedColumn[], problems: [] as Problem[] };
    const references = new References(arrays);
    const used = new Set(tables.flatMap(({ members }) => members));
    const parts = tables.map((table): Pick<Table, 'curves' | 'leftovers'> => {
      const heading =
        given && table === asked ? givenHeading(layoutOfTable(table), given) : headingOfTable(table, input.name);
      const { columns } = table;
      if (!(hasTerms(heading) || hasCurves(heading)) || !heading.titles.some((title) => title.kind === 'frequency'))
        return { curves: [], leftovers: columns.map((column) => leftColumn(column, 0, 'array')) };
      const section = new Section(heading, hasTerms(heading) ? problems : stated.problems);
      section.setColumns(
        columns.map(({ values }, k) => (heading.titles[k].kind === 'frequency' ? checkedFrequencies(values) : values)),
      );
      const curves = references.addedTo(section.curves(input.name), ({ cell }) => columns[cell].source);
      stated.columns.push(...section.stated);
      return { curves, leftovers: section.leftovers('array') };
    });
    const curves = parts.flatMap((part) => part.curves);
    if (curves.length + stated.columns.length === 0) throw noTerms(arrays);
    return {
      format: FORMATS[kind],
      curves,
      stated,
      leftovers: [
        ...arrays.filter((array) => !used.has(array)).map(leftArray),
        ...parts.flatMap((part) => part.leftovers),
      ],
      problems: [...problems, ...references.problems(curves)],
      hasNoLines: true,
    };
  };
  return {
    isGiven: given !== undefined,
    preview: () =>
      asked && asked.columns.length <= MAX_PREVIEWED_COLUMNS
        ? previewOf({ name: input.name, bytes: encode('') }, given, layoutOfTable(asked))
        : undefined,
    read: () => Promise.resolve().then(read),
  };
}
