// The parts of an Office file, and the XML in them, by the Open Packaging Conventions.
import { Parser } from 'saxen';
import type { Pace } from '../../../common/pace';
import { Refusal } from '../../../common/problem';
import { asciiCompatible } from '../../text/encoding';
import { Allowance, unzipped } from '../archive';

const SLICE_BYTES = 1 << 18;

export const SAVE_AS_CSV = 'Save the sheet as CSV.';

export type Attributes = Partial<Record<string, string>>;

export interface Visitor {
  readonly open?: (tag: string, attributes: () => Attributes, decode: (text: string) => string) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
}

export const damaged = (): Refusal =>
  new Refusal('not-text', 'This archive is damaged, or is no .xlsx workbook. Save it as .xlsx or CSV.', 0);

const localName = (tag: string): string => tag.slice(tag.indexOf(':') + 1);

/** Pronunciations, other programs' extensions, and alternatives to a fallback. Their tags may be named as ours are. */
const isSkipped = (tag: string): boolean => tag === 'rPh' || tag === 'extLst' || tag === 'Choice';

/** Tags come without their prefixes. */
export async function visit(part: Uint8Array | undefined, { open, text, close }: Visitor, pace: Pace): Promise<void> {
  if (!part) return;
  const xml = asciiCompatible(part);
  const isLatin = /^<\?xml[^>]*(iso-8859-1|windows-1252)/i.test(String.fromCharCode(...xml.subarray(0, 100)));
  const [parser, decoder] = [new Parser(), new TextDecoder(isLatin ? 'windows-1252' : 'utf-8')];
  let skippedDepth = 0;
  parser.on('openTag', (name, attributes, decode) => {
    const tag = localName(name);
    if (skippedDepth > 0 || isSkipped(tag)) skippedDepth++;
    else open?.(tag, attributes, decode);
  });
  parser.on('text', (content, decode) => skippedDepth || text?.(content.includes('&') ? decode(content) : content));
  parser.on('cdata', (content) => skippedDepth || text?.(content));
  parser.on('closeTag', (name) => (skippedDepth > 0 ? skippedDepth-- : close?.(localName(name))));
  parser.on('error', () => {
    throw damaged();
  });
  // The parser drops an attribute that it cannot read, which could move a cell or change its type.
  parser.on('warn', ({ message }) => {
    if (message.includes('attribute')) throw damaged();
  });
  let held = '';
  for (let at = 0; at < xml.length; at += SLICE_BYTES) {
    const slice = held + decoder.decode(xml.subarray(at, at + SLICE_BYTES), { stream: true });
    const end = at + SLICE_BYTES < xml.length ? Math.max(0, slice.lastIndexOf('<')) || slice.length : slice.length;
    parser.write(withTightAttributes(slice.slice(0, end)));
    held = slice.slice(end);
    await pace(at / xml.length);
  }
  parser.end();
}

/** XML allows white space around the `=` of an attribute, and the parser does not. */
const withTightAttributes = (xml: string): string =>
  /\s=|=\s/.test(xml)
    ? xml.replace(/<\w[^<>]*>/g, (tag) =>
        tag.replace(/("[^"]*"|'[^']*')|\s{0,80}=\s*/g, (_, quoted?: string) => quoted ?? '='),
      )
    : xml;

/** The attributes of every element with this name inside a `parent`. */
export async function elementsOf(
  xml: Uint8Array | undefined,
  parent: string,
  name: string,
  pace: Pace,
): Promise<Attributes[]> {
  const found: Attributes[] = [];
  let isInside = false;
  const open: Visitor['open'] = (tag, attributes, decode) => {
    isInside ||= tag === parent;
    if (!isInside || tag !== name) return;
    const entries = Object.entries(attributes()).map(([key, value = '']) => [localName(key), decode(value)] as const);
    // Excel has at most 65,490 styles, and fewer of anything else.
    if (found.push(Object.fromEntries(entries)) > 1 << 18) throw damaged();
  };
  await visit(xml, { open, close: (tag) => (isInside &&= tag !== parent) }, pace);
  return found;
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Names of parts ignore case and escapes. A relative one starts in the folder of the part that gives it. */
function partName(target: string, source = ''): string {
  const steps = unescaped(target).toLowerCase().split(/[\\/]/);
  const path = steps[0] === '' ? [] : source.split('/').slice(0, -1);
  for (const step of steps) {
    if (step === '..') path.pop();
    else if (step !== '' && step !== '.') path.push(step);
  }
  return path.join('/');
}

export interface Relation {
  readonly id?: string;
  /** The last word of its type, which is the same in strict and transitional files. */
  readonly type: string;
  readonly name: string;
}

export type Parts = ReadonlyMap<string, Uint8Array>;

export async function partsOf(bytes: Uint8Array, pace: Pace): Promise<Parts> {
  const notMedia = /(?<!\/|\.(png|jpe?g|gif|bmp|tiff?|[ew]mf|svg|bin|pdf|docx|xlsx))$/i;
  const members = await unzipped(bytes, notMedia, new Allowance(SAVE_AS_CSV), pace);
  const parts = new Map([...members].map(([name, content]) => [partName(name), content]));
  if (parts.size < members.size) throw damaged();
  return parts;
}

/** Those of a part, or with no name those of the package. */
export async function relationsOf(parts: Parts, source: string, pace: Pace): Promise<Relation[]> {
  const xml = parts.get(source.replace(/[^/]*$/, (leaf) => `_rels/${leaf}.rels`));
  return (await elementsOf(xml, 'Relationships', 'Relationship', pace)).map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf('/') + 1).toLowerCase(),
    name: partName(Target, source),
  }));
}
