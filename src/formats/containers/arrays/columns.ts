import { Refusal, quote } from '../../../common/problem';
import { MAX_PORTS } from '../../../compute/network/network';
import type { LeftColumn } from '../../assembly/curve';
import { checkCurveCount, checkVariationCount, groupBy } from '../../assembly/variations';
import { type Title, parseTitle, partIn } from '../../titles/title';
import { type Axis, type Layout, axesOf, axesOver, chosenLayout, layoutsOf, offsetsOf } from './layout';
import { type NamedArray, MATRIX_NAME, countOf, leafName, scopeOf } from './namedArray';
import { isReferenceName } from './references';

// Named arrays as the columns of tables, so that they are read, and asked about, as any table is.

export interface ArrayColumn extends LeftColumn {
  /** The name of its array. */
  readonly source: string;
  /** What the title says, for the terms of a matrix, which are too many to parse one by one. */
  readonly parsed?: Title;
}

/** The arrays that lie on one list of frequencies. */
export interface ArrayTable {
  readonly columns: readonly ArrayColumn[];
  readonly members: readonly NamedArray[];
}

/** `freqGHz` and `f_hz` as words. */
const spaced = (name: string): string => name.replace(/(?<=^f|freq|frequency)(?=[kMG]?Hz)/i, ' ').replaceAll('_', ' ');

export const isFrequencyName = (name: string): boolean =>
  parseTitle(spaced(leafName(name))).kind === 'frequency' || /[_ ]freq(uency|uencies|s)?([_ ][kmg]?hz)?$/i.test(name);

/** By its name, or since it is complex and square at each point of some sweep. */
export function couldBeMatrix(array: NamedArray): boolean {
  const axes = axesOf(array);
  const isSquare = axes.length > 2 && axes.some(({ length }, k) => length === axes[k + 1]?.length);
  return array.im ? isSquare || MATRIX_NAME.test(array.name) : axes.length > 1 && MATRIX_NAME.test(array.name);
}

const OTHER_PARAMETERS =
  /(^|\.)([yz]|abcd|admittance)[_ ]?(par(am(eter)?)?s?|mat(rix)?)?([_.](re|real|im|imag|mag|db|deg))?$/i;

/** Without the admittance and impedance matrices that scikit-rf and MATLAB keep beside S, and that only say it again. */
export function withoutOtherParameters(arrays: readonly NamedArray[]): NamedArray[] {
  const matrices = arrays.filter(({ name }) => MATRIX_NAME.test(name));
  const shapes = new Set(matrices.filter(couldBeMatrix).map(({ shape }) => shape.join()));
  const hasTerms = (): boolean => shapes.size > 0 || arrays.some(({ name }) => parseTitle(name).kind === 'term');
  const isOther = (array: NamedArray): boolean =>
    OTHER_PARAMETERS.test(array.name) &&
    (shapes.has(array.shape.join())
      ? array.im !== undefined || array.shape.length > 2
      : couldBeMatrix(array) && hasTerms());
  return arrays.filter((array) => !isOther(array));
}

/** An array of anything else with more columns than this is no table. */
const MAX_OTHER_COLUMNS = 10_000;

const isVector = (array: NamedArray): boolean => array.re !== undefined && !array.im && axesOf(array).length === 1;

/** For a number of runs, the one vector that has a different value for each. */
type Parameters = (runs: number) => NamedArray | undefined;

function parametersAmong(arrays: readonly NamedArray[]): Parameters {
  const byLength = groupBy(arrays.filter(isVector), ({ re }) => re?.length);
  const isParameter = ({ name, re }: NamedArray): boolean =>
    parseTitle(name).kind === 'other' && new Set(re).size === re?.length;
  return (runs) => {
    const found = byLength.get(runs)?.filter(isParameter);
    return found?.length === 1 ? found[0] : undefined;
  };
}

