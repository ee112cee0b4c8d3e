import { MAX_PORTS } from '../../../compute/network/network';
import type { LeftColumn } from '../../assembly/curve';
import { parseTitle, partIn } from '../../titles/title';
import { type NamedArray, countOf } from './namedArray';
import { isReferenceName } from './references';

// Named arrays as the columns of tables, so that they are read, and asked about, as any table is.

/** The arrays that lie on one list of frequencies. */
export interface ArrayTable {
  readonly columns: readonly LeftColumn[];
  readonly members: readonly NamedArray[];
}

const leafName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** `freqGHz` and `f_hz` as words. */
const spaced = (name: string): string => name.replace(/(?<=^f|freq|frequency)(?=[kMG]?Hz)/i, ' ').replaceAll('_', ' ');

export const isFrequencyName = (name: string): boolean =>
  parseTitle(spaced(leafName(name))).kind === 'frequency' || /[_ ]freq(uency|uencies|s)?([_ ][kmg]?hz)?$/i.test(name);

/** `s`, `S_db`, `sparams` or `net.Parameters`, and what follows it. */
const MATRIX_NAME =
  /(?<![a-z\d])(s[_ ]?(?:par(?:am(?:eter)?)?s?|mat(?:rix)?|ij|nn|data)?|parameters|scattering\w*)(?![a-z\d])/i;

interface Axis {
  readonly length: number;
  readonly step: number;
}

/** Without its axes of one. */
function axesOf({ shape, isColumnMajor }: NamedArray): Axis[] {
  return shape
    .map((length, k) => ({ length, step: countOf(isColumnMajor ? shape.slice(0, k) : shape.slice(k + 1)) }))
    .filter(({ length }) => length !== 1);
}

/** By its name, or since it is complex and square at each point of some sweep. */
export function couldBeMatrix(array: NamedArray): boolean {
  const axes = axesOf(array);
  const isSquare = axes.length > 2 && axes.some(({ length }, k) => length === axes[k + 1]?.length);
  return array.im ? isSquare || MATRIX_NAME.test(array.name) : axes.length > 1 && MATRIX_NAME.test(array.name);
}

/** Runs are stacked outside the sweep: before it in NumPy, and after it in MATLAB. */
function runAxisOf(axes: readonly Axis[], sweep: Axis, isColumnMajor: boolean): Axis | undefined {
  const [outer, next, ...inner] = isColumnMajor ? axes.toReversed() : axes;
  return next === sweep && inner.length > 1 && inner[0].length === inner[1].length ? outer : undefined;
}

const MAX_COLUMNS = 2 * MAX_PORTS * MAX_PORTS;

