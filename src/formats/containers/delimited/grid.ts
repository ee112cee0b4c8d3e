// The numbers of a table, column by column, so that a curve is a view of its column and needs no copy.
import { grown } from '../../text/grown';

/** Rows in ascending order. Absent for all of them. */
export type Members = Uint32Array | undefined;

/** After so many rows, their length tells how many the text holds. */
const TYPICAL_ROWS = 1024;

export class Grid {
  count = 0;
  private lines = new Uint32Array(0);
  private columns: Float64Array[];
  /** For the columns that have a complex cell. */
  private readonly imaginaryColumns = new Map<number, Float64Array>();

  /** `expectedRows` guesses the final count from the count so far, so that columns are copied only while short. */
  constructor(
    width: number,
    private readonly expectedRows: (soFar: number) => number,
  ) {
    this.columns = Array.from({ length: width }, () => new Float64Array(0));
  }

  static of(columns: Float64Array[], line: number): Grid {
    const grid = new Grid(0, (soFar) => soFar);
    grid.columns = columns;
    grid.count = columns[0].length;
    grid.lines = new Uint32Array(grid.count).fill(line);
    return grid;
  }

  /** The numbers go into the cells from `first` on. */
  add(row: Float64Array, line: number, first = 0): void {
    if (this.count === this.lines.length) this.reserve();
    const { columns, count } = this;
    for (let cell = first; cell < columns.length; cell++) columns[cell][count] = row[cell - first];
    this.lines[this.count++] = line;
  }

  /** Completes a cell of the last row. */
  addImaginary(cell: number, value: number): void {
    const column = this.imaginaryColumns.get(cell) ?? new Float64Array(this.lines.length);
    this.imaginaryColumns.set(cell, column);
    column[this.count - 1] = value;
  }

  column(cell: number, members?: Members): Float64Array {
    const column = this.columns[cell];
    return picked(column.length === this.count ? column : column.subarray(0, this.count), members);
  }

  imaginaryColumn(cell: number, members?: Members): Float64Array {
    return picked(this.imaginaryColumns.get(cell)?.subarray(0, this.count) ?? new Float64Array(this.count), members);
  }

  linesOf(members: Members): Uint32Array {
    return picked(this.lines.subarray(0, this.count), members);
  }

  /** The rows that have a number in this column. */
  filledRows(cell: number): Members {
    const column = this.column(cell);
    let row = 0;
    while (row < column.length && !Number.isNaN(column[row])) row++;
    return row === column.length ? undefined : allRows(column.length).filter((k) => !Number.isNaN(column[k]));
  }

  private reserve(): void {
    const { count } = this;
    const capacity = Math.ceil(count < TYPICAL_ROWS ? 2 * count + 16 : Math.max(this.expectedRows(count), 1.5 * count));
    this.lines = grown(this.lines, capacity);
    this.columns = this.columns.map((column) => grown(column, capacity));
    for (const [cell, column] of this.imaginaryColumns) this.imaginaryColumns.set(cell, grown(column, capacity));
  }
}

export function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** A view if the members are neighbours, and otherwise a copy. */
export function picked<T extends Float64Array | Uint32Array>(column: T, members: Members): T {
  if (!members) return column;
  const { length } = members;
  if (members[length - 1] - members[0] === length - 1) return column.subarray(members[0], members[0] + length) as T;
  const values = new (column.constructor as new (length: number) => T)(length);
  for (let k = 0; k < length; k++) values[k] = column[members[k]];
  return values;
}

/** The least and the greatest number. Here and elsewhere a loop, since a typed array's own methods box every value. */
export function extremesOf(values: Float64Array): { lowest: number; highest: number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (values[k] < lowest) lowest = values[k];
    if (values[k] > highest) highest = values[k];
  }
  return { lowest, highest };
}

/** The first place at which `b` is further from `a` than this share of it, or -1. */
export function firstDifference(a: Float64Array, b: Float64Array, share: number): number {
  if (a === b) return -1;
  for (let k = 0; k < a.length; k++) if (!(Math.abs(a[k] - b[k]) <= share * a[k])) return k;
  return -1;
}
