// The legend of a figure. It lies within the axes or below them, and a scale of runs and the caption always below.
import { drawPoint } from 'chart.js/helpers';
import type { Box } from '../drawing/canvas';
import type { RunScale } from '../spec';
import { type Theme, colourOf, typeSizeOf } from '../theme';
import type { Look } from './looks';
import type { Recorder } from './recorder';
import { typeset, wrapped } from './typeface';

const SIZE = typeSizeOf({ isPaper: true });
const LINE = 15;
const SWATCH = 24;
const GAP = { text: 4, entries: 12, edge: 2, box: 3 };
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

/** Entries in columns that line up, each at its place from the top left corner. */
export interface Legend {
  readonly width: number;
  readonly height: number;
  readonly items: readonly { entry: Entry; lines: string[]; x: number; y: number }[];
}

function inColumns(entries: readonly Entry[], columns: number, room: number): Legend {
  const lines = entries.map(({ label }) => wrapped(label, SIZE, room - SWATCH - GAP.text - 2 * GAP.box));
  const [lefts, tops] = [[GAP.box], [GAP.box / 2]];
  for (let column = 0; column < columns; column++) {
    const widths = lines.flatMap((own, k) =>
      k % columns === column ? own.map((line) => typeset(line, SIZE).width) : [],
    );
    lefts.push(lefts[column] + SWATCH + GAP.text + Math.max(...widths) + GAP.entries);
  }
  for (let k = 0; k < entries.length; k += columns)
    tops.push(tops[k / columns] + LINE * Math.max(...lines.slice(k, k + columns).map(({ length }) => length)));
  return {
    width: lefts[columns] - GAP.entries + GAP.box,
    height: tops[tops.length - 1] + GAP.box / 2,
    items: entries.map((entry, k) => ({
      entry,
      lines: lines[k],
      x: lefts[k % columns],
      y: tops[Math.floor(k / columns)],
    })),
  };
}

/** In one column, in two and so on, for as long as they fit into this width. */
export const legendsOf = (entries: readonly Entry[], room: number): Legend[] =>
  entries.map((_, k) => inColumns(entries, k + 1, room)).filter(({ width }, k) => k === 0 || width <= room);

export function paintLegend(
  context: Recorder,
  { items }: Legend,
  [left, top]: readonly number[],
  { ink }: Theme,
): void {
  Object.assign(context, { font: `${SIZE}px`, fillStyle: ink, textAlign: 'left', textBaseline: 'middle' });
  for (const { entry, lines, x, y } of items) {
    const middle = top + y + LINE / 2;
    paintSwatch(context, entry, left + x, middle);
    lines.forEach((line, k) => context.fillText(line, left + x + SWATCH + GAP.text, middle + k * LINE));
  }
}

export function paintLegendBox(context: Recorder, box: Box, { background, grid }: Theme): void {
  Object.assign(context, { fillStyle: background, strokeStyle: grid, lineWidth: 0.6 });
  context.fillRect(...box);
  context.strokeRect(...box);
}

/** A cell for each run, with as many of their values as have room. Returns its height. */
function paintScale(context: Recorder, { title, steps }: RunScale, top: number, width: number, theme: Theme): number {
  const pitch = Math.max(...steps.map(({ text }) => typeset(text, SIZE).width)) + 8;
  const titleLines = wrapped(title, SIZE, 0.4 * width);
  const titleWidth = Math.max(...titleLines.map((line) => typeset(line, SIZE).width)) + GAP.entries;
  const length = Math.min(260, width - titleWidth - pitch);
  const [left, cell] = [(width + titleWidth - length) / 2, length / steps.length];
  titleLines.forEach((line, k) => context.fillText(line, left - (titleWidth + GAP.entries) / 2, top + 6 + k * LINE));
  const [stride, last] = [Math.ceil(pitch / cell), steps.length - 1];
  for (const [k, { text, colour }] of steps.entries()) {
    context.fillStyle = colourOf(theme, colour);
    context.fillRect(left + k * cell, top + 2, k < last ? cell + 0.5 : cell, 8);
    if (k < last && (k % stride > 0 || last - k < stride)) continue;
    context.fillStyle = theme.ink;
    context.fillRect(left + (k + 0.5) * cell - 0.3, top + 10, 0.6, 2.5);
    context.fillText(text, left + (k + 0.5) * cell, top + 20);
  }
  return Math.max(28, LINE * titleLines.length);
}

/** Paints what lies below the chart from `top`, and says where it ends. */
export function paintBelow(
  context: Recorder,
  { legend, scale, caption }: { legend?: Legend; scale?: RunScale; caption?: string },
  { top, width, theme }: { top: number; width: number; theme: Theme },
): number {
  if (legend) paintLegend(context, legend, [(width - legend.width) / 2, top], theme);
  let y = top + (legend?.height ?? 0);
  Object.assign(context, { font: `${SIZE}px`, fillStyle: theme.ink, textAlign: 'center', textBaseline: 'middle' });
  if (scale) y += paintScale(context, scale, y, width, theme);
  for (const line of caption ? wrapped(caption, SIZE, width - 2 * GAP.edge) : []) {
    context.fillText(line, width / 2, y + LINE / 2);
    y += LINE;
  }
  return y + GAP.edge;
}
