import type { Pace } from '../../../common/pace';
import { Refusal } from '../../../common/problem';
import { type Allowance, inflated } from '../archive';
import {
  type NamedArray,
  MATRIX_NAME,
  checkArrayCount,
  checkNesting,
  countOf,
  leafName,
  numbersOf,
  viewOf,
  within,
} from './namedArray';

// MAT-files of versions 4 to 7, after MathWorks' "MAT-File Format".

const NUMBER_TYPES: Partial<Record<number, string>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

const [MATRIX, COMPRESSED] = [14, 15];
const [CELL, STRUCTURE, OBJECT, TEXT, FIRST_NUMERIC, LAST_NUMERIC, FUNCTION, OPAQUE] = [1, 2, 3, 4, 6, 15, 16, 17];
const [IS_COMPLEX, IS_LOGICAL] = [0x800, 0x200];

const HEADER_BYTES = 128;

/** The classes of objects that cannot hold S-parameters. */
const WORDS_AND_DATES = /^(string|datetime|duration|calendarDuration|categorical|function_handle\w*)$/;

interface DataElement {
  readonly type: number;
  readonly bytes: Uint8Array;
}

interface Context {
  readonly isLittle: boolean;
  readonly allowance: Allowance;
  readonly arrays: NamedArray[];
}

function damaged(): never {
  throw new Refusal('bad-arrays', 'This MAT-file is damaged or cut short. Save it again, with save -v7.', 0);
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).replace(/\0[^]*/, '');

function elementsIn(bytes: Uint8Array, isLittle: boolean): DataElement[] {
  const [view, elements] = [viewOf(bytes), [] as DataElement[]];
  for (let at = 0; at < bytes.length;) {
    if (at + 8 > bytes.length) damaged();
    const word = view.getUint32(at, isLittle);
    // Up to four bytes share the eight of their tag.
    const isSmall = word >>> 16 > 0;
    const [type, size, start] = isSmall
      ? [word & 0xffff, word >>> 16, at + 4]
      : [word, view.getUint32(at + 4, isLittle), at + 8];
    if (start + size > bytes.length || (isSmall && size > 4)) damaged();
    checkArrayCount(elements.push({ type, bytes: bytes.subarray(start, start + size) }));
    at = isSmall ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
  return elements;
}

function numbersIn(element: DataElement | undefined, { isLittle, allowance }: Context): Float64Array {
  const type = (element && NUMBER_TYPES[element.type]) ?? damaged();
  const bytes = element?.bytes ?? damaged();
  return (
    numbersOf(bytes, { type, isLittle, count: Math.floor(bytes.length / Number(type[1])) }, allowance) ?? damaged()
  );
}

/** `S{i,j}`: a square cell whose members are vectors of one length, or empty. */
function matrixOfCells(
  name: string,
  shape: readonly number[],
  members: readonly NamedArray[],
  { allowance }: Context,
): NamedArray | undefined {
  const filled = members.filter(({ re }) => re?.length !== 0);
  const points = filled.at(0)?.re?.length;
  const indexOf = (member: NamedArray): number => Number(member.name.slice(name.length + 1, -1)) - 1;
  const isTerm = (member: NamedArray): boolean =>
    member.re?.length === points &&
    member.shape.some((length) => length === points) &&
    indexOf(member) < countOf(shape);
  if (!points || shape.length !== 2 || shape[0] !== shape[1] || shape[0] < 2 || !filled.every(isTerm)) return undefined;
  allowance.take(16 * points * (countOf(shape) - filled.length));
  const stacked = (part: 're' | 'im'): Float64Array => {
    const values = new Float64Array(points * countOf(shape)).fill(NaN);
    for (const member of filled) values.set(member[part] ?? new Float64Array(points), points * indexOf(member));
    return values;
  };
  const im = filled.some((member) => member.im) ? stacked('im') : undefined;
  return { name, shape: [points, ...shape], re: stacked('re'), im, isColumnMajor: true, isFromCells: true };
}

/** A member of a structure has no name of its own, and is given one. */
function readMatrix({ type, bytes }: DataElement, given: string, depth: number, context: Context): void {
  checkNesting(depth);
  checkArrayCount(context.arrays.length);
  if (type !== MATRIX) damaged();
  if (bytes.length === 0) return;
  const elements = elementsIn(bytes, context.isLittle);
  const [flags] = numbersIn(elements.at(0), context);
  const kind = flags & 0xff;
  const name = given || textOf((elements.at(kind === OPAQUE ? 1 : 2) ?? damaged()).bytes);
  // What has no name at all is MATLAB's own store of objects.
  if (name === '' || kind === TEXT || kind === FUNCTION || flags & IS_LOGICAL) return;
  if (kind === OPAQUE) {
    if (!WORDS_AND_DATES.test(textOf((elements.at(3) ?? damaged()).bytes))) context.arrays.push({ name, shape: [] });
    return;
  }
  const shape = [...numbersIn(elements.at(1), context)];
  const rest = elements.slice(kind === OBJECT ? 4 : 3);
  const nameAt = (index: number): string => (countOf(shape) > 1 ? `${name}(${index + 1})` : name);
  if (kind === CELL) {
    const { arrays } = context;
    const first = arrays.length;
    rest.forEach((cell, k) => readMatrix(cell, nameAt(k), depth + 1, context));
    const matrix = MATRIX_NAME.test(leafName(name)) && matrixOfCells(name, shape, arrays.slice(first), context);
    if (matrix) arrays.splice(first, Infinity, matrix);
  } else if (kind === STRUCTURE || kind === OBJECT) {
    const [width] = numbersIn(rest.at(0), context);
    const names = (rest.at(1) ?? damaged()).bytes;
    const count = names.length / width;
    rest.slice(2).forEach((member, k) => {
      const field = textOf(names.subarray((k % count) * width, ((k % count) + 1) * width)) || damaged();
      readMatrix(member, within(nameAt(Math.floor(k / count)), field), depth + 1, context);
    });
  } else if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC) {
    const [re, im] = [numbersIn(rest.at(0), context), flags & IS_COMPLEX ? numbersIn(rest.at(1), context) : undefined];
    if (re.length !== countOf(shape) || (im && im.length !== re.length)) damaged();
    context.arrays.push({ name, shape, re, im, isColumnMajor: true });
  } else context.arrays.push({ name, shape });
}

