// The messages between the extension host and the panel. Types only.
//
// The host keeps the data. The panel says what it needs and is sent just that, thinned for the screen, so a message
// is small whatever the size of the file.
import type { Cuts, Plane, Polarisation } from './analysis/patterns/cuts';
import type { WayCommand } from './analysis/problems/waysOut';
import type { Problem } from './common/problem';
import type { Range } from './common/range';
import type { Band } from './compute/network/bands';
import type { Pair } from './compute/network/network';
import type { PairMatrix } from './compute/pair/array';
import type { AxisName, Kernel } from './compute/spacing/elements';
import type { JoinedPart, TablePreview } from './formats/reading';
import type { ColumnKey, Trace } from './report/columns';
import type { Explanation } from './report/explain';
import type { PrintedChart } from './report/html';
import type { MatchData } from './report/matching/view';
import type { BandSummary, Rank } from './report/verdicts';
import type { Setup } from './setup/setup';
import type { PanelTarget } from './stored';

export type ViewId = 'limit' | 'spacing' | 'frequency' | 'smith' | 'array' | 'patterns' | 'match';

/** A view, any view of the file, or whichever is open. */
export type Shown = ViewId | 'data' | 'current';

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
  /** That of both ports throughout, or NaN. */
  readonly referenceOhms: number;
  readonly traces: Readonly<Partial<Record<string, Trace>>>;
}

/** Where each member of a setup comes from. `override`: from the panel, in the place of the project's. */
export type Origins = Readonly<Partial<Record<keyof Setup, 'panel' | 'override' | 'project' | 'settings'>>>;

export interface Patterns {
  readonly names: readonly string[];
  readonly environment: string;
  readonly points: readonly {
    readonly frequencyHz: number;
    readonly correlation: number;
    /** The sweep's point at this frequency, and its t_ch. */
    readonly point?: number;
    readonly mismatch: number;
    readonly headline: string;
    readonly sentence: string;
    readonly figures: readonly (readonly string[])[];
  }[];
  readonly cuts?: Cuts;
}

export interface PanelData {
  /** Echoes the request that it answers. */
  readonly requestId: number;
  readonly target: PanelTarget;
  readonly title: string;
  readonly setup: Setup;
  readonly origins: Origins;
  readonly problems: readonly Problem[];
  /** The labels of all data sets of the first source. */
  readonly dataSets: readonly string[];
  /** Whether records of the first source could not be read. */
  readonly isDamaged: boolean;
  /** For asking what the columns of a table hold. */
  readonly preview?: TablePreview;
  /** The same for far fields that are plain tables. */
  readonly patternPreview?: TablePreview;
  /** For asking which ports each of several sweeps measured. */
  readonly parts?: readonly JoinedPart[];
  /** The first has the cursor. */
  readonly sweeps: readonly Sweep[];
  readonly summaries?: readonly BandSummary[];
  readonly ranking?: readonly Rank[];
  readonly worstPairs?: { readonly matrix: PairMatrix; readonly isCovered: boolean };
  readonly patterns?: Patterns;
  readonly match?: MatchData;
  /** Without a kernel, the note says what is wrong. */
  readonly elements?: { readonly kernel?: Kernel; readonly note: string };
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

/** Which charts to draw for print. */
export type PrintScope = 'nothing' | 'view' | 'report';

export type HostMessage =
  | { readonly type: 'data'; readonly data: PanelData; readonly cursor?: Cursor }
  | { readonly type: 'cursor'; readonly cursor: Cursor }
  | { readonly type: 'progress'; readonly fractionDone: number }
  | { readonly type: 'show'; readonly view: Shown }
  | { readonly type: 'capture'; readonly scope: PrintScope }
  | { readonly type: 'element'; readonly side: 0 | 1; readonly files: readonly string[] };

/** The commands that a button in the panel may run. */
export type PanelCommand = 'openSample' | 'attachPatterns' | 'export' | 'saveSetup' | WayCommand;

export type PanelMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly id: number; readonly request: DataRequest }
  /** `open` shows the line even if the file is not in an editor yet. */
  | { readonly type: 'move'; readonly to: { point: number } | { frequencyHz: number }; readonly open: boolean }
  /** Puts the cursor back where the bands suggest. */
  | { readonly type: 'pick' }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'target'; readonly change: Partial<Pick<PanelTarget, 'locked' | 'dataSet'>> }
  | { readonly type: 'setup'; readonly change: Setup; readonly off?: readonly (keyof Setup)[] }
  | { readonly type: 'lead'; readonly sweep: number }
  | { readonly type: 'saveBand'; readonly band: Band }
  | { readonly type: 'captured'; readonly pictures: readonly PrintedChart[] }
  | { readonly type: 'search'; readonly action: 'cancel' | 'restart' }
  | { readonly type: 'browseParts'; readonly isZip: boolean }
  | { readonly type: 'browseFeed'; readonly port: number; readonly kind: 'open' | 'short' | 'ends' | 'fixture' }
  | { readonly type: 'browseRadio'; readonly port: number }
  | { readonly type: 'browseBuild'; readonly parts: readonly string[] }
  | { readonly type: 'browseElement'; readonly side: 0 | 1 }
  | { readonly type: 'command'; readonly command: PanelCommand };
