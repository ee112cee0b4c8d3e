// The rows that need no strings: bare numbers, perhaps after the same words as an earlier row.
import { encode } from '../../text/encoding';
import type { Heading } from '../../titles/headings';
import type { CellValue } from './values';

export interface PlainRow {
  /** The cells up to the last that has words, such as a parameter's `1.5mm`. */
  readonly leading: readonly { readonly text: string; readonly value: number }[];
  /** Those cells as they are written, each with its delimiter. */
  readonly prefix?: Uint8Array;
}

/** What the rows after this one must look like, unless it has gaps, units or words among its numbers. */
export function plainRowOf(
  text: string,
  cells: readonly string[],
  values: readonly CellValue[],
  { titles, delimiter }: Heading,
): PlainRow | undefined {
  if (!titles.every((_, k) => cells[k] && !values[k].notation)) return undefined;
  const count = 1 + titles.findLastIndex(({ kind }, k) => kind === 'other' && Number.isNaN(values[k].value));
  const written = count > 0 && delimiter !== ' ' ? text.split(delimiter) : [];
  // A quoted delimiter makes more pieces than cells.
  if (written.length !== cells.length || titles.slice(0, count).some(({ kind }) => kind !== 'other'))
    return { leading: [] };
  return {
    leading: cells.slice(0, count).map((cell, k) => ({ text: cell, value: values[k].value })),
    prefix: encode(written.slice(0, count).join(delimiter) + delimiter),
  };
}

export function hasNegative(row: Float64Array, cells: readonly number[]): boolean {
  for (let k = 0; k < cells.length; k++) if (row[cells[k]] < 0) return true;
  return false;
}
