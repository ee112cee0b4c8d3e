// Bands by name or by their edges.
import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { exactFrequency, likelyUnitHz, toHertz } from '../../common/units';
import type { Band } from '../../compute/network/bands';
import { endsOf } from '../../formats/text/quantities';
import { frequencyParts, parseFrequency } from '../../formats/text/typed';
import { UNNUMBERED_NAMES, presetNamed } from './presets';

/** A preset's name, or two edges. With no unit they are in hertz or, given the span of the data, in the unit that suits it. */
export function parseBand(text: string, spanHz?: Range): Band {
  if (/^wi-?fi[\s_-]*[467]$/i.test(text.trim()))
    throw new Refusal(
      'bad-band',
      `${quote(text)} is a generation, which works in more than one band. Give each band: “Wi-Fi 2.4 GHz”, “Wi-Fi 5 GHz” or “Wi-Fi 6 GHz”.`,
    );
  const edges = endsOf(text);
  if (edges) return bandBetween('', ...edges, spanHz);
  const preset = presetNamed(text);
  if (preset) return preset;
  throw new Refusal(
    'bad-band',
    `${quote(text)} is not a band. Give its edges like 2.4GHz:2.5GHz, a cellular band like n78 or “B13 uplink”, or one of these: ${UNNUMBERED_NAMES.join(', ')}.`,
  );
}

/** A unit on one edge serves both, unless the upper edge makes sense in hertz. */
function bandBetween(name: string, from: string, to: string, spanHz?: Range): Band {
  const [low, high] = [frequencyParts(from), frequencyParts(to)];
  const sharedHz = high.unitHz ?? low.unitHz ?? (spanHz ? likelyUnitHz((low.number + high.number) / 2, spanHz) : 1);
  const fromHz = toHertz(low.number, low.unitHz ?? sharedHz);
  const isInHertz = low.unitHz !== undefined && high.number >= fromHz && (fromHz > 0 || !spanHz);
  const toHz = toHertz(high.number, high.unitHz ?? (isInHertz ? 1 : sharedHz));
  if (low.unitHz && !high.unitHz && !isInHertz && fromHz > 0 && toHz > 100 * fromHz)
    throw new Refusal('bad-band', `${quote(to)} cannot be in the unit of ${quote(from)}. Give each edge its unit.`);
  if (fromHz > toHz)
    throw new Refusal('bad-band', `The band from ${quote(from)} to ${quote(to)} ends before it starts.`);
  return { name, fromHz, toHz };
}

/** An item of the `bands` setting: what `parseBand` takes, or `{ name, from, to }`. */
export function bandFromSetting(item: unknown): Band {
  if (typeof item === 'string') return parseBand(item);
  const { name = '', from, to, ...others } = (item ?? {}) as Record<string, unknown>;
  const stray = Array.isArray(item) ? undefined : Object.keys(others).at(0);
  if (stray !== undefined)
    throw new Refusal('bad-band', `${quote(stray)} does not belong in a band, which has “name”, “from” and “to”.`);
  const isEdge = (edge: unknown): edge is string | number => typeof edge === 'string' || typeof edge === 'number';
  if (typeof name === 'string' && isEdge(from) && isEdge(to)) return bandBetween(name, String(from), String(to));
  throw new Refusal('bad-band', 'A band needs “name”, “from” and “to”.');
}

/** The reverse of `bandFromSetting`, in its shortest form. */
export function bandAsSetting({ name, fromHz, toHz }: Band): string | object {
  const [from, to] = [exactFrequency(fromHz), exactFrequency(toHz)];
  const preset = presetNamed(name);
  if (preset?.name === name && preset.fromHz === fromHz && preset.toHz === toHz) return name;
  return name ? { name, from, to } : `${from}:${to}`;
}

/** `10 MHz`, or undefined for `band`. */
export function parseChannelWidth(text: string): number | undefined {
  if (text.trim().toLowerCase() === 'band') return undefined;
  const hertz = /hz\s*$/i.test(text) ? parseFrequency(text) : NaN;
  if (hertz > 0) return hertz;
  throw new Refusal(
    'bad-value',
    `Give “band”, or the width of a channel with its unit, like 10 MHz, not ${quote(text)}.`,
  );
}
