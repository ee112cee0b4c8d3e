import { Chart, Legend, Title } from 'chart.js';
import { COLOUR_BAR_PIXELS } from '../../src/charts/drawing/colourBar';
import { datasetsOf, optionsOf } from '../../src/charts/drawing/config';
import { type Picture, paintCursor, paintPlugin } from '../../src/charts/drawing/paint';
import type { Window } from '../../src/charts/spec';
import { PRINT_THEME } from '../../src/charts/theme';
import { element } from '../dom';
import { cellPainter } from './cells';
import { withSubscripts } from './subscripts';

Chart.register(Legend, Title);

const SIZES = { wide: [640, 400], tall: [640, 480], square: [520, 580] };
const SCALE = 2;

/** A chart as a PNG for print: dark on white at twice the resolution, with its title and legend, whatever the theme. */
export function pngBase64({ spec, hidden }: Picture, window?: Window): string {
  const theme = PRINT_THEME;
  const picture = { spec, theme, hidden, cellPainter };
  const canvas = withSubscripts(element('canvas'));
  [canvas.width, canvas.height] = SIZES[spec.shape];
  const font = { family: theme.fontFamily, size: 12 };
  const options = optionsOf(spec, theme, window);
  // chart.js has no scale of colours, so its legend names the two ends and the middle.
  const { title, steps = [] } = spec.runScale ?? {};
  const keys = steps
    .filter((_, k) => [0, steps.length >> 1, steps.length - 1].includes(k))
    .map(({ text, colour }) => ({ label: `${title}: ${text}`, colour, points: [] }));
  const datasets = datasetsOf({ ...spec, series: [...spec.series, ...keys] }, theme, hidden);
  const chart = new Chart(canvas, {
    type: 'line',
    data: { datasets },
    options: {
      ...options,
      responsive: false,
      devicePixelRatio: SCALE,
      events: [],
      layout: { padding: { top: 12, bottom: 12, left: 12, right: spec.colourScale ? COLOUR_BAR_PIXELS + 4 : 12 } },
      plugins: {
        ...options.plugins,
        title: { display: true, text: spec.title, color: theme.ink, font: { ...font, size: 14, weight: 'bold' } },
        legend: {
          position: 'bottom',
          labels: {
            color: theme.ink,
            font,
            boxWidth: 18,
            boxHeight: 2,
            sort: (a, b) => (a.datasetIndex ?? 0) - (b.datasetIndex ?? 0),
            filter: (item) => Boolean(item.text) && !item.hidden,
          },
        },
      },
    },
    plugins: [
      paintPlugin(() => picture),
      {
        id: 'paper',
        beforeDraw({ ctx, width, height }) {
          ctx.fillStyle = theme.background;
          ctx.fillRect(0, 0, width, height);
        },
      },
    ],
  });
  paintCursor(chart, chart.ctx, picture);
  const base64 = canvas.toDataURL('image/png').split(',')[1];
  chart.destroy();
  return base64;
}
