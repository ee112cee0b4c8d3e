// What is painted by hand on a chart: backgrounds that chart.js lacks, and the cursor.
import type { Plugin } from 'chart.js';
import { isHidden } from '../series';
import type { PlotSpec, Surface } from '../spec';
import { type Theme, colourOf, typeSizeOf } from '../theme';
import type { Canvas, CellPainter } from './canvas';
import { paintColourBar } from './colourBar';
import type { LineChart } from './config';
import { paintLabels } from './labels';

export interface Picture {
  readonly spec: PlotSpec;
  readonly theme: Theme;
  /** The labels of the series that are switched off. */
  readonly hidden: ReadonlySet<string>;
  readonly cellPainter: (context: Canvas) => CellPainter;
}

type Frame = Pick<LineChart, 'scales' | 'chartArea'>;

function paintOn(
  chart: Frame,
  context: Canvas,
  { theme, cellPainter }: Picture,
  paint: (surface: Surface) => void,
  isClipped = true,
): void {
  const { left, top, width, height } = chart.chartArea;
  const { x, y } = chart.scales;
  context.save();
  context.beginPath();
  context.rect(left - 1, top - 1, width + 2, height + 2);
  if (isClipped) context.clip();
  context.font = `${typeSizeOf(theme)}px ${theme.fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  paint({
    context,
    theme,
    paintCells: cellPainter(context),
    x: (value) => x.getPixelForValue(value),
    y: (value) => y.getPixelForValue(value),
  });
  context.restore();
}

const contextOf = (chart: { readonly ctx: Canvas }): Canvas => chart.ctx;

/** What lies under and over the curves, and changes only with them. */
export function paintPlugin(current: () => Picture): Plugin<'line'> {
  return {
    id: 'underlay',
    beforeDatasetsDraw(chart) {
      const { underlay, isPolar } = current().spec;
      if (underlay) paintOn(chart, contextOf(chart), current(), underlay, !isPolar);
    },
    afterDatasetsDraw(chart) {
      const { spec, hidden } = current();
      const { colourScale } = spec;
      const curves = spec.series.filter((_, index) => !isHidden(spec, index, hidden));
      paintOn(chart, contextOf(chart), current(), (surface) => paintLabels(surface, chart.chartArea, spec, curves));
      if (colourScale)
        paintOn(
          chart,
          contextOf(chart),
          current(),
          (surface) => paintColourBar(surface, chart.chartArea, colourScale),
          false,
        );
    },
  };
}

export function paintCursor(chart: Frame, target: Canvas, picture: Picture): void {
  const { spec, theme, hidden } = picture;
  paintOn(chart, target, picture, (surface) => {
    const { context, x, y } = surface;
    const line = (fromX: number, fromY: number, toX: number, toY: number, colour: string, width: number): void => {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.beginPath();
      context.moveTo(fromX, fromY);
      context.lineTo(toX, toY);
      context.stroke();
    };
    spec.overlay?.(surface);
    const at = spec.cursorX?.();
    if (at !== undefined) line(x(at), chart.chartArea.top, x(at), chart.chartArea.bottom, theme.muted, 1);

    spec.series.forEach((series, index) => {
      const marks = isHidden(spec, index, hidden)
        ? []
        : (series.marks?.() ?? []).filter((mark) => Number.isFinite(mark.x + mark.y));
      const colour = colourOf(theme, series.colour);
      if (marks.length === 2)
        line(x(marks[0].x), y(marks[0].y), x(marks[1].x), y(marks[1].y), colourOf(theme, series.colour, 0.3), 7);
      for (const mark of marks) {
        context.beginPath();
        context.arc(x(mark.x), y(mark.y), marks.length === 2 ? 3.5 : 5, 0, 2 * Math.PI);
        context.fillStyle = colour;
        context.strokeStyle = theme.background;
        context.lineWidth = 1.5;
        context.fill();
        context.stroke();
      }
    });
  });
}
