import type { TextRun } from './typeface';

// A figure as shapes and text, in CSS pixels from its top left corner. PDF and SVG are both written from it.

export const POINTS_PER_PIXEL = 0.75;

/** Move, line, cubic curve and close, as in SVG. */
export type Step = readonly ['M' | 'L' | 'C' | 'Z', ...number[]];
export type Outline = readonly Step[];

export interface Ink {
  /** `#rrggbb`. */
  readonly colour: string;
  readonly opacity: number;
}

export type Mark = { readonly ink: Ink; readonly clips: readonly Outline[] } & (
  | { readonly kind: 'fill'; readonly outline: Outline }
  | { readonly kind: 'stroke'; readonly outline: Outline; readonly width: number; readonly dashes: readonly number[] }
  /** It starts on its baseline, and is turned clockwise. */
  | {
      readonly kind: 'text';
      readonly runs: readonly TextRun[];
      readonly x: number;
      readonly y: number;
      readonly radians: number;
    }
);

export interface Drawing {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Mark[];
}

/** The marks in their order, with neighbours together that are clipped alike. */
export function byClips(marks: readonly Mark[]): Mark[][] {
  const groups: Mark[][] = [];
  for (const [k, mark] of marks.entries())
    if (mark.clips === marks[k - 1]?.clips) groups[groups.length - 1].push(mark);
    else groups.push([mark]);
  return groups;
}
