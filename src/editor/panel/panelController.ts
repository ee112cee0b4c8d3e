import { CANCELLED, unpaced } from '../../common/pace';
import { Refusal, error, problemOf } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import { nearestIndex } from '../../compute/network/network';
import { type Caret, locate } from '../../formats/reading';
import type { Capture, PanelCommand, PanelData, PanelMessage } from '../../protocol';
import type { Cursor } from '../../report/scene/data';
import { PROJECT_FILE } from '../../setup/project/name';
import { filesOf } from '../../setup/setup';
import type { PanelTarget, Source } from '../../stored';
import { browseForPattern } from '../commands/attach';
import type { Disposable, Host } from '../host/host';
import { DEBOUNCE_MS, ignoreSuperseded } from '../host/jobs';
import { changeCompared } from '../setup/compared';
import { saveBand } from '../setup/settings';
import type { Setups } from '../setup/setups';
import { type Mover, withMovedUris } from '../sources/moves';
import type { SourceCache } from '../sources/sourceCache';
import { hasLines, sourceKey, urisOf } from '../sources/sources';
import { browse } from './browse';
import { withCarriedBand } from './carriedBand';
import { CursorKeeper } from './cursorKeeper';
import type { SearchListener } from './designSearch';
import { DiskWatch } from './diskWatch';
import { MatchSession } from './matchSession';
import { type OpenStudies, NO_STUDIES, openStudies } from './openStudies';
import { type PageRequest, PageLink } from './pageLink';
import { type NumberedRequest, panelDataOf } from './panelData';

/** The tab that holds the panel, and the editors beside it. */
export interface PanelFrame {
  readonly send: (sent: unknown) => void;
  readonly setTitle: (title: string) => void;
  readonly caretIn: (source: Source | undefined) => Caret | undefined;
  /** With `open`, a file that is not on screen opens. */
  readonly revealLine: (source: Source, line: number, open: boolean) => Promise<void>;
  readonly runCommand: (command: PanelCommand) => PromiseLike<void>;
  readonly startSearchThreads?: SearchListener['startThreads'];
}

/** All that is on show at one moment. */
export interface Snapshot {
  readonly host: Host;
  readonly setups: Setups;
  readonly opened: OpenStudies;
  readonly data: PanelData;
  readonly cursor?: Cursor;
  readonly design: MatchSession['shown'];
  readonly capture: Capture;
}

/** The host's side of one open panel: answers its messages, and keeps it up to date with files and the editor. */
export class PanelController {
  /** Settles when the latest refresh has ended. */
  refreshed = Promise.resolve();
  private opened = NO_STUDIES;
  private asked?: NumberedRequest;
  private data?: PanelData;
  /** An edit may have moved the records, so the caret has to be found among them again. */
  private wasEdited = false;
  /** The bands have changed, and the cursor is to follow them and not the caret. */
  private isPicking = false;
  /** Counts refreshes, so that one that has been overtaken can stop. */
  private generation = 0;
  private debounce?: ReturnType<typeof setTimeout>;
  private readonly cursors = new CursorKeeper((cursor) => this.page.postIfReady({ type: 'cursor', cursor }));
  readonly page: PageLink;
  readonly match: MatchSession;
  readonly watch: DiskWatch;
  private readonly subscription: Disposable;

  constructor(
    private readonly frame: PanelFrame,
    readonly cache: SourceCache,
    public target: PanelTarget,
  ) {
    this.page = new PageLink(frame.send, (message) => this.receive(message));
    this.match = new MatchSession(cache, {
      startThreads: frame.startSearchThreads,
      onChange: () => this.refresh(),
      onProgress: (fractionDone) => this.page.postIfReady({ type: 'progress', fractionDone }),
      onFault: ({ message }) =>
        cache.host.dialogs.showError(`The search failed, by a fault of this extension: ${message}`),
    });
    this.watch = new DiskWatch(cache.host.files, (uri) => {
      if (cache.host.files.nameOf(uri) === PROJECT_FILE) return cache.host.projects.lookAgain();
      cache.changedOnDisk(uri);
      this.refreshSoon();
    });
    this.subscription = cache.setups.onDidChange((move) => (move ? this.followRename(move) : this.refresh()));
  }

  get showsTuner(): boolean {
    return this.data?.tuner !== undefined;
  }

  /** A source that is on show is saved as it is shown: in its band, and with those that it is shown with. */
  sourcesToSave(source: Source): readonly Source[] {
    const { sources } = this.target;
    if (!sources.some((each) => sourceKey(each) === sourceKey(source))) return [source];
    this.keepBand();
    return sources;
  }

