// The messages between the extension host and the panel. Types only.
//
// The host keeps the data. The panel says what it needs and is sent just that, thinned for the screen, so a message
// is small whatever the size of the file.
import type { Range } from './compute/loss';
import type { Pair } from './compute/network';
import type { Problem } from './compute/problem';
import type { ColumnKey, Trace } from './report/columns';
import type { Explanation } from './report/explain';

export type ViewId = 'limit' | 'spacing' | 'frequency';

/** Where S-parameters come from. Stored with the panel's state. */
export type Source =
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'joined'; readonly uris: readonly string[] }
  | { readonly kind: 'text'; readonly name: string; readonly text: string };

/** What the user has chosen for one source. Stored per workspace. */
export interface SourceSetup {
  readonly pair?: Pair;
  readonly referenceOhms?: number;
  readonly assumeSymmetric?: boolean;
  readonly portCount?: number;
}

/** What the panel is looking at. The first source has the cursor; any others are compared with it. */
export interface Focus {
  readonly sources: readonly Source[];
  readonly locked: boolean;
  readonly dataSet: number;
  /** Absent until the user chooses one. */
  readonly point?: number;
}

/** What VS Code keeps of the panel across a reload. */
export interface StoredPanel<Choices = unknown> {
  readonly version: 1;
  readonly focus: Focus;
  readonly choices: Choices;
}

export interface Needs {
  /** Named groups of columns. Each group is thinned as one, so its columns share their points. */
  readonly traces?: Readonly<Record<string, readonly ColumnKey[]>>;
  readonly windowHz?: Range;
}

/** The data set that has the cursor. */
export interface Subject {
  readonly description: string;
  readonly ports: number;
  readonly portNames: readonly (string | undefined)[];
  readonly pair: Pair;
  readonly points: number;
  readonly spanHz: Range;
  readonly hasPhase: boolean;
  readonly hasEfficiency: boolean;
  readonly canAssumeSymmetric: boolean;
  /** The labels of all data sets of the source. */
  readonly dataSets: readonly string[];
}

export interface Sweep {
  readonly name: string;
  readonly pair: Pair;
  readonly hasPhase: boolean;
  readonly traces: Readonly<Partial<Record<string, Trace>>>;
}

export interface Scene {
  /** Echoes the request that it answers. */
  readonly needsId: number;
  readonly focus: Focus;
  readonly title: string;
  readonly setup: SourceSetup;
  readonly problems: readonly Problem[];
  readonly subject?: Subject;
  readonly sweeps: readonly Sweep[];
}

/** The figures at one point, from the full data. */
export interface Cursor {
  readonly point: number;
  readonly frequencyHz: number;
  readonly explanation: Explanation;
  /** For each sweep, the needed columns at its point nearest to the cursor; empty if it does not reach there. */
  readonly values: readonly Partial<Record<ColumnKey | 'frequencyHz', number>>[];
}

export type HostMessage =
  | { readonly type: 'scene'; readonly scene: Scene; readonly cursor?: Cursor }
  | { readonly type: 'cursor'; readonly cursor: Cursor }
  | { readonly type: 'show'; readonly view: ViewId | 'data' };

/** The commands that a button in the panel may run. */
export type PanelCommand = 'openSample' | 'setPortCount';

export type PanelMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'need'; readonly id: number; readonly needs: Needs }
  /** `open` shows the line even if the file is not in an editor yet. */
  | { readonly type: 'move'; readonly to: { point: number } | { frequencyHz: number }; readonly open: boolean }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'focus'; readonly change: Partial<Pick<Focus, 'locked' | 'dataSet'>> }
  | { readonly type: 'setup'; readonly change: SourceSetup }
  | { readonly type: 'command'; readonly command: PanelCommand };
