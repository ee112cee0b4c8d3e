// Small values that people type into a flag, a field or a setting.
import { Refusal, quote } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import { parseFrequency, parseNumber, toNumber } from '../../formats/text/typed';

/** `3,4` or, as PowerShell passes it on, `3 4`; counted from 1. */
export function parsePair(text: string): Pair {
  const [first, second] = /^\s*(\d+)(?:\s*,\s*|\s+)(\d+)\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (first >= 1 && second >= 1 && first !== second) return [first - 1, second - 1];
  throw new Refusal('bad-value', `${quote(text)} is not a pair of ports. Give two different numbers, like 1,2.`);
}

export function parseCount(text: string, least: number, most: number): number {
  if (!/^\s*\d+\s*$/.test(text)) throw new Refusal('bad-value', `It must be a whole number, not ${quote(text)}.`);
  return parseNumber(text, 'It', least, most);
}

/** `0.85ns` or `120 ps`. */
export function parseDelay(text: string): number {
  const [, number = '', prefix = ''] = /^(.*?)\s*([pnuµ])s$/i.exec(text.trim()) ?? [];
  const seconds =
    text.trim() === '0' ? 0 : toNumber(number) * (/p/i.test(prefix) ? 1e-12 : /n/i.test(prefix) ? 1e-9 : 1e-6);
  if (seconds >= 0 && seconds <= 1e-4) return Number(seconds.toPrecision(14));
  throw new Refusal('bad-value', `${quote(text)} is not a delay. Write it like 0.85ns or 120ps.`);
}

export const delayText = (seconds: number): string =>
  seconds > 0 && seconds < 1e-10
    ? `${Number((seconds * 1e12).toPrecision(12))} ps`
    : `${Number((seconds * 1e9).toPrecision(12))} ns`;

/** `50@2.44GHz`: a figure, and the frequency at which it holds. */
export function parseAtFrequency(text: string, example: string): [figure: string, frequencyHz: number] {
  const [figure, frequency, ...rest] = text.split(/@|\bat\b/);
  const frequencyHz = frequency && rest.length === 0 ? parseFrequency(frequency) : 0;
  if (frequencyHz > 0) return [figure.trim(), frequencyHz];
  throw new Refusal('bad-value', `${quote(text)} needs the frequency at which it holds. Write it like ${example}.`);
}

const METRES_PER: Record<string, number> = { mm: 1e-3, cm: 1e-2, m: 1, in: 0.0254, mil: 25.4e-6 };

/** `12.2 mm`, which is also what a bare number means. */
export function parseLength(text: string): number {
  const [, number, unit = 'mm'] = /^(.*?)\s*(mm|cm|m|in|mil)?$/i.exec(text.trim()) ?? [];
  const metres = toNumber(number) * METRES_PER[unit.toLowerCase()];
  if (metres > 0) return Number(metres.toPrecision(12));
  throw new Refusal('bad-value', `${quote(text)} is not a length. Write it like 12.2 mm.`);
}

export const lengthText = (metres: number): string => `${Number((1000 * metres).toPrecision(12))} mm`;
