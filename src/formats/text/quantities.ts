// The one grammar of a typed quantity, for fields, flags and keys: a number, then perhaps a prefix and a unit.
import { Refusal, quote } from '../../common/problem';

const UNITS = {
  Hz: { spelling: /hz$/i, kind: 'a frequency' },
  s: { spelling: /s(ec)?$/i, kind: 'a time' },
  Ω: { spelling: /(ohms?|Ω)$/i, kind: 'an impedance' },
  m: { spelling: /m$/i, kind: 'a length' },
  H: { spelling: /h$/i, kind: 'an inductance' },
  F: { spelling: /f$/i, kind: 'a capacitance' },
  dB: { spelling: /^db$/i, kind: 'in decibels' },
  '%': { spelling: /^%$/, kind: 'a percentage' },
  '°': { spelling: /^(°|deg(rees?)?)$/i, kind: 'an angle' },
};

export type Unit = keyof typeof UNITS;

const PREFIXES = new Map(
  Object.entries({ f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, '': 1, k: 1e3, g: 1e9, t: 1e12 }),
);

const METRES_PER = new Map(Object.entries({ cm: 0.01, in: 0.0254, inch: 0.0254, mil: 25.4e-6, mils: 25.4e-6 }));

/** With one character for each of dash, space, micro and ohm, which keyboards and datasheets have several of. */
export const plainTyping = (text: string): string =>
  text
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/\s/g, ' ')
    .replace(/[\u00b5\u03bc]/g, 'u')
    .replace(/\u2126/g, '\u03a9')
    .trim();

/** The number as it is written, and the letters after it. */
export function splitQuantity(text: string): [number: string, suffix: string] {
  const plain = plainTyping(text);
  const suffix = /[\p{L}%°]*$/u.exec(plain)?.[0] ?? '';
  return [plain.slice(0, plain.length - suffix.length).trim(), suffix];
}

/** Letter case counts only between mΩ and MΩ: nobody means millihertz or megahenries. */
function prefixSize(prefix: string, unit: Unit): number | undefined {
  const isMega = unit === 'Hz' ? /^m$/i.test(prefix) : unit === 'Ω' && prefix === 'M';
  const size = isMega ? 1e6 : PREFIXES.get(prefix.toLowerCase());
  return unit === 'Hz' && size !== undefined && size < 1 ? undefined : size;
}

/** The size of `nH` or `mil` in that unit, or undefined if the suffix is not one of its forms. */
export function sizeIn(suffix: string, unit: Unit): number | undefined {
  const { spelling } = UNITS[unit];
  if (unit === 'm' && METRES_PER.has(suffix.toLowerCase())) return METRES_PER.get(suffix.toLowerCase());
  return spelling.test(suffix) ? prefixSize(suffix.replace(spelling, ''), unit) : undefined;
}

/** What the suffix of a text multiplies its number by: undefined if it has none, and NaN if it is not understood. */
export function sizeOfSuffix(text: string, unit: Unit | undefined, wanted: string): number | undefined {
  const [number, suffix] = splitQuantity(text);
  if (suffix === '') return undefined;
  if (!/\d/.test(number)) return NaN;
  const own = unit && sizeIn(suffix, unit);
  if (own) return own;
  const other = suffix !== 'M' && (Object.keys(UNITS) as Unit[]).find((each) => sizeIn(suffix, each));
  if (other) throw new Refusal('bad-value', `${quote(text)} is ${UNITS[other].kind}. ${wanted}`);
  // As in 2.4G, 1k and 120p.
  return (unit && ['Hz', 'Ω', 's', 'H', 'F'].includes(unit) ? prefixSize(suffix, unit) : undefined) ?? NaN;
}

/** For parts and impedances, which nobody gives to three decimals, and where no data shows a factor of 1000. */
export function refuseThousandsComma(text: string): void {
  const [, whole, rest] = /(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?!\d)/.exec(text) ?? [];
  if (whole)
    throw new Refusal(
      'bad-value',
      `The comma in ${quote(text)} can be read in two ways. Write ${whole}${rest} or ${whole}.${rest}.`,
    );
}

/** The two ends of `a:b`, `a to b`, `a..b` or `a–b`. */
export function endsOf(text: string): [from: string, to: string] | undefined {
  const plain = plainTyping(text).replace(/^from /i, '');
  const ends = plain.split(plain.includes(':') ? ':' : /\.{2,}|[…~]|to|(?<![\d.]e)-+/i).map((end) => end.trim());
  const isRange = ends.length === 2 && (plain.includes(':') || ends.every((end) => /^[\d.,]/.test(end)));
  return isRange ? [ends[0], ends[1]] : undefined;
}
