import * as vscode from 'vscode';
import { CANCELLED, unpaced } from '../../common/pace';
import { Refusal, error, problemOf } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import { nearestIndex } from '../../compute/network/network';
import { locate } from '../../formats/reading';
import type { Capture, PanelData, PanelMessage } from '../../protocol';
import type { Cursor } from '../../report/scene/data';
import { filesOf } from '../../setup/setup';
import type { PanelTarget } from '../../stored';
import { browseForPattern } from '../commands/attach';
import { saveSetup } from '../commands/saveSetup';
import { DEBOUNCE_MS, ignoreSuperseded, runJob } from '../host/jobs';
import { commandId } from '../host/names';
import { isProjectFile, projectPlaces } from '../setup/projectFiles';
import { saveBand } from '../setup/settings';
import { caretAt } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';
import { hasLines, urisOf } from '../sources/sources';
import { browse } from './browse';
import { CursorKeeper } from './cursorKeeper';
import { DiskWatch } from './diskWatch';
import { editorOf, revealLine } from './editors';
import { MatchSession } from './matchSession';
import { type OpenStudies, NO_STUDIES, openStudies } from './openStudies';
import { type PageRequest, PageLink } from './pageLink';
import { type NumberedRequest, panelDataOf } from './panelData';

/** All that is on show at one moment. */
export interface Snapshot {
  readonly opened: OpenStudies;
  readonly data: PanelData;
  readonly cursor?: Cursor;
  readonly design: MatchSession['shown'];
  readonly capture: Capture;
}

/** The host's side of one open panel: answers its messages, and keeps it up to date with files and the editor. */
export class PanelController implements vscode.Disposable {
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
  private readonly watch: DiskWatch;
  private readonly subscription: vscode.Disposable;

  constructor(
    readonly panel: vscode.WebviewPanel,
    readonly cache: SourceCache,
    public target: PanelTarget,
  ) {
    this.page = new PageLink(panel, (message) => this.receive(message));
    this.match = new MatchSession(cache, {
      onChange: () => this.refresh(),
      onProgress: (fractionDone) => this.page.postIfReady({ type: 'progress', fractionDone }),
    });
    this.watch = new DiskWatch((uri) => {
      if (isProjectFile(vscode.Uri.parse(uri))) return cache.setups.projects.lookAgain();
      cache.changedOnDisk(uri);
      this.refreshSoon();
    });
    const edited = ({ uri, isDirty }: vscode.TextDocument): void => {
      if (!this.target.sources.flatMap(urisOf).includes(uri.toString())) return;
      if (isDirty) this.wasEdited = true;
      else this.watch.accept(uri.toString());
      this.refreshSoon();
    };
    this.subscription = vscode.Disposable.from(
      this.page,
      this.watch,
      this.cursors,
      vscode.workspace.onDidChangeTextDocument(({ document }) => edited(document)),
      vscode.workspace.onDidCloseTextDocument(edited),
      vscode.window.onDidChangeTextEditorSelection((event) => this.followCaret(event)),
      cache.setups.onDidChange(() => this.refresh()),
    );
  }

