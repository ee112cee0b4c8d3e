// Which axis of an array is frequency, which are ports, and which are runs.
import { Refusal, quote } from '../../../common/problem';
import { type NamedArray, countOf } from './namedArray';

export interface Axis {
  readonly length: number;
  readonly step: number;
}

export interface Layout {
  readonly sweep: Axis;
  /** The row and the column of a matrix, or none. */
  readonly ports: readonly Axis[];
  readonly runs: readonly Axis[];
  /** The axis of real and imaginary parts. */
  readonly pair?: Axis;
}

/** Without its axes of one. */
export function axesOf({ shape, isColumnMajor }: NamedArray): Axis[] {
  return shape
    .map((length, k) => ({ length, step: countOf(isColumnMajor ? shape.slice(0, k) : shape.slice(k + 1)) }))
    .filter(({ length }) => length !== 1);
}

/** The same, but a sweep of one point has an axis too. */
export function axesOver(array: NamedArray, points: number): Axis[] {
  if (points > 1) return axesOf(array);
  return array.isColumnMajor || array.shape[0] === 1 ? [{ length: 1, step: 0 }, ...axesOf(array)] : [];
}

/** Where each combination of indices on these axes starts. The last changes fastest. */
export function offsetsOf(axes: readonly Axis[]): number[] {
  return axes.reduce(
    (offsets, { length, step }) => offsets.flatMap((first) => Array.from({ length }, (_, k) => first + k * step)),
    [0],
  );
}

interface Expected {
  readonly points: number;
  readonly isMatrix: boolean;
  /** Its name does not say which part of the values it holds. */
  readonly isBare: boolean;
}

/** Every way to read the array that its shape allows. The two axes of a matrix are neighbours. */
export function layoutsOf(array: NamedArray, { points, isMatrix, isBare }: Expected): Layout[] {
  const axes = axesOver(array, points);
  const sweeps = axes.filter(({ length }, k) => length === points && (k === 0 || !array.isFromCells));
  const around = (sweep: Axis, pair?: Axis): Layout[] => {
    const others = axes.filter((axis) => axis !== sweep && axis !== pair);
    if (!isMatrix) return [{ sweep, pair, ports: [], runs: others }];
    if (others.length === 0) return (array.im ?? pair) ? [{ sweep, pair, ports: [], runs: [] }] : [];
    return others.flatMap((row) => {
      const column = axes.at(axes.indexOf(row) + 1);
      return column?.length === row.length && others.includes(column)
        ? { sweep, pair, ports: [row, column], runs: others.filter((axis) => axis !== row && axis !== column) }
        : [];
    });
  };
  // A last axis of two holds real and imaginary parts, unless it leaves the unit circle as an angle would.
  const mayBePaired = !array.im && isBare && !array.re?.some((value) => Math.abs(value) > 1.5);
  const paired = (mayBePaired ? sweeps : []).flatMap((sweep) => {
    const pair = axes.findLast((axis) => axis !== sweep);
    // MATLAB stacks runs there.
    const isOfRuns = axes.length > 2 && array.isColumnMajor === true && sweep === axes.at(-2);
    return pair?.length === 2 && !isOfRuns && (axes.length === 2 || pair === axes.at(-1)) ? around(sweep, pair) : [];
  });
  const pairedLast = paired.filter(({ pair }) => pair === axes.at(-1));
  return [pairedLast, paired].find(({ length }) => length > 0) ?? sweeps.flatMap((sweep) => around(sweep));
}

/** How far the two directions differ, as a share of their power. NaN if no pair of ports has both. */
function asymmetryOf({ re = new Float64Array(0), im }: NamedArray, { sweep, ports, runs, pair }: Layout): number {
  if (ports.length === 0) return NaN;
  const [row, column] = ports;
  const imaginary = im ?? (pair && re.subarray(pair.step));
  let [difference, power] = [0, 0];
  for (const first of offsetsOf([...runs, sweep]))
    for (let i = 0; i < row.length; i++)
      for (let j = 0; j < i; j++) {
        const [a, b] = [first + i * row.step + j * column.step, first + j * row.step + i * column.step];
        const [aIm, bIm] = imaginary ? [imaginary[a], imaginary[b]] : [0, 0];
        const [aPower, bPower] = [re[a] ** 2 + aIm ** 2, re[b] ** 2 + bIm ** 2];
        if (!(aPower > 0 && bPower > 0 && aPower + bPower < Infinity)) continue;
        difference += (re[a] - re[b]) ** 2 + (aIm - bIm) ** 2;
        power += aPower + bPower;
      }
  return difference / power;
}

/** Measured antennas stay well below this. */
const MAX_ASYMMETRY = 0.02;

/** The wrong axes must be so much less reciprocal than the right ones. */
const CLEAR_RATIO = 10;

function readAlike({ re, im }: NamedArray, layouts: readonly Layout[]): boolean {
  const [first, ...others] = layouts.map(({ sweep, ports, runs, pair }) => [
    ...runs,
    sweep,
    ...ports,
    ...(pair ? [pair] : []),
  ]);
  const isSame = (axes: readonly Axis[], k: number, a: number, b: number): boolean => {
    if (k === axes.length) return Object.is(re?.[a], re?.[b]) && Object.is(im?.[a], im?.[b]);
    if (axes[k].length !== first[k].length) return false;
    for (let n = 0; n < axes[k].length; n++)
      if (!isSame(axes, k + 1, a + n * first[k].step, b + n * axes[k].step)) return false;
    return true;
  };
  return others.every((axes) => isSame(axes, 0, 0, 0));
}

/** Antennas are reciprocal, which tells the axes of the ports from others of the same length. */
export function chosenLayout(array: NamedArray, layouts: readonly Layout[]): Layout {
  const advice = 'Save a vector for each term and run, such as “S11” and “S21”.';
  if (array.isFromCells && asymmetryOf(array, layouts[0]) > MAX_ASYMMETRY)
    throw new Refusal(
      'unclear-column',
      `The cell ${quote(array.name)} is not reciprocal, so it is not clear which of its members are terms and which are runs. ${advice}`,
      0,
    );
  if (layouts.length === 1) return layouts[0];
  const scored = layouts.map((layout) => ({ layout, asymmetry: asymmetryOf(array, layout) }));
  const least = Math.min(...scored.map(({ asymmetry }) => asymmetry).filter((asymmetry) => asymmetry <= MAX_ASYMMETRY));
  const likely = scored
    .filter(({ asymmetry }) => !(asymmetry > CLEAR_RATIO * least + 1e-12))
    .map(({ layout }) => layout);
  if (readAlike(array, likely)) return likely[0];
  throw new Refusal(
    'unclear-column',
    `It is not clear which axis of ${quote(array.name)} (${array.shape.join(' × ')}) is frequency: several have its length, and reciprocity does not decide. ${advice}`,
    0,
  );
}
