// JSON as scripts write it: lists under names, or a list of records.
import { visit } from 'jsonc-parser';
import { Refusal, quote } from '../../../common/problem';
import { decode } from '../../text/encoding';
import { parseTitle } from '../../titles/title';
import type { Allowance } from '../archive';
import { type CellValue, valueOfCell } from '../delimited/values';
import { isFrequencyName } from './columns';
import { type NamedArray, checkNesting, within } from './namedArray';
import { isReferenceName } from './references';

type Json = number | string | Json[] | Map<string, Json>;

/** Python writes these, though JSON has none. The padding keeps the columns of an error. */
const withoutNonNumbers = (text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\.){0,1000}"|-?Infinity|NaN/g, (token) =>
    token.startsWith('"') ? token : (token.startsWith('-') ? '-1e300' : 'null').padEnd(token.length),
  );

/** `JSON.parse` would keep only the last of two equal keys, and name no line. */
function parsed(text: string): Json {
  const open: { parent: Json[] | Map<string, Json>; key: string }[] = [{ parent: [], key: '' }];
  const add = (value: Json): void => {
    const { parent, key } = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(key, value);
  };
  const begin = (parent: Json[] | Map<string, Json>): void => {
    add(parent);
    checkNesting(open.push({ parent, key: '' }) - 1);
  };
  visit(
    withoutNonNumbers(text),
    {
      onArrayBegin: () => begin([]),
      onObjectBegin: () => begin(new Map()),
      onArrayEnd: () => void open.pop(),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(key, _, __, line) {
        const top = open[open.length - 1];
        if (!Array.isArray(top.parent) && top.parent.has(key))
          throw new Refusal(
            'bad-arrays',
            `Line ${line + 1} gives ${quote(key)} a second time. Keep one of them.`,
            line,
          );
        top.key = key;
      },
      onLiteralValue: (value: unknown) =>
        add(value === null ? NaN : typeof value === 'number' ? value : `${value as string}`),
      onError(_, __, ___, line) {
        throw new Refusal('bad-arrays', `Line ${line + 1} is not valid JSON. Is the file cut short?`, line);
      },
    },
    { allowTrailingComma: true },
  );
  return (open[0].parent as Json[])[0];
}

const BARE_TERM = parseTitle('S11');

const isRecord = (value: Json): value is Map<string, Json> => typeof value === 'object' && !Array.isArray(value);

/** The items of nested lists, if those are all of one shape. */
function flattened(value: Json): { shape: number[]; items: Json[] } | undefined {
  const shape: number[] = [];
  let items = [value];
  while (Array.isArray(items[0])) {
    const { length } = items[0];
    if (!items.every((item) => Array.isArray(item) && item.length === length)) return undefined;
    shape.push(length);
    items = (items as Json[][]).flat();
  }
  return items.some(Array.isArray) ? undefined : { shape, items };
}

function arraysIn(name: string, value: Json, outer: readonly number[] = []): NamedArray[] {
  const flat = flattened(value);
  if (!flat)
    return outer.length > 0
      ? [{ name, shape: [] }]
      : (value as Json[]).flatMap((item, k) => arraysIn(`${name}(${k + 1})`, item));
  const { items } = flat;
  const shape = [...outer, ...flat.shape.slice(Number(outer.length > 0))];
  if (items.length > 0 && items.every(isRecord)) {
    // Records that each have their own list of frequencies are separate sweeps.
    if (
      outer.length === 0 &&
      shape.length > 0 &&
      [...items[0]].some(([key, each]) => isFrequencyName(key) && Array.isArray(each))
    )
      return items.flatMap((item, k) => arraysIn(`${name}(${k + 1})`, item));
    return [...new Set(items.flatMap((item) => [...item.keys()]))].flatMap((key) => {
      const members = items.map((item) => item.get(key) ?? NaN);
      return shape.length === 0 ? arraysIn(within(name, key), members[0]) : arraysIn(within(name, key), members, shape);
    });
  }
  const isReference = isReferenceName(name);
  const cells = items.map((item): CellValue =>
    typeof item === 'string'
      ? valueOfCell(isReference ? item.replace(/\s*(ohms?|Ω)$/i, '') : item, BARE_TERM)
      : { value: typeof item === 'number' ? item : NaN },
  );
  const isUnclear = (cell: CellValue, k: number): boolean =>
    (Number.isNaN(cell.value) && !Number.isNaN(items[k])) ||
    (cell.notation !== undefined && cell.notation !== 'complex');
  if (cells.some(isUnclear))
    return items.some((item) => typeof item !== 'string' || /^\W*\d/.test(item)) && shape.length > 0
      ? [{ name, shape }]
      : [];
  const im = cells.some(({ notation }) => notation)
    ? Float64Array.from(cells, ({ imaginary = 0 }) => imaginary)
    : undefined;
  return [{ name, shape, re: Float64Array.from(cells, (cell) => cell.value), im }];
}

export function readJson(bytes: Uint8Array, allowance: Allowance): NamedArray[] {
  allowance.take(bytes.length);
  return arraysIn('', parsed(decode(bytes)));
}
