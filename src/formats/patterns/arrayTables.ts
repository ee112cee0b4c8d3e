// Named arrays over angles as the columns of a table, with a row for each direction and frequency.
import type { Pace } from '../../common/pace';
import { Refusal, quote } from '../../common/problem';
import { type ArrayKind, arraysOf } from '../containers/arrays';
import { tablesOf } from '../containers/arrays/columns';
import { type NamedArray, countOf } from '../containers/arrays/namedArray';
import type { NumberTable } from '../containers/numberTables';
import type { Input } from '../reading';
import { angularTitle } from '../titles/angular';

interface Column {
  readonly title: string;
  readonly values: Float64Array;
}

const leafOf = ({ name }: NamedArray): string => name.slice(name.lastIndexOf('.') + 1);
const kindOf = (array: NamedArray): string => angularTitle(leafOf(array)).kind;

function columnsOf(array: NamedArray): Column[] {
  const [title, { re = new Float64Array(0), im }] = [leafOf(array), array];
  return im
    ? [
        { title: `${title} re`, values: re },
        { title: `${title} im`, values: im },
      ]
    : [{ title, values: re }];
}

const tableOf = (columns: readonly Column[]): NumberTable => ({
  titles: columns.map(({ title }) => title),
  columns: columns.map(({ values }) => values),
  preamble: [],
  faults: [],
});

/** The value of each axis at each element, for every way in which the axes fit the array's dimensions. */
function layoutsOf({ shape, isColumnMajor }: NamedArray, axes: readonly Column[]): Column[][] {
  const count = countOf(shape);
  const fits = (dimension: number, free: readonly Column[]): Column[][] => {
    if (dimension === shape.length) {
      const isRest = free.every(({ values }) => values.length === 1 || values.length === count);
      return isRest
        ? [
            free.map(({ title, values }) => ({
              title,
              values: values.length > 1 ? values.slice() : new Float64Array(count).fill(values[0]),
            })),
          ]
        : [];
    }
    const [length, step] = [
      shape[dimension],
      countOf(isColumnMajor ? shape.slice(0, dimension) : shape.slice(dimension + 1)),
    ];
    const along = length > 1 ? free.filter(({ values }) => values.length === length) : [];
    if (along.length === 0 || length === count)
      return length === 1 || free.some(({ values }) => values.length === count) ? fits(dimension + 1, free) : [];
    return along.flatMap((axis) => {
      const values = Float64Array.from({ length: count }, (_, at) => axis.values[Math.floor(at / step) % length]);
      return fits(
        dimension + 1,
        free.filter((other) => other !== axis),
      ).map((rest) => [{ ...axis, values }, ...rest]);
    });
  };
  return fits(0, axes);
}

/** How much the values vary at θ = 0. That is one direction, so they vary least when the axes are the right way round. */
function spreadAtPole(layout: readonly Column[], values: Float64Array): number {
  const thetas = layout.find(({ title }) => /^(th|θ)/i.test(title))?.values;
  const atPole = values.filter((value, at) => thetas?.[at] === 0 && Number.isFinite(value));
  return atPole.length > 1
    ? atPole.reduce((sum, value) => sum + Math.abs(value - atPole[0]), 0) / atPole.length
    : Infinity;
}

export async function arrayTables(kind: ArrayKind, input: Input, pace: Pace): Promise<NumberTable[]> {
  const arrays = (await arraysOf(kind, input, pace)).filter(({ re }) => re?.length);
  const isAxis = (array: NamedArray): boolean => !array.im && ['angle', 'frequency'].includes(kindOf(array));
  if (!arrays.some((array) => kindOf(array) === 'angle'))
    return tablesOf(arrays).map(({ columns }) => tableOf(columns));
  // In doubt θ comes before φ.
  const axes = arrays
    .filter(isAxis)
    .flatMap(columnsOf)
    .sort((a, b) => Number(/^p/i.test(a.title)) - Number(/^p/i.test(b.title)));
  const byShape = new Map<string, NamedArray[]>();
  for (const array of arrays.filter((each) => !isAxis(each) && countOf(each.shape) > 1))
    byShape.set(array.shape.join(), [...(byShape.get(array.shape.join()) ?? []), array]);
  const groups = [...byShape.values()];
  const named = groups.filter((group) => group.some((array) => kindOf(array) !== 'other'));
  return (named.length > 0 ? named : groups).flatMap((group) => {
    const columns = group.flatMap(columnsOf);
    const total = columns.find(({ title }) => !/theta|phi/i.test(title));
    const spreadOf = (layout: Column[]): number => (total ? spreadAtPole(layout, total.values) : 0);
    const layout = layoutsOf(group[0], axes)
      .sort((a, b) => spreadOf(a) - spreadOf(b) || 0)
      .at(0);
    if (layout) return tableOf([...layout, ...columns]);
    if (named.length === 0) return [];
    throw new Refusal(
      'bad-pattern',
      `${quote(group[0].name)} has the shape ${group[0].shape.join(' × ')}, which its angles and frequencies do not fit.`,
    );
  });
}
