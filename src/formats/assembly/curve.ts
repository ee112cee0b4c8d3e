import { type Problem, Refusal } from '../../common/problem';
import type { Delimiter } from '../text/cells';
import type { StatedTitle } from '../titles/stated';
import type { PortNames, TermPart } from '../titles/title';

/** The rows that several curves share. */
export interface Rows {
  readonly frequenciesHz: Float64Array;
  readonly lines: Uint32Array;
  readonly delimiter: Delimiter;
}

/** A stated reference impedance in ohms, point by point. */
export interface Reference {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** One part of one term over frequency: the common ground of all tables, from which networks are assembled. */
export interface Curve {
  readonly file: string;
  readonly ports: PortNames;
  readonly part: Exclude<TermPart, 'phase' | 'unknown'>;
  /** The run number or the values of swept parameters, if any: "dz='1mm'". */
  readonly variation: string;
  /** Other words about it, which may name a variation ("measured") or only describe the term ("Kopplung"). */
  readonly tag?: string;
  /** Curves of different sheets are never one network. */
  readonly sheet?: string;
  readonly reference?: Reference;
  /** It is a resistance or a reactance in ohms, and not yet a reflection. */
  readonly isImpedance?: boolean;
  /** Its title, if it is a standing wave ratio, and not yet a reflection. */
  readonly vswrTitle?: string;
  readonly rows: Rows;
  readonly cell: number;
  readonly values: Float64Array;
  /** For a curve that is joined from several columns: where each stretch of it is written. */
  readonly pieces?: readonly Pick<Curve, 'rows' | 'cell'>[];
}

/** A column of a figure that is no S-parameter, as it is written, for one variation. */
export interface StatedColumn {
  readonly title: StatedTitle;
  readonly text: string;
  /** That of its title. */
  readonly line: number;
  readonly isGiven?: boolean;
  readonly variation: string;
  /** The angles that other columns hold constant. */
  readonly direction: string;
  readonly sheet?: string;
  readonly rows: Rows;
  readonly cell: number;
  readonly values: Float64Array;
  /** What is wrong with its cells. */
  readonly fault?: Problem;
}

/** Their problems are apart, since they leave the S-parameters of the same source usable. */
export interface StatedColumns {
  readonly columns: readonly StatedColumn[];
  readonly problems: readonly Problem[];
}

/** A refusal that knows its curves, so that the files among several that cause it can be named. */
export class CurveRefusal extends Refusal {
  readonly files: readonly string[];

  constructor(code: string, message: string, line: number, curves: readonly Curve[]) {
    super(code, message, line);
    this.files = [...new Set(curves.map(({ file }) => file))];
  }
}

/** Numbers under a title, which is empty if they have none. */
export interface LeftColumn {
  readonly title: string;
  readonly values: Float64Array;
  /** Some of its values cannot be seen: formulas with no result, or objects that we do not open. */
  readonly isOpaque?: boolean;
}

export interface Leftover {
  /** To start a sentence: "The column “Loss”". */
  readonly what: string;
  readonly line: number;
  /** `beside`: on the frequencies of a table that was read. `apart`: a table of its own. */
  readonly place: 'beside' | 'apart';
  /** Its own name and captions, for a sheet. */
  readonly names?: readonly string[];
  readonly columns: readonly LeftColumn[];
}

export interface Table {
  readonly format: string;
  readonly curves: readonly Curve[];
  readonly stated?: StatedColumns;
  /** All numbers that did not become curves. */
  readonly leftovers: readonly Leftover[];
  readonly problems: readonly Problem[];
  /** It is no text, so its points have no place to hover over. */
  readonly hasNoLines?: boolean;
}
