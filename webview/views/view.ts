import type { ViewId } from '../../src/charts/choices';

/** One tab of the panel: the controls and tables around its charts. */
export interface View {
  readonly id: ViewId;
  readonly label: string;
  /** Whether it has an answer of its own to give instead of the cursor's readout. */
  readonly hasOwnAnswer?: boolean;

  readonly above?: HTMLElement;
  readonly below?: HTMLElement;
  /** Brings them up to date. */
  readonly update?: () => void;
  /** The same, when only the cursor has moved. */
  readonly updateCursor?: () => void;
}
