// Small XML files as plain objects.
import { Parser } from 'saxen';

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts a character to 16 bits. */
const withoutEntities = (text: string): string =>
  text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (_, name: string) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : NAMED[name],
  );

/** XML allows space around an attribute's `=`, and any letter in a name, and saxen neither. We read no such name. */
const withPlainTags = (xml: string): string =>
  xml.replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|(<[^!?<>](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>)/g, (whole, tag?: string) =>
    tag
      ? tag.replace(
          /("[^"]*"|'[^']*')|(\s*=\s*)|\s+|\P{ASCII}/gu,
          (part, quoted?: string, sign?: string) => quoted ?? (sign ? '=' : part.trim() ? '_' : part),
        )
      : whole,
  );

interface Element {
  readonly name: string;
  readonly members: Map<string, unknown[]>;
  text: string;
}

const valueOf = ({ members, text }: Element): unknown =>
  members.size === 0
    ? text.trim()
    : Object.fromEntries([...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));

/**
 * Attributes and elements become members, repeated ones a list, and every value stays text. Entities that a file
 * defines itself are not expanded. An element that the file ends within has no text, since that may be cut short.
 */
export function parseXml(xml: string): unknown {
  const open: Element[] = [{ name: '', members: new Map(), text: '' }];
  const innermost = (): Element => open[open.length - 1];
  const add = (name: string, value: unknown): void => {
    const { members } = innermost();
    if (!members.get(name)?.push(value)) members.set(name, [value]);
  };
  const close = (): void => {
    const element = innermost();
    open.pop();
    add(element.name, valueOf(element));
  };
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => {
    open.push({ name, members: new Map(), text: '' });
    for (const [key, value = ''] of Object.entries(attributes())) add(key, withoutEntities(value.trim()));
  });
  parser.on('text', (text) => (innermost().text += withoutEntities(text)));
  parser.on('cdata', (text) => (innermost().text += text));
  parser.on('closeTag', close);
  parser.on('error', ({ message }, placeOf) => {
    if (message === 'unexpected end of file') return;
    throw new Error(`its XML is damaged on line ${placeOf().line + 1} (${message}).`);
  });
  parser.parse(withPlainTags(xml));
  for (; open.length > 1; close()) innermost().text = '';
  return valueOf(open[0]);
}
