// Text on a chart. It is painted over the curves, wherever it hides the least of them and none of the other text.
import type { ChartArea } from 'chart.js';
import type { PlotSpec, Point, Series, Surface } from '../spec';
import { colourOf } from '../theme';

const HEIGHT = 13;
const CELL = 6;
/** A dot covers its own cell and those beside it. */
const AROUND = [-CELL, 0, CELL];

/** The top left corner of a label of a given width. */
type Spot = (width: number) => readonly [x: number, y: number];

class Placer {
  /** The cells of a coarse grid that a curve passes through. */
  private readonly busy = new Set<number>();
  private readonly placed: (readonly [x: number, y: number, width: number])[] = [];

  constructor(
    private readonly surface: Surface,
    private readonly area: ChartArea,
    curves: readonly Series[],
    private readonly hasRoomAt: PlotSpec['hasRoomAt'],
  ) {
    const { x, y } = surface;
    for (const { points, style } of curves) {
      let [fromX, fromY] = [NaN, NaN];
      for (const point of points) {
        const [toX, toY] = [x(point.x), y(point.y)];
        if (style === 'dots') {
          for (const across of AROUND) for (const down of AROUND) this.busy.add(cellOf(toX + across, toY + down));
          continue;
        }
        const steps = Math.min(400, Math.ceil((2 * Math.hypot(toX - fromX, toY - fromY)) / CELL));
        for (let step = 0; step < steps; step++)
          this.busy.add(cellOf(toX + ((fromX - toX) * step) / steps, toY + ((fromY - toY) * step) / steps));
        [fromX, fromY] = [toX, toY];
      }
    }
  }

  /** False if there is no room. Of spots that are equally free, the first is taken. */
  place(text: string, colour: string, spots: readonly Spot[]): boolean {
    const { context, theme } = this.surface;
    const { width } = context.measureText(text);
    const [best] = spots
      .map((spot) => spot(width))
      .filter(([x, y]) => this.isFree(x, y, width) && !(theme.isPaper && this.hidden([x, y], width) > 0))
      .sort((a, b) => this.hidden(a, width) - this.hidden(b, width));
    if (!best) return false;
    this.placed.push([...best, width]);
    Object.assign(context, {
      textAlign: 'left',
      textBaseline: 'top',
      lineJoin: 'round',
      lineWidth: 3,
      strokeStyle: theme.background,
      fillStyle: colour,
    });
    context.strokeText(text, best[0], best[1] + 1);
    context.fillText(text, best[0], best[1] + 1);
    return true;
  }

  private isFree(x: number, y: number, width: number): boolean {
    const { left, right, top, bottom } = this.area;
    if (!(x >= left && x + width <= right && y >= top && y + HEIGHT <= bottom)) return false;
    const corners = [x, x + width].flatMap((across) => [y, y + HEIGHT].map((down) => this.inUnits(across, down)));
    if (this.hasRoomAt && !corners.every(this.hasRoomAt)) return false;
    return this.placed.every(
      ([otherX, otherY, otherWidth]) =>
        x > otherX + otherWidth + 4 || otherX > x + width + 4 || Math.abs(y - otherY) > HEIGHT,
    );
  }

  private inUnits(across: number, down: number): Point {
    const { x, y } = this.surface;
    return { x: (across - x(0)) / (x(1) - x(0)), y: (down - y(0)) / (y(1) - y(0)) };
  }

  private hidden([x, y]: readonly number[], width: number): number {
    let count = 0;
    for (let across = 0; across < width + CELL; across += CELL)
      for (let down = 0; down <= HEIGHT; down += CELL)
        count += Number(this.busy.has(cellOf(x + Math.min(across, width), y + down)));
    return count;
  }
}

const cellOf = (x: number, y: number): number => 4096 * Math.floor(x / CELL) + Math.floor(y / CELL);

export function paintLabels(surface: Surface, area: ChartArea, spec: PlotSpec, curves: readonly Series[]): void {
  // On paper these two are named in the legend.
  const { levels = [], spans = [] } = surface.theme.isPaper ? {} : spec;
  const { captions = [] } = spec;
  const marked = curves.filter(({ landmarks }) => landmarks?.length);
  if (levels.length + spans.length + captions.length + marked.length === 0) return;
  const { context, theme, x, y } = surface;
  const placer = new Placer(surface, area, curves, spec.hasRoomAt);

  for (const caption of captions) {
    const spots = [0, 1, 2, 3].map((down): Spot => (width) => [
      x(caption.x) - width / 2,
      y(caption.y) + (down - 0.5) * HEIGHT,
    ]);
    placer.place(caption.text, colourOf(theme, caption.colour), spots);
  }
  for (const { y: level, over, label } of levels) {
    const shares = over?.map(([from, to]) => (x((from + to) / 2) - area.left) / area.width) ?? [1, 0, 0.75, 0.25, 0.5];
    const spots = shares.flatMap((share) =>
      [-HEIGHT - 1, 2].map((offset): Spot => (width) => [
        area.left + 3 + share * (area.width - width - 6),
        y(level) + offset,
      ]),
    );
    placer.place(label, theme.danger, spots);
  }
  for (const { x: edges, label } of spans.filter((span) => span.label)) {
    const middle = (Math.max(area.left, x(edges[0])) + Math.min(area.right, x(edges[1]))) / 2;
    const heights =
      x(edges[1]) < area.left || x(edges[0]) > area.right
        ? []
        : [area.top + 2, area.bottom - HEIGHT - 2, ...[0.25, 0.5, 0.75].map((share) => area.top + share * area.height)];
    placer.place(
      label,
      theme.muted,
      heights.map((top): Spot => (width) => [
        Math.max(area.left, Math.min(area.right - width, middle - width / 2)),
        top,
      ]),
    );
  }
  const named: { text: string; atX: number; atY: number }[] = [];
  for (const { landmarks = [], colour } of marked) {
    for (const landmark of landmarks) {
      const [atX, atY] = [x(landmark.x), y(landmark.y)];
      // The two ports of a symmetric pair have one path, which needs its names only once.
      if (named.some((other) => other.text === landmark.text && Math.hypot(other.atX - atX, other.atY - atY) < CELL))
        continue;
      named.push({ text: landmark.text, atX, atY });
      const around = [
        [1, -1],
        [1, 1],
        [-1, -1],
        [-1, 1],
        [1, 0],
        [-1, 0],
        [0, -1],
        [0, 1],
      ];
      const spots = around.map(([across, down]): Spot => (width) => [
        atX - width / 2 + across * (width / 2 + 5),
        atY - HEIGHT / 2 + down * (HEIGHT / 2 + 3),
      ]);
      if (!placer.place(landmark.text, colourOf(theme, colour), spots)) continue;
      context.beginPath();
      context.arc(atX, atY, 2.5, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: theme.background, strokeStyle: colourOf(theme, colour), lineWidth: 1.5 });
      context.fill();
      context.stroke();
    }
  }
}
