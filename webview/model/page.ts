import { metricOf } from '../../src/analysis/metrics';
import { CHARTS, requestFor, styledSpecs } from '../../src/charts';
import type { ViewId } from '../../src/charts/choices';
import { frequencyChartOf } from '../../src/charts/frequency';
import type { PlotSpec } from '../../src/charts/spec';
import { fromWire } from '../../src/common/wire';
import type { Capture, HostMessage, Shown } from '../../src/protocol';
import { type PageHost, Store } from './store';

/** In the order of their tabs. */
const VIEWS: readonly ViewId[] = ['limit', 'spacing', 'frequency', 'smith', 'match', 'array', 'patterns'];

/** Whether a view is about the file, and so has the cursor's readout above it. */
export const showsFile = (view: ViewId): boolean => view !== 'spacing';

export interface Screen {
  /** Asks for a redraw. */
  readonly schedule: (what: 'cursor' | 'all') => void;
  readonly openAssumptions: () => void;
  readonly revealChart: (id: string) => void;
  readonly captureCharts: (withBitmaps: boolean) => Capture['charts'];
}

/** Which view is open, what it asks the host for, and what the host's messages do. */
export class Page {
  readonly store: Store;
  /** Exports that wait for the data to catch up. */
  private readonly captures: { readonly withBitmaps: boolean }[] = [];
  private asked = { id: 0, request: '' };

  constructor(
    host: PageHost,
    private readonly screen: Screen,
  ) {
    this.store = new Store(host, () => screen.schedule('all'));
  }

  get view(): ViewId {
    const { store, offered } = this;
    return (
      (store.hasData ? offered : VIEWS).find((id) => id === store.choices.view) ?? offered.find(showsFile) ?? VIEWS[0]
    );
  }

  get tabs(): ViewId[] {
    const { view, offered } = this;
    return offered.includes(view) ? offered : [view, ...offered];
  }

  get specs(): PlotSpec[] {
    return styledSpecs(this.view, this.store);
  }

  /** Whether the data answers the latest request. */
  get isUpToDate(): boolean {
    return this.store.data.requestId === this.asked.id;
  }

  /** The views that apply. A single antenna has no spacing of its own, so that view then comes last. */
  private get offered(): ViewId[] {
    const views = VIEWS.filter((id) => CHARTS[id].applies(this.store));
    return views[0] === 'spacing' ? [...views.slice(1), views[0]] : views;
  }

  receive(sent: unknown): void {
    const { store, screen } = this;
    const message = fromWire<HostMessage>(sent);
    switch (message.type) {
      case 'data':
        return store.show(message.data, message.cursor);
      case 'cursor':
        store.moveCursor(message.cursor);
        return screen.schedule(showsFile(this.view) ? 'cursor' : 'all');
      case 'progress':
        store.searchProgress = message.fractionDone;
        return screen.schedule('cursor');
      case 'element':
        return store.chooseElement(message.side, { files: message.files });
      case 'capture':
        this.captures.push(message);
        // Asking anew makes sure that the data is not from before the command.
        this.asked = { ...this.asked, request: '' };
        return screen.schedule('all');
      case 'show':
        return this.show(message.view);
    }
  }

  /** Asks the host for what the view needs, if that has changed. It comes before each redraw. */
  ask(): void {
    const request = requestFor(this.view, this.store);
    const text = JSON.stringify(request);
    if (text === this.asked.request) return;
    this.asked = { id: this.asked.id + 1, request: text };
    this.store.post({ type: 'request', id: this.asked.id, request });
  }

  /** Answers the exports that have waited for this redraw. */
  drawn(): void {
    if (!this.isUpToDate) return;
    const { choices, zoomed } = this.store;
    for (const { withBitmaps } of this.captures.splice(0)) {
      const charts = this.screen.captureCharts(withBitmaps);
      this.store.post({
        type: 'captured',
        capture: { choices, view: this.view, zoomed, charts },
      });
    }
  }

  private show(shown: Shown): void {
    const { store } = this;
    if (shown === 'current') return;
    if (typeof shown === 'object') {
      const { id, choices } = frequencyChartOf(metricOf(shown.metric));
      store.choose({ view: 'frequency', ...choices });
      return this.screen.revealChart(id);
    }
    if (shown === 'summary') return store.choose({ view: 'frequency', showsSummary: true });
    if (shown !== 'data' && shown !== 'de-embedding') return store.choose({ view: shown });
    if (!showsFile(this.view)) store.choose({ view: 'limit' });
    if (shown === 'de-embedding') this.screen.openAssumptions();
  }
}