  look(change: Partial<PanelTarget>): void {
    const next = { ...this.target, ...change };
    const isElsewhere = JSON.stringify(next.sources) !== JSON.stringify(this.target.sources);
    this.target = isElsewhere ? { ...next, dataSet: change.dataSet ?? 0, point: change.point } : next;
    if (isElsewhere) this.opened = NO_STUDIES;
    if (change.point !== undefined) this.cursors.release();
    this.cache.keepOnly(this.target.sources);
    this.refresh();
  }

  /** A document was changed, saved or closed. */
  edited(uri: string, isDirty: boolean): void {
    if (!this.target.sources.flatMap(urisOf).includes(uri)) return;
    if (isDirty) this.wasEdited = true;
    else this.watch.accept(uri);
    this.refreshSoon();
  }

  /** The user has moved the caret in the first source. */
  followCaret(caret: Caret): void {
    const moved = this.adoptCaret(caret);
    if (moved === 'data set') this.refresh();
    else if (moved === 'point') this.sendCursor();
  }

  /** Waits until the panel is up to date. */
  async snapshot(withBitmaps = false): Promise<Snapshot> {
    const capture = await this.page.capture(withBitmaps);
    if (!capture || !this.data) throw new Refusal(CANCELLED, 'The plots were closed before the export was made.');
    return {
      host: this.cache.host,
      setups: this.cache.setups,
      opened: this.opened,
      data: this.data,
      cursor: this.cursor(),
      design: this.match.shown,
      capture,
    };
  }

  dispose(): void {
    this.match.dispose();
    this.generation++;
    clearTimeout(this.debounce);
    this.page.losePage();
    for (const part of [this.subscription, this.watch, this.cursors]) part.dispose();
    this.cache.keepOnly([]);
  }

  private async receive(message: PageRequest): Promise<void> {
    const source = this.target.sources.at(0);
    const { host } = this.cache;
    switch (message.type) {
      case 'request':
        this.asked = { request: message.request, requestId: message.id };
        return this.refresh();
      case 'move':
        return this.moveFromPanel(message);
      case 'bands':
        return this.chooseBands(message.bands);
      case 'reveal':
        return this.reveal(message.line, true);
      case 'target':
        return this.look(message.change);
      case 'setup':
        this.keepBand();
        return source && changeCompared(this.cache.setups, { ...message, source }, this.target.sources.slice(1));
      case 'copy':
        host.dialogs.showStatus('The summary is on the clipboard.');
        return host.dialogs.copy(message.text);
      case 'lead':
        return this.lead(message.sweep);
      case 'saveBand':
        return this.opened.source?.project?.setup.bands
          ? this.frame.runCommand('saveSetup')
          : saveBand(host, message.band);
      case 'search':
        return this.match.steer(message.action);
      case 'browseParts':
      case 'browseFeed':
      case 'browseRadio':
      case 'browseBuild':
        this.keepBand();
        return source && browse(this.cache.setups, source, message);
      case 'browseElement': {
        const files = await browseForPattern(host.dialogs, 'Pattern of the element');
        return files && this.page.post({ type: 'element', side: message.side, files });
      }
      case 'command':
        return this.frame.runCommand(message.command);
    }
  }

  /** A band that came along from another source becomes this one's own, once the user works on it. */
  private keepBand(): void {
    const { sources, bands } = this.target;
    const { setups } = this.cache;
    if (this.opened.source?.origins.bands === 'panel' && bands && !setups.chosen(sources[0]).bands)
      void setups.chooseBands(sources[0], bands);
  }

  private async chooseBands(bands: readonly Band[] | undefined): Promise<void> {
    const ofProject = this.opened.source?.project?.setup.bands;
    const source = this.target.sources.at(0);
    const stored = source && this.cache.setups.chooseBands(source, bands, ofProject);
    this.isPicking = true;
    this.look({ bands, point: undefined });
    await stored;
  }

  private followRename(move: Mover): void {
    this.asked?.request.elements?.elements.forEach(({ files }, side) => {
      if (files?.some((file) => move(file) !== file))
        this.page.post({ type: 'element', side: side === 0 ? 0 : 1, files: files.map(move) });
    });
    this.look(withMovedUris(this.target, move));
  }

  private refreshSoon(): void {
    clearTimeout(this.debounce);
    this.debounce = setTimeout(() => this.refresh(), DEBOUNCE_MS);
  }

  private refresh(): void {
    const generation = ++this.generation;
    if (!this.page.isReady) return;
    this.watchFiles();
    this.refreshed = this.sendData(() => generation !== this.generation)
      .catch(ignoreSuperseded)
      .catch((thrown: unknown) => this.showFault(thrown));
  }

