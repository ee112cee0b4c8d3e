import { type Layout, isPart } from '../circuit/circuit';
import type { Board, Lead } from '../circuit/footprint';
import { type Stock, mountedSigmaOf } from '../circuit/parts';
import type { MeasuredBuild } from './observations';

// The parameters of a board that a fit may change. One build cannot tell them all apart, so each is held near a typical
// value, and goes as far from it as the measurements demand.

interface Prior {
  readonly mean: number;
  /** The standard deviation among boards. */
  readonly sigma: number;
  readonly least: number;
}

export type Unknown = Prior &
  (
    | { readonly of: 'lead'; readonly key: keyof Lead; readonly rail: number }
    | { readonly of: 'board'; readonly key: Exclude<keyof Board, 'leads'> }
    | { readonly of: 'part'; readonly key: 'valueScale'; readonly build: number; readonly index: number }
  );

/** A board, and the builds with the values that their parts really had. */
export interface Explanation {
  readonly board: Board;
  readonly builds: readonly MeasuredBuild[];
}

/** The longest lead that is looked for. At low frequencies it may be metres of cable. */
export const longestLeadSeconds = (centreHz: number): number => Math.max(2e-9, 1 / centreHz);

/** The `main` ones are enough to find the delays. `details` follow them in the last descent. */
export function unknownsOf(
  layouts: readonly Layout[],
  { rails, stock, centreHz, hasPads }: { rails: number; stock: Stock; centreHz: number; hasPads: boolean },
): Record<'main' | 'details', Unknown[]> {
  const leads = Array.from({ length: rails }, (_, rail): Unknown[] => [
    {
      of: 'lead',
      rail,
      key: 'seconds',
      mean: 100e-12,
      sigma: longestLeadSeconds(centreHz) / 4,
      least: -0.15 / centreHz,
    },
    { of: 'lead', rail, key: 'ohms', mean: 50, sigma: 1.5, least: 35 },
    { of: 'lead', rail, key: 'lossDbAt1GHz', mean: 0.03, sigma: 0.15, least: 0 },
    { of: 'lead', rail, key: 'farads', mean: 0.3e-12, sigma: 0.7e-12, least: 0 },
  ]);
  const ofBoard = (key: Exclude<keyof Board, 'leads'>, mean: number, sigma: number, least = 0): Unknown => ({
    of: 'board',
    key,
    mean,
    sigma,
    least,
  });
  const parts = layouts.flatMap((layout, build) =>
    layout.flatMap((part, index): Unknown[] =>
      isPart(part)
        ? [{ of: 'part', key: 'valueScale', build, index, mean: 1, sigma: mountedSigmaOf(part, stock), least: 0.1 }]
        : [],
    ),
  );
  return {
    main: [
      ...leads.flat(),
      ofBoard('viaHenries', 0.45e-9, 0.2e-9),
      ofBoard('linkHenries', 0.45e-9, 0.3e-9),
      ofBoard('reactanceScale', 1, 0.015, 0.8),
      ...(rails > 1 ? [ofBoard('bridgeHenries', 0.5e-9, 0.8e-9)] : []),
      ...(hasPads ? [ofBoard('gapSeconds', 5e-12, 4e-12)] : []),
    ],
    details: [
      ...leads.map((_, rail): Unknown => ({
        of: 'lead',
        rail,
        key: 'connectorFarads',
        mean: 0,
        sigma: 0.12e-12,
        least: -1e-12,
      })),
      ofBoard('valueScale', 1, 0.025, 0.8),
      ...(hasPads ? [ofBoard('gapOhms', 50, 12, 15)] : []),
      ...parts,
    ],
  };
}

/** `x` has each unknown as its distance from its mean, in standard deviations. */
export function explanationOf(
  x: readonly number[],
  unknowns: readonly Unknown[],
  builds: readonly MeasuredBuild[],
): Explanation {
  const leads: Record<keyof Lead, number>[] = [];
  const board = {
    leads,
    viaHenries: 0,
    linkHenries: 0,
    bridgeHenries: 0,
    gapSeconds: 0,
    gapOhms: 50,
    reactanceScale: 1,
    valueScale: 1,
  };
  const layouts = builds.map(({ layout }) => [...layout]);
  unknowns.forEach((unknown, k) => {
    const value = Math.max(unknown.least, unknown.mean + unknown.sigma * x[k]);
    if (unknown.of === 'board') board[unknown.key] = value;
    else if (unknown.of === 'lead')
      (leads[unknown.rail] ??= { seconds: 0, ohms: 50, lossDbAt1GHz: 0, farads: 0, connectorFarads: 0 })[unknown.key] =
        value;
    else {
      const part = layouts[unknown.build][unknown.index];
      if (isPart(part)) layouts[unknown.build][unknown.index] = { ...part, valueScale: value };
    }
  });
  return { board, builds: builds.map(({ at }, k) => ({ at, layout: layouts[k] })) };
}

/** The least that each entry of `x` may be. */
export const lowestOf = (unknowns: readonly Unknown[]): number[] =>
  unknowns.map(({ mean, sigma, least }) => (least - mean) / sigma);
