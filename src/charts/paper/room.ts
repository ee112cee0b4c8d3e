// Where a legend can lie within the axes.
import type { Box } from '../drawing/canvas';
import type { LineChart } from '../drawing/config';
import type { Picture } from '../drawing/paint';
import { isHidden } from '../series';
import type { Point } from '../spec';
import type { Mark } from './drawing';
import { MARKER_RADIUS } from './legend';
import { typeset } from './typeface';

/** In pixels: between the samples of a line, and from the legend to any of them or to the frame. */
const STEP = 2;
const CLEARANCE = 4;

/** Corners first, as readers expect. */
const PLACES = [1, 0, 0.5, 0.75, 0.25]
  .flatMap((across) => [1, 0, 0.5, 0.75, 0.25].map((down) => ({ across, down })))
  .sort((a, b) => Math.sign(a.across % 1) + Math.sign(a.down % 1) - Math.sign(b.across % 1) - Math.sign(b.down % 1));

/** An upright stroke of ink. */
type Sliver = readonly [x: number, top: number, bottom: number];

type Frame = Pick<LineChart, 'scales' | 'chartArea'>;

/** The curves with their shaded ranges, the limits and the text. */
function inkOf({ scales, chartArea }: Frame, { spec, hidden }: Picture, marks: readonly Mark[]): Sliver[] {
  const ink: Sliver[] = [];
  const placed = ({ x, y }: Point): Point => ({
    x: scales.x.getPixelForValue(x),
    y: scales.y.getPixelForValue(Math.max(-1e6, Math.min(1e6, y))),
  });
  const trace = (edge: readonly Point[], other = edge): void => {
    for (const [k, point] of edge.entries()) {
      const next = Number.isNaN(edge[k + 1]?.y ?? NaN) ? k : k + 1;
      const [from, to, farFrom, farTo] = [point, edge[next], other[k] ?? point, other[next] ?? point].map(placed);
      const steps = Math.min(1000, Math.ceil(Math.abs(to.x - from.x) / STEP)) || 1;
      for (let step = 0; step < steps; step++) {
        const ys = [step / steps, (step + 1) / steps].flatMap((share) => [
          from.y + share * (to.y - from.y),
          farFrom.y + share * (farTo.y - farFrom.y),
        ]);
        ink.push([from.x + (step / steps) * (to.x - from.x), Math.min(...ys), Math.max(...ys)]);
      }
    }
  };
  for (const [k, { points, shadeTo, style }] of spec.series.entries()) {
    if (isHidden(spec, k, hidden)) continue;
    if (style === 'dots')
      for (const { x, y } of points.map(placed))
        for (const across of [-MARKER_RADIUS, MARKER_RADIUS])
          ink.push([x + across, y - MARKER_RADIUS, y + MARKER_RADIUS]);
    else trace(points, shadeTo === 'previous' ? spec.series[k - 1].points : points);
  }
  for (const { y, over = [[scales.x.min, scales.x.max]] } of spec.levels ?? [])
    for (const ends of over) trace(ends.map((x) => ({ x, y })));
  for (const mark of marks) {
    if (mark.kind !== 'text' || mark.radians !== 0 || mark.x < chartArea.left || mark.y > chartArea.bottom) continue;
    const width = mark.runs.reduce((sum, { text, size }) => sum + typeset(text, size).width, 0);
    for (let x = 0; x < width; x += STEP) ink.push([mark.x + x, mark.y - mark.runs[0].size, mark.y]);
  }
  return ink;
}

/** The box of one of these sizes that covers least, and of equal ones the first. Undefined if none fits the axes. */
export function roomFor(
  sizes: readonly { width: number; height: number }[],
  chart: Frame,
  picture: Picture,
  marks: readonly Mark[],
): { size: number; box: Box; isFree: boolean } | undefined {
  const area = chart.chartArea;
  const ink = inkOf(chart, picture, marks);
  let best: { size: number; box: Box; covered: number } | undefined;
  for (const [size, { width, height }] of sizes.entries()) {
    const [spareX, spareY] = [area.width - width - 2 * CLEARANCE, area.height - height - 2 * CLEARANCE];
    for (const { across, down } of spareX < 0 || spareY < 0 ? [] : PLACES) {
      const [left, top] = [area.left + across * spareX, area.top + down * spareY];
      const [right, bottom] = [left + width + 2 * CLEARANCE, top + height + 2 * CLEARANCE];
      const covered = ink.filter(([x, from, to]) => x > left && x < right && to > top && from < bottom).length;
      const box: Box = [left + CLEARANCE, top + CLEARANCE, width, height];
      if (covered === 0) return { size, box, isFree: true };
      if (!best || covered < best.covered) best = { size, box, covered };
    }
  }
  return best && { ...best, isFree: false };
}
