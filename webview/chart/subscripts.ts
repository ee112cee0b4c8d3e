import { splitSubscripts } from '../../src/common/subscripts';

const SUBSCRIPT = { size: 0.8, drop: 0.25 };
const ALIGNMENTS: Partial<Record<string, number>> = { center: 0.5, right: 1, end: 1 };

/** chart.js writes a title as one string, so it is the canvas that has to set the subscripts. */
export function withSubscripts(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const context = canvas.getContext('2d');
  if (!context) return canvas;
  const fillText = context.fillText.bind(context);
  context.fillText = (text, x, y, maxWidth) => {
    const pieces = splitSubscripts(text);
    if (pieces.length === 1) return fillText(text, x, y, maxWidth);
    const { font, textAlign } = context;
    const size = Number(/([\d.]+)px/.exec(font)?.[1]);
    const fonts = [font, font.replace(/[\d.]+px/, `${SUBSCRIPT.size * size}px`)];
    const widths = pieces.map((piece, k) => Object.assign(context, { font: fonts[k % 2] }).measureText(piece).width);
    let left = x - (ALIGNMENTS[textAlign] ?? 0) * widths.reduce((sum, width) => sum + width);
    pieces.forEach((piece, k) => {
      Object.assign(context, { font: fonts[k % 2], textAlign: 'left' });
      fillText(piece, left, y + (k % 2) * SUBSCRIPT.drop * size);
      left += widths[k];
    });
    Object.assign(context, { font, textAlign });
  };
  return canvas;
}
