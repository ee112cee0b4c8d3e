import { isInLegend, labelOf } from '../series';
import type { PlotSpec, Point, Series } from '../spec';

// How curves are told apart without colour: each has a dash or a marker of its own.

/** chart.js thins a solid line to whole pixels, but not one whose dashes have no gaps. */
const DASHES = [
  [1, 0],
  [6, 2.5],
  [1.5, 2],
  [8, 2, 1.5, 2],
  [3.5, 3.5],
];
const MARKERS = ['circle', 'rect', 'triangle', 'rectRot', 'crossRot', 'cross'] as const;
const WIDTHS = { solid: 1.4, dashed: 1.4, edge: 0.7, faint: 0.8, bold: 2.5, dots: 1 };

/** Of one among many runs. */
const RUN_WIDTH = 1;

export interface Look {
  readonly dashes: number[];
  readonly width: number;
  readonly marker?: (typeof MARKERS)[number];
}

export const isDotted = ({ style, showsPoints }: Series): boolean => style === 'dots' || showsPoints === true;

/** One for each series. A part of a curve, or the far edge of a band, looks like the rest of it. */
export function looksOf(spec: PlotSpec): Look[] {
  const named = spec.series.filter(isInLegend);
  // The curves that lead on screen take the plainest dashes, and a bound keeps its solid edge.
  const lines = named
    .filter((series) => !isDotted(series) && series.shadeTo !== 'top')
    .sort(
      (a, b) =>
        Number(a.style !== undefined && a.style !== 'solid') - Number(b.style !== undefined && b.style !== 'solid'),
    );
  const dotted = named.filter(isDotted);
  const lookOf = (series: Series | undefined): Omit<Look, 'width'> => {
    if (series && dotted.includes(series))
      return { dashes: DASHES[0], marker: MARKERS[dotted.indexOf(series) % MARKERS.length] };
    const place = series ? Math.max(0, lines.indexOf(series)) : 0;
    const { dash = place, marker = Math.floor(place / DASHES.length) } = series ?? {};
    const shape = marker + Math.floor((series?.dash ?? 0) / DASHES.length) * (MARKERS.length / 2);
    return {
      dashes: DASHES[dash % DASHES.length],
      marker: shape > 0 ? MARKERS[(dotted.length + shape - 1) % MARKERS.length] : undefined,
    };
  };
  return spec.series.map(({ style = 'solid', colour, isKey }, k) => ({
    ...lookOf(named.find(({ label }) => label === labelOf(spec, k))),
    width: isKey || (typeof colour === 'object' && style !== 'edge') ? RUN_WIDTH : WIDTHS[style],
  }));
}

const MARKERS_PER_CURVE = 8;

/** Evenly along the curve, and offset from those of other curves. */
export function markedPoints({ points }: Series, isFunction: boolean, offset: number): Point[] {
  const drawn = points.filter(({ x, y }) => Number.isFinite(x + y));
  const along = drawn.map(({ x }, place) => (isFunction ? x : place));
  const [from, to] = [along[0], along[along.length - 1]];
  return Array.from({ length: MARKERS_PER_CURVE }, (_, k) => {
    const wanted = from + ((to - from) * (k + ((0.5 + 0.382 * offset) % 1))) / MARKERS_PER_CURVE;
    return drawn[along.findIndex((each) => each >= wanted)];
  });
}
