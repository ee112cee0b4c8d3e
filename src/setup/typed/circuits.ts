// Parts and circuits as people write them: `3.1 nH`, `2N2`, `shunt 1: 1.2 pF`.
import { Refusal, quote } from '../../common/problem';
import { SPEED_OF_LIGHT } from '../../common/units';
import {
  type Blank,
  type BoardLine,
  type Component,
  type Kind,
  type Layout,
  type Part,
  type Place,
  MAX_COMPONENTS,
  blankAt,
  isPart,
  railOf,
} from '../../compute/circuit/circuit';
import { withPadNumbers } from '../../compute/circuit/footprint';
import type { ESeries } from '../../compute/circuit/parts';
import { refuseThousandsComma, sizeIn, splitQuantity } from '../../formats/text/quantities';
import { parseNumber, quantityIn, toNumber } from '../../formats/text/typed';
import { parseDelay, parseLength } from './values';

const PREFIXES: Record<string, number> = { p: -12, n: -9, µ: -6, m: -3 };

/** With the unit in which it reads best, and all its digits. */
export function valueText({ kind, value }: Omit<Part, 'place'>): string {
  const steps = kind === 'inductor' ? ['m', 'µ', 'n'] : ['µ', 'n', 'p'];
  const prefix = steps.find((each) => value >= 10 ** PREFIXES[each]) ?? steps[2];
  return `${Number((value / 10 ** PREFIXES[prefix]).toPrecision(10))} ${prefix}${kind === 'inductor' ? 'H' : 'F'}`;
}

/** The unit decides the kind. Without one it is that of `like`, in nH or pF; but no inductor comes in picohenries. */
export function parseValue(text: string, like?: Kind): Omit<Part, 'place'> {
  const wanted = 'Write it like 3.1 nH or 1.2 pF.';
  const refusal = (fault: string): Refusal => new Refusal('bad-value', `${quote(text)} ${fault}. ${wanted}`);
  refuseThousandsComma(text);
  const plain = text.trim().replace(/^(\d+)([npuµμ])(\d+)\s*([HF]?)$/i, '$1.$3$2$4');
  const [, suffix] = splitQuantity(plain);
  const stated = sizeIn(suffix, 'H')
    ? 'inductor'
    : sizeIn(suffix, 'F') || /^p$/i.test(suffix)
      ? 'capacitor'
      : undefined;
  // 2n2 in the place of a capacitor is as likely to be an inductor.
  const kind = stated ?? (suffix === '' || like === 'inductor' ? like : undefined);
  const value = kind === 'inductor' ? quantityIn(plain, 'H', wanted, 1e-9) : quantityIn(plain, 'F', wanted, 1e-12);
  if (!(value > 0)) throw refusal('is not the value of a part');
  if (!kind) throw refusal('could be an inductor or a capacitor');
  if (/^[HF]$/i.test(suffix) && value > 1e-3)
    throw refusal(`is in whole ${kind === 'inductor' ? 'henries' : 'farads'}, which is far too large`);
  if (value < 1e-15 || value > 1) throw refusal(`is far too ${value > 1 ? 'large' : 'small'}`);
  return { kind, value: Number(value.toPrecision(12)) };
}

const PLACES = ['shunt 1', 'shunt 2', 'bridge', 'series 1', 'series 2'];

/** What is on a pad, or how long a trace is. */
export function contentText(component: Component): string {
  if (isPart(component)) return valueText(component);
  if (component.kind === 'stray') return valueText({ kind: 'capacitor', value: component.farads });
  if (component.kind !== 'line') return component.kind;
  return `${Number((component.seconds * 1e12).toPrecision(10))} ps${component.ohms === 50 ? '' : ` ${component.ohms} ohm`}`;
}

export const componentText = (component: Component): string =>
  `${component.kind === 'line' ? `line ${railOf(component.place) + 1}` : PLACES[component.place]}: ${contentText(component)}`;

/** Of a microstrip near 50 Ω: the effective permittivity, which is some 70 % of the way from air to the substrate. */
const effectivePermittivity = (substrate: number): number => 1 + 0.68 * (substrate - 1);

const SUBSTRATES: Partial<Record<string, number>> = { fr4: 4.4, ro4003: 3.55, ro4350: 3.66, ptfe: 2.2 };

