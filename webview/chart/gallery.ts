import type { PlotSpec } from '../../src/charts/spec';
import type { Capture } from '../../src/protocol';
import { element } from '../dom';
import { editorTheme, onThemeChange } from './editorTheme';
import { type Restyle, Plot } from './plot';
import { pngBase64 } from './png';

/** Once a frame has spent this long on charts, the others wait for the next. */
const FRAME_BUDGET_MS = 2;

/** The charts of the current view. A chart lives on for as long as its id is among the specs. */
export class Gallery {
  readonly element = element('div', 'gallery');
  private plots: Plot[] = [];
  /** Those that have yet to draw their latest spec, the longest waiting first. */
  private readonly waiting = new Set<Plot>();
  private theme = editorTheme();

  /** `askForFrame` leads to a call of `catchUp`, or of `show`. */
  constructor(
    private readonly askForFrame: () => void,
    private readonly restyle: Restyle,
  ) {
    onThemeChange(() => {
      this.theme = editorTheme();
      this.show(this.plots.map(({ picture }) => picture.spec));
    });
  }

  show(specs: readonly PlotSpec[]): void {
    const { theme } = this;
    const plots = specs.map(
      (spec) => this.plots.find(({ picture }) => picture.spec.id === spec.id) ?? new Plot(spec, theme, this.restyle),
    );
    for (const gone of this.plots.filter((plot) => !plots.includes(plot))) {
      this.waiting.delete(gone);
      gone.dispose();
    }
    if (plots.length !== this.plots.length || plots.some((plot, k) => plot !== this.plots[k])) {
      this.element.replaceChildren(...plots.map((plot) => plot.element));
    }
    plots.forEach((plot, k) => {
      plot.take(specs[k], theme);
      this.waiting.add(plot);
    });
    // A first chart takes several frames' time to build, and the answer above it need not wait for that.
    const isFirst = this.plots.length === 0 && plots.length > 0;
    this.plots = plots;
    if (isFirst) this.askForFrame();
    else this.catchUp();
  }

  /** Draws as many of the waiting charts as fit into this frame, and at least one. */
  catchUp(): void {
    const start = performance.now();
    for (const plot of this.waiting) {
      if (performance.now() - start > FRAME_BUDGET_MS) return this.askForFrame();
      this.waiting.delete(plot);
      plot.draw();
    }
  }

  /** The charts as they are on screen, zoom and hidden series included. */
  capture(withBitmaps: boolean): Capture['charts'] {
    return this.plots.map(({ picture, window }) => ({
      id: picture.spec.id,
      title: picture.spec.title,
      hidden: [...picture.hidden],
      window,
      pngBase64: withBitmaps ? pngBase64(picture, window) : undefined,
    }));
  }

  showCursor(): void {
    for (const plot of this.plots) plot.showCursor();
  }
}
