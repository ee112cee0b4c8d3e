// The one table of quantities. Hover, panel, exports and help all read it; a key names the figure on `PairPoint`.
import { UNDEFINED, coefficient, fixed } from '../common/numbers';
import { amplitudeToDb, powerToDb } from '../common/units';
import type { ArrayPoint } from '../compute/array/arrayPoint';
import type { PairPotential } from '../compute/array/potential';
import type { PairPoint } from '../compute/pair/pairPoint';

/** How a figure is shown. Exports hold the figure itself. */
export interface Display {
  readonly unit: string;
  readonly convert: (value: number) => number;
  readonly digits: (shown: number) => string;
}

const same = (value: number): number => value;
const twoDecimals = (shown: number): string => fixed(shown, 2);

const COEFFICIENT: Display = { unit: '', convert: same, digits: coefficient };
const PERCENT: Display = { unit: '%', convert: (ratio) => 100 * ratio, digits: (shown) => fixed(shown, 1) };
const DECIBELS: Display = { unit: 'dB', convert: same, digits: twoDecimals };
const AMPLITUDE_IN_DB: Display = { ...DECIBELS, convert: amplitudeToDb };
const POWER_IN_DB: Display = { ...DECIBELS, convert: powerToDb };

export interface Quantity {
  readonly label: string;
  readonly symbol: string;
  readonly display: Display;
  readonly meaning: string;
  /** The names of the two numbers of a figure that is not a single one. */
  readonly parts?: readonly [string, string];
  /** Whether it is true of lossless antennas only, which is then said wherever it is shown. */
  readonly isLossless?: boolean;
  /** Quantities of one family share a chart, which the Frequency view offers by this name. */
  readonly family?: string;
}

const LOW_HIGH = ['Low', 'High'] as const;

