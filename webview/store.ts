import type { Range } from '../src/common/range';
import { toWire } from '../src/common/wire';
import type { Layout } from '../src/compute/circuit/circuit';
import { type Band, hasBand } from '../src/compute/network/bands';
import type { Cursor, ElementChoice, PanelData, PanelMessage, Sweep } from '../src/protocol';
import type { Feed, Setup } from '../src/setup/setup';
import { componentText } from '../src/setup/typed/circuits';
import { type PanelTarget, type StoredPanel, NO_TARGET, openPanel, storePanel } from '../src/stored';
import { type Choices, DEFAULT_CHOICES } from './choices';

const NO_DATA: PanelData = {
  requestId: -1,
  target: NO_TARGET,
  title: '',
  setup: {},
  problems: [],
  sweeps: [],
  origins: {},
  dataSets: [],
  isDamaged: false,
};

/** All that the panel knows, and its line to the host. */
export class Store {
  data = NO_DATA;
  cursor?: Cursor;
  choices: Choices;
  /** A zoom of the user's own, or `out` once they have left that of the bands. */
  private zoomed?: Range | 'out';
  /** Whether the next drag on such a chart marks a band instead of zooming. */
  awaitsBand = false;
  searchProgress = 0;
  /** A slider moves faster than a long sweep can be analysed, so the host gets a value only once it has answered the last. */
  private dragged?: { sent: Setup['feeds']; wanted: Setup['feeds'] };
  private readonly host = acquireVsCodeApi<StoredPanel<Choices>>();

  constructor(private readonly changed: () => void) {
    this.choices = { ...DEFAULT_CHOICES, ...openPanel(this.host.getState()).choices };
  }

  get hasData(): boolean {
    return this.data !== NO_DATA;
  }

  /** The sweep that has the cursor. */
  get leading(): Sweep | undefined {
    return this.data.sweeps.at(0);
  }

  get bands(): readonly Band[] {
    return this.data.setup.bands ?? [];
  }

  /** The chosen band, or else those of the setup that the data reaches. */
  get leadingBands(): readonly Band[] {
    const { isWholeSweep } = this.choices;
    const band = this.chosenBand;
    if (!band) return isWholeSweep ? [] : this.bands.filter((each) => this.reaches(each));
    // Edges that were dragged or typed take the name under which they are saved.
    return [(band.name ? undefined : this.bands.find((each) => hasBand([band], each))) ?? band];
  }

  /** A band that was chosen for one file rests while another is shown that does not cover it, and comes back after. */
  private get chosenBand(): Band | undefined {
    const { band, bandSource } = this.choices;
    const [lowHz, highHz] = this.spanHz;
    const isForThisFile = !this.leading || (bandSource ?? this.sourceKey) === this.sourceKey;
    return band && (isForThisFile || (band.fromHz >= lowHz && band.toHz <= highHz)) ? band : undefined;
  }

  private get sourceKey(): string {
    return JSON.stringify(this.data.target.sources.at(0));
  }

  /** The band that leads, if there is just one. */
  get band(): Band | undefined {
    return this.leadingBands.length === 1 ? this.leadingBands[0] : undefined;
  }

  /** The zoom that all charts over frequency share. It starts on the bands that lead, with a margin. */
  get windowHz(): Range | undefined {
    const bands = this.leadingBands.filter((band) => this.reaches(band));
    if (this.zoomed || bands.length === 0) return this.zoomed === 'out' ? undefined : this.zoomed;
    const [fromHz, toHz] = [Math.min(...bands.map((band) => band.fromHz)), Math.max(...bands.map((band) => band.toHz))];
    const margin = Math.max(0.25 * (toHz - fromHz), 0.005 * toHz);
    const window: Range = [Math.max(this.spanHz[0], fromHz - margin), Math.min(this.spanHz[1], toHz + margin)];
    return window[0] < window[1] && window.join() !== this.spanHz.join() ? window : undefined;
  }

  reaches({ fromHz, toHz }: Band): boolean {
    const [lowHz, highHz] = this.spanHz;
    return this.data.sweeps.length > 0 && fromHz <= highHz && toHz >= lowHz;
  }

  /** Without a band, those of the setup lead, unless the whole sweep is asked for. */
  chooseBand(band: Band | undefined, isWholeSweep = false): void {
    this.zoomed = undefined;
    this.choose({ band, isWholeSweep, bandSource: this.sourceKey });
    this.post({ type: 'pick' });
  }

  /** Whether there is nothing to show until the user says what the columns of a table hold, or how sweeps are joined. */
  get isAsking(): boolean {
    return (this.data.preview ?? this.data.parts) !== undefined && !this.leading;
  }

  /** The feeds as the user last set them, which may be ahead of the data. */
  get feeds(): NonNullable<Setup['feeds']> {
    return this.dragged?.wanted ?? this.data.setup.feeds ?? {};
  }

  /** From the lowest to the highest frequency of all sweeps. */
  get spanHz(): Range {
    const ends = this.data.sweeps.flatMap(({ spanHz }) => spanHz).filter(Number.isFinite);
    return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
  }

  post(message: PanelMessage): void {
    this.host.postMessage(toWire(message));
  }

  choose(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
    this.save();
    this.changed();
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
    // A band from before its file was noted belongs to the file that it is first seen with.
    if (this.choices.band && !this.choices.bandSource && this.leading)
      this.choices = { ...this.choices, bandSource: this.sourceKey };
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
