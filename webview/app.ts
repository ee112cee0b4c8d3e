import { CHARTS, requestFor } from '../src/charts';
import { fromWire } from '../src/common/wire';
import type { HostMessage, Shown } from '../src/protocol';
import type { DataRequest } from '../src/report/scene/data';
import { assumptions } from './assumptions';
import { columnForm } from './assumptions/columnForm';
import { joinForm } from './assumptions/joinForm';
import { bandPicker } from './bandPicker';
import { Gallery } from './chart/gallery';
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
  /** A command has asked for that section, which can be scrolled to only once there is data. */
  private seeksAssumptions = false;
  private pending?: 'cursor' | 'all';
  /** Exports that wait for the data to catch up. */
  private readonly captures: { readonly withBitmaps: boolean }[] = [];
  private asked = { id: 0, request: '' };

  constructor(body: HTMLElement) {
    const main = element(
      'main',
      'stack',
      this.banner.element,
      ...this.questions.map((question) => question.element),
      this.readout.element,
      this.band.failures,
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
    const { store, offered } = this;
    return (
      (store.hasData ? offered : this.views).find(({ id }) => id === store.choices.view) ??
      offered.find(({ showsFile }) => showsFile) ??
      this.views[0]
    );
  }

  /** The views that apply. A single antenna has no spacing of its own, so that view then comes last. */
  private get offered(): View[] {
    const views = this.views.filter(({ id }) => CHARTS[id].applies(this.store));
    const isLate = ({ id }: View): number => Number(id === 'spacing' && views[0].id === 'spacing');
    return views.toSorted((a, b) => isLate(a) - isLate(b));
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
        this.captures.push(message);
        // Asking anew makes sure that the data is not from before the command.
        this.asked = { ...this.asked, request: '' };
        return this.schedule('all');
      case 'show':
        return this.show(message.view);
    }
  }

  private show(shown: Shown): void {
    const { store } = this;
    if (shown === 'current') return;
    if (shown === 'summary') return store.choose({ view: 'frequency', showsSummary: true });
    if (shown !== 'data' && shown !== 'de-embedding') return store.choose({ view: shown });
    if (!this.view.showsFile) store.choose({ view: 'limit' });
    if (shown === 'data') return;
    this.assumptions.element.setAttribute('open', '');
    this.seeksAssumptions = true;
    this.schedule('all');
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
    const { view, offered } = this;
    this.ask(requestFor(view.id, this.store));
    this.tabs.set(
      view.id,
      (offered.includes(view) ? offered : [view, ...offered]).map(({ id, label }) => ({ value: id, label })),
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
    this.gallery.show(CHARTS[view.id].specs(this.store));
    if (this.store.data.requestId !== this.asked.id) return;
    for (const { withBitmaps } of this.captures.splice(0)) this.capture(withBitmaps);
    if (this.seeksAssumptions) this.assumptions.element.scrollIntoView();
    this.seeksAssumptions = false;
  }

  private capture(withBitmaps: boolean): void {
    const { choices, chosenBand: band, zoomed } = this.store;
    const charts = this.gallery.capture(withBitmaps);
    this.store.post({
      type: 'captured',
      capture: { choices: { ...choices, band }, view: this.view.id, zoomed, charts },
    });
  }

  private ask(request: DataRequest): void {
    const text = JSON.stringify(request);
    if (text === this.asked.request) return;
    this.asked = { id: this.asked.id + 1, request: text };
    this.store.post({ type: 'request', id: this.asked.id, request });
  }
}
