// What the views ask for, and what they are given: thinned for drawing, so it is small whatever the size of the file.
import type { Evidence } from '../../analysis/metrics/evidence';
import type { CurveRequest } from '../../analysis/subject/curves';
import type { SourceSummary } from '../../analysis/subject/summarise';
import type { SweptParameter } from '../../analysis/summary/parameters';
import type { Judgement } from '../../analysis/verdicts/verdict';
import type { Problem } from '../../common/problem';
import type { Range } from '../../common/range';
import type { Band } from '../../compute/network/bands';
import type { Pair } from '../../compute/network/network';
import type { PairMatrix } from '../../compute/pair/array';
import type { AxisName, Kernel } from '../../compute/spacing/elements';
import type { Setup } from '../../setup/setup';
import type { Explanation } from '../explain';
import type { MatchData } from '../matching/view';
import type { TunerTable } from '../tunerTable';
import type { BandVerdict, Rank } from '../verdicts';
import type { Curve } from './curves';
import type { CutRequest, RadiationData } from './radiation';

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
  readonly curves?: readonly CurveRequest[];
  /** For an export, which wants every point. */
  readonly isUnthinned?: boolean;
  readonly windowHz?: Range;
  readonly cut?: CutRequest;
  readonly elements?: ElementsNeed;
  /** The band in hand; absent for the whole sweep or for several. */
  readonly band?: Band;
  /** The bands in force: that one, or those of the setup. */
  readonly bands?: readonly Band[];
  /** Verdicts on that band and those of the settings. A report gets one on the whole sweep if there are none. */
  readonly verdicts?: 'chosen' | 'report';
  /** The bands that compared sources are judged in. Those of a project count even where the data does not reach. */
  readonly rankingBands?: readonly Band[];
  /** Sources that are the states of one tuner get its table, in the place of a ranking. */
  readonly tuner?: boolean;
  readonly matrix?: 'cursor' | 'band';
  /** The design of the setup alone, or with it the best for each count of parts. */
  readonly match?: 'chosen' | 'search';
  /** The table for a paper, of all data sets. */
  readonly summary?: boolean;
  /** For the Spacing view: a metric of each run, at a frequency or else the worst in the bands. */
  readonly runs?: { readonly metric: string; readonly frequencyHz?: number };
}

/** Curves and the values at the cursor are filed under this. */
export const curveKey = (request: CurveRequest): string => JSON.stringify(request);

export interface MetricCurves {
  /** `sites` are the ports that a curve is of, and any others that have the same one. */
  readonly curves: readonly (Curve & { readonly sites: readonly (readonly number[])[] })[];
  /** How many ports or pairs were left out. */
  readonly omitted: number;
}

/** One pair of one data set: what it is, and the curves that were asked for. */
export interface Sweep {
  readonly name: string;
  readonly description: string;
  readonly ports: number;
  readonly portNames: readonly (string | undefined)[];
  readonly pair: Pair;
  /** Which port of its file it is, if it is one antenna of several. */
  readonly sourcePort?: number;
  readonly points: number;
  readonly spanHz: Range;
  readonly hasPhase: boolean;
  /** Whether the S-parameters give a single correlation, with no allowance for error. */
  readonly isExact: boolean;
  readonly hasEfficiency: boolean;
  /** That of both ports throughout, or NaN. */
  readonly referenceOhms: number;
  /** The keys of the metrics that the data supports, for its pair and for all its ports. */
  readonly metrics: Readonly<Record<'shown' | 'all', readonly string[]>>;
  readonly curves: Readonly<Partial<Record<string, MetricCurves>>>;
}

/** The correlation of two patterns. */
export interface Patterns {
  readonly environment: string;
  readonly points: readonly {
    readonly frequencyHz: number;
    readonly headline: string;
    readonly sentence: string;
    readonly figures: readonly (readonly string[])[];
  }[];
}

/** One curve at its sweep's point nearest to the cursor. */
export interface CursorValue {
  readonly frequencyHz: number;
  readonly range: Range;
  readonly against?: number;
}

/** The values at one point, from the full data. */
export interface Cursor {
  readonly point: number;
  readonly frequencyHz: number;
  /** Why it is here, unless the user put it here. */
  readonly reason?: string;
  readonly referenceOhms: readonly number[];
  readonly explanation: Explanation;
  /** For each sweep, and in the order of its curves. It is empty for a sweep that does not reach here. */
  readonly values: readonly Partial<Record<string, readonly CursorValue[]>>[];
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
  /** What was asked for, and each run's worst value; NaN if it does not reach the frequency, or cover the bands. */
  readonly measured?: NonNullable<DataRequest['runs']> & {
    readonly values: readonly number[];
    readonly evidence: readonly Evidence[];
  };
}

/** All that charts and tables are made from. */
export interface SceneData {
  readonly setup: Setup;
  readonly checkedBands?: readonly Band[];
  /** As in `Subject`. */
  readonly standingBands?: readonly Band[];
  /** The first has the cursor. */
  readonly sweeps: readonly Sweep[];
  readonly verdicts?: readonly BandVerdict[];
  readonly ranking?: readonly Rank[];
  readonly tuner?: TunerTable;
  /** Of the lossless correlation in the bands, and the worst ECC there by the best evidence. */
  readonly worstPairs?: { readonly matrix: PairMatrix; readonly isCovered: boolean; readonly ecc?: Judgement };
  readonly patternPairs?: readonly PatternPair[];
  readonly patterns?: Patterns;
  readonly radiation?: RadiationData;
  /** One for each data set. */
  readonly summary?: readonly SourceSummary[];
  readonly runs?: Runs;
  readonly match?: MatchData;
  /** Without a kernel, the note says what is wrong. */
  readonly elements?: { readonly kernel?: Kernel; readonly note: string };
  /** Those that came to light in other pairs than the one on show. */
  readonly pairProblems: readonly Problem[];
}
