import { fromWire } from '../src/common/wire';
import type { DataRequest, HostMessage, PrintScope } from '../src/protocol';
import { assumptions } from './assumptions';
import { columnForm } from './assumptions/columnForm';
import { joinForm } from './assumptions/joinForm';
import { bandPicker } from './bandPicker';
import { Gallery } from './chart/gallery';
import { print } from './chart/print';
import { tabs } from './controls';
import { element, fill } from './dom';
import { banner, header } from './header';
import { readout } from './readout';
import { Store } from './store';
import { arrayView } from './views/array';
import { frequencyView } from './views/frequency';
import { limitView } from './views/limit';
import { matchView } from './views/match';
import { patternsView } from './views/patterns';
import { smithView } from './views/smith';
import { spacingView } from './views/spacing';
import type { View } from './views/view';

/** Lays the panel out, and redraws at most once a frame whatever changes. */
export class App {
  private readonly store = new Store(() => this.schedule('all'));
  private readonly views = [limitView, spacingView, frequencyView, smithView, matchView, arrayView, patternsView].map(
    (make) => make(this.store),
  );
  private readonly header = header(this.store);
  private readonly band = bandPicker(this.store);
  private readonly banner = banner(this.store);
  private readonly questions = [
    columnForm(this.store, 'question'),
    columnForm(this.store, 'question', 'patternColumns'),
    joinForm(this.store, 'question'),
  ];
  private readonly readout = readout(this.store);
  private readonly assumptions = assumptions(this.store);
  private readonly tabs = tabs<View['id']>((view) => this.store.choose({ view }));
  private readonly gallery = new Gallery(() => this.schedule('cursor'));
  private readonly above = element('div', 'above');
  private readonly below = element('div');
  private mounted?: View;
  private pending?: 'cursor' | 'all';
  /** Exports that wait for the data to catch up. */
  private readonly captures: PrintScope[] = [];
  private asked = { id: 0, request: '' };

  constructor(body: HTMLElement) {
    const main = element(
      'main',
      'stack',
      this.banner.element,
      ...this.questions.map((question) => question.element),
      this.readout.element,
      this.above,
      this.gallery.element,
      this.readout.details,
      this.below,
      this.assumptions.element,
    );
    body.append(this.header.element, this.band.element, this.tabs.element, main);
    window.addEventListener('message', (event) => this.receive(fromWire(event.data)));
    this.store.post({ type: 'ready' });
    this.render();
  }

  private get view(): View {
    return (
      this.views.find(({ id, applies }) => id === this.store.choices.view && (applies() || !this.store.hasData)) ??
      this.views.find(({ applies, showsFile }) => showsFile && applies()) ??
      this.views[0]
    );
  }

  private receive(message: HostMessage): void {
    const { store } = this;
    switch (message.type) {
      case 'data':
        return store.show(message.data, message.cursor);
      case 'cursor':
        store.moveCursor(message.cursor);
        return this.schedule(this.view.showsFile ? 'cursor' : 'all');
      case 'progress':
        store.searchProgress = message.fractionDone;
        return this.schedule('cursor');
      case 'element':
        return store.chooseElement(message.side, { files: message.files });
      case 'capture':
        this.captures.push(message.scope);
        // Asking anew makes sure that the data is not from before the command.
        this.asked = { ...this.asked, request: '' };
        return this.schedule('all');
      case 'show':
        if (message.view === 'current') return;
        if (message.view !== 'data') store.choose({ view: message.view });
        else if (!this.view.showsFile) store.choose({ view: 'limit' });
    }
  }

  private schedule(what: 'cursor' | 'all'): void {
    if (!this.pending) {
      requestAnimationFrame(() => {
        const { pending } = this;
        this.pending = undefined;
        if (pending === 'all') return this.render();
        this.readout.update();
        this.view.updateCursor?.();
        this.gallery.catchUp();
        this.gallery.showCursor();
      });
    }
    if (this.pending !== 'all') this.pending = what;
  }

  private render(): void {
    const { view } = this;
    this.ask(
      this.captures.includes('report')
        ? { ...requestOfAll(this.reportedViews), match: view.request().match ?? 'chosen' }
        : view.request(),
    );
    this.tabs.set(
      view.id,
      this.views.filter((each) => each === view || each.applies()).map(({ id, label }) => ({ value: id, label })),
    );
    if (view !== this.mounted) {
      fill(this.above, view.above);
      fill(this.below, view.below);
      this.mounted = view;
    }
    document.body.classList.toggle('without-file', !view.showsFile);
    document.body.classList.toggle('without-readout', !view.showsFile || view.hasOwnAnswer === true);
    document.body.classList.toggle('charts-beside', view.id === 'match' && this.store.data.match?.shown !== undefined);
    document.body.classList.toggle('asking', view.showsFile && this.store.isAsking);
    for (const part of [this.header, this.band, this.banner, ...this.questions, this.readout, this.assumptions, view])
      part.update?.();
    this.gallery.show(view.specs());
    if (this.store.data.requestId === this.asked.id) this.captures.splice(0).forEach((scope) => this.capture(scope));
  }

  private get reportedViews(): View[] {
    return this.views.filter(({ showsFile, applies }) => showsFile && applies());
  }

  private capture(scope: PrintScope): void {
    const specs = scope === 'report' ? this.reportedViews.flatMap((view) => view.specs()) : [];
    const pictures = scope === 'view' ? this.gallery.print() : specs.map((spec) => print(spec));
    this.store.post({ type: 'captured', pictures });
    this.schedule('all');
  }

  private ask(ofView: DataRequest): void {
    // A chosen design is part of every report and export, whichever view is open.
    const { band, leadingBands: bands } = this.store;
    const request: DataRequest = {
      band,
      bands,
      verdicts: bands.length > 0 ? 'chosen' : undefined,
      match: 'chosen',
      ...ofView,
    };
    const text = JSON.stringify(request);
    if (text === this.asked.request) return;
    this.asked = { id: this.asked.id + 1, request: text };
    this.store.post({ type: 'request', id: this.asked.id, request });
  }
}

/** A report shows every sweep whole, whatever the zoom. */
function requestOfAll(views: readonly View[]): DataRequest {
  const all = views
    .map((view) => view.request())
    .reduce((sum, request) => ({ ...sum, ...request, traces: { ...sum.traces, ...request.traces } }), {});
  return { ...all, windowHz: undefined, verdicts: 'report' };
}
