import type { Needs, ViewId } from '../../src/protocol';
import type { PlotSpec } from '../chart/spec';

/** One tab of the panel. */
export interface View {
  readonly id: ViewId;
  readonly label: string;
  /** Whether it is about the file, and so has the cursor's readout above it. */
  readonly showsFile: boolean;
  /** Whether it has an answer of its own to give instead. */
  readonly hasOwnAnswer?: boolean;
  /** Whether it has anything to show for the current scene. */
  readonly applies: () => boolean;
  readonly needs: () => Needs;
  readonly specs: () => PlotSpec[];
  /** Its controls and tables, above and below the charts. */
  readonly above?: HTMLElement;
  readonly below?: HTMLElement;
  /** Brings them up to date. */
  readonly update?: () => void;
  /** The same, when only the cursor has moved. */
  readonly updateCursor?: () => void;
}
