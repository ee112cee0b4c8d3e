// All that VS Code keeps for us, and the one place where it is brought up to date.
//
// What a release has stored must open whole in every later one. A member may be added if its absence means what it
// meant before. Any other change raises the version, and adds a step to the function that opens the stored value.
import type { Band } from './compute/network/bands';
import type { Setup } from './setup/setup';

/** Where data comes from. */
export type Source =
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'joined'; readonly uris: readonly string[] }
  /** Two far-field patterns alone, each with its files. */
  | { readonly kind: 'patterns'; readonly groups: readonly (readonly string[])[] }
  | { readonly kind: 'text'; readonly name: string; readonly text: string };

/** What the panel is looking at. The first source has the cursor; any others are compared with it. */
export interface PanelTarget {
  readonly sources: readonly Source[];
  /** Whether it stays when another file becomes active. */
  readonly locked: boolean;
  readonly dataSet: number;
  /** Absent until the user chooses one. */
  readonly point?: number;
  /** The last choice of band, which goes along to sources that have none of their own. */
  readonly bands?: readonly Band[];
}

export const NO_TARGET: PanelTarget = { sources: [], locked: false, dataSet: 0 };

/** In the workspace's storage, for each source: what was chosen for it in the panel. */
export interface StoredSetup {
  readonly version: 1;
  readonly setup: Setup;
  /** The members of its project that were switched off. */
  readonly off?: readonly (keyof Setup)[];
  /** The project's bands, if `setup.bands` was picked from among them. The pick lapses when they change. */
  readonly pickedFrom?: readonly Band[];
}

export interface OpenSetup extends Omit<StoredSetup, 'version'> {
  readonly off: readonly (keyof Setup)[];
}

/** Version 1 had the band among the choices. `bandSource` is the source that it was chosen for, as JSON. */
interface BandChoices {
  readonly band?: Band;
  readonly isWholeSweep?: boolean;
  readonly bandSource?: string;
}

/** The panel's state across a reload. */
export interface StoredPanel<Choices> {
  readonly version: 1 | 2;
  readonly focus: PanelTarget;
  readonly choices: Partial<Choices> & BandChoices;
}

export const storeSetup = ({ setup, off, pickedFrom }: OpenSetup): StoredSetup => ({
  version: 1,
  setup,
  ...(off.length > 0 && { off }),
  ...(pickedFrom && { pickedFrom }),
});

export const openSetup = (stored: StoredSetup | undefined): OpenSetup =>
  stored?.version === 1
    ? { setup: stored.setup, off: stored.off ?? [], pickedFrom: stored.pickedFrom }
    : { setup: {}, off: [] };

export const storePanel = <Choices extends object>(target: PanelTarget, choices: Choices): StoredPanel<Choices> => ({
  version: 2,
  focus: target,
  choices,
});

export function openPanel<Choices>(stored: StoredPanel<Choices> | undefined): {
  target: PanelTarget;
  choices: Partial<Choices>;
  /** The source into whose setup `target.bands` has yet to move. */
  bandOwner?: Source;
} {
  if (stored?.version === 2) return { target: stored.focus, choices: stored.choices };
  if (stored?.version !== 1) return { target: NO_TARGET, choices: {} };
  const { band, isWholeSweep, bandSource, ...rest } = stored.choices;
  const choices = rest as Partial<Choices>;
  if (!band && !isWholeSweep) return { target: stored.focus, choices };
  return {
    target: { ...stored.focus, bands: band ? [band] : [] },
    choices,
    bandOwner: bandSource ? (JSON.parse(bandSource) as Source) : stored.focus.sources.at(0),
  };
}
