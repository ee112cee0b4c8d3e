import type { Pace } from '../compute/pace';
import { decode, encode } from './encoding';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const BANG = 33;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const SEMICOLON = 59;
const LOWER_E = 101;
const TO_LOWER = 32;

/** Powers of ten up to 10²² are exact, so a short number takes one rounding, as it does in `Number`. */
const POWERS_OF_TEN = Float64Array.from({ length: 64 }, (_, power) => Number(`1e${power}`));

/** Up to here the roundings of summing digits in a double stay within 1e-15. */
const MAX_MANTISSA = 1e18;

/** The longest line that is ever needed as text. A data line may be any length. */
const MAX_LINE_BYTES = 1 << 20;

/** A record of the largest network, with its frequency. Longer lines are counted but not kept. */
const MAX_VALUES = 1 << 20;

/** How many bytes to read between two calls to a `Pace`. */
export const SLICE_BYTES = 1 << 19;

/**
 * Walks ASCII-compatible bytes a line at a time and reads the numbers that each line starts with, without making a
 * string. This is the inner loop of every large file.
 */
export class LineScanner {
  /** The current line, counted from 0. */
  line: number;
  /** The numbers on it, up to a `!` comment or the first thing that is not a number. */
  values: Float64Array = new Float64Array(64);
  count = 0;
  /** Whether nothing but numbers, separators and a comment is on the line. */
  numeric = true;
  hasComment = false;
  /** Where the next line starts. */
  position = 0;
  private start = 0;
  private stop = 0;
  private end = 0;
  private readonly decimalMark: number;

  constructor(
    readonly bytes: Uint8Array,
    firstLine = 0,
    readonly decimalComma = usesDecimalComma(bytes),
  ) {
    this.line = firstLine - 1;
    this.decimalMark = decimalComma ? COMMA : POINT;
  }

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  get fractionDone(): number {
    return this.position / this.bytes.length;
  }

  get isBlank(): boolean {
    return this.numeric && this.count === 0;
  }

