import type { ViewId } from '../src/charts/choices';
import { assumptions } from './assumptions';
import { columnForm } from './assumptions/columnForm';
import { joinForm } from './assumptions/joinForm';
import { bandPicker } from './bandPicker';
import { Gallery } from './chart/gallery';
import { setSubjectOfFields, tabs } from './controls';
import { element, fill } from './dom';
import { banner, header } from './header';
import { Page, showsFile } from './model/page';
import { readout } from './readout';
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
  private readonly page: Page = new Page(acquireVsCodeApi(), {
    schedule: (what) => this.schedule(what),
    openAssumptions: () => this.openAssumptions(),
    revealChart: (id) => this.seek(() => document.querySelector(`[data-plot="${id}"]`), 'end'),
    captureCharts: (withBitmaps) => this.gallery.capture(withBitmaps),
  });
  private readonly store = this.page.store;
  private readonly views: Record<ViewId, View> = {
    limit: limitView(this.store),
    spacing: spacingView(this.store),
    frequency: frequencyView(this.store),
    smith: smithView(this.store),
    match: matchView(this.store),
    array: arrayView(this.store),
    patterns: patternsView(this.store),
  };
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
  private readonly tabs = tabs<ViewId>((view) => this.store.choose({ view }));
  private readonly gallery = new Gallery(
    () => this.schedule('cursor'),
    (spec, change) => this.store.chooseStyle(spec, change),
  );
  private readonly above = element('div', 'above');
  private readonly below = element('div');
  private mounted?: View;
  /** What to scroll to, once the data is there. */
  private sought?: { readonly find: () => Element | null; readonly block: ScrollLogicalPosition };
  private pending?: 'cursor' | 'all';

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
    window.addEventListener('message', (event) => this.page.receive(event.data));
    this.store.post({ type: 'ready' });
    this.render();
  }

  private openAssumptions(): void {
    this.assumptions.element.setAttribute('open', '');
    this.seek(() => this.assumptions.element, 'start');
  }

  private seek(find: () => Element | null, block: ScrollLogicalPosition): void {
    this.sought = { find, block };
    this.schedule('all');
  }

  private schedule(what: 'cursor' | 'all'): void {
    if (!this.pending) {
      requestAnimationFrame(() => {
        const { pending } = this;
        this.pending = undefined;
        if (pending === 'all') return this.render();
        this.readout.update();
        this.views[this.page.view].updateCursor?.();
        this.gallery.catchUp();
        this.gallery.showCursor();
      });
    }
    if (this.pending !== 'all') this.pending = what;
  }

  private render(): void {
    const { page } = this;
    const view = this.views[page.view];
    page.ask();
    setSubjectOfFields(JSON.stringify([this.store.data.target.sources.at(0), this.store.primarySweep?.pair]));
    this.tabs.set(
      view.id,
      page.tabs.map((id) => ({ value: id, label: this.views[id].label })),
    );
    if (view !== this.mounted) {
      fill(this.above, view.above);
      fill(this.below, view.below);
      this.mounted = view;
    }
    document.body.classList.toggle('without-file', !showsFile(view.id));
    document.body.classList.toggle('without-readout', !showsFile(view.id) || view.hasOwnAnswer === true);
    document.body.classList.toggle('charts-beside', view.id === 'match' && this.store.data.match?.shown !== undefined);
    document.body.classList.toggle('asking', showsFile(view.id) && this.store.isAsking);
    for (const part of [this.header, this.band, this.banner, ...this.questions, this.readout, this.assumptions, view])
      part.update?.();
    this.gallery.show(page.specs);
    page.drawn();
    if (!this.sought || !page.isUpToDate) return;
    this.sought.find()?.scrollIntoView({ block: this.sought.block });
    this.sought = undefined;
  }
}
