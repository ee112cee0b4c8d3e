import { Refusal, plural } from '../../../common/problem';
import type { Allowance } from '../archive';

// What MAT-files, NumPy's archives and JSON have in common: arrays of numbers under names.

export interface NamedArray {
  /** With the names of the structures around it, parted by points. */
  readonly name: string;
  readonly shape: readonly number[];
  /** Absent for what we do not open, such as an object. */
  readonly re?: Float64Array;
  readonly im?: Float64Array;
  /** The first index changes fastest, as in MATLAB. */
  readonly isColumnMajor?: boolean;
  /** It was a square cell of vectors, which now lie along its first axis. */
  readonly isFromCells?: boolean;
}

const MAX_NESTING = 32;
const MAX_ARRAYS = 300_000;

export const FEWER_ARRAYS = 'Save only the frequencies and the S-parameters.';

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING)
    throw new Refusal('too-large', `The file nests deeper than the limit of ${MAX_NESTING} levels. ${FEWER_ARRAYS}`, 0);
}

export function checkArrayCount(count: number): void {
  if (count > MAX_ARRAYS)
    throw new Refusal(
      'too-large',
      `The file has more than the limit of ${plural(MAX_ARRAYS, 'array')}. ${FEWER_ARRAYS}`,
      0,
    );
}

export const countOf = (shape: readonly number[]): number => shape.reduce((product, length) => product * length, 1);

export const within = (parent: string, name: string): string => (parent ? `${parent}.${name}` : name);

export const leafName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** The structures around it, with their last point. */
export const scopeOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);

/** `s`, `S_db`, `sparams` or `net.Parameters`, and what follows it. */
export const MATRIX_NAME =
  /(?<![a-z\d])(s[_ ]?(?:par(?:am(?:eter)?)?s?|mat(?:rix)?|ij|nn|data)?|parameters|scattering\w*)(?![a-z\d])/i;

/** The types of numbers, by NumPy's letter and their bytes. */
const READERS: Partial<Record<string, (view: DataView, at: number, isLittle: boolean) => number>> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
};

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export interface Packed {
  readonly type: string;
  readonly isLittle: boolean;
  readonly count: number;
  /** In bytes, from one number to the next. By default they touch. */
  readonly stride?: number;
}

/** Nothing if the type is unknown, or the bytes are too few. */
export function numbersOf(
  bytes: Uint8Array,
  { type, isLittle, count, stride }: Packed,
  allowance: Allowance,
): Float64Array | undefined {
  const [read, size] = [READERS[type], Number(type[1])];
  const step = stride ?? size;
  if (!read || !(count >= 0) || (count > 0 && (count - 1) * step + size > bytes.length)) return undefined;
  allowance.take((8 - size) * count);
  const [view, numbers] = [viewOf(bytes), new Float64Array(count)];
  for (let k = 0; k < count; k++) numbers[k] = read(view, k * step, isLittle);
  return numbers;
}
