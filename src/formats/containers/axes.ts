// An array over several variables, as CITIfiles and Qucs store one, cut into sweeps of frequency.
import type { Rows } from '../assembly/curve';
import { checkVariationCount, groupBy } from '../assembly/variations';
import type { Delimiter } from '../text/cells';

export interface Axis {
  readonly name: string;
  values: number[];
}

export interface Slice {
  readonly variation: string;
  readonly rows: Rows;
  /** Its places in the array. */
  readonly members: number[];
}

/** The first axis changes fastest, and `lines` has one entry for each element. Nothing if no axis is a frequency. */
export function slicesOf(axes: readonly Axis[], lines: readonly number[], delimiter: Delimiter): Slice[] | undefined {
  const frequency = axes.findIndex(({ name }) => /^(ac)?freq/i.test(name));
  if (frequency < 0) return undefined;
  checkVariationCount(lines.length / axes[frequency].values.length);
  const strides = axes.map((_, k) => axes.slice(0, k).reduce((product, { values }) => product * values.length, 1));
  const valueAt = (axis: number, at: number): number =>
    axes[axis].values[Math.floor(at / strides[axis]) % axes[axis].values.length];
  const labelAt = (at: number): string =>
    axes.flatMap(({ name }, k) => (k === frequency ? [] : `${name} = ${valueAt(k, at)}`)).join(', ');
  return [...groupBy([...lines.keys()], labelAt)].map(([variation, members]) => ({
    variation,
    members,
    rows: {
      frequenciesHz: Float64Array.from(members, (at) => valueAt(frequency, at)),
      lines: Uint32Array.from(members, (at) => lines[at]),
      delimiter,
    },
  }));
}
