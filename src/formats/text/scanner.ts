import type { Pace } from '../../common/pace';
import { type Chunked, Byte, chunked } from './chunks';
import { decode, encode, headLines } from './encoding';
import { grown } from './grown';
import { plainNumbers, usesDecimalComma } from './spelling';

/** Powers of ten up to 10²² are exact, so a short number takes one rounding, as it does in `Number`. */
const POWERS_OF_TEN = Float64Array.from({ length: 64 }, (_, power) => Number(`1e${power}`));

/** Up to here the roundings of summing digits in a double stay within 1e-15. */
const MAX_MANTISSA = 1e18;

/** The longest line that is ever needed as text. A data line may be any length. */
const MAX_LINE_BYTES = 1 << 20;

/** More than a record of the largest network. Longer lines are counted but not kept. */
const MAX_VALUES = 1 << 20;

/** How many bytes to read between two calls to a `Pace`. */
export const SLICE_BYTES = 1 << 18;

/** Comma and semicolon differ in their last five bits, which are all that a shift uses. */
const markBit = (byte: number): number => 1 << byte;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Walks text a line at a time and reads the numbers that each line starts with, without making a string. This is the
 * inner loop of every large file. It relies on every chunk ending in a line end, and so never looks for the end.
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
  readonly source: Chunked;
  readonly decimalComma: boolean;

  private readonly chunks: Iterator<Uint8Array, void>;
  private bytes: Uint8Array = new Uint8Array(0);
  private view = viewOf(this.bytes);
  /** The bytes of all earlier chunks. */
  private passed = 0;
  /** Within the chunk: the line's start, where its numbers stopped, its end, and the next line's start. */
  private start = 0;
  private stop = 0;
  private end = 0;
  private following = 0;
  /** Zero if the n-th number of the line came after n tabs, and after n commas or semicolons. */
  private strayTabs = 0;
  private strayMarks = 0;
  /** Which of comma and semicolon parted numbers on the line, as a set of `markBit`s. */
  private marks = 0;

  constructor(
    source: Uint8Array | Chunked,
    private readonly firstLine = 0,
    decimalComma?: boolean,
  ) {
    this.source = 'chunks' in source ? source : chunked(source);
    this.chunks = this.source.chunks();
    this.line = firstLine - 1;
    this.nextChunk();
    this.decimalComma = decimalComma ?? usesDecimalComma(headLines('chunks' in source ? this.bytes : source, 1 << 15));
  }

  /** How many bytes have been read. */
  get position(): number {
    return this.passed + this.following;
  }

  get fractionDone(): number {
    return this.position / this.source.length;
  }

  get isBlank(): boolean {
    return this.numeric && this.count === 0;
  }

  /** Moves to the next line. False at the end. */
  next(): boolean {
    if (this.following === this.bytes.length && !this.nextChunk()) return false;
    const { bytes } = this;
    this.line++;
    this.start = this.following;
    let at = (this.stop = this.readNumbers(bytes, this.view, this.start));
    this.hasComment = bytes[at] === Byte.Bang;
    this.numeric = bytes[at] === Byte.LF || bytes[at] === Byte.CR || this.hasComment;
    while (bytes[at] !== Byte.LF && bytes[at] !== Byte.CR) at++;
    this.end = at;
    this.following = at + (bytes[at] === Byte.CR && at + 1 < bytes.length && bytes[at + 1] === Byte.LF ? 2 : 1);
    return true;
  }

  /** Moves to the next line that is not blank. */
  nextFilled(withComments = false): boolean {
    while (this.next()) if (!this.isBlank || (withComments && this.hasComment)) return true;
    return false;
  }

  /** Visits each remaining line that is not blank, pausing between slices. */
  async forEachFilled(pace: Pace, visit: () => void, withComments = false): Promise<void> {
    const visitSlice = (): boolean => {
      for (const pause = this.position + SLICE_BYTES; this.position < pause; visit())
        if (!this.nextFilled(withComments)) return false;
      return true;
    };
    while (visitSlice()) await pace(this.fractionDone);
  }

  /** A second scanner on the same text, standing on `line`. */
  another(line = this.line): LineScanner {
    const other = new LineScanner(this.source, this.firstLine, this.decimalComma);
    while (other.line < line && other.next());
    return other;
  }

  text(maxBytes = MAX_LINE_BYTES): string {
    return decode(this.bytes.subarray(this.start, Math.min(this.end, this.start + maxBytes)));
  }

  /** Whether the line is just its numbers, one to a cell, so that `values` can stand for its cells. */
  isPlainRow(delimiter: number): boolean {
    if (!this.numeric || this.hasComment) return false;
    if (delimiter === +Byte.Space) return this.marks === 0;
    if (delimiter === +Byte.Tab) return this.marks === 0 && this.strayTabs === 0;
    return this.marks === markBit(delimiter) && this.strayMarks === 0;
  }

  /** Reads a line again as a word processor, a spreadsheet or Fortran may have spelled it. True if that helps. */
  respell(): boolean {
    const text = plainNumbers(this.text().split('!')[0]).replace(/(?<=^|[\s,;])-inf(inity)?\b/gi, '-1e300');
    const plain = encode(`${text}\n`);
    this.numeric = this.readNumbers(plain, viewOf(plain), 0) === plain.length - 1;
    return this.numeric;
  }

  /** Reads the numbers that follow the word at which the line stopped, in place of those before it. */
  readPastWord(): void {
    let at = this.stop;
    while (this.bytes[at] > Byte.Space) at++;
    this.numeric = this.readNumbers(this.bytes, this.view, at) === this.end;
  }

  /** Reads the line's numbers again, from after these bytes. False, and nothing changes, if it does not start so. */
  readAfter(prefix: Uint8Array): boolean {
    const { bytes, start } = this;
    for (let k = 0; k < prefix.length; k++) if (bytes[start + k] !== prefix[k]) return false;
    const stop = this.readNumbers(bytes, this.view, start + prefix.length);
    this.hasComment = bytes[stop] === Byte.Bang;
    this.numeric = stop === this.end || this.hasComment;
    return true;
  }

  private nextChunk(): boolean {
    const { done, value } = this.chunks.next();
    if (done) return false;
    this.passed += this.bytes.length;
    this.bytes = value;
    this.view = viewOf(value);
    this.following = 0;
    return true;
  }

  /** Returns where it stopped. */
  private readNumbers(bytes: Uint8Array, view: DataView, from: number): number {
    const decimalMark = this.decimalComma ? Byte.Comma : Byte.Point;
    const separator = this.decimalComma ? Byte.Semicolon : Byte.Comma;
    const lastWord = bytes.length - 4;
    let values = this.values;
    let count = 0;
    let tabCount = 0;
    let markCount = 0;
    let strayTabs = 0;
    let strayMarks = 0;
    let marks = 0;
    let at = from;
    let byte = bytes[at];
    for (;;) {
      const gap = at;
      for (; ; byte = bytes[++at]) {
        if (byte === Byte.Space) continue;
        if (byte === separator || byte === Byte.Semicolon) {
          markCount++;
          marks |= markBit(byte);
        } else if (byte === Byte.Tab) tabCount++;
        else break;
      }
      if (byte === Byte.LF || byte === Byte.CR || byte === Byte.Bang) break;
      if (at === gap && count > 0) {
        // Something touches the last number, so it was not one.
        count--;
        break;
      }

      // Signs come at random, so they are handled without a branch to mispredict.
      const token = at;
      const isNegative = +(byte === Byte.Minus);
      byte = bytes[(at += isNegative | +(byte === Byte.Plus))];
      let digitsFrom = at;
      let mantissa = -0;
      let exponent = 0;
      for (; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at]) mantissa = mantissa * 10 + (byte - Byte.Zero);
      if (byte === decimalMark) {
        digitsFrom++;
        const fraction = ++at;
        for (; at <= lastWord; at += 4) {
          // Four digits at once. A byte is a digit if it is below 10 once "0" is taken out, so adding 118 sets no top bit.
          const word = view.getInt32(at, true) ^ 0x30303030;
          if ((word | (word + 0x76767676)) & 0x80808080) break;
          const pairs = (Math.imul(word, 10) + (word >>> 8)) & 0x00ff00ff;
          mantissa = mantissa * 10000 + ((pairs & 0xff) * 100 + (pairs >>> 16));
        }
        for (byte = bytes[at]; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at])
          mantissa = mantissa * 10 + (byte - Byte.Zero);
        exponent = fraction - at;
      }
      let isValid = at > digitsFrom;
      if ((byte | Byte.CaseBit) === Byte.LowerE) {
        byte = bytes[++at];
        const isSmall = +(byte === Byte.Minus);
        byte = bytes[(at += isSmall | +(byte === Byte.Plus))];
        isValid &&= (byte - Byte.Zero) >>> 0 < 10;
        let power = 0;
        for (; (byte - Byte.Zero) >>> 0 < 10; byte = bytes[++at])
          if (power < 1e6) power = power * 10 + (byte - Byte.Zero);
        exponent = (exponent + Math.imul(1 - 2 * isSmall, power)) | 0;
      }

      let value: number;
      if (mantissa < MAX_MANTISSA && exponent > -64 && exponent < 64) {
        const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
        value = size * (1 - 2 * isNegative);
      } else {
        value = Number(decode(bytes.subarray(token, Math.min(at, token + MAX_LINE_BYTES))).replace(',', '.'));
        isValid &&= Number.isFinite(value);
      }
      if (!isValid) {
        at = token;
        break;
      }
      if (count === values.length && count < MAX_VALUES) values = this.values = grown(values, 2 * count);
      strayTabs |= tabCount ^ count;
      strayMarks |= markCount ^ count;
      values[count++] = value;
    }
    this.strayTabs = strayTabs;
    this.strayMarks = strayMarks;
    this.marks = marks;
    this.count = count;
    return at;
  }
}
