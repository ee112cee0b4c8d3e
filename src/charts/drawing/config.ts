// From a spec to chart.js.
import {
  Chart,
  type ChartDataset,
  type ChartOptions,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ScaleOptions,
} from 'chart.js';
import annotationPlugin, { type AnnotationOptions } from 'chartjs-plugin-annotation';

import type { Range } from '../../common/range';
import { isHidden } from '../series';
import type { Axis, PlotSpec, Point, Series, Window } from '../spec';
import { type Theme, colourOf, typeSizeOf } from '../theme';
import { COLOUR_BAR_PIXELS } from './colourBar';

Chart.register(LineController, LineElement, PointElement, LinearScale, Filler, annotationPlugin);

export type LineChart = Chart<'line', Point[]>;

const LINE_WIDTHS = { solid: 2, dashed: 1.5, edge: 0.75, faint: 1, bold: 3, dots: 1.5 };

/** Of one among many runs. */
const RUN_WIDTH = 1.25;

const SCREEN_DASHES = [[], [5, 3], [1.5, 3], [8, 3, 1.5, 3]];

/** Lower is nearer. A dashed curve goes over a solid one, so that both show where they coincide. */
const DEPTHS = { dots: 0, bold: 0, dashed: 1, solid: 2, edge: 3, faint: 3 };

export function datasetsOf(spec: PlotSpec, theme: Theme, hidden: ReadonlySet<string>): ChartDataset<'line', Point[]>[] {
  const { min = -Infinity, max = Infinity } = unboundedAxisOf(spec) ?? {};
  // An infinite edge is drawn far beyond the axis, so that the shading reaches the frame.
  const beyond = (y: number): number =>
    y === Infinity ? max + 100 * (max - min) : y === -Infinity ? min - 100 * (max - min) : y;
  const drawn = (series: Series): Series =>
    series.style === 'edge' ? { ...series, points: series.points.map(({ x, y }) => ({ x, y: beyond(y) })) } : series;
  return spec.series.map((series, k) => ({ ...datasetOf(drawn(series), theme), hidden: isHidden(spec, k, hidden) }));
}

/** If a range has an infinite end, the y axis is fixed to what is finite, with room for the shading. */
function unboundedAxisOf({ series, y: axis }: PlotSpec): Axis | undefined {
  if (!series.some(({ style, points }) => style === 'edge' && points.some(({ y }) => Math.abs(y) === Infinity)))
    return undefined;
  let [low, high] = [Infinity, -Infinity];
  for (const { y } of series.flatMap(({ points }) => points))
    if (Number.isFinite(y)) [low, high] = [Math.min(low, y), Math.max(high, y)];
  const margin = (high - low || 1) / 10;
  return low > high ? undefined : { min: axis.min ?? low - margin, max: axis.max ?? high + margin, title: axis.title };
}

export const SHADE_OPACITY = 0.16;
/** Two limits on one chart differ, since on paper only the legend names them. */
export const levelDashes = (index: number): number[] => (index % 2 === 0 ? [2, 3] : [5, 2, 1, 2, 1, 2]);

/** On paper a faint curve must still stand out from a grey grid. */
export const opacityOf = (style: Series['style'], { isPaper }: Theme): number =>
  style !== 'faint' ? 1 : isPaper ? 0.7 : 0.35;

function datasetOf(
  { label, colour, points, style = 'solid', shadeTo, showsPoints, marker }: Series,
  theme: Theme,
): ChartDataset<'line', Point[]> {
  const data = points.map((point) => (Number.isFinite(point.x + point.y) ? point : { x: point.x, y: NaN }));
  const isDrawn = (k: number): boolean => k >= 0 && k < data.length && !Number.isNaN(data[k].y);
  // A point with no neighbour has no line to show it.
  const radii = data.map((_, k) =>
    style === 'dots' ? 5 : showsPoints || (isDrawn(k) && !isDrawn(k - 1) && !isDrawn(k + 1)) ? 2.5 : 0,
  );
  return {
    label,
    data,
    borderColor: colourOf(theme, colour, opacityOf(style, theme)),
    backgroundColor: colourOf(theme, colour, shadeTo ? SHADE_OPACITY : 1),
    borderWidth: style === 'solid' && typeof colour === 'object' ? RUN_WIDTH : LINE_WIDTHS[style],
    borderDash: SCREEN_DASHES[(marker || Number(style === 'dashed')) % SCREEN_DASHES.length],
    borderJoinStyle: 'round',
    clip: style === 'dots' || showsPoints ? 6 : undefined,
    showLine: style !== 'dots',
    pointStyle: style === 'dots' ? 'rectRot' : 'circle',
    pointRadius: radii.every((radius) => radius === radii[0]) ? radii[0] : radii,
    fill: shadeTo ? { top: 'end', previous: '-1' }[shadeTo] : false,
    order: DEPTHS[style],
  };
}

