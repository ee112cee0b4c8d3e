// Numbers, frequencies and impedances as people type them.
import { Refusal, quote } from '../../common/problem';
import { hertzPer, toHertz } from '../../common/units';
import type { Complex } from '../../compute/numerics/complex';
import { plainNumbers } from './spelling';

export const DECIMAL = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;

const WHOLE_DECIMAL = new RegExp(`^${DECIMAL}$`);

/** A finite number, with a point or a comma as its decimal mark and perhaps spaces between thousands; otherwise NaN. */
export function toNumber(text: string): number {
  const plain = WHOLE_DECIMAL.test(text)
    ? text
    : plainNumbers(text)
        .trim()
        .replace(/(?<=\d) (?=\d{3}(?!\d))/g, '')
        .replace(',', '.');
  const value = WHOLE_DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function parseNumber(text: string, what: string, least: number, most: number): number {
  const value = toNumber(text);
  if (value >= least && value <= most) return value;
  throw new Refusal('bad-value', `${what} must be a number from ${least} to ${most}, not ${quote(text)}.`);
}

/** `2.45GHz`, or hertz if there is no unit. */
export function parseFrequency(text: string, defaultUnit = 'Hz'): number {
  const unit = /[a-z]?hz$/i.exec(text.trim())?.[0];
  const value = toNumber(text.trim().slice(0, unit ? -unit.length : undefined));
  const unitHz = hertzPer(unit ?? defaultUnit);
  if (value >= 0 && unitHz) return toHertz(value, unitHz);
  throw new Refusal('bad-value', `${quote(text)} is not a frequency. Write it like 2.45GHz.`);
}

export function parseReference(text: string): number {
  return parseNumber(text.replace(/(ohms?|Ω)\s*$/i, ''), 'The reference in ohms', 0.001, 1e6);
}

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;

/** `30+j10`, `18 - 120j Ω` or `50`. */
export const IMPEDANCE = String.raw`\(?(${UNSIGNED})(?:\s*(?:ohms?|Ω)?\s*([-+−–])\s*(?:[ij]\s*\*?\s*(${UNSIGNED})|(${UNSIGNED})\s*\*?\s*[ij]))?\)?(?:\s*(?:ohms?|[ΩΩ]))?`;

export function impedanceIn(text: string): Complex | undefined {
  const [, re, sign = '+', before, after] = new RegExp(`^${IMPEDANCE}$`, 'i').exec(text.trim()) ?? [];
  return re ? { re: Number(re), im: (sign === '+' ? 1 : -1) * Number(before ?? after ?? 0) } : undefined;
}

export const typedImpedance = ({ re, im }: Complex): string =>
  `${re}${im === 0 ? '' : `${im < 0 ? '-' : '+'}j${Math.abs(im)}`}`;