export const QUANTITIES = {
  correlation: {
    label: 'Correlation',
    symbol: '|R₁₂|',
    display: COEFFICIENT,
    isLossless: true,
    meaning: 'Magnitude of the pattern correlation, if the antennas are lossless.',
  },
  ecc: {
    label: 'Envelope correlation',
    symbol: 'ECC',
    display: COEFFICIENT,
    isLossless: true,
    meaning: 'The square of |R₁₂|.',
  },
  r12: {
    label: 'Complex correlation',
    symbol: 'R₁₂',
    display: COEFFICIENT,
    parts: ['Re', 'Im'],
    isLossless: true,
    meaning: 'Pattern correlation with its phase; the first port is conjugated.',
  },
  characteristicMismatch: {
    label: 'Mismatch',
    symbol: 't_ch',
    display: COEFFICIENT,
    meaning: 'One coefficient for all reflection and coupling: the root of half the reflected power.',
  },
  criticalMismatch: {
    label: 'Critical mismatch',
    symbol: 't_cr',
    display: COEFFICIENT,
    isLossless: true,
    meaning: 'The least mismatch that a lossless pair with this correlation can have.',
  },
  reflectedPower: {
    label: 'Reflected power',
    symbol: '⟨P⟩',
    display: PERCENT,
    meaning: 'Mean share of the incident power that comes back out of any port.',
  },
  minReflectedPower: {
    label: 'Minimum reflected power',
    symbol: '⟨P⟩min',
    display: PERCENT,
    isLossless: true,
    meaning: 'The least reflected power at this correlation and gain asymmetry.',
  },
  headroomDb: {
    label: 'Headroom',
    symbol: 'Headroom',
    display: DECIBELS,
    isLossless: true,
    meaning: 'What better matching could gain at this correlation.',
    family: 'Headroom',
  },
  gains: {
    label: 'Accepted power',
    symbol: 'g',
    display: PERCENT,
    parts: ['1', '2'],
    meaning: 'Share of the incident power that each port of the pair accepts.',
  },
  reflectedEigenvalues: {
    label: 'Reflected power of the modes',
    symbol: 'λ',
    display: PERCENT,
    parts: LOW_HIGH,
    meaning: 'What the best and the worst excitation of the pair reflect.',
  },
  magnitudeOnlyBounds: {
    label: 'Correlation from magnitudes',
    symbol: '|R₁₂|',
    display: COEFFICIENT,
    parts: LOW_HIGH,
    isLossless: true,
    meaning: 'Where |R₁₂| lies if only the magnitudes of S are known.',
  },
  lossBounds: {
    label: 'Correlation with loss',
    symbol: '|R₁₂|',
    display: COEFFICIENT,
    parts: LOW_HIGH,
    meaning: 'Where the true |R₁₂| lies, given the efficiencies.',
  },
  reflectionDb: {
    label: 'Reflection',
    symbol: 'Reflection',
    display: DECIBELS,
    meaning: 'The larger of the two reflection terms. Without its sign it is the return loss.',
  },
  couplingDb: {
    label: 'Coupling',
    symbol: 'Coupling',
    display: DECIBELS,
    meaning: 'The larger of the two transmission terms. Without its sign it is the isolation.',
  },
  tarc: {
    label: 'At the chosen phase',
    symbol: 'TARC',
    display: AMPLITUDE_IN_DB,
    family: 'TARC',
    meaning: 'Total active reflection coefficient for equal drives at the chosen phase.',
  },
  tarcBest: {
    label: 'Best phase',
    symbol: 'TARC best',
    display: AMPLITUDE_IN_DB,
    family: 'TARC',
    meaning: 'The least TARC over all phases.',
  },
  tarcWorst: {
    label: 'Worst phase',
    symbol: 'TARC worst',
    display: AMPLITUDE_IN_DB,
    family: 'TARC',
    meaning: 'The greatest TARC over all phases.',
  },
  capacityLoss: {
    label: 'Capacity loss',
    symbol: 'CCL',
    display: { ...COEFFICIENT, unit: 'bit/s/Hz' },
    family: 'Capacity loss',
    isLossless: true,
    meaning: 'Channel capacity loss (CCL): what mismatch and correlation cost at a high signal-to-noise ratio.',
  },
  multiplexingEfficiency: {
    label: 'Multiplexing efficiency',
    symbol: 'η mux',
    display: POWER_IN_DB,
    family: 'Multiplexing efficiency',
    isLossless: true,
    meaning: 'Power that an ideal pair needs for the same capacity, relative to this one.',
  },
  selectionDiversityGainDb: {
    label: 'Selection',
    symbol: 'DG selection',
    display: DECIBELS,
    family: 'Diversity gain',
    isLossless: true,
    meaning: 'Exact gain of selection combining at 1 % outage, for equal Rayleigh branches.',
  },
  maximumRatioDiversityGainDb: {
    label: 'Maximum ratio',
    symbol: 'DG max. ratio',
    display: DECIBELS,
    family: 'Diversity gain',
    isLossless: true,
    meaning: 'Exact gain of maximum-ratio combining at 1 % outage, for equal Rayleigh branches.',
  },
  customaryDiversityGain: {
    label: 'Customary (a ratio, not dB)',
    symbol: 'DG customary',
    display: { ...DECIBELS, unit: '' },
    family: 'Diversity gain',
    isLossless: true,
    meaning: '10√(1 − ECC), a linear ratio that papers often print as decibels.',
  },
  recoverableDb: {
    label: 'With any network, at most',
    symbol: 'Recoverable',
    display: DECIBELS,
    meaning: 'The most that a matching and decoupling network could gain.',
    family: 'Headroom',
  },
  measurementBounds: {
    label: "Correlation with the analyser's error",
    symbol: '|R₁₂|',
    display: COEFFICIENT,
    parts: LOW_HIGH,
    isLossless: true,
    meaning: "Where the lossless |R₁₂| lies, given the analyser's error.",
  },
} as const satisfies Partial<Record<keyof PairPoint, Quantity>>;

const BITS: Display = { ...DECIBELS, unit: 'bit/s/Hz' };

const ofArray = (family: string, label: string, symbol: string, display: Display, meaning: string): Quantity => ({
  family,
  label,
  symbol,
  display,
  meaning,
  isLossless: display !== AMPLITUDE_IN_DB,
});