/** As titles write them: `gap=0.3`. Nothing unless every axis has its own vector. */
function parameterLabels(runs: readonly Axis[], parameters: Parameters): string[] | undefined {
  const vectors = [...new Set(runs.flatMap(({ length }) => parameters(length) ?? []))];
  if (vectors.length < runs.length) return undefined;
  return vectors.reduce(
    (labels, { name, re = [] }) =>
      labels.flatMap((label) =>
        Array.from(re, (value) => `${label} ${leafName(name).replace(/\W+/g, '_')}=${Number(value.toPrecision(7))}`),
      ),
    [''],
  );
}

const liesAlong = (array: NamedArray, points: number): boolean =>
  array.re !== undefined && axesOver(array, points).some(({ length }) => length === points);

/** How an array with an axis of that length is read. `isMatrix` if its name stands for all terms. */
function readingOf(
  array: NamedArray,
  points: number,
  parameters: Parameters,
): { layout: Layout; isMatrix: boolean; isTerm: boolean } {
  const { name, shape, im, isColumnMajor } = array;
  const title = parseTitle(name);
  const isTerm = title.kind === 'term';
  const isBare = isTerm ? title.part === 'unknown' : partIn(name) === 'unknown';
  const isMatrix = !isTerm && MATRIX_NAME.test(name);
  const layouts = isTerm || isMatrix ? layoutsOf(array, { points, isMatrix, isBare }) : [];
  if (layouts.length > 0) return { layout: chosenLayout(array, layouts), isMatrix, isTerm };
  const plain = layoutsOf(array, { points, isMatrix: false, isBare: false });
  // Runs of one port. Without a sign of that, four columns may as well be the terms of two ports.
  const runs = plain[0].runs.at(0)?.length ?? 1;
  const isOfRuns = shape.length === 4 || (parameters(runs) !== undefined && !Number.isInteger(Math.sqrt(runs)));
  if (isMatrix && im && plain[0].runs.length === 1 && isOfRuns)
    return { layout: chosenLayout(array, plain), isMatrix, isTerm };
  return { layout: plain[isColumnMajor && shape.length > 2 ? plain.length - 1 : 0], isMatrix: false, isTerm };
}

/** Nothing for a large array of something else. */
function columnsOf(array: NamedArray, points: number, parameters: Parameters): ArrayColumn[] {
  const { name, re = new Float64Array(0), im } = array;
  const { layout, isMatrix, isTerm } = readingOf(array, points, parameters);
  const { sweep, ports, runs, pair } = layout;
  const count = (im ? 2 : 1) * (re.length / points);
  const portCount = ports.at(0)?.length ?? 1;
  if (portCount > MAX_PORTS)
    throw new Refusal('too-many-ports', `${quote(name)} has ${portCount} ports, and the limit is ${MAX_PORTS}.`, 0);
  if (isMatrix || isTerm) {
    checkVariationCount(countOf(runs.map(({ length }) => length)));
    checkCurveCount(count);
  } else if (count > MAX_OTHER_COLUMNS) return [];

  const imaginary = im ?? (pair && re.subarray(pair.step));
  const parts = imaginary ? [[' re', re] as const, [' im', imaginary] as const] : [['', re] as const];
  const labels = isMatrix || isTerm ? parameterLabels(runs, parameters) : undefined;
  const terms = offsetsOf(ports);
  const numbers = Array.from({ length: portCount }, (_, port) => `${port + 1}`);
  const store = new Float64Array(count * points);
  let stored = 0;
  const valuesFrom = (values: Float64Array, first: number): Float64Array => {
    // Minus infinity is what a script makes of zero in decibels.
    for (let point = 0; point < points; point++) store[stored++] = Math.max(-1e300, values[first + point * sweep.step]);
    return store.subarray(stored - points, stored);
  };
  return offsetsOf(runs).flatMap((first, run): ArrayColumn[] => {
    // The number of a cell or a run must stand apart, or it would be a mode of the port.
    const label = runs.length === 0 ? '' : (labels?.[run] ?? (isMatrix ? ` (${run + 1})` : ` #${run + 1}`));
    if (!isMatrix)
      return parts.map(([part, values]) => ({
        source: name,
        title: `${name || (label && 'column')}${label}${part}`,
        values: valuesFrom(values, first),
      }));
    const [before, after] = name.replace(MATRIX_NAME, '\0').split('\0');
    const titles = parts.map(([part]) => parseTitle(`${before}S1,1 ${after}${label}${part}`));
    return terms.flatMap((offset, term) => {
      const names = [numbers[Math.floor(term / portCount)], numbers[term % portCount]] as const;
      return parts.map(([part, values], k) => ({
        source: name,
        title: `${before}S${names.join()} ${after}${label}${part}`,
        parsed: titles[k].kind === 'term' ? { ...titles[k], ports: names } : titles[k],
        values: valuesFrom(values, first + offset),
      }));
    });
  });
}

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[\W_]+/)
    .filter(Boolean);