  /** The band that is chosen in the panel. */
  get band(): Band | undefined {
    return this.asked?.request.band;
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

  /** Waits until the panel is up to date. */
  async snapshot(withBitmaps = false): Promise<Snapshot> {
    const capture = await this.page.capture(withBitmaps);
    if (!capture || !this.data) throw new Refusal(CANCELLED, 'The plots were closed before the export was made.');
    return { opened: this.opened, data: this.data, cursor: this.cursor(), design: this.match.shown, capture };
  }

  dispose(): void {
    this.match.forget();
    this.generation++;
    clearTimeout(this.debounce);
    this.subscription.dispose();
    this.cache.keepOnly([]);
  }

  private async receive(message: PageRequest): Promise<void> {
    const source = this.target.sources.at(0);
    switch (message.type) {
      case 'request':
        this.asked = { request: message.request, requestId: message.id };
        return this.refresh();
      case 'move':
        return this.moveFromPanel(message);
      case 'pick':
        this.isPicking = true;
        return this.look({ point: undefined });
      case 'reveal':
        return this.reveal(message.line, true);
      case 'target':
        return this.look(message.change);
      case 'setup':
        return source && this.cache.setups.change(source, message.change, message.off);
      case 'copy':
        vscode.window.setStatusBarMessage('The summary is on the clipboard.', 4000);
        return vscode.env.clipboard.writeText(message.text);
      case 'lead':
        return this.lead(message.sweep);
      case 'saveBand':
        return source && this.opened.source?.project?.setup.bands
          ? saveSetup(this.cache.setups, source, message.band)
          : saveBand(message.band);
      case 'search':
        return this.match.steer(message.action);
      case 'browseParts':
      case 'browseFeed':
      case 'browseRadio':
      case 'browseBuild':
        return source && browse(this.cache.setups, source, message);
      case 'browseElement': {
        const files = await browseForPattern('Pattern of the element');
        return files && this.page.post({ type: 'element', side: message.side, files });
      }
      case 'command':
        return vscode.commands.executeCommand(commandId(message.command));
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.debounce);
    this.debounce = setTimeout(() => this.refresh(), DEBOUNCE_MS);
  }

  private refresh(): void {
    const generation = ++this.generation;
    if (!this.page.isReady) return;
    this.watchFiles();
    void this.sendData(() => generation !== this.generation)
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
    const projects = uris.slice(0, 1).flatMap(projectPlaces).map(String);
    this.watch.watchOnly([...uris, ...projects, ...filesOf(this.opened.source?.setup ?? {})]);
  }

  private async sendData(superseded: () => boolean): Promise<void> {
    const { asked, cache } = this;
    if (!asked || !this.page.isReady) return;
    const opened = await openStudies(cache, this.target);
    if (superseded()) return;
    this.opened = opened;
    this.watchFiles();
    const seeksCaret = (this.target.point === undefined && !this.isPicking) || this.wasEdited;
    this.wasEdited = false;
    if (seeksCaret && this.adoptCaret(editorOf(this.target.sources.at(0))) === 'data set') return this.refresh();

    const study = opened.studies.at(0)?.study;
    const data = await runJob(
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
    ).catch((thrown: unknown) =>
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
    this.panel.title = data.title ? `Plots: ${data.title}` : 'Antenna Correlation';
    this.page.post({ type: 'data', data, cursor: data.sweeps.length > 0 ? this.cursor() : undefined });
  }

  private cursor(): Cursor | undefined {
    return this.asked && this.cursors.cursorAt(this.opened, this.target.point ?? 0, this.asked.request);
  }

  private sendCursor(): void {
    if (this.asked) this.cursors.moved(this.opened, this.target.point ?? 0, this.asked.request);
  }

  private followCaret({ textEditor: editor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    const isEcho = this.panel.active && kind !== Keyboard && kind !== Mouse;
    if (isEcho || editor.document !== editorOf(this.target.sources.at(0))?.document) return;
    const moved = this.adoptCaret(editor);
    if (moved === 'data set') this.refresh();
    else if (moved === 'point') this.sendCursor();
  }

  /** Puts the cursor where the editor's caret is, if that is on a record, and says what changed. */
  private adoptCaret(editor: vscode.TextEditor | undefined): 'data set' | 'point' | undefined {
    const found =
      editor &&
      this.opened.source?.reading &&
      locate(this.opened.source?.reading, caretAt(editor.document, editor.selection.active));
    if (found?.place.kind !== 'point') return undefined;
    this.cursors.release();
    const moved = found.dataSet === this.target.dataSet ? 'point' : 'data set';
    this.target = { ...this.target, dataSet: found.dataSet, point: found.place.point };
    return moved;
  }

  /** Gives a compared file the cursor. */
  private lead(sweep: number): void {
    const leader = this.opened.studies.at(sweep);
    if (!leader) return;
    const { source, dataSet } = leader;
    this.look({ sources: [source, ...this.target.sources.filter((other) => other !== source)], dataSet });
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
    if (source && urisOf(source).every(hasLines)) await revealLine(this.panel, source, line, open);
  }
}
