import type { Problem } from '../../compute/problem';
import type { Delimiter } from './cells';
import type { Part, PortNames } from './titles';

/** The rows that several curves share. */
export interface Rows {
  readonly frequenciesHz: Float64Array;
  readonly lines: Uint32Array;
  readonly delimiter: Delimiter;
}

/** One part of one term over frequency: the common ground of all tables, from which networks are assembled. */
export interface Curve {
  readonly file: string;
  readonly ports: PortNames;
  readonly part: Exclude<Part, 'phase' | 'unknown'>;
  /** The values of swept parameters, if any: "dz='1mm'". */
  readonly variation: string;
  readonly rows: Rows;
  readonly cell: number;
  readonly values: Float64Array;
}

export interface Table {
  readonly format: string;
  readonly curves: readonly Curve[];
  readonly problems: readonly Problem[];
}