/** Of the frequencies that fit an array, those in its own structure, and then those whose name is most like its own. */
function sweepFinder(sweeps: readonly NamedArray[]): (array: NamedArray) => NamedArray | undefined {
  const all = sweeps.map((sweep) => ({ sweep, points: sweep.re?.length ?? 0, words: wordsOf(sweep.name) }));
  const byScope = groupBy(all, ({ sweep }) => scopeOf(sweep.name));
  return (array) => {
    const own = wordsOf(array.name);
    const likeness = (words: readonly string[]): number =>
      words.reduce((sum, word) => sum + (own.includes(word) ? 1 : -0.01), 0);
    const bestOf = (candidates: typeof all = []): NamedArray | undefined =>
      candidates
        .filter(({ points }) => (points === 1 || array.shape.includes(points)) && liesAlong(array, points))
        .sort((a, b) => likeness(b.words) - likeness(a.words))
        .at(0)?.sweep;
    return bestOf(byScope.get(scopeOf(array.name))) ?? bestOf(all);
  };
}

export function tablesOf(arrays: readonly NamedArray[]): ArrayTable[] {
  const named = arrays.filter(
    (array) => array.re?.length && !array.im && axesOf(array).length <= 1 && isFrequencyName(array.name),
  );
  // A single number such as `fc` or `f0` is a sweep only if there is no other.
  const sweeps = new Set(
    named.some(isVector) ? named.filter(isVector) : named.filter(({ shape }) => shape.length > 0).slice(0, 1),
  );
  checkVariationCount(new Set([...sweeps].map(({ name }) => scopeOf(name))).size);
  const others = arrays.filter((array) => !sweeps.has(array) && !isReferenceName(array.name));
  const parameters = parametersAmong(others);
  let count = 0;
  const tableOf = (candidates: readonly NamedArray[], points: number): ArrayTable => {
    const read = candidates.flatMap((array) => {
      const columns = columnsOf(array, points, parameters);
      checkCurveCount((count += columns.length));
      return columns.length > 0 ? { array, columns } : [];
    });
    return { members: read.map(({ array }) => array), columns: read.flatMap(({ columns }) => columns) };
  };
  if (sweeps.size === 0) {
    const points = others
      .flatMap(({ re, shape }) => (re ? shape : []))
      .reduce((most, length) => Math.max(most, length), 0);
    const table = tableOf(
      others.filter((array) => points > 1 && liesAlong(array, points)),
      points,
    );
    return table.members.length > 0 ? [table] : [];
  }
  const owned = groupBy(others, sweepFinder([...sweeps]));
  return [...sweeps].flatMap((sweep) => {
    const { name, re = new Float64Array(0) } = sweep;
    const { members, columns } = tableOf(owned.get(sweep) ?? [], re.length);
    const unit =
      /(?<![a-z])[kmgt]?hz/i.exec(spaced(name))?.[0] ?? (re.some((value) => value >= 1e5) ? 'Hz' : undefined);
    const frequency = { source: name, title: unit ? `Frequency (${unit})` : 'Frequency', values: re };
    return members.length > 0 ? { members: [sweep, ...members], columns: [frequency, ...columns] } : [];
  });
}
