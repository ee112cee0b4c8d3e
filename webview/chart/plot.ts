import { Chart } from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { type LineChart, datasetsOf, optionsOf } from '../../src/charts/drawing/config';
import { type Picture, paintCursor, paintPlugin } from '../../src/charts/drawing/paint';
import { isHidden } from '../../src/charts/series';
import type { FigureStyle, PlotSpec, Point, Window } from '../../src/charts/spec';
import { type Theme, colourOf } from '../../src/charts/theme';
import type { Range } from '../../src/common/range';
import { button } from '../controls';
import { element, fill, link, prose } from '../dom';
import { cellPainter } from './cells';
import { Legend } from './legend';
import { type StyleForm, styleForm } from './styleForm';
import { withSubscripts } from './subscripts';

Chart.register(zoomPlugin);

export type Restyle = (spec: PlotSpec, change: FigureStyle) => void;

const HELP = 'Click to move the cursor, drag to zoom, Shift+drag to pan. Keys: arrows, +, − and 0.';
const KEY_ZOOM = 1.6;
const STEPS: Partial<Record<string, [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** One chart on screen. The cursor has a canvas of its own, so that moving it never redraws the data. */
export class Plot {
  readonly element: HTMLElement;
  picture: Picture;
  private chart?: LineChart;
  private ownWindow?: Window;
  private readonly hidden = new Set<string>();
  private readonly caption = element('span', 'title');
  private readonly note = element('p', 'note');
  private readonly canvas = withSubscripts(element('canvas', 'data'));
  private readonly cursorCanvas = element('canvas', 'cursor');
  private readonly frame = element('div', '', this.canvas, this.cursorCanvas);
  private readonly reset = button('Reset zoom', () => this.zoomTo(undefined), 'icon');
  private readonly formToggle = link('Axes', () => this.toggleForm());
  /** Only while it is unfolded. */
  private form?: StyleForm;
  private readonly legend = new Legend((label) => {
    if (!this.hidden.delete(label)) this.hidden.add(label);
    this.redraw();
  });

  constructor(
    spec: PlotSpec,
    theme: Theme,
    private readonly restyle: Restyle,
  ) {
    this.picture = { spec, theme, hidden: this.hidden, cellPainter };
    this.element = element(
      'figure',
      '',
      element('figcaption', '', this.caption, this.reset, this.formToggle),
      this.frame,
      this.legend.element,
      this.note,
    );
    this.element.dataset.plot = spec.id;
    Object.assign(this.canvas, { tabIndex: 0, role: 'img' });
    this.caption.title = HELP;
    Object.assign(this.formToggle, { ariaExpanded: 'false', title: 'The range, titles and legend of this chart' });
    this.canvas.addEventListener('keydown', (event) => this.pressed(event));
  }

  get window(): Window | undefined {
    const { zoom } = this.picture.spec;
    return zoom ? zoom.window : this.ownWindow;
  }

  /** The title and the legend show it at once, and the chart from the next `draw`. */
  take(spec: PlotSpec, theme: Theme): void {
    if (spec.y.title !== this.picture.spec.y.title || spec.x.max !== this.picture.spec.x.max)
      this.ownWindow = undefined;
    this.picture = { spec, theme, hidden: this.hidden, cellPainter };
    this.element.ariaBusy = 'true';
    fill(this.caption, ...prose(spec.title));
    this.note.textContent = spec.note ?? '';
    this.note.hidden = !spec.note;
    this.canvas.ariaLabel = `${spec.title}. ${HELP}`;
    this.frame.className = `frame ${spec.shape}`;
    this.reset.classList.toggle('idle', !this.window);
    this.legend.show(this.picture);
    this.formToggle.hidden = spec.x.hidden === true;
    this.formToggle.classList.toggle('changed', Object.values(spec.style ?? {}).some(Boolean));
    this.form?.show(spec);
  }

  showCursor(): void {
    const { chart, cursorCanvas } = this;
    const context = cursorCanvas.getContext('2d');
    if (!chart?.chartArea || !context) return;
    if (cursorCanvas.width !== chart.canvas.width || cursorCanvas.height !== chart.canvas.height) {
      Object.assign(cursorCanvas, { width: chart.canvas.width, height: chart.canvas.height });
    }
    context.setTransform(chart.currentDevicePixelRatio, 0, 0, chart.currentDevicePixelRatio, 0, 0);
    context.clearRect(0, 0, chart.width, chart.height);
    paintCursor(chart, context, this.picture);
    this.legend.showReadouts();
  }

  dispose(): void {
    this.chart?.destroy();
  }

  draw(): void {
    const { spec, theme } = this.picture;
    this.element.ariaBusy = null;
    const options = optionsOf(spec, theme, this.window);
    const mode = spec.isFunction ? 'x' : 'xy';
    const settled = (): void => this.zoomTo(this.visibleWindow());
    options.events = ['click'];
    options.onClick = ({ x, y }) => this.clicked({ x: x ?? 0, y: y ?? 0 });
    options.plugins = {
      ...options.plugins,
      zoom: {
        pan: { enabled: true, mode, modifierKey: 'shift', onPanComplete: settled },
        zoom: {
          mode,
          wheel: { enabled: true, modifierKey: 'ctrl' },
          drag: {
            enabled: true,
            threshold: 8,
            maintainAspectRatio: spec.shape === 'square',
            backgroundColor: colourOf(theme, 0, 0.2),
          },
          onZoomComplete: settled,
        },
      },
    };
    // chart.js keeps the elements of a dataset that it knows, and builds them all anew for one that it does not.
    const known = this.chart?.data.datasets ?? [];
    const data = {
      datasets: datasetsOf(spec, theme, this.hidden).map((dataset, k) => Object.assign(known.at(k) ?? {}, dataset)),
    };
    if (this.chart) Object.assign(this.chart, { data, options }).update();
    else {
      const plugins = [paintPlugin(() => this.picture), { id: 'cursor', afterRender: () => this.showCursor() }];
      this.chart = new Chart(this.canvas, { type: 'line', data, options, plugins });
      this.showCursor();
    }
  }

  private toggleForm(): void {
    this.form?.element.remove();
    this.form = this.form ? undefined : styleForm((change) => this.restyle(this.picture.spec, change));
    this.formToggle.ariaExpanded = String(this.form !== undefined);
    if (!this.form) return;
    this.frame.before(this.form.element);
    this.form.show(this.picture.spec);
  }

  private redraw(): void {
    this.take(this.picture.spec, this.picture.theme);
    this.draw();
  }

  private visibleWindow(): Window | undefined {
    if (!this.chart) return undefined;
    const { x, y } = this.chart.scales;
    return { x: [x.min, x.max], y: this.picture.spec.isFunction ? undefined : [y.min, y.max] };
  }

  private zoomTo(window: Window | undefined): void {
    const { zoom } = this.picture.spec;
    if (zoom) return zoom.set(window);
    this.ownWindow = window;
    this.redraw();
  }

  private clicked(pixel: Point): void {
    const { spec } = this.picture;
    if (!this.chart) return;
    const { x, y } = this.chart.scales;
    if (spec.onClick) return spec.onClick({ x: x.getValueForPixel(pixel.x) ?? 0, y: y.getValueForPixel(pixel.y) ?? 0 });
    let nearest = Infinity;
    let pick = (): void => undefined;
    spec.series.forEach(({ points, onPick }, series) => {
      if (!onPick || isHidden(spec, series, this.hidden)) return;
      points.forEach((point, index) => {
        const distance = Math.hypot(x.getPixelForValue(point.x) - pixel.x, y.getPixelForValue(point.y) - pixel.y);
        if (distance < nearest && Number.isFinite(point.x + point.y)) [nearest, pick] = [distance, () => onPick(index)];
      });
    });
    pick();
  }

  private pressed(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = STEPS[event.key];
    const stride = event.shiftKey ? 10 : 1;
    if (step) this.picture.spec.onStep?.(stride * step[0], stride * step[1]);
    else if (event.key === '+' || event.key === '=') this.zoomBy(1 / KEY_ZOOM);
    else if (event.key === '-') this.zoomBy(KEY_ZOOM);
    else if (event.key === '0') this.zoomTo(undefined);
    else return;
    event.preventDefault();
  }

  /** Zooms about the cursor, or the middle if there is none. */
  private zoomBy(factor: number): void {
    const { spec } = this.picture;
    const visible = this.visibleWindow();
    const mark = spec.series.flatMap(({ marks }) => marks?.() ?? []).find(({ x, y }) => Number.isFinite(x + y));
    const about = ([low, high]: Range, centre = (low + high) / 2): Range => [
      centre + (low - centre) * factor,
      centre + (high - centre) * factor,
    ];
    if (visible)
      this.zoomTo({ x: about(visible.x, spec.cursorX?.() ?? mark?.x), y: visible.y && about(visible.y, mark?.y) });
  }
}