  /** Moves to the next line. False at the end. */
  next(): boolean {
    if (this.done) return false;
    const bytes = this.bytes;
    this.line++;
    this.start = this.position;
    let at = this.readNumbers(bytes, this.position);
    this.numeric = at === bytes.length || bytes[at] === LF || bytes[at] === CR || bytes[at] === BANG;
    this.stop = at;
    this.hasComment = at < bytes.length && bytes[at] === BANG;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.end = at;
    this.position = at + (at + 1 < bytes.length && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    return true;
  }

  /** Moves to the next line that is not blank. */
  nextFilled(): boolean {
    while (this.next()) if (!this.isBlank) return true;
    return false;
  }

  /** Visits each remaining line that is not blank, pausing between slices. */
  async forEachFilled(pace: Pace, visit: () => void): Promise<void> {
    while (!this.done) {
      const pause = this.position + SLICE_BYTES;
      while (this.position < pause && this.nextFilled()) visit();
      await pace(this.fractionDone);
    }
  }

  text(): string {
    return decode(this.bytes.subarray(this.start, Math.min(this.end, this.start + MAX_LINE_BYTES)));
  }

  /** Reads a line again as a word processor, a spreadsheet or Fortran may have spelled it. True if that helps. */
  respell(): boolean {
    const plain = encode(plainNumbers(this.text().split('!')[0]).replace(/(?<=^|[\s,;])-inf(inity)?\b/gi, '-1e300'));
    this.numeric = this.readNumbers(plain, 0) === plain.length;
    return this.numeric;
  }

  /** Reads the numbers that follow the word at which the line stopped, in place of those before it. */
  readPastWord(): void {
    let at = this.stop;
    while (at < this.end && this.bytes[at] > SPACE) at++;
    this.numeric = this.readNumbers(this.bytes, at) === this.end;
  }

  /** Returns where it stopped. */
  private readNumbers(bytes: Uint8Array, from: number): number {
    const length = bytes.length;
    const decimalMark = this.decimalMark;
    const separator = decimalMark === COMMA ? SEMICOLON : COMMA;
    let values = this.values;
    let count = 0;
    let at = from;
    let byte = at < length ? bytes[at] : LF;
    for (;;) {
      const gap = at;
      while (byte === SPACE || byte === TAB || byte === separator || byte === SEMICOLON) {
        byte = ++at < length ? bytes[at] : LF;
      }
      if (byte === LF || byte === CR || byte === BANG) break;
      if (at === gap && count > 0) {
        count--;
        break;
      }

      const token = at;
      const sign = byte === MINUS ? -1 : 1;
      if (byte === MINUS || byte === PLUS) byte = ++at < length ? bytes[at] : LF;
      let digits = at;
      let mantissa = 0;
      let exponent = 0;
      while ((byte - ZERO) >>> 0 < 10) {
        mantissa = mantissa * 10 + (byte - ZERO);
        byte = ++at < length ? bytes[at] : LF;
      }
      if (byte === decimalMark) {
        digits++;
        byte = ++at < length ? bytes[at] : LF;
        const fraction = at;
        while ((byte - ZERO) >>> 0 < 10) {
          mantissa = mantissa * 10 + (byte - ZERO);
          byte = ++at < length ? bytes[at] : LF;
        }
        exponent = fraction - at;
      }
      let valid = at > digits;
      if ((byte | TO_LOWER) === LOWER_E) {
        byte = ++at < length ? bytes[at] : LF;
        const powerSign = byte === MINUS ? -1 : 1;
        if (byte === MINUS || byte === PLUS) byte = ++at < length ? bytes[at] : LF;
        valid &&= (byte - ZERO) >>> 0 < 10;
        let power = 0;
        while ((byte - ZERO) >>> 0 < 10) {
          if (power < 1e6) power = power * 10 + (byte - ZERO);
          byte = ++at < length ? bytes[at] : LF;
        }
        exponent = (exponent + powerSign * power) | 0;
      }

      let value: number;
      if (mantissa < MAX_MANTISSA && exponent <= 0 && exponent > -64)
        value = (sign * mantissa) / POWERS_OF_TEN[-exponent | 0];
      else if (mantissa < MAX_MANTISSA && exponent > 0 && exponent < 64)
        value = sign * mantissa * POWERS_OF_TEN[exponent];
      else {
        value = Number(decode(bytes.subarray(token, Math.min(at, token + MAX_LINE_BYTES))).replace(',', '.'));
        valid &&= Number.isFinite(value);
      }
      if (!valid) {
        at = token;
        break;
      }
      if (count === values.length && count < MAX_VALUES) values = this.values = grown(values, 2 * count);
      values[count++] = value;
    }
    this.count = count;
    return at;
  }
}

/** A longer copy of a typed array. */
export function grown<T extends Float64Array | Uint32Array | Int32Array>(array: T, length: number): T {
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array);
  return longer;
}

/** Undoes typographic minus signs, unusual spaces, a spreadsheet's quotes and Fortran's exponent letter. */
export function plainNumbers(text: string): string {
  return text
    .replace(/[\u2212\u2010-\u2013]/g, '-')
    .replace(/[\s"\u200b\p{Cc}]/gu, ' ')
    .replace(/(?<=[\d.])d(?=[-+]?\d)/gi, 'e');
}

/** The first lines of a file, for recognising it. */
export function headLines(bytes: Uint8Array, byteLimit = 1 << 16): string[] {
  const lines = new TextDecoder().decode(bytes.subarray(0, byteLimit)).split(/\r\n|\r|\n/);
  return bytes.length > byteLimit && lines.length > 1 ? lines.slice(0, -1) : lines;
}

/** True if the lines of numbers have commas between digits, never two in one number, and no points. */
function usesDecimalComma(bytes: Uint8Array): boolean {
  let commas = 0;
  let others = 0;
  for (const line of headLines(bytes, 1 << 15)) {
    const data = line.split('!')[0];
    if (/[^-+\d.,;eE\s"\u2212]/.test(data)) continue;
    const words = data.split(/[\s;"]+/).filter((word) => /\d/.test(word));
    if (words.some((word) => /\.|,.*,|,$/.test(word))) others++;
    else if (words.some((word) => /\d,\d/.test(word))) commas++;
  }
  return commas > others;
}
