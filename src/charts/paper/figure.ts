// A chart as a figure for a paper. Its type has the same size at every width.
import { BasicPlatform, Chart, type ChartDataset, type Plugin } from 'chart.js';
import { Refusal } from '../../common/problem';
import type { Range } from '../../common/range';
import type { Canvas, CellPainter } from '../drawing/canvas';
import { COLOUR_BAR_PIXELS } from '../drawing/colourBar';
import { RIM_PIXELS, SHADE_OPACITY, datasetsOf, levelDashes, opacityOf, optionsOf } from '../drawing/config';
import { type Picture, paintCursor, paintPlugin } from '../drawing/paint';
import { hasPoints, isInLegend } from '../series';
import type { ChartState, PlotSpec, Point, Series } from '../spec';
import { type Theme, PRINT_THEME, colourOf, typeSizeOf } from '../theme';
import type { Drawing } from './drawing';
import { type Entry, MARKER_RADIUS, legendsOf, paintBelow, paintLegend, paintLegendBox } from './legend';
import { type Look, isDotted, looksOf, markedPoints } from './looks';
import { Recorder } from './recorder';
import { roomFor } from './room';
import { FONT_FAMILY, wrapped } from './typeface';
import { wordingOf } from './wording';

export interface FigureOptions extends Partial<ChartState> {
  readonly widthMm: number;
  readonly isGreyscale?: boolean;
}

const PIXELS_PER_MM = 96 / 25.4;
/** What the scales above and below a chart take of its height. */
const SCALES_HEIGHT = 50;

/** chart.js puts its lines on whole device pixels. This many make that too fine to see. */
const DEVICE_PIXEL_RATIO = 50;

const GREYS = ['#000000', '#666666', '#333333', '#8c8c8c'];
const GREY_RAMP = ['#383838', '#c0c0c0'];

function themeFor({ colourScale }: PlotSpec, isGreyscale: boolean): Theme {
  const theme = {
    ...PRINT_THEME,
    ink: '#000000',
    muted: '#333333',
    grid: '#d9d9d9',
    fontFamily: FONT_FAMILY,
    isPaper: true,
  };
  // The numbers in a heat map are black, so its cells have to be paler than a curve may be.
  return isGreyscale
    ? { ...theme, danger: '#4d4d4d', ramp: GREY_RAMP, palette: colourScale ? ['#808080'] : GREYS }
    : theme;
}

function heightOf({ shape, top, colourScale, isPolar }: PlotSpec, width: number): number {
  if (isPolar) return width - 2 * (RIM_PIXELS.beside - RIM_PIXELS.above);
  if (shape === 'square') return colourScale ? width - COLOUR_BAR_PIXELS : width;
  return Math.round((shape === 'tall' ? 160 : 115) + 0.31 * width + (top ? 30 : 0));
}

/** Opaque and overlapping, since a viewer shows seams between translucent cells. */
const cellPainter =
  (context: Canvas): CellPainter =>
  (rgba, columns, [left, top, width, height]) => {
    const rows = rgba.length / 4 / columns;
    for (let at = 0; at < rows * columns; at++) {
      const onWhite = (value: number): string =>
        Math.round(255 + ((value - 255) * rgba[4 * at + 3]) / 255)
          .toString(16)
          .padStart(2, '0');
      const [row, column] = [Math.floor(at / columns), at % columns];
      const share = (place: number, count: number): number => Math.min(2, count - place) / count;
      context.fillStyle = `#${Array.from(rgba.subarray(4 * at, 4 * at + 3), onWhite).join('')}`;
      context.fillRect(
        left + (width * column) / columns,
        top + (height * row) / rows,
        width * share(column, columns),
        height * share(row, rows),
      );
    }
  };

const markerFillOf = (series: Series, theme: Theme): string =>
  isDotted(series) ? colourOf(theme, series.colour) : theme.background;

function datasetsFor({ spec, theme, hidden }: Picture, looks: readonly Look[]): ChartDataset<'line', Point[]>[] {
  const curves = datasetsOf(spec, theme, hidden).map((dataset, k) => ({
    ...dataset,
    borderDash: looks[k].dashes,
    borderWidth: looks[k].width,
    pointStyle: looks[k].marker ?? 'circle',
    pointRadius: isDotted(spec.series[k]) ? MARKER_RADIUS : dataset.pointRadius,
    pointBorderWidth: 1,
    pointBackgroundColor: markerFillOf(spec.series[k], theme),
    // Where there is a Path2D, chart.js would draw into one of those and not onto the context.
    ...('Path2D' in globalThis && { segment: {} }),
  }));
  // As sets of their own, since chart.js is slow with options that differ from point to point.
  const markers = spec.series.flatMap((series, k) =>
    looks[k].marker && series.label && hasPoints(series) && !isDotted(series)
      ? {
          ...curves[k],
          data: markedPoints(series, spec.isFunction, k),
          showLine: false,
          fill: false,
          pointRadius: MARKER_RADIUS,
          order: 0,
        }
      : [],
  );
  return [...curves, ...markers];
}

