// How numbers and names are written for people.
import { listOf } from './problem';
import type { Range } from './range';
import { formatFrequency, likelyUnitHz } from './units';

export const UNDEFINED = '—';

/** Fixed decimals with a true minus sign, and never "−0.0". */
export function fixed(value: number, decimals: number): string {
  if (Number.isNaN(value)) return UNDEFINED;
  const digits = Number.isFinite(value) ? Math.abs(value).toFixed(decimals) : '∞';
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** A coefficient between 0 and 1, with enough figures that a small one does not read as zero. */
export function coefficient(value: number): string {
  const size = Math.abs(value);
  if (size < 1e-12 || !(size < 0.09995)) return fixed(value, 3);
  return size >= 1e-3 ? fixed(value, 4) : value.toExponential(1).replaceAll('-', '−');
}

export const percent = (ratio: number, decimals = 1): string => `${fixed(100 * ratio, decimals)} %`;

export const rangeOf = ([low, high]: Range, format = coefficient): string => `${format(low)} to ${format(high)}`;

export function formatSpan([lowHz, highHz]: Range): string {
  return lowHz === highHz ? formatFrequency(lowHz) : `${formatFrequency(lowHz)} to ${formatFrequency(highHz)}`;
}

/** A frequency above this has hardly lost a unit, or had a comma between its thousands read as a decimal mark. */
const MOST_MISTAKEN_HZ = 1e7;

/** For frequencies that miss the data: a further sentence if they would meet it in a larger unit, and else nothing. */
export function unitHint([fromHz, toHz]: Range, spanHz: Range): string {
  const factor = likelyUnitHz((fromHz + toHz) / 2, spanHz);
  const meets = factor * fromHz <= spanHz[1] && factor * toHz >= spanHz[0];
  if (factor === 1 || !meets || toHz > MOST_MISTAKEN_HZ) return '';
  const cause = toHz < 1e5 ? ' A frequency without a unit is in hertz.' : '';
  return `${cause} If you mean ${formatSpan([factor * fromHz, factor * toHz])}, write that.`;
}

export const formatOhms = (ohms: number): string => `${Number(ohms.toPrecision(4))} Ω`;

const MAX_LISTED = 4;

type AtFrequency = { readonly frequencyHz: number };

/** Names a few frequencies, and sums up a sweep. */
export function frequencyList(of: readonly AtFrequency[]): string {
  const all = of.map(({ frequencyHz }) => frequencyHz);
  if (all.length <= MAX_LISTED) return listOf(all.map(formatFrequency));
  return `${all.length} frequencies from ${formatSpan([Math.min(...all), Math.max(...all)])}`;
}

/** " at 1 GHz and 2 GHz", or nothing if a frequency is not stated. */
export const atFrequencies = (of: readonly AtFrequency[]): string =>
  of.some(({ frequencyHz }) => Number.isNaN(frequencyHz)) ? '' : ` at ${frequencyList(of)}`;
