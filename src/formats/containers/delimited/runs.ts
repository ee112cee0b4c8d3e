// Several sweeps in one column of frequencies, told apart by a parameter's column or by starting again.
import { type Members, allRows } from './grid';

/** A column that holds neither frequency nor S-parameter. */
export interface Parameter {
  readonly name: string;
  /** It stands before the frequency, where HFSS writes the variables of a design. */
  readonly isLeading: boolean;
  readonly values: Float64Array;
  /** What stands in a row whose value is NaN. */
  readonly wordAt: (row: number) => string;
}

export interface Run {
  readonly members?: Members;
  readonly variation?: string;
  readonly tag?: string;
}

const cellAt = ({ values, wordAt }: Parameter, row: number): string | number =>
  Number.isNaN(values[row]) ? wordAt(row) : values[row];

const labelAt = (parameters: readonly Parameter[], row: number): string =>
  parameters.flatMap((each) => (cellAt(each, row) === '' ? [] : `${each.name} = ${cellAt(each, row)}`)).join(', ');

/** The first row after `from` that differs from it, or else the end. */
function nextChange(parameter: Parameter, from: number): number {
  const { values } = parameter;
  const first = cellAt(parameter, from);
  let row = from + 1;
  while (row < values.length && (values[row] === values[from] || cellAt(parameter, row) === first)) row++;
  return row;
}

const isConstant = (parameter: Parameter): boolean => nextChange(parameter, 0) === parameter.values.length;

function rises(frequencies: Float64Array): boolean {
  for (let k = 1; k < frequencies.length; k++) if (!(frequencies[k] > frequencies[k - 1])) return false;
  return true;
}

export function runsOf(frequencies: Float64Array, parameters: readonly Parameter[]): Run[] {
  if (rises(frequencies)) {
    const fixed = parameters.filter((each) => each.isLeading && isConstant(each));
    return [{ tag: frequencies.length > 1 ? labelAt(fixed, 0) : '' }];
  }
  const all = allRows(frequencies.length);
  const sweeps = sweepsIn(frequencies, all);
  if (sweeps.length === 1) return [{}];
  // A parameter has no more values than there are sweeps, unlike a row number or another result.
  const groupsBy = (chosen: readonly Parameter[]): Stretches | undefined => stretchesOf(chosen, all, sweeps.length);
  const candidates = parameters.filter((each) => (each.isLeading || !isConstant(each)) && groupsBy([each]));
  const groups = groupsBy(candidates) ?? groupsBy(candidates.filter(({ isLeading }) => isLeading));
  if (!groups) return sweeps.map((members) => ({ members, variation: '' }));
  return [...groups].flatMap(([variation, stretches]) =>
    sweepsIn(frequencies, rowsIn(stretches, all)).map((members) => ({ members, variation })),
  );
}

/** For each label, the stretches of neighbouring rows that have it. */
type Stretches = Map<string, [from: number, end: number][]>;

/** Nothing if there are more labels than `most`. */
function stretchesOf(parameters: readonly Parameter[], { length }: Uint32Array, most: number): Stretches | undefined {
  const groups: Stretches = new Map();
  const changes = parameters.map(() => 0);
  for (let from = 0, end; from < length; from = end) {
    for (const [k, each] of parameters.entries()) if (changes[k] === from) changes[k] = nextChange(each, from);
    end = changes.reduce((first, change) => Math.min(first, change), length);
    const label = labelAt(parameters, from);
    const stretches = groups.get(label) ?? [];
    stretches.push([from, end]);
    if (groups.set(label, stretches).size > most) return undefined;
  }
  return groups;
}

function rowsIn(stretches: readonly [number, number][], all: Uint32Array): Uint32Array {
  if (stretches.length === 1) return all.subarray(...stretches[0]);
  const rows: number[] = [];
  for (const [from, end] of stretches) for (let row = from; row < end; row++) rows.push(row);
  return Uint32Array.from(rows);
}

function sweepsIn(frequencies: Float64Array, rows: Uint32Array): Uint32Array[] {
  const at = (k: number): number => frequencies[rows[k]];
  let repeats = 0;
  for (let k = 1; k < rows.length; k++) if (at(k) === at(k - 1)) repeats++;
  if (2 * repeats >= rows.length) return interleaved(frequencies, rows);
  const comesAgain = (from: number, k: number): boolean =>
    rows.subarray(from, k).some((row) => frequencies[row] === at(k));
  const sweeps: Uint32Array[] = [];
  let start = 0;
  for (let k = 2; k < rows.length; k++) {
    const span = k - start > 1 ? at(k - 1) - at(start) : 0;
    // Segments that overlap step back a little, and rows typed out of order bring no frequency twice.
    const goesFarBack = span !== 0 && (at(k - 1) - at(k)) / span > 0.5;
    if (goesFarBack && ((k - start >= 3 && rows.length - k >= 3) || comesAgain(start, k))) {
      sweeps.push(rows.subarray(start, k));
      start = k;
    }
  }
  return [...sweeps, rows.subarray(start)];
}

/** Each frequency comes once for each sweep before the next one does. */
function interleaved(frequencies: Float64Array, rows: Uint32Array): Uint32Array[] {
  const counts = new Map<number, number>();
  const sweeps: number[][] = [];
  for (const row of rows) {
    const count = counts.get(frequencies[row]) ?? 0;
    counts.set(frequencies[row], count + 1);
    (sweeps[count] ??= []).push(row);
  }
  return sweeps.map((members) => Uint32Array.from(members));
}