function entriesOf(
  { spec, theme, hidden }: Picture,
  looks: readonly Look[],
  [fromX, toX]: Range,
  [lowY, highY]: Range,
  namesCurves: boolean,
): Entry[] {
  const ofSeries = (namesCurves ? spec.series : []).flatMap((series, k): Entry[] => {
    const { label, colour, style, shadeTo } = series;
    if (label === undefined || hidden.has(label) || !isInLegend(series)) return [];
    return [
      {
        label,
        colour: colourOf(theme, colour, opacityOf(style, theme)),
        shade: shadeTo && colourOf(theme, colour, SHADE_OPACITY),
        line: style === 'dots' ? undefined : looks[k],
        marker: looks[k].marker,
        markerFill: markerFillOf(series, theme),
      },
    ];
  });
  const levels = (spec.levels ?? [])
    .map((level, k) => ({ ...level, dashes: levelDashes(k) }))
    .filter(({ y, over }) => y >= lowY && y <= highY && (over?.some(([from, to]) => to > fromX && from < toX) ?? true));
  const spans = (spec.spans ?? []).filter(({ x }) => x[1] > fromX && x[0] < toX);
  const names = spans.flatMap(({ label }) => label || []).join(', ') || (spans.length > 1 ? 'Bands' : 'Band');
  return [
    ...ofSeries,
    ...levels.map(({ label, detail = label, dashes }) => ({
      label: detail,
      colour: theme.danger,
      line: { dashes, width: 1 },
    })),
    ...(spans.length > 0
      ? [{ label: names, colour: theme.muted, shade: colourOf(theme, 'muted', SHADE_OPACITY) }]
      : []),
  ];
}

export function drawFigure(
  spec: PlotSpec,
  { widthMm, isGreyscale = false, hidden = [], window = spec.zoom?.window }: FigureOptions,
): Drawing {
  const theme = themeFor(spec, isGreyscale);
  const picture: Picture = { spec, theme, hidden: new Set(hidden), cellPainter };
  const width = Math.round(widthMm * PIXELS_PER_MM * 100) / 100;
  const height = heightOf(spec, Math.floor(width));
  const context = new Recorder(Math.floor(width), height);
  const looks = looksOf(spec);
  const { yTitle, caption, namesCurves } = wordingOf(spec, picture.hidden);
  const title = wrapped(yTitle, typeSizeOf(theme), height - SCALES_HEIGHT + 15 - (spec.top ? 30 : 0)).join('\n');
  const frame: Plugin<'line'> = {
    id: 'frame',
    afterDatasetsDraw(chart) {
      const { left, top, width: across, height: down } = chart.chartArea;
      // The cursor itself is left out, but a heat map is painted with it.
      paintCursor(chart, context, { ...picture, spec: { ...spec, series: [], cursorX: undefined } });
      Object.assign(context, { strokeStyle: theme.muted, lineWidth: 0.8 });
      if (!spec.x.hidden) context.strokeRect(left, top, across, down);
    },
  };
  const chart = new Chart(context.canvas, {
    type: 'line',
    platform: BasicPlatform,
    data: { datasets: datasetsFor(picture, looks) },
    options: {
      ...optionsOf({ ...spec, y: { ...spec.y, title } }, theme, window),
      responsive: false,
      devicePixelRatio: DEVICE_PIXEL_RATIO,
      events: [],
    },
    plugins: [paintPlugin(() => picture), frame],
  });
  const { x, y } = chart.scales;
  const place = spec.style?.legend;
  const entries = place === 'none' ? [] : entriesOf(picture, looks, [x.min, x.max], [y.min, y.max], namesCurves);
  const legends = legendsOf(entries, width);
  // A round chart's grid has numbers everywhere.
  const triesInside = legends.length > 0 && (place === 'inside' || (!place && !spec.x.hidden));
  const room = triesInside ? roomFor(legends, chart, picture, context.marks) : undefined;
  const inside = room?.isFree || place === 'inside' ? room : undefined;
  if (inside) {
    paintLegendBox(context, inside.box, theme);
    paintLegend(context, legends[inside.size], inside.box, theme);
  }
  const legend = inside ? undefined : [...legends].sort((a, b) => a.height - b.height).at(0);
  const scale = place === 'none' ? undefined : spec.runScale;
  const bottom = paintBelow(context, { legend, scale, caption }, { top: height, width, theme });
  const marks = [...context.marks];
  chart.destroy();
  if (legend && place === 'inside')
    throw new Refusal('bad-value', 'The legend is too large to lie inside. Put it below, or shorten the labels.');
  return { title: spec.title, width, height: Math.ceil(bottom), marks };
}
