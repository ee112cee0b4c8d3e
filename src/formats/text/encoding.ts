import { Refusal } from '../../common/problem';
import type { Chunked } from './chunks';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The bytes of ∠ and ° in East Asian code pages. These signs carry the phases, and no Western text has such pairs. */
const ANGLE_SIGNS: Record<string, readonly number[]> = {
  gbk: [0xa1cf, 0xa1e3],
  shift_jis: [0x81da, 0x818b],
  big5: [0xa1e7, 0xa258],
  'euc-kr': [0xa1d0, 0xa1c6],
  'euc-jp': [0xa2dc, 0xa1eb],
};

const ENCODING_OF_SIGN = new Map(
  Object.entries(ANGLE_SIGNS).flatMap(([encoding, signs]) => signs.map((sign) => [sign, encoding] as const)),
);

/** The code page whose angle signs the bytes hold. Only a pair that follows ASCII surely starts a character. */
function eastAsianEncoding(bytes: Uint8Array): string | undefined {
  const found = new Set<string | undefined>();
  for (let at = 0; at + 1 < bytes.length; at++) {
    if (bytes[at] > 0x7f && (at === 0 || bytes[at - 1] <= 0x7f))
      found.add(ENCODING_OF_SIGN.get((bytes[at] << 8) | bytes[at + 1]));
  }
  found.delete(undefined);
  return found.size === 1 ? [...found][0] : undefined;
}

function decodeLegacy(bytes: Uint8Array): string {
  try {
    return new TextDecoder(eastAsianEncoding(bytes) ?? 'windows-1252', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text from bytes that are UTF-8, an East Asian code page that shows itself, or else the Western one of instruments. */
export function decode(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return decodeLegacy(bytes);
  }
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export function concatenated(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Bytes in which ASCII is ASCII, with no byte-order mark. Only UTF-16 is copied. */
export function asciiCompatible(bytes: Uint8Array): Uint8Array {
  const encoding = utf16Encoding(bytes);
  const text = encoding ? transcode(bytes, encoding) : bytes;
  if (text.subarray(0, 1024).includes(0)) {
    const advice =
      text[0] === 0x50 && text[1] === 0x4b
        ? 'If it is a workbook, save it as .xlsx or CSV.'
        : 'Export Touchstone or CSV.';
    throw new Refusal('not-text', `This is not a text file in UTF-8, UTF-16 or Latin-1. ${advice}`, 0);
  }
  const start = byteOrderMarksIn(text);
  // A plain view, since the scanner slows down if it meets several classes of array.
  return new Uint8Array(text.buffer, text.byteOffset + start, text.length - start);
}

/** How many bytes UTF-8's marks take at the start. */
function byteOrderMarksIn(text: Uint8Array): number {
  let start = 0;
  while (text[start] === 0xef && text[start + 1] === 0xbb && text[start + 2] === 0xbf) start += 3;
  return start;
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf-16le';
  return zerosAt(0) > head.length / 4 ? 'utf-16be' : undefined;
}

const transcode = (bytes: Uint8Array, encoding: string): Uint8Array => encode(new TextDecoder(encoding).decode(bytes));

export interface PlainChunks {
  /** The first chunk. */
  readonly head: Uint8Array;
  readonly whole: Chunked;
}

/** What `asciiCompatible` gives, for a file that needs no copy for that. */
export function plainChunks(file: Chunked): PlainChunks | undefined {
  const first = file.chunks().next().value;
  if (!first || first[0] > 0xef || first.subarray(0, 1024).includes(0)) return undefined;
  const start = byteOrderMarksIn(first);
  function* chunks(): Generator<Uint8Array, void, void> {
    const all = file.chunks();
    for (let next = all.next(), from = start; !next.done; next = all.next(), from = 0) yield next.value.subarray(from);
  }
  return { head: first.subarray(start), whole: { length: file.length - start, chunks } };
}

/** The first lines of a file, for recognising it. */
export function headLines(bytes: Uint8Array, byteLimit = 1 << 16): string[] {
  const lines = new TextDecoder().decode(bytes.subarray(0, byteLimit)).split(/\r\n|\r|\n/);
  return bytes.length > byteLimit && lines.length > 1 ? lines.slice(0, -1) : lines;
}
