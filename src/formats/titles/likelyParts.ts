// What the columns of a table may hold, going by their values. A part is offered only where the values fit it.
import { amplitudeToDb, dbToAmplitude } from '../../common/units';
import { RADIANS_PER_DEGREE, magnitude } from '../../compute/numerics/complex';
import { extremesOf } from '../containers/delimited/grid';
import { type ColumnPart, COLUMN_PARTS } from './columnWords';
import { PART_OF_WORD } from './given';
import { IMPEDANCE_REFERENCE_OHMS, reflectionOf } from './impedance';
import { looksLikeDb } from './openParts';
import type { TermPart } from './title';

/** A passive term is no larger, with an analyser's error. */
const MAX_SIZE = 1.05;

/** With fewer rows, two columns may agree by chance, and a phase may stand still. */
const TELLING_ROWS = 3;

const within = (values: Float64Array, limit: number): boolean => values.every((value) => Math.abs(value) <= limit);

/** The part that a title states, in the words of `--columns`. */
export function statedPart(stated: TermPart, values: Float64Array): ColumnPart | undefined {
  const word = stated === 'phase' ? 'deg' : COLUMN_PARTS.find((each) => PART_OF_WORD[each] === stated);
  return word === 'mag' && looksLikeDb(values) ? 'dB' : word;
}

/** `before` is what the column on its left is taken for. */
export function partByValues(
  values: Float64Array,
  before: ColumnPart | undefined,
  next: Float64Array | undefined,
): ColumnPart | undefined {
  if (before === 're') return 'im';
  const { lowest, highest } = extremesOf(values);
  if (!within(values, 360) || within(values, 0) || (lowest === highest && lowest > 1 && values.length >= TELLING_ROWS))
    return undefined;
  const isSmall = within(values, MAX_SIZE);
  if (!isSmall && (before === 'mag' || (before === 'dB' && (highest > 0.5 || lowest <= -60)))) return 'deg';
  if (!isSmall) return 'dB';
  const isPair =
    next?.every((im, row) => Math.hypot(values[row], im) <= MAX_SIZE) && Math.min(lowest, extremesOf(next).lowest) < 0;
  return isPair ? 're' : 'mag';
}

/** Whether a passive network can have these values. */
export function fits(part: ColumnPart, values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  if (part === 'dB') return highest <= 0.5 && (lowest >= -200 || highest > -100);
  if (part === 'mag') return lowest >= 0 && highest <= MAX_SIZE;
  return part === 'deg' || part === 'rad' || within(values, MAX_SIZE);
}

/** What antenna analysers list beside a reflection of this size. */
const FIGURES: readonly ((size: number) => number)[] = [
  (size) => size,
  (size) => 100 * size,
  (size) => amplitudeToDb(size),
  (size) => (1 + size) / (1 - size),
  (size) => size ** 2,
  (size) => 100 * size ** 2,
  (size) => 1 - size ** 2,
  (size) => 100 * (1 - size ** 2),
  (size) => 10 * Math.log10(1 - size ** 2),
];

/** Apart from the sign, and from rounding, which spoils a few rows near a null or a total reflection. */
function follows(values: Float64Array, valueAt: (row: number) => number): boolean {
  const misfits = values.filter(
    (value, row) => !(Math.abs(Math.abs(value) - Math.abs(valueAt(row))) <= 0.006 + 0.02 * Math.abs(value)),
  );
  return values.length >= TELLING_ROWS && misfits.length <= 0.2 * values.length;
}

const isFigureOf = (values: Float64Array, sizes: Float64Array): boolean =>
  FIGURES.some((figure) => follows(values, (row) => figure(sizes[row])));

/** Whether a column only says again, as a return loss, a VSWR or the like, what an earlier one holds. */
export function restates(values: Float64Array, earlier: Float64Array, part: ColumnPart | undefined): boolean {
  if (part !== 'dB' && part !== 'mag') return false;
  // A symmetric pair has the same term twice.
  const isSameForm = values.every((value, row) => Math.abs(value - earlier[row]) <= 0.1 * Math.abs(value));
  return !isSameForm && isFigureOf(values, part === 'dB' ? earlier.map(dbToAmplitude) : earlier);
}

/** The columns of an impedance, which shows itself in that another column follows from it. */
export function impedanceColumns(columns: readonly Float64Array[]): Float64Array[] {
  return columns.slice(1).flatMap((im, k) => {
    const re = columns[k];
    if (extremesOf(re).lowest < 0 || within(re, MAX_SIZE)) return [];
    const sizes = re.map((ohms, row) => magnitude(reflectionOf({ re: ohms, im: im[row] }, IMPEDANCE_REFERENCE_OHMS)));
    if (extremesOf(sizes).lowest > 0.9 || !columns.some((other) => isFigureOf(other, sizes))) return [];
    const isPolarForm = (other: Float64Array): boolean =>
      follows(other, (row) => Math.hypot(re[row], im[row])) ||
      follows(other, (row) => Math.atan2(im[row], re[row]) / RADIANS_PER_DEGREE);
    return [re, im, ...columns.filter(isPolarForm)];
  });
}