function scaleOf(axis: Axis, zoomed: Range | undefined, theme: Theme): ScaleOptions<'linear'> {
  const font = { family: theme.fontFamily, size: typeSizeOf(theme) };
  return {
    type: 'linear',
    display: !axis.hidden,
    reverse: axis.reversed,
    min: zoomed?.[0] ?? axis.min,
    max: zoomed?.[1] ?? axis.max,
    ...(axis.includes?.length && {
      suggestedMin: Math.min(...axis.includes),
      suggestedMax: Math.max(...axis.includes),
    }),
    title: {
      display: true,
      text: axis.title.includes('\n') ? axis.title.split('\n') : axis.title,
      color: theme.ink,
      font,
      padding: 2,
    },
    ticks: {
      color: theme.muted,
      font,
      maxRotation: 0,
      maxTicksLimit: axis.discrete ? 17 : 8,
      stepSize: axis.step,
      includeBounds: false,
      precision: axis.discrete ? 0 : undefined,
      callback: (value) => String(Number(Number(value).toPrecision(10))).replace('-', '−'),
    },
    grid: { color: theme.grid, lineWidth: theme.isPaper ? 0.6 : 1, tickLength: 4, drawOnChartArea: !axis.discrete },
    border: { color: theme.muted, display: !theme.isPaper },
  };
}

function annotationsOf({ levels = [], spans = [] }: PlotSpec, theme: Theme): AnnotationOptions[] {
  const common = { adjustScaleRange: false, drawTime: 'beforeDatasetsDraw' as const };
  return [
    ...spans.map(({ x }): AnnotationOptions => ({
      ...common,
      type: 'box',
      xMin: x[0],
      xMax: x[1],
      backgroundColor: colourOf(theme, 'muted', SHADE_OPACITY),
      borderWidth: 0,
    })),
    ...levels.flatMap(({ y, over = [undefined] }, k) =>
      over.map((x): AnnotationOptions => ({
        ...common,
        type: 'line',
        ...(x ? { xMin: x[0], xMax: x[1], yMin: y, yMax: y } : { scaleID: 'y', value: y }),
        borderColor: theme.danger,
        borderWidth: 1,
        borderDash: levelDashes(k),
      })),
    ),
  ];
}

/** The room for the angles around a polar chart. On screen its frame is square, so `beside` holds all round. */
export const RIM_PIXELS = { beside: 28, above: 16 };

function paddingOf({ isPolar, x, colourScale }: PlotSpec, { isPaper }: Theme): Record<string, number> | number {
  const { beside, above } = RIM_PIXELS;
  if (isPolar) return isPaper ? { left: beside, right: beside, top: above, bottom: above } : beside;
  return x.hidden ? 0 : { top: isPaper ? 0 : 4, right: colourScale ? COLOUR_BAR_PIXELS : 8 };
}

export function optionsOf(spec: PlotSpec, theme: Theme, window: Window | undefined): ChartOptions<'line'> {
  const scales: ChartOptions<'line'>['scales'] = {
    x: scaleOf(spec.x, window?.x, theme),
    y: scaleOf(unboundedAxisOf(spec) ?? spec.y, window?.y, theme),
  };
  if (spec.top) {
    const { title, perUnit } = spec.top;
    const [min, max] = window?.x ?? [spec.x.min ?? 0, spec.x.max ?? 1];
    const scale = scaleOf({ title }, [min * perUnit, max * perUnit], theme);
    scales.top = { ...scale, axis: 'x', position: 'top', grid: { ...scale.grid, drawOnChartArea: false } };
  }
  // Stacked charts line up only if their y axes are equally wide.
  if (spec.isFunction && !theme.isPaper)
    scales.y = { ...scales.y, afterFit: (scale) => (scale.width = Math.max(scale.width, 50)) };
  return {
    animation: false,
    // Unparsed data is taken to be sorted along x, and would lose the parts of a path that double back.
    parsing: spec.isFunction ? false : undefined,
    maintainAspectRatio: false,
    layout: { padding: paddingOf(spec, theme) },
    scales,
    plugins: { legend: { display: false }, annotation: { annotations: annotationsOf(spec, theme) } },
  };
}
