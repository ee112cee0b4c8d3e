import type { Cuts, Plane, Polarisation } from '../../analysis/patterns/cuts';
import type { SweptParameter } from '../../analysis/summary/parameters';
import type { BestFigures } from '../../analysis/verdicts/bestEvidence';
import type { Range } from '../../common/range';
import type { Band } from '../../compute/network/bands';
import type { Pair } from '../../compute/network/network';
import type { PairMatrix } from '../../compute/pair/array';
import type { AxisName, Kernel } from '../../compute/spacing/elements';
import type { SpacingQuantity } from '../../compute/spacing/spacing';
import type { Setup } from '../../setup/setup';
import type { ColumnKey, Trace } from '../columns';
import type { Explanation } from '../explain';
import type { MatchData } from '../matching/view';
import type { SummaryRow } from '../summaryTable';
import type { BandSummary, Rank } from '../verdicts';

// What the views ask for, and what they are given: thinned for drawing, so it is small whatever the size of the file.

/** An element of the Spacing view: the pattern in `files`, or else the typed field. */
export interface ElementChoice {
  readonly expression: string;
  readonly files?: readonly string[];
  readonly turnAxis: AxisName;
  readonly turnDegrees: number;
}

export interface ElementsNeed {
  readonly elements: readonly [ElementChoice, ElementChoice];
  readonly axis: AxisName;
  readonly frequencyHz: number;
}

export interface DataRequest {
  /** Named groups of columns. Each group is thinned as one, so its columns share their points. */
  readonly traces?: Readonly<Record<string, readonly ColumnKey[]>>;
  readonly windowHz?: Range;
  readonly cut?: { readonly plane: Plane; readonly polarisation: Polarisation; readonly index: number };
  readonly elements?: ElementsNeed;
  /** The band in hand; absent for the whole sweep or for several. */
  readonly band?: Band;
  /** The bands that lead: that one, or those of the setup. */
  readonly bands?: readonly Band[];
  /** Verdicts on that band and those of the settings. A report gets one on the whole sweep if there are none. */
  readonly verdicts?: 'chosen' | 'report';
  readonly matrix?: 'cursor' | 'band';
  /** The design of the setup alone, or with it the best for each count of parts. */
  readonly match?: 'chosen' | 'search';
  /** The table for a paper, of all runs. */
  readonly summary?: boolean;
  /** Where each run is read for the Spacing view. */
  readonly runsAtHz?: number;
}

/** One pair of one data set: what it is, and the traces that were asked for. */
export interface Sweep {
  readonly name: string;
  readonly description: string;
  readonly ports: number;
  readonly portNames: readonly (string | undefined)[];
  readonly pair: Pair;
  readonly points: number;
  readonly spanHz: Range;
  readonly hasPhase: boolean;
  /** Whether the S-parameters give a single correlation, and not only a range. */
  readonly fixesCorrelation: boolean;
  /** Whether that one has no allowance for error either. */
  readonly isExact: boolean;
  readonly hasEfficiency: boolean;
  readonly hasPatterns: boolean;
  /** That of both ports throughout, or NaN. */
  readonly referenceOhms: number;
  readonly traces: Readonly<Partial<Record<string, Trace>>>;
}

export interface Patterns {
  readonly names: readonly string[];
  readonly environment: string;
  readonly points: readonly {
    readonly frequencyHz: number;
    readonly correlation: number;
    /** The sweep's point at this frequency, and its t_ch. */
    readonly point?: number;
    readonly mismatch: number;
    /** The MIMO figures that follow from it. */
    readonly best?: BestFigures;
    readonly headline: string;
    readonly sentence: string;
    readonly figures: readonly (readonly string[])[];
  }[];
  readonly cuts?: Cuts;
}

/** The figures at one point, from the full data. */
export interface Cursor {
  readonly point: number;
  readonly frequencyHz: number;
  /** Why it is here, unless the user put it here. */
  readonly reason?: string;
  readonly referenceOhms: readonly number[];
  readonly explanation: Explanation;
  /** |R₁₂| from the patterns at this frequency, or NaN. */
  readonly patternCorrelation: number;
  /** For each sweep, the needed columns at its point nearest to the cursor; empty if it does not reach there. */
  readonly values: readonly Partial<Record<ColumnKey | 'frequencyHz', number>>[];
  /** Of a large array it follows once the cursor rests. */
  readonly matrix?: PairMatrix;
}

/** The correlation of one pair of an array, from its patterns. */
export interface PatternPair {
  readonly pair: Pair;
  readonly frequencyHz: number;
  /** The sweep's point that it speaks for. */
  readonly point?: number;
  readonly correlation: number;
}

/** Several files or data sets that differ by what was swept. */
export interface Runs {
  readonly parameters: readonly SweptParameter[];
  /** For each run, if lossless; NaN if it does not reach the frequency. */
  readonly at?: { readonly frequencyHz: number; readonly values: readonly Readonly<Record<SpacingQuantity, number>>[] };
}

/** All that charts and tables are made from. */
export interface SceneData {
  readonly setup: Setup;
  /** The first has the cursor. */
  readonly sweeps: readonly Sweep[];
  readonly summaries?: readonly BandSummary[];
  readonly ranking?: readonly Rank[];
  readonly worstPairs?: { readonly matrix: PairMatrix; readonly isCovered: boolean };
  readonly patternPairs?: readonly PatternPair[];
  readonly patterns?: Patterns;
  /** One row for each run. */
  readonly summary?: readonly SummaryRow[];
  readonly runs?: Runs;
  readonly match?: MatchData;
  /** Without a kernel, the note says what is wrong. */
  readonly elements?: { readonly kernel?: Kernel; readonly note: string };
}