/** `42 ps 58 ohm`, `7 mm on FR4` or `7 mm on er 3.5`. */
function parseTrace(text: string): Pick<BoardLine, 'seconds' | 'ohms'> {
  const impedance = /(\d+,\d+|[\d.]+)\s*(?:ohms?|[\u03a9\u2126])/i.exec(text);
  const rest = text.replace(impedance?.[0] ?? '', '').trim();
  const ohms = impedance ? parseNumber(impedance[1], 'The impedance of a trace', 5, 500) : 50;
  const [, length, board] = /^([\d.,]+\s*(?:[mcuµμ]m|mils?|in(?:ch)?\b))\s*(?:on\b)?\s*(.*)$/i.exec(rest) ?? [];
  if (!length) return { seconds: parseDelay(rest), ohms };
  const substrate =
    SUBSTRATES[board.toLowerCase().replace(/\W|[bc]$/g, '')] ?? toNumber(board.replace(/^[eε]r?\s*=?/i, ''));
  if (!(substrate >= 1))
    throw new Refusal(
      'bad-value',
      `${quote(text)} needs its board. Write it like “7 mm on FR4” or “7 mm on er 3.5”, or as a delay.`,
    );
  return {
    seconds: Number(
      ((parseLength(length) * Math.sqrt(effectivePermittivity(substrate))) / SPEED_OF_LIGHT).toPrecision(4),
    ),
    ohms,
  };
}

/** A value, or `link` or `empty`, whichever suits the place. */
export function parseContent(text: string, place: Place, like?: Kind): Part | Blank {
  const kind = /^\s*(link|0\s*(r|ohms?|[\u03a9\u2126]))\s*$/i.test(text)
    ? 'link'
    : /^\s*(empty|dn[pf]|none)\s*$/i.test(text)
      ? 'empty'
      : undefined;
  if (!kind) return { place, ...parseValue(text, like) };
  if (kind === blankAt(place).kind) return blankAt(place);
  throw new Refusal(
    'bad-value',
    kind === 'link'
      ? 'A link belongs on a series pad. Here it would be a short circuit.'
      : 'An empty series pad would cut the antenna off. Write “link”.',
  );
}

/** With `mayBeBlank` a place alone is a pad. A single antenna's rail needs no number. */
export function parseComponent(text: string, mayBeBlank = false): Component {
  const [, name = '', rail, content] = /^\s*([a-z]+)\s*([12])?\s*(?::(.*))?$/i.exec(text) ?? [];
  const word = name.toLowerCase();
  const isLine = word === 'line' || word === 'trace';
  const place = PLACES.indexOf(word === 'bridge' && !rail ? word : `${isLine ? 'series' : word} ${rail ?? 1}`);
  if (place < 0 || (!content && (isLine || !mayBeBlank)))
    throw new Refusal(
      'bad-value',
      `${quote(text)} is not a part. Write it like “shunt 1: 1.2 pF”, “series 2: link”, “bridge: 3.1 nH” or “line 1: 42 ps”.`,
    );
  if (isLine) return { place, kind: 'line', ...parseTrace(content) };
  return content ? parseContent(content, place) : blankAt(place);
}

/** A comma before a digit is a decimal mark. */
const itemsOf = (text: string): string[] => text.split(/[,;\n]\s*(?=\p{L})/u);

/** A list with the components of a text added. */
export function withComponents(list: readonly string[] | undefined, text: string): string[] {
  const all = [...(list ?? []), ...itemsOf(text)].map((item) => parseComponent(item));
  if (all.length > MAX_COMPONENTS)
    throw new Refusal('bad-value', `A network has at most ${MAX_COMPONENTS} pads and traces.`);
  return all.map(componentText);
}

const SHAPES: Partial<Record<string, readonly string[]>> = {
  pi: ['shunt', 'series', 'shunt'],
  t: ['series', 'shunt', 'series'],
};

const shapeOf = (item: string): readonly string[] | undefined => SHAPES[item.trim().toLowerCase().replace('π', 'pi')];

/** `pi` and `t` stand for their three pads on each rail. A part with its value is fixed. */
export function parseFootprint(text: string, rails: number): Layout {
  const items = itemsOf(text).flatMap((item) =>
    ['1', '2']
      .slice(0, rails)
      .flatMap((rail) => shapeOf(item)?.map((place) => `${place} ${rail}`) ?? (rail === '1' ? item : [])),
  );
  if (items.length > MAX_COMPONENTS)
    throw new Refusal('bad-value', `A footprint has at most ${MAX_COMPONENTS} pads and traces.`);
  return withPadNumbers(
    items.map((item) => parseComponent(item, true)).map((each) => (isPart(each) ? { ...each, isFixed: true } : each)),
  );
}

/** The text as it was typed, so that a trace stays in millimetres. */
export function checkedFootprint(text: string): string {
  parseFootprint(text, 2);
  return itemsOf(text)
    .map((item) => (shapeOf(item) ? item.toLowerCase().replace('π', 'pi') : item).trim())
    .join(', ');
}

export function parseValues(text: string): ESeries | string[] {
  const series = (['E6', 'E12', 'E24'] as const).find((name) => name === text.trim().toUpperCase());
  return (
    series ??
    text
      .trim()
      .split(/(?<=[HF])[\s,;]+/i)
      .map((item) => valueText(parseValue(item)))
  );
}