/** Nothing if it has no axis of that length. In doubt MATLAB has frequency last, and the others first. */
function columnsOf(array: NamedArray, points: number): LeftColumn[] | undefined {
  const { name, re, im, isColumnMajor } = array;
  const axes =
    points === 1 && !isColumnMajor && array.shape[0] !== 1
      ? []
      : points === 1
        ? [{ length: 1, step: 0 }, ...axesOf(array)]
        : axesOf(array);
  const isAlong = ({ length }: Axis): boolean => length === points;
  const along = isColumnMajor && axes.length > 2 ? axes.findLast(isAlong) : axes.find(isAlong);
  if (!re || !along || re.length / points > MAX_COLUMNS) return undefined;

  const column = (title: string, values: Float64Array, first: number): LeftColumn => ({
    title,
    values: Float64Array.from({ length: points }, (_, point) => values[first + point * along.step]),
  });
  const title = parseTitle(name);
  const isMatrixName = title.kind !== 'term' && MATRIX_NAME.test(name);
  const runs = isMatrixName && axes.length > 3 ? runAxisOf(axes, along, isColumnMajor === true) : undefined;
  let others = axes.filter((axis) => axis !== along && axis !== runs);
  const isBare = title.kind === 'term' ? title.part === 'unknown' : isMatrixName && partIn(name) === 'unknown';
  // A last axis of two holds real and imaginary parts, unless it leaves the unit circle as an angle would.
  const pair =
    !im &&
    isBare &&
    others.length % 2 === 1 &&
    others.at(-1)?.length === 2 &&
    !re.some((value) => Math.abs(value) > 1.5)
      ? others.at(-1)
      : undefined;
  others = others.filter((axis) => axis !== pair);
  const isMatrix =
    isMatrixName &&
    (others.length === 0
      ? im !== undefined || pair !== undefined
      : others.length === 2 && others[0].length === others[1].length);
  const places = (runs ? [...others, runs] : others).reduce<{ indices: number[]; first: number }[]>(
    (soFar, { length, step }) =>
      soFar.flatMap(({ indices, first }) =>
        Array.from({ length }, (_, k) => ({ indices: [...indices, k + 1], first: first + k * step })),
      ),
    [{ indices: [], first: 0 }],
  );
  return places.flatMap(({ indices, first }) => {
    const text = isMatrix
      ? // The number of a cell or a run must stand apart, or it would be a mode of the port.
        `${name.replace(MATRIX_NAME, `S${indices.slice(0, 2).join() || '1,1'} `)}${runs ? ` (${indices[2]})` : ''}`
      : indices.length > 0
        ? `${name || 'column'} #${indices.join()}`
        : name;
    if (im) return [column(`${text} re`, re, first), column(`${text} im`, im, first)];
    return pair
      ? [column(`${text} re`, re, first), column(`${text} im`, re, first + pair.step)]
      : column(text, re, first);
  });
}

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[\W_]+/)
    .filter(Boolean);

/** Each array goes with the frequencies of its length whose name is most like its own. */
export function tablesOf(arrays: readonly NamedArray[]): ArrayTable[] {
  const isVector = (array: NamedArray): boolean => !array.im && axesOf(array).length === 1;
  const named = arrays.filter(
    (array) => array.re?.length && !array.im && axesOf(array).length <= 1 && isFrequencyName(array.name),
  );
  // A single number such as `fc` or `f0` is a sweep only if there is no other.
  const sweeps = named.some(isVector)
    ? named.filter(isVector)
    : named.filter(({ shape }) => shape.length > 0).slice(0, 1);
  const others = arrays.filter((array) => !sweeps.includes(array) && !isReferenceName(array.name));
  if (sweeps.length === 0) {
    const points = others
      .flatMap(({ re, shape }) => (re ? shape : []))
      .reduce((most, length) => Math.max(most, length), 0);
    const members = others.filter((array) => points > 1 && columnsOf(array, points));
    return members.length > 0 ? [{ members, columns: members.flatMap((array) => columnsOf(array, points) ?? []) }] : [];
  }
  const sweepOf = (array: NamedArray): NamedArray | undefined => {
    const likeness = ({ name }: NamedArray): number =>
      wordsOf(name).reduce((sum, word) => sum + (wordsOf(array.name).includes(word) ? 1 : -0.01), 0);
    return sweeps
      .filter(({ re }) => columnsOf(array, re?.length ?? 0))
      .sort((a, b) => likeness(b) - likeness(a))
      .at(0);
  };
  const owners = others.map(sweepOf);
  return sweeps.flatMap((sweep) => {
    const { name, re = new Float64Array(0) } = sweep;
    const members = others.filter((_, k) => owners[k] === sweep);
    const unit =
      /(?<![a-z])[kmgt]?hz/i.exec(spaced(name))?.[0] ?? (re.some((value) => value >= 1e5) ? 'Hz' : undefined);
    const frequency = { title: unit ? `Frequency (${unit})` : 'Frequency', values: re };
    const columns = members.flatMap((array) => columnsOf(array, re.length) ?? []);
    return members.length > 0 ? { members: [sweep, ...members], columns: [frequency, ...columns] } : [];
  });
}
