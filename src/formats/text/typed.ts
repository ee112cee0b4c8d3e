// Numbers, frequencies and impedances as people type them.
import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { likelyUnitHz, toHertz } from '../../common/units';
import type { Complex } from '../../compute/numerics/complex';
import { type Unit, plainTyping, refuseThousandsComma, sizeOfSuffix, splitQuantity } from './quantities';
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

/**
 * A quantity in `unit`, or NaN. A number alone is in units of `bareSize`. A unit of another kind is refused, and `wanted`
 * then says what to write.
 */
export function quantityIn(text: string, unit: Unit | undefined, wanted: string, bareSize = 1): number {
  const size = sizeOfSuffix(text, unit, wanted) ?? bareSize;
  const number = toNumber(splitQuantity(text)[0]);
  return size === 1 ? number : Number((number * size).toPrecision(15));
}

export function parseNumber(text: string, what: string, least: number, most: number, unit?: Unit): number {
  const wanted = `${what} must be a number from ${least} to ${most}`;
  if (unit === 'Ω') refuseThousandsComma(text);
  const value = quantityIn(text, unit, `${wanted}.`);
  if (value >= least && value <= most) return value;
  throw new Refusal('bad-value', `${wanted}, not ${quote(text)}.`);
}

/** The number of a frequency, and the size of its unit if it has one. */
export function frequencyParts(text: string): { number: number; unitHz?: number } {
  const wanted = 'like 2.45GHz.';
  const unitHz = sizeOfSuffix(text, 'Hz', `Give a frequency, ${wanted}`);
  const number = toNumber(splitQuantity(text)[0]);
  if (number >= 0 && !Number.isNaN(unitHz)) return { number, unitHz };
  throw new Refusal('bad-value', `${quote(text)} is not a frequency. Write it ${wanted}`);
}

/** `2.45GHz`. A number alone is in hertz or, given the span of the data, in the unit that brings it nearest to that. */
export function parseFrequency(text: string, spanHz?: Range): number {
  const { number, unitHz = spanHz ? likelyUnitHz(number, spanHz) : 1 } = frequencyParts(text);
  return toHertz(number, unitHz);
}

export const parseReference = (text: string): number => parseNumber(text, 'The reference in ohms', 0.001, 1e6, 'Ω');

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;

/** `30+j10`, `18 - 120j Ω` or `50`. */
export const IMPEDANCE = String.raw`\(?(${UNSIGNED})(?:\s*(?:ohms?|Ω)?\s*([-+−–])\s*(?:[ij]\s*\*?\s*(${UNSIGNED})|(${UNSIGNED})\s*\*?\s*[ij]))?\)?(?:\s*(?:ohms?|[ΩΩ]))?`;

export function impedanceIn(text: string): Complex | undefined {
  const [, re, sign = '+', before, after] = new RegExp(`^${IMPEDANCE}$`, 'i').exec(text.trim()) ?? [];
  return re ? { re: Number(re), im: (sign === '+' ? 1 : -1) * Number(before ?? after ?? 0) } : undefined;
}

/** An impedance that stands alone, where a comma can only be a decimal mark. It has a positive real part. */
export function parseImpedance(text: string, wanted = 'Write it like 30 + j10.'): Complex {
  refuseThousandsComma(text);
  // In brackets, a comma may part the real from the imaginary.
  const plain = /^\s*\([^ij]*$/i.test(text) ? text : plainTyping(text).replace(/(?<=\d),(?=\d)/g, '.');
  const ohms = impedanceIn(plain) ?? { re: quantityIn(text, 'Ω', wanted), im: 0 };
  if (ohms.re > 0) return ohms;
  const fault = ohms.re <= 0 || /^-\d/.test(plain) ? 'needs a real part above zero' : 'is not an impedance';
  throw new Refusal('bad-value', `${quote(text)} ${fault}. ${wanted}`);
}

export const typedImpedance = ({ re, im }: Complex): string =>
  `${re}${im === 0 ? '' : `${im < 0 ? '-' : '+'}j${Math.abs(im)}`}`;
