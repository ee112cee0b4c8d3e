// The legend of a figure. It lies below the chart, where it covers nothing.
import { drawPoint } from 'chart.js/helpers';
import type { Look } from './looks';
import type { Recorder } from './recorder';
import { typeset, wrapped } from './typeface';

const SIZE = 11;
const LINE = 14;
const SWATCH = 24;
const GAP = { text: 4, entries: 12, edge: 2 };
export const MARKER_RADIUS = 3;

export interface Entry {
  readonly label: string;
  readonly colour: string;
  /** The colour of its area. */
  readonly shade?: string;
  readonly line?: Omit<Look, 'marker'>;
  readonly marker?: Look['marker'];
  readonly markerFill?: string;
}

function paintSwatch(
  context: Recorder,
  { colour, shade, line, marker, markerFill }: Entry,
  x: number,
  y: number,
): void {
  context.save();
  context.strokeStyle = colour;
  context.fillStyle = shade;
  if (shade) context.fillRect(x, y - 4, SWATCH, 8);
  if (line) {
    context.lineWidth = line.width;
    context.setLineDash(line.dashes);
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x + SWATCH, y);
    context.stroke();
  }
  context.setLineDash([]);
  Object.assign(context, { lineWidth: 1, fillStyle: markerFill });
  if (marker) drawPoint(context, { pointStyle: marker, radius: MARKER_RADIUS, borderWidth: 1 }, x + SWATCH / 2, y);
  context.restore();
}

/** Paints the caption and the entries in centred rows from `top`, and says where they end. */
export function paintLegend(
  context: Recorder,
  entries: readonly Entry[],
  caption: string | undefined,
  { top, width, ink }: { top: number; width: number; ink: string },
): number {
  const room = width - 2 * GAP.edge;
  const rows: { entry: Entry; lines: string[]; width: number }[][] = [];
  const widthOf = (row: (typeof rows)[number]): number =>
    row.reduce((sum, each) => sum + each.width + GAP.entries, -GAP.entries);
  for (const entry of entries) {
    const lines = wrapped(entry.label, SIZE, room - SWATCH - GAP.text);
    const item = {
      entry,
      lines,
      width: SWATCH + GAP.text + Math.max(...lines.map((line) => typeset(line, SIZE).width)),
    };
    const last = rows.at(-1);
    if (last && widthOf([...last, item]) <= room) last.push(item);
    else rows.push([item]);
  }

  Object.assign(context, { font: `${SIZE}px`, fillStyle: ink, textAlign: 'center', textBaseline: 'middle' });
  let y = top + LINE / 2;
  for (const line of caption ? wrapped(caption, SIZE, room) : []) {
    context.fillText(line, width / 2, y);
    y += LINE;
  }
  context.textAlign = 'left';
  const left = (width - Math.max(...rows.map(widthOf))) / 2;
  for (const row of rows) {
    let x = left;
    for (const { entry, lines, width: taken } of row) {
      paintSwatch(context, entry, x, y);
      lines.forEach((line, k) => context.fillText(line, x + SWATCH + GAP.text, y + k * LINE));
      x += taken + GAP.entries;
    }
    y += LINE * Math.max(...row.map(({ lines }) => lines.length));
  }
  return y - LINE / 2 + GAP.edge;
}
