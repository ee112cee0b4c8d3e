// The messages between the extension host and the panel. Types only.
//
// The host keeps the data. The panel says what it needs and is sent just that, thinned for the screen, so a message
// is small whatever the size of the file.
import type { WayCommand } from './analysis/problems/waysOut';
import type { Choices, ViewId } from './charts/choices';
import type { Zoom } from './charts/scene';
import type { ChartState } from './charts/spec';
import type { Problem } from './common/problem';
import type { Band } from './compute/network/bands';
import type { JoinedPart, TablePreview } from './formats/reading';
import type { Cursor, DataRequest, SceneData } from './report/scene/data';
import type { Setup } from './setup/setup';
import type { PanelTarget } from './stored';

/** A view, any view of the file, whichever is open, one of the sections that start folded, or a metric's chart. */
export type Shown = ViewId | 'data' | 'current' | 'summary' | 'de-embedding' | { readonly metric: string };

/** Where each member of a setup comes from. `override`: from the panel, in the place of the project's. */
export type Origins = Readonly<Partial<Record<keyof Setup, 'panel' | 'override' | 'project' | 'settings'>>>;

export interface PanelData extends SceneData {
  /** Echoes the request that it answers. */
  readonly requestId: number;
  readonly target: PanelTarget;
  readonly title: string;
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
}

/** What is on show in the page, for an export. */
export interface Capture {
  readonly choices: Choices;
  readonly view: ViewId;
  readonly zoomed?: Zoom;
  readonly charts: readonly (ChartState & {
    readonly id: string;
    readonly title: string;
    readonly pngBase64?: string;
  })[];
}

export type HostMessage =
  | { readonly type: 'data'; readonly data: PanelData; readonly cursor?: Cursor }
  | { readonly type: 'cursor'; readonly cursor: Cursor }
  | { readonly type: 'progress'; readonly fractionDone: number }
  | { readonly type: 'show'; readonly view: Shown }
  | { readonly type: 'capture'; readonly withBitmaps: boolean }
  | { readonly type: 'element'; readonly side: 0 | 1; readonly files: readonly string[] };

/** The commands that a button in the panel may run. */
export type PanelCommand = 'openSample' | 'attachPatterns' | 'export' | 'saveSetup' | WayCommand;

export type PanelMessage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly id: number; readonly request: DataRequest }
  /** `open` shows the line even if the file is not in an editor yet. */
  | { readonly type: 'move'; readonly to: { point: number } | { frequencyHz: number }; readonly open: boolean }
  /** Empty for the whole sweep, and absent for the bands of the project or the settings. */
  | { readonly type: 'bands'; readonly bands?: readonly Band[] }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'target'; readonly change: Partial<Pick<PanelTarget, 'locked' | 'dataSet'>> }
  | { readonly type: 'setup'; readonly change: Setup; readonly off?: readonly (keyof Setup)[] }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'lead'; readonly sweep: number }
  | { readonly type: 'saveBand'; readonly band: Band }
  | { readonly type: 'captured'; readonly capture: Capture }
  | { readonly type: 'search'; readonly action: 'cancel' | 'restart' }
  | { readonly type: 'browseParts'; readonly isZip: boolean }
  | { readonly type: 'browseFeed'; readonly port: number; readonly kind: 'open' | 'short' | 'ends' | 'fixture' }
  | { readonly type: 'browseRadio'; readonly port: number }
  | { readonly type: 'browseBuild'; readonly parts: readonly string[] }
  | { readonly type: 'browseElement'; readonly side: 0 | 1 }
  | { readonly type: 'command'; readonly command: PanelCommand };
