// The type of a figure. Arimo has the widths of Helvetica and Arial, which journals ask for.
import FONT from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf';
import { jsPDF } from 'jspdf';
import { splitSubscripts } from '../../common/subscripts';

const FONT_NAME = 'Arimo';
export const FONT_FAMILY = `${FONT_NAME}, Helvetica, Arial, sans-serif`;
export const FONT_FACE = `@font-face { font-family: ${FONT_NAME}; src: url(data:font/ttf;base64,${FONT}); }`;

export function embedFont(document: jsPDF): jsPDF {
  document.addFileToVFS(FONT_NAME, FONT);
  document.addFont(FONT_NAME, FONT_NAME, 'normal', 'Identity-H');
  return document.setFont(FONT_NAME);
}

interface Metrics {
  readonly characterToGlyph: (code: number) => number;
  /** In thousandths of the size. */
  readonly widthOfGlyph: (glyph: number) => number;
}

const METRICS = embedFont(new jsPDF()).getFont().metadata as Metrics;

const glyphOf = (character: string): number => METRICS.characterToGlyph(character.codePointAt(0) ?? 0);

export const lackingIn = (text: string): string[] => Array.from(text).filter((character) => glyphOf(character) === 0);

/** A stretch of a line in one size, from its start and below its baseline. */
export interface TextRun {
  readonly text: string;
  readonly size: number;
  readonly along: number;
  readonly below: number;
}

const LOW_DIGITS = /[₀-₉]+(?:,[₀-₉]+)?/g;
/** Of type of 9 pt this leaves 7. */
const SUBSCRIPT_SIZE = 0.78;
const SUBSCRIPT_DROP = 0.2;

const marked = (digits: string): string =>
  `_{${digits.replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080))}}`;

/** A character that the font lacks is taken to be square, as those of East Asian scripts are. */
const widthOf = (text: string): number =>
  Array.from(text, glyphOf).reduce((sum, glyph) => sum + (glyph ? METRICS.widthOfGlyph(glyph) / 1000 : 1), 0);

export function typeset(line: string, size: number): { runs: TextRun[]; width: number } {
  const runs: TextRun[] = [];
  let along = 0;
  const plain = line.replace(/[\p{Cc}\u00a0]/gu, ' ').replace(LOW_DIGITS, marked);
  for (const [k, part] of splitSubscripts(plain).entries()) {
    const run =
      k % 2 === 1
        ? { text: part, size: SUBSCRIPT_SIZE * size, along, below: SUBSCRIPT_DROP * size }
        : { text: part, size, along, below: 0 };
    if (part) runs.push(run);
    along += run.size * widthOf(run.text);
  }
  return { runs, width: along };
}

/** Breaks at spaces, and within a word only if it is too long for a line. */
export function wrapped(text: string, size: number, width: number): string[] {
  const fits = (line: string): boolean => typeset(line.trimEnd(), size).width <= width;
  const lines = [''];
  for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? word : Array.from(word)))) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}
