import { Refusal, plural } from '../../common/problem';
import { dbToAmplitude, hertzPer, toHertz } from '../../common/units';
import { type Complex, RADIANS_PER_DEGREE, polar } from '../../compute/numerics/complex';
import type { TablePreview } from '../reading';
import { type TableShape, tableShapeOf } from '../text/tableShape';
import { toNumber } from '../text/typed';
import { type PatternFormat, rowOf } from './format';
import { Samples } from './samples';

// A far field as a plain table, whose columns the user names.

const SHOWN_ROWS = 5;

/** The first two columns, if they step through a grid of angles: θ is the one that stays within a half turn. */
export function angleColumns({ rows, titles }: TableShape): [theta: number, phi: number] | undefined {
  if (titles.length < 4 || rows.length < 12) return undefined;
  const columns = [0, 1].map((k) => rows.map((row) => toNumber(row[k])));
  const isAngle = (values: number[]): boolean =>
    values.every((value) => Math.abs(value) <= 360) &&
    2 * new Set(values).size <= values.length + 400 * Number(rows.length > 500);
  const fast = columns.findIndex((values) => values[1] !== values[0]);
  const isGrid =
    fast >= 0 && columns[1 - fast][1] === columns[1 - fast][0] && [0, -90, -180].includes(columns[fast][0]);
  if (!isGrid || !columns.every(isAngle)) return undefined;
  const isPhi = Math.max(...columns[fast]) - Math.min(...columns[fast]) > 180;
  return isPhi ? [1 - fast, fast] : [fast, 1 - fast];
}

export function patternPreview(bytes: Uint8Array, given?: readonly string[]): TablePreview | undefined {
  const layout = tableShapeOf(bytes);
  if (!layout || layout.titles.length < 6) return undefined;
  const [theta, phi] = angleColumns(layout) ?? [0, 1];
  const first = layout.titles.length - 4;
  const hasNegative = [first, first + 2].some((k) => layout.rows.some((row) => toNumber(row[k]) < 0));
  const isPolar = layout.rows.some(
    (row) => Math.abs(toNumber(row[first + 1])) > 10 * Math.abs(toNumber(row[first])) + 90,
  );
  const parts = isPolar ? [hasNegative ? 'dB' : 'mag', 'deg'] : ['re', 'im'];
  const fields = ['Etheta', 'Ephi'].flatMap((component) => parts.map((part) => `${component}:${part}`));
  const guess = layout.titles.map((_, k) =>
    k === theta ? 'theta' : k === phi ? 'phi' : (fields[k - first] ?? 'skip'),
  );
  return {
    titles: layout.titles,
    rows: layout.rows.slice(0, SHOWN_ROWS),
    columns: given?.length === guess.length ? given : guess,
  };
}

/** From a row to the real and imaginary part of one component. */
function componentIn(columns: readonly string[], name: string): (row: Float64Array) => Complex {
  const [re, im, mag, dB, deg, rad] = ['re', 'im', 'mag', 'dB', 'deg', 'rad'].map((part) =>
    columns.indexOf(`${name}:${part}`),
  );
  if (re >= 0 && im >= 0) return (row) => ({ re: row[re], im: row[im] });
  if (Math.max(mag, dB) < 0 || Math.max(deg, rad) < 0)
    throw new Refusal('no-phase', `The list of columns needs ${name} whole: re and im, or mag or dB with deg or rad.`);
  return (row) =>
    polar(mag >= 0 ? row[mag] : dbToAmplitude(row[dB]), deg >= 0 ? row[deg] * RADIANS_PER_DEGREE : row[rad]);
}

export function tableFormat(bytes: Uint8Array, columns: readonly string[]): PatternFormat {
  const layout = tableShapeOf(bytes);
  const [theta, phi] = [columns.indexOf('theta'), columns.indexOf('phi')];
  const frequency = columns.findIndex((word) => hertzPer(word));
  const named = columns.filter((word) => word !== 'skip');
  if (layout?.titles.length !== columns.length)
    throw new Refusal(
      'bad-value',
      `The list of columns has ${plural(columns.length, 'word')}, but the table has ${plural(layout?.titles.length ?? 0, 'column')}.`,
      layout?.line,
    );
  if (theta < 0 || phi < 0 || new Set(named).size < named.length)
    throw new Refusal('bad-value', 'The list of columns needs theta and phi, and may name nothing twice.');
  const components = [componentIn(columns, 'Etheta'), componentIn(columns, 'Ephi')];
  return {
    name: 'Table',
    recognises: () => true,
    async read([scanner], pace) {
      const blocks = new Map<number, Samples>();
      await scanner.forEachFilled(pace, () => {
        if (scanner.line < layout.line || /^\s*[#%]/.test(scanner.numeric ? '' : scanner.text())) return;
        const row = rowOf(scanner, columns.length);
        const frequencyHz = frequency < 0 ? NaN : toHertz(row[frequency], hertzPer(columns[frequency]) ?? 1);
        const block = blocks.get(frequencyHz) ?? Object.assign(new Samples(scanner.line), { frequencyHz });
        const [first, second] = components.map((component) => component(row));
        blocks.set(frequencyHz, block);
        block.add(row[theta], row[phi], first.re, first.im, second.re, second.im);
      });
      return { blocks: [...blocks.values()] };
    },
  };
}