  /** After a bug, the figures from before it must not stay on show as if they were up to date. */
  private async showFault(thrown: unknown): Promise<never> {
    const problems = [
      error('internal-error', `The plots could not be made, by a fault of this extension: ${String(thrown)}`),
    ];
    const asked = { target: this.target, request: {}, requestId: this.asked?.requestId ?? -1 };
    this.opened = { studies: [], problems };
    this.page.post({ type: 'data', data: await panelDataOf(this.cache, this.opened, asked, unpaced) });
    throw thrown;
  }

  private watchFiles(): void {
    const uris = this.target.sources.flatMap(urisOf);
    const projects = uris.slice(0, 1).flatMap((uri) => this.cache.host.projects.places(uri));
    this.watch.watchOnly([...uris, ...projects, ...filesOf(this.opened.source?.setup ?? {})]);
  }

  private async sendData(superseded: () => boolean): Promise<void> {
    const { asked, cache } = this;
    if (!asked || !this.page.isReady) return;
    const found = await openStudies(cache, this.target);
    if (superseded()) return;
    const opened = withCarriedBand(found, this.target, cache.setups);
    this.opened = opened;
    this.watchFiles();
    const seeksCaret = (this.target.point === undefined && !this.isPicking) || this.wasEdited;
    this.wasEdited = false;
    if (seeksCaret && this.adoptCaret(this.frame.caretIn(this.target.sources.at(0))) === 'data set')
      return this.refresh();

    const study = opened.studies.at(0)?.study;
    const data = await cache.host
      .runJob(
        'Preparing the plots',
        async (pace): Promise<PanelData> => {
          const point = study && (await this.cursors.pointFor(study, this.target, asked.request, pace));
          if (study && !superseded()) [this.target, this.isPicking] = [{ ...this.target, point }, false];
          const ofViews = await panelDataOf(cache, opened, { target: this.target, ...asked }, pace);
          return superseded()
            ? ofViews
            : { ...ofViews, match: await this.match.dataFor(opened, asked.request, this.target) };
        },
        superseded,
      )
      .catch((thrown: unknown) =>
        panelDataOf(
          cache,
          { studies: [], problems: [problemOf(thrown)] },
          { target: this.target, ...asked, request: {} },
          unpaced,
        ),
      );
    if (superseded() || !this.page.isReady) return;
    this.data = data;
    this.cursors.dispose();
    this.frame.setTitle(data.title ? `Plots: ${data.title}` : 'Antenna Correlation');
    this.page.post({ type: 'data', data, cursor: data.sweeps.length > 0 ? this.cursor() : undefined });
  }

  private cursor(): Cursor | undefined {
    return this.asked && this.cursors.cursorAt(this.opened, this.target.point ?? 0, this.asked.request);
  }

  private sendCursor(): void {
    if (this.asked) this.cursors.moved(this.opened, this.target.point ?? 0, this.asked.request);
  }

  /** Puts the cursor where the editor's caret is, if that is on a record, and says what changed. */
  private adoptCaret(caret: Caret | undefined): 'data set' | 'point' | undefined {
    const found = caret && this.opened.source?.reading && locate(this.opened.source?.reading, caret);
    if (found?.place.kind !== 'point') return undefined;
    this.cursors.release();
    const moved = found.dataSet === this.target.dataSet ? 'point' : 'data set';
    this.target = { ...this.target, dataSet: found.dataSet, point: found.place.point };
    return moved;
  }

  /** Gives a compared file the cursor, and with it the chosen band, so that the ranking stays. */
  private async lead(sweep: number): Promise<void> {
    const leader = this.opened.studies.at(sweep);
    if (!leader) return;
    const { source, dataSet } = leader;
    const bands = this.opened.source?.standingBands && this.opened.source.setup.bands;
    const { setups } = this.cache;
    if (bands) await setups.chooseBands(source, bands, (await setups.of(source)).project?.setup.bands);
    const others = this.target.sources.filter((other) => sourceKey(other) !== sourceKey(source));
    this.look({ sources: [source, ...others], dataSet });
  }

  private async moveFromPanel({ to, open }: Extract<PanelMessage, { type: 'move' }>): Promise<void> {
    const network = this.opened.studies.at(0)?.study.network;
    if (!network) return;
    const wanted = 'point' in to ? to.point : nearestIndex(network.frequenciesHz, to.frequencyHz);
    const point = Math.max(0, Math.min(wanted, network.lines.length - 1));
    this.target = { ...this.target, point };
    this.cursors.release();
    this.sendCursor();
    await this.reveal(network.lines[point], open);
  }

  private async reveal(line: number, open: boolean): Promise<void> {
    const source = this.target.sources.at(0);
    if (source && urisOf(source).every(hasLines)) await this.frame.revealLine(source, line, open);
  }
}
