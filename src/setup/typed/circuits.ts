// Parts and circuits as people write them: `3.1 nH`, `2N2`, `shunt 1: 1.2 pF`.
import { Refusal, quote } from '../../common/problem';
import type { Kind, Part } from '../../compute/circuit/circuit';
import { toNumber } from '../../formats/text/typed';

const PREFIXES: Record<string, number> = { f: -15, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3 };

/** With the unit in which it reads best, and all its digits. */
export function valueText({ kind, value }: Omit<Part, 'place'>): string {
  const steps = kind === 'inductor' ? ['m', 'µ', 'n'] : ['µ', 'n', 'p'];
  const prefix = steps.find((each) => value >= 10 ** PREFIXES[each]) ?? steps[2];
  return `${Number((value / 10 ** PREFIXES[prefix]).toPrecision(10))} ${prefix}${kind === 'inductor' ? 'H' : 'F'}`;
}

/** The unit decides the kind. Without one it is that of `like`, in nH or pF. */
export function parseValue(text: string, like?: Kind): Omit<Part, 'place'> {
  const plain = text.trim().replace(/^(\d+)([np])(\d+)$/i, '$1.$3$2');
  const [, number, prefix, unit] = /^([\d.,e+-]*\d)\s*([fpnuµμm])?([HF])?$/i.exec(plain) ?? [];
  const kind = unit ? (/h/i.test(unit) ? 'inductor' : 'capacitor') : like;
  const exponent = prefix ? PREFIXES[prefix.toLowerCase()] : unit ? 0 : kind === 'inductor' ? -9 : -12;
  const value = Number((toNumber(number ?? '') * 10 ** exponent).toPrecision(12));
  if (kind && value >= 1e-15 && value <= 1) return { kind, value };
  throw new Refusal('bad-value', `${quote(text)} is not the value of a part. Write it like 3.1 nH or 1.2 pF.`);
}

const PLACES = ['shunt 1', 'shunt 2', 'bridge', 'series 1', 'series 2'];

export const partText = (part: Part): string => `${PLACES[part.place]}: ${valueText(part)}`;

export function parsePart(text: string): Part {
  const [, name = '', rail = '', value = ''] = /^\s*([a-z]+)\s*([12])?\s*:(.*)$/i.exec(text) ?? [];
  const place = PLACES.indexOf(`${name.toLowerCase()} ${rail}`.trim());
  if (place < 0)
    throw new Refusal(
      'bad-value',
      `${quote(text)} is not a part. Write it like “shunt 1: 1.2 pF”, “series 2: 2.9 nH” or “bridge: 3.1 nH”.`,
    );
  return { place, ...parseValue(value) };
}
