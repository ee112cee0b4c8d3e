import { type Choices, DEFAULT_CHOICES } from '../../src/charts/choices';
import { type Steering, Scene } from '../../src/charts/scene';
import type { FigureStyle, PlotSpec } from '../../src/charts/spec';
import { styleKeyOf } from '../../src/charts/style';
import type { Range } from '../../src/common/range';
import { toWire } from '../../src/common/wire';
import type { Layout } from '../../src/compute/circuit/circuit';
import type { Band } from '../../src/compute/network/bands';
import type { PanelData, PanelMessage } from '../../src/protocol';
import type { Cursor, ElementChoice } from '../../src/report/scene/data';
import type { Feed, Setup } from '../../src/setup/setup';
import { componentText } from '../../src/setup/typed/circuits';
import { type PanelTarget, type StoredPanel, NO_TARGET, openPanel, storePanel } from '../../src/stored';

const NO_DATA: PanelData = {
  requestId: -1,
  target: NO_TARGET,
  title: '',
  setup: {},
  problems: [],
  pairProblems: [],
  sweeps: [],
  origins: {},
  dataSets: [],
  isDamaged: false,
};

/** What a webview offers its page. */
export interface PageHost {
  postMessage(message: unknown): void;
  getState(): StoredPanel<Choices> | undefined;
  setState(state: StoredPanel<Choices>): void;
}

/** All that the panel knows, and its line to the host. */
export class Store extends Scene<PanelData> {
  override readonly steering: Steering = {
    move: (to, open) => this.post({ type: 'move', to, open }),
    zoom: (windowHz) => this.zoom(windowHz),
    selectPair: (pair) => this.setUp({ pair }),
    choose: (change) => this.choose(change),
  };
  /** Whether the next drag on such a chart marks a band instead of zooming. */
  awaitsBand = false;
  searchProgress = 0;
  /** A slider moves faster than a long sweep can be analysed, so the host gets a value only once it has answered the last. */
  private dragged?: { sent: Setup['feeds']; wanted: Setup['feeds'] };

  constructor(
    private readonly host: PageHost,
    private readonly changed: () => void,
  ) {
    super(NO_DATA, DEFAULT_CHOICES);
    this.choices = { ...DEFAULT_CHOICES, ...openPanel(this.host.getState()).choices };
  }

  get hasData(): boolean {
    return this.data !== NO_DATA;
  }

  /** Without a band, those of the project or the settings lead, unless the whole sweep is asked for. */
  chooseBand(band: Band | undefined, isWholeSweep = false): void {
    const bands = band ? [band] : isWholeSweep ? [] : undefined;
    this.post({ type: 'bands', bands });
    // Ahead of the host's answer, so that the next request is already for these bands.
    const setup = { ...this.data.setup, bands: bands ?? this.bands };
    this.data = { ...this.data, setup, standingBands: bands && this.bands };
    this.zoomed = undefined;
    this.changed();
  }

  /** Whether there is nothing to show until the user says what the columns of a table hold, or how sweeps are joined. */
  get isAsking(): boolean {
    const { preview, patternPreview, parts, radiation } = this.data;
    return (preview ?? patternPreview ?? parts) !== undefined && !this.primarySweep && !radiation;
  }

  override get feeds(): NonNullable<Setup['feeds']> {
    return this.dragged?.wanted ?? super.feeds;
  }

  post(message: PanelMessage): void {
    this.host.postMessage(toWire(message));
  }

  choose(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
    this.save();
    this.changed();
  }

  chooseStyle(spec: PlotSpec, change: FigureStyle): void {
    const [{ styles }, key] = [this.choices, styleKeyOf(spec)];
    this.choose({ styles: { ...styles, [key]: { ...styles?.[key], ...change } } });
  }

  chooseElement(side: 0 | 1, change: Partial<ElementChoice>): void {
    const [first, second] = this.choices.elements;
    this.choose({ elements: side === 0 ? [{ ...first, ...change }, second] : [first, { ...second, ...change }] });
  }

  /** An undefined member is switched off. It travels as null, since JSON would drop it. */
  setUp(change: Setup): void {
    const { origins } = this.data;
    const keys = Object.keys(change) as (keyof Setup)[];
    this.post({
      type: 'setup',
      change: Object.fromEntries(keys.map((key) => [key, change[key] ?? null])),
      off: keys.filter(
        (key) => change[key] === undefined && (origins[key] === 'project' || origins[key] === 'override'),
      ),
    });
  }

  /** Lets the project's values hold again. */
  revert(keys: readonly (keyof Setup)[]): void {
    this.post({ type: 'setup', change: Object.fromEntries(keys.map((key) => [key, null])) });
  }

  /** For the antennas on show. */
  chooseDesign(layout: Layout): void {
    const ports = this.data.match?.plan?.ports ?? [];
    this.setUp({
      design: layout.map(componentText),
      designPair: ports.length === 2 ? [ports[0], ports[1]] : undefined,
    });
  }

  setFeed(port: number, feed: Feed | undefined): void {
    const wanted = Object.fromEntries(Object.entries({ ...this.feeds, [port]: feed }).filter(([, each]) => each));
    if (!this.dragged) this.setUp({ feeds: wanted });
    this.dragged = { sent: this.dragged?.sent ?? wanted, wanted };
    this.changed();
  }

  awaitBand(awaits: boolean): void {
    this.awaitsBand = awaits;
    if (awaits) this.zoomed = 'out';
    this.changed();
  }

  zoom(windowHz: Range | undefined): void {
    if (this.awaitsBand && windowHz) {
      // A pointer is good to about a hundredth of what it dragged across.
      const step = 10 ** Math.floor(Math.log10((windowHz[1] - windowHz[0]) / 20));
      const [fromHz, toHz] = windowHz.map((hertz) => Math.max(0, Math.round(hertz / step) * step));
      this.chooseBand({ name: '', fromHz, toHz });
    } else this.zoomed = windowHz ?? (this.zoomed && this.zoomed !== 'out' ? undefined : 'out');
    this.awaitBand(false);
  }

  show(data: PanelData, cursor: Cursor | undefined): void {
    const keyOf = ({ sources, dataSet }: PanelTarget): string => JSON.stringify([sources[0], dataSet]);
    if (keyOf(data.target) !== keyOf(this.data.target)) this.zoomed = this.dragged = undefined;
    this.data = data;
    this.catchUpWithFeeds();
    this.searchProgress = data.match?.search?.fractionDone ?? 0;
    this.moveCursor(cursor);
    this.changed();
  }

  moveCursor(cursor: Cursor | undefined): void {
    this.cursor = cursor;
    this.save();
  }

  private catchUpWithFeeds(): void {
    const { dragged } = this;
    if (!dragged || JSON.stringify(dragged.sent) !== JSON.stringify(this.data.setup.feeds)) return;
    this.dragged = dragged.sent === dragged.wanted ? undefined : { sent: dragged.wanted, wanted: dragged.wanted };
    if (this.dragged) this.setUp({ feeds: dragged.wanted });
  }

  private save(): void {
    const target = this.hasData
      ? { ...this.data.target, point: this.cursor?.point }
      : openPanel(this.host.getState()).target;
    this.host.setState(storePanel(target, this.choices));
  }
}