/** Those of all ports together. A key names the figure on `ArrayPoint`. */
export const ARRAY_QUANTITIES = {
  tarc: ofArray(
    'TARC',
    'At the chosen phase step',
    'TARC',
    AMPLITUDE_IN_DB,
    'Total active reflection coefficient, with each port leading the one before it by the phase step.',
  ),
  tarcRandomPhases: ofArray(
    'TARC',
    'Random phases',
    'TARC random',
    AMPLITUDE_IN_DB,
    'The RMS of TARC over random phases.',
  ),
  tarcWorstDrive: ofArray(
    'TARC',
    'Worst drive',
    'TARC worst',
    AMPLITUDE_IN_DB,
    'The greatest TARC over all amplitudes and phases.',
  ),
  capacityLoss: ofArray('Capacity loss', 'All ports', 'CCL', BITS, 'Channel capacity loss (CCL) of the whole array.'),
  multiplexingEfficiency: ofArray(
    'Multiplexing efficiency',
    'All ports',
    'η mux',
    POWER_IN_DB,
    'Power that an ideal array needs for the same capacity, relative to this one.',
  ),
  ergodicCapacity: ofArray(
    'Ergodic capacity',
    'This array',
    'Capacity',
    BITS,
    'Mean capacity in Rayleigh fading, at a signal-to-noise ratio of 20 dB.',
  ),
  idealCapacity: ofArray(
    'Ergodic capacity',
    'Ideal array',
    'Ideal capacity',
    BITS,
    'The same for matched, lossless and uncorrelated antennas.',
  ),
} as const satisfies Partial<Record<keyof ArrayPoint, Quantity>>;

export type ArrayKey = keyof typeof ARRAY_QUANTITIES;

export const ARRAY_KEYS = Object.keys(ARRAY_QUANTITIES) as ArrayKey[];

const bandwidth = (label: string, meaning: string): Quantity => ({
  family: 'Bandwidth potential',
  label,
  symbol: label,
  display: PERCENT,
  meaning,
});

/** What a pair could become. */
export const POTENTIAL_QUANTITIES = {
  matchedCouplingDb: {
    family: 'Coupling once matched',
    label: 'Once matched',
    symbol: 'Matched coupling',
    display: DECIBELS,
    meaning: 'The coupling with both ports conjugately matched, which is also called electromagnetic isolation.',
  },
  bandwidth1: bandwidth(
    'First port',
    'The widest band that two lossless parts can match to the limit on reflection. Near the ends of the sweep it is a lower bound.',
  ),
  bandwidth2: bandwidth('Second port', 'Each port is matched with the other terminated.'),
  evenBandwidth: bandwidth('Even mode', 'A symmetric pair is two one-ports, its even and its odd mode.'),
  oddBandwidth: bandwidth('Odd mode', 'Decoupling has to match both modes, so the narrower one sets the band.'),
} as const satisfies Record<string, Quantity>;

export type PotentialKey = keyof typeof POTENTIAL_QUANTITIES;

export const POTENTIAL_KEYS = Object.keys(POTENTIAL_QUANTITIES) as PotentialKey[];

/** In the order of their keys. */
export const potentialValues = ({ matchedCouplingDb, ports, modes = [] }: PairPotential): number[] => [
  matchedCouplingDb,
  ...[ports.at(0), ports.at(1), modes.at(0), modes.at(1)].map((width) => width?.share ?? NaN),
];

export type QuantityKey = keyof typeof QUANTITIES;

/** The quantities that are a single number. */
export type ScalarKey = { [K in QuantityKey]: PairPoint[K] extends number ? K : never }[QuantityKey];

export const QUANTITY_KEYS = Object.keys(QUANTITIES) as QuantityKey[];

export const quantity = (key: QuantityKey): Quantity => QUANTITIES[key];

export function shownText({ convert, digits, unit }: Display, value: number): string {
  return Number.isNaN(value) ? UNDEFINED : `${digits(convert(value))} ${unit}`.trim();
}

export const formatQuantity = (key: QuantityKey, value: number): string => shownText(QUANTITIES[key].display, value);

/** `Reflected power (%)`. */
export function withUnit(title: string, { unit }: Display): string {
  return unit ? `${title} (${unit})` : title;
}