/** Version 4 is a row of matrices, each after five numbers and its name. */
function readVersion4(bytes: Uint8Array, allowance: Allowance): NamedArray[] {
  const [view, arrays] = [viewOf(bytes), [] as NamedArray[]];
  for (let at = 0; at < bytes.length;) {
    if (at + 20 > bytes.length) damaged();
    const isLittle = view.getUint32(at, true) < 1000;
    const [code, rows, columns, isComplex, nameLength] = [0, 4, 8, 12, 16].map((k) => view.getUint32(at + k, isLittle));
    const type = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'].at(Math.floor(code / 10) % 10) ?? damaged();
    const name = textOf(bytes.subarray(at + 20, (at += 20 + nameLength)));
    const part = (): Float64Array => {
      const count = rows * columns;
      return (
        numbersOf(bytes.subarray(at, (at += count * Number(type[1]))), { type, isLittle, count }, allowance) ??
        damaged()
      );
    };
    const [re, im] = [part(), isComplex ? part() : undefined];
    checkArrayCount(arrays.length);
    if (code % 10 === 0) arrays.push({ name, shape: [rows, columns], re, im, isColumnMajor: true });
  }
  return arrays;
}

export async function readMat(bytes: Uint8Array, allowance: Allowance, pace: Pace): Promise<NamedArray[]> {
  const head = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  if (/^(MATLAB 7\.3|.HDF|# Created by Octave|Octave-1)/.test(head))
    throw new Refusal(
      'bad-arrays',
      'This MAT-file is of version 7.3 or in Octave’s own format, which is not read. Save it with save -v7.',
      0,
    );
  if (head.slice(0, 4).includes('\0')) return readVersion4(bytes, allowance);
  if (!/^(IM|MI)$/.test(head.slice(126))) damaged();
  const context: Context = { isLittle: head.endsWith('IM'), allowance, arrays: [] };
  for (const element of elementsIn(bytes.subarray(HEADER_BYTES), context.isLittle)) {
    const matrices =
      element.type === COMPRESSED
        ? elementsIn(await inflated(element.bytes, allowance, pace), context.isLittle)
        : [element];
    for (const matrix of matrices) readMatrix(matrix, '', 0, context);
  }
  return context.arrays;
}
