import { GState, jsPDF } from 'jspdf';
import { type Drawing, type Mark, type Outline, POINTS_PER_PIXEL, byClips } from './drawing';
import { embedFont } from './typeface';

/** A PDF must have a date and an identifier. These are fixed, so that the same figure has the same bytes. */
const DATE = "D:20000101000000+00'00'";
const FILE_ID = '0'.repeat(32);

const inPoints = (pixels: number): number => pixels * POINTS_PER_PIXEL;

function trace(document: jsPDF, outline: Outline): void {
  for (const [letter, ...values] of outline) {
    const [x, y, x2, y2, x3, y3] = values.map(inPoints);
    if (letter === 'M') document.moveTo(x, y);
    else if (letter === 'L') document.lineTo(x, y);
    else if (letter === 'C') document.curveTo(x, y, x2, y2, x3, y3);
    else document.close();
  }
}

function paint(document: jsPDF, mark: Mark): void {
  const { colour, opacity } = mark.ink;
  if (opacity < 1) document.saveGraphicsState().setGState(new GState({ opacity, 'stroke-opacity': opacity }));
  if (mark.kind === 'fill') {
    trace(document.setFillColor(colour), mark.outline);
    document.fill();
  } else if (mark.kind === 'stroke') {
    document.setDrawColor(colour).setLineWidth(inPoints(mark.width)).setLineDashPattern(mark.dashes.map(inPoints), 0);
    trace(document, mark.outline);
    document.stroke();
  } else {
    const [cos, sin] = [Math.cos(mark.radians), Math.sin(mark.radians)];
    for (const { text, size, along, below } of mark.runs) {
      const [x, y] = [mark.x + cos * along - sin * below, mark.y + sin * along + cos * below].map(inPoints);
      document.setTextColor(colour).setFontSize(inPoints(size));
      document.text(text, x, y, { angle: (-180 * mark.radians) / Math.PI });
    }
  }
  if (opacity < 1) document.restoreGraphicsState();
}

export function pdfOf({ width, height, marks }: Drawing): Uint8Array {
  const document = new jsPDF({
    unit: 'pt',
    format: [width, height].map(inPoints),
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
    floatPrecision: 3,
  });
  // jsPDF declares 1.3, which has no transparency, and has no public way to say otherwise.
  (document as unknown as { __private__: { setPdfVersion(version: string): void } }).__private__.setPdfVersion('1.4');
  embedFont(document).setCreationDate(DATE).setFileId(FILE_ID).setLineJoin('round');
  for (const group of byClips(marks)) {
    document.saveGraphicsState();
    for (const clip of group[0].clips) {
      trace(document, clip);
      document.clip().discardPath();
    }
    for (const mark of group) paint(document, mark);
    document.restoreGraphicsState();
  }
  return new Uint8Array(document.output('arraybuffer'));
}
