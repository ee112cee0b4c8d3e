// Small values that people type into a flag, a field or a setting.
import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { USUAL_SPAN_HZ, exactFrequency } from '../../common/units';
import type { Pair } from '../../compute/network/network';
import { frequencyParts, parseFrequency, parseNumber, quantityIn, toNumber } from '../../formats/text/typed';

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
  const wanted = 'Write it like 0.85ns or 120ps.';
  const seconds = quantityIn(text, 's', `Give a delay. ${wanted}`);
  if (toNumber(text) > 0) throw new Refusal('bad-value', `The delay ${quote(text)} needs its unit. ${wanted}`);
  if (seconds >= 0 && seconds <= 1e-4) return Number(seconds.toPrecision(14));
  throw new Refusal('bad-value', `${quote(text)} is not a delay from 0 to 100 µs. ${wanted}`);
}

export const delayText = (seconds: number): string =>
  seconds > 0 && seconds < 1e-10
    ? `${Number((seconds * 1e12).toPrecision(12))} ps`
    : `${Number((seconds * 1e9).toPrecision(12))} ns`;

/** No cable or inductor for an antenna is specified below this, so a smaller number has lost its unit. */
const LEAST_BARE_HZ = 1e5;

/** `50@2.44GHz`: a figure, and the frequency at which it holds. */
export function parseAtFrequency(text: string, example: string, spanHz?: Range): [figure: string, frequencyHz: number] {
  const [figure, frequency, ...rest] = text.split(/@|\bat\b/);
  const frequencyHz = frequency && rest.length === 0 ? parseFrequency(frequency, spanHz) : 0;
  if (frequencyHz === 0)
    throw new Refusal('bad-value', `${quote(text)} needs the frequency at which it holds. Write it like ${example}.`);
  if (frequencyHz >= LEAST_BARE_HZ || frequencyParts(frequency).unitHz) return [figure.trim(), frequencyHz];
  const likely = exactFrequency(parseFrequency(frequency, USUAL_SPAN_HZ));
  throw new Refusal('bad-value', `Without a unit, ${quote(frequency)} is in hertz. If you mean ${likely}, write that.`);
}

/** `12.2 mm`, which is also what a bare number means. */
export function parseLength(text: string): number {
  const metres = quantityIn(text, 'm', 'Give a length, like 12.2 mm.', 1e-3);
  if (metres > 0) return Number(metres.toPrecision(12));
  throw new Refusal('bad-value', `${quote(text)} is not a length. Write it like 12.2 mm.`);
}

export const lengthText = (metres: number): string => `${Number((1000 * metres).toPrecision(12))} mm`;
