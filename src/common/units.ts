import type { Range } from './range';

export const SPEED_OF_LIGHT = 299_792_458;

export const amplitudeToDb = (amplitude: number): number => 20 * Math.log10(amplitude);
export const powerToDb = (power: number): number => 10 * Math.log10(power);
export const dbToAmplitude = (db: number): number => Math.exp(db * (Math.LN10 / 20));
export const dbToPower = (db: number): number => 10 ** (db / 10);

const FREQUENCY_UNITS = [
  { name: 'THz', hertz: 1e12 },
  { name: 'GHz', hertz: 1e9 },
  { name: 'MHz', hertz: 1e6 },
  { name: 'kHz', hertz: 1e3 },
  { name: 'Hz', hertz: 1 },
] as const;

/** The size of a frequency unit, named in any letter case. */
export function hertzPer(unit: string): number | undefined {
  return FREQUENCY_UNITS.find(({ name }) => name.toLowerCase() === unit.toLowerCase())?.hertz;
}

/** The unit in which a frequency reads best. */
export function frequencyUnitFor(frequencyHz: number): (typeof FREQUENCY_UNITS)[number] {
  return FREQUENCY_UNITS.find(({ hertz }) => Math.abs(frequencyHz) >= hertz) ?? FREQUENCY_UNITS[4];
}

/** Where no data tells: 60 is then in GHz, and 433 in MHz. */
export const USUAL_SPAN_HZ: Range = [3e8, 3e11];

/** The size of the unit that puts a bare number nearest to a span. Of several that put it inside, the largest. */
export function likelyUnitHz(number: number, spanHz: Range): number {
  const [lowHz, highHz] = spanHz[1] > 0 ? spanHz : USUAL_SPAN_HZ;
  const miss = (unitHz: number): number => Math.max(1, lowHz / (number * unitHz), (number * unitHz) / highHz);
  return [1e9, 1e6, 1e3, 1].reduce((best, unitHz) => (miss(unitHz) < miss(best) ? unitHz : best));
}

/** Scales to hertz without the last-bit error that would turn 4.35 GHz into 4349999999.999999 Hz. */
export function toHertz(value: number, unitHz: number): number {
  const hertz = value * unitHz;
  const whole = Math.round(hertz);
  return Math.abs(hertz - whole) <= 4e-16 * hertz ? whole : hertz;
}

/** Solvers print frequencies with as few as five digits (NEC), so files agree on them only that far. */
export function sameFrequency(aHz: number, bHz: number): boolean {
  return Math.abs(aHz - bHz) <= 5e-5 * Math.max(aHz, bHz);
}

function withDigits(frequencyHz: number, digits: number): string {
  const { name, hertz } = frequencyUnitFor(frequencyHz);
  return `${Number((frequencyHz / hertz).toPrecision(digits))} ${name}`;
}

/** A frequency in a unit that suits it, for every message and readout. */
export const formatFrequency = (frequencyHz: number): string => withDigits(frequencyHz, 6);

/** The same with all its digits, for a setting that is read back. */
export const exactFrequency = (frequencyHz: number): string => withDigits(frequencyHz, 15);
