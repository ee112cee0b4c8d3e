// How the values of metrics are shown.
import { UNDEFINED, coefficient, fixed } from '../../common/numbers';
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude, dbToPower, powerToDb } from '../../common/units';

export interface Unit {
  readonly symbol: string;
  /** From the value itself to the number that is shown. */
  readonly convert: (value: number) => number;
  readonly invert: (shown: number) => number;
  readonly digits: (shown: number) => string;
  /** The numbers that can be shown in it, unless the metric says otherwise. */
  readonly allowed?: Range;
}

const same = (value: number): number => value;

export const unitOf = (symbol: string, decimals: number, convert = same, invert = same): Unit => ({
  symbol,
  convert,
  invert,
  digits: (shown) => fixed(shown, decimals),
});

export const COEFFICIENT: Unit = { symbol: '', convert: same, invert: same, digits: coefficient, allowed: [0, 1] };
export const RATIO = unitOf('', 2);
export const PERCENT: Unit = {
  ...unitOf(
    '%',
    1,
    (ratio) => 100 * ratio,
    (percent) => percent / 100,
  ),
  allowed: [0, 100],
};
export const DECIBELS = unitOf('dB', 2);
export const AMPLITUDE_IN_DB: Unit = { ...unitOf('dB', 2, amplitudeToDb, dbToAmplitude), allowed: [-Infinity, 0] };
export const POWER_IN_DB: Unit = { ...unitOf('dB', 2, powerToDb, dbToPower), allowed: [-Infinity, 0] };

export function formatNumber({ convert, digits, symbol }: Unit, value: number): string {
  return Number.isNaN(value) ? UNDEFINED : `${digits(convert(value))} ${symbol}`.trim();
}

/** One number if its ends are equal. */
export function formatRange(unit: Unit, [low, high]: Range): string {
  return low < high ? `${formatNumber(unit, low)} to ${formatNumber(unit, high)}` : formatNumber(unit, high);
}

/** `Reflected power (%)`. */
export const withUnit = (title: string, { symbol }: Unit): string => (symbol ? `${title} (${symbol})` : title);
