import type { Board } from '../circuit/footprint';

// The parameters of a board that a fit may change. One build cannot tell them all apart, so each is held near a typical
// value, and goes as far from it as the measurements demand.

export interface Unknown {
  readonly mean: number;
  /** The standard deviation among boards. */
  readonly sigma: number;
  readonly least: number;
}

/** Each rail has these many of its own, which come first. Its delay is the first of them, and its capacitance the last. */
export const PER_RAIL = 4;

export const isCapacitance = (index: number, rails: number): boolean =>
  index < PER_RAIL * rails && index % PER_RAIL === PER_RAIL - 1;

/** The longest lead that is looked for. At low frequencies it may be metres of cable. */
export const longestLeadSeconds = (centreHz: number): number => Math.max(2e-9, 1 / centreHz);

export function unknownsOf(rails: number, centreHz: number, hasPads: boolean): Unknown[] {
  const lead: Unknown[] = [
    { mean: 100e-12, sigma: longestLeadSeconds(centreHz) / 4, least: -0.15 / centreHz },
    { mean: 50, sigma: 1.5, least: 35 },
    { mean: 0.03, sigma: 0.15, least: 0 },
    { mean: 0.3e-12, sigma: 0.7e-12, least: 0 },
  ];
  return [
    ...Array.from({ length: rails }, () => lead).flat(),
    { mean: 0.45e-9, sigma: 0.2e-9, least: 0 },
    { mean: 0.45e-9, sigma: 0.3e-9, least: 0 },
    { mean: 1, sigma: 0.015, least: 0.8 },
    ...(hasPads ? [{ mean: 5e-12, sigma: 4e-12, least: 0 }] : []),
  ];
}

/** `x` has each unknown as its distance from its mean, in standard deviations. */
export function boardOf(x: readonly number[], unknowns: readonly Unknown[], rails: number): Board {
  const values = unknowns.map(({ mean, sigma, least }, k) => Math.max(least, mean + sigma * x[k]));
  const leads = Array.from({ length: rails }, (_, rail) => {
    const [seconds, ohms, lossDbAt1GHz, farads] = values.slice(PER_RAIL * rail);
    return { seconds, ohms, lossDbAt1GHz, farads };
  });
  const [viaHenries, linkHenries, reactanceScale, gapSeconds = 0] = values.slice(PER_RAIL * rails);
  return { leads, viaHenries, linkHenries, reactanceScale, gapSeconds };
}
