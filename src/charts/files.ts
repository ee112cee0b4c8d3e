import { Refusal, quote } from '../common/problem';
import { encode } from '../formats/text/encoding';
import { parseNumber } from '../formats/text/typed';
import { figureCsv } from './figureData';
import type { FigureOptions } from './paper/figure';
import type { PlotSpec } from './spec';

// Charts as PDF and SVG, and their data as CSV.

export const FIGURE_FORMATS = ['pdf', 'svg', 'csv'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** Those of IEEE's journals: 3.5 and 7.16 inches. */
export const WIDTHS_MM = { column: 88.9, page: 181.86 };

/** Two polar charts fit into a column. Beside axes, type of 9 pt needs more, or it leaves no room for the curves. */
const WIDTH_RANGE_MM = [40, 600] as const;
const LEAST_WIDTH_WITH_AXES_MM = 55;

export function parseWidth(text: string): number {
  if (text === 'column' || text === 'page') return WIDTHS_MM[text];
  return parseNumber(text.replace(/\s*mm$/i, ''), 'A width other than column or page, in mm,', ...WIDTH_RANGE_MM);
}

export async function figureFile(spec: PlotSpec, format: FigureFormat, options: FigureOptions): Promise<Uint8Array> {
  if (format === 'csv') return encode(figureCsv(spec, options));
  if (!spec.isPolar && options.widthMm < LEAST_WIDTH_WITH_AXES_MM)
    throw new Refusal('bad-value', `Only a polar cut can be narrower than ${LEAST_WIDTH_WITH_AXES_MM} mm.`);
  const { drawFigure, lackingIn, pdfOf, svgOf } = await import('./paper');
  const drawing = drawFigure(spec, options);
  if (format === 'svg') return encode(svgOf(drawing));
  const texts = drawing.marks.flatMap((mark) => (mark.kind === 'text' ? mark.runs.map(({ text }) => text) : []));
  const lacking = [...new Set(texts.flatMap(lackingIn))];
  if (lacking.length === 0) return pdfOf(drawing);
  throw new Refusal(
    'no-such-character',
    `The font of the PDF has Latin, Greek and Cyrillic letters, but not ${quote(lacking.join(''))}. Name the curve otherwise with --label, or write an SVG, which uses the viewer's fonts for these.`,
  );
}

/** Figures for one page, each a column wide, and the style that gives them their font. */
export async function figuresForPage(specs: readonly PlotSpec[]): Promise<{ svgs: string[]; style: string }> {
  const { FONT_FACE, drawFigure, svgOf } = await import('./paper');
  const svgs = specs.map((spec, k) => svgOf(drawFigure(spec, { widthMm: WIDTHS_MM.column }), { id: `chart${k}` }));
  return { svgs, style: FONT_FACE };
}
