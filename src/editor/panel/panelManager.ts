import * as vscode from 'vscode';
import type { Shown } from '../../protocol';
import { type PanelTarget, type StoredPanel, NO_TARGET } from '../../stored';
import { ignoreSuperseded } from '../host/jobs';
import { commandId } from '../host/names';
import { hasTouchstoneName, isOurs, uriOfTab } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';
import { fileSource, isPatternFile } from '../sources/sources';
import { columnBeside, lockGroupOnFirstUse, unlockLastGroupOnClose } from './editors';
import { hasDataName, isFollowed } from './following';
import { loadPage } from './page';
import type { VscodePanel } from './vscodePanel';

const VIEW_TYPE = commandId('plots');

/** The one plots panel: opens it, restores it after a reload, and points it at the active file. */
export class PanelManager implements vscode.Disposable {
  controller?: VscodePanel;
  private followed?: string;
  private showings = 0;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly cache: SourceCache,
  ) {
    this.subscription = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, stored: StoredPanel<unknown> | undefined) => {
          const [code, target] = await Promise.all([import('../core'), cache.setups.restore(stored)]);
          this.controller?.panel.dispose();
          this.adopt(code, unlockLastGroupOnClose(panel), target);
        },
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.followActiveFile()),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => this.releaseClosed(closed)),
    );
    void this.followActiveFile();
  }

  get editorColumn(): vscode.ViewColumn {
    return columnBeside(this.controller?.panel);
  }

  /** Opens the panel beside the editor, or brings it forward. */
  async show(target: Partial<PanelTarget> | undefined, view: Shown): Promise<VscodePanel> {
    const code = await import('../core');
    const controller =
      this.controller ??
      this.adopt(
        code,
        lockGroupOnFirstUse(
          vscode.window.createWebviewPanel(VIEW_TYPE, 'Antenna Correlation', {
            viewColumn: vscode.ViewColumn.Beside,
            preserveFocus: true,
          }),
        ),
        NO_TARGET,
      );
    const coversFile =
      controller.panel.viewColumn === vscode.window.tabGroups.activeTabGroup.viewColumn && !controller.panel.active;
    if (!controller.panel.visible) controller.panel.reveal(coversFile ? vscode.ViewColumn.Beside : undefined, true);
    controller.page.post({ type: 'show', view });
    if (target) {
      this.followed = activeFile()?.toString();
      this.showings++;
      // A comparison would be lost at the next click in the Explorer, so it starts locked, and takes its lock with it.
      const wasLocked = controller.target.locked && controller.target.sources.length < 2;
      controller.look({ ...target, locked: wasLocked || (target.sources?.length ?? 0) > 1 });
    } else if (controller.target.sources.length === 0) {
      this.followed = undefined;
      void this.followActiveFile();
    }
    return controller;
  }

  dispose(): void {
    this.subscription.dispose();
    this.controller?.dispose();
  }

  private adopt(code: typeof import('../core'), panel: vscode.WebviewPanel, target: PanelTarget): VscodePanel {
    const controller = new code.VscodePanel(panel, this.cache, target);
    loadPage(panel.webview, this.extensionUri);
    panel.onDidDispose(() => {
      controller.dispose();
      if (this.controller === controller) this.controller = undefined;
    });
    return (this.controller = controller);
  }

  private async followActiveFile(): Promise<void> {
    void this.markPattern().catch(ignoreSuperseded);
    const uri = activeFile();
    // Only a change of file counts, so a file shown from the Explorer stays while the editor's tab merely changes state.
    if (!uri || (this.controller && uri.toString() === this.followed)) return;
    this.followed = uri.toString();
    const [sources, shownBefore] = [[fileSource(uri)], this.showings];
    if (!this.controller) {
      const isRestoring = allTabs().some(
        ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
      );
      const isWanted = this.cache.host.settings.get('openPlotsAutomatically') === true;
      if (isWanted && hasTouchstoneName(uri) && !isRestoring) await this.show({ sources }, 'data');
    } else if (
      !this.controller.target.locked &&
      (hasTouchstoneName(uri) || (await this.contentOf(uri).catch(ignoreSuperseded)))
    ) {
      // What the user asked for while the file was being read stays.
      if (this.followed === uri.toString() && this.showings === shownBefore) this.controller?.look({ sources });
    }
  }

  private async contentOf(uri: vscode.Uri): Promise<'data' | 'pattern' | undefined> {
    const { revision, setup } = await this.cache.open(fileSource(uri));
    const reading = await revision.reading;
    return isPatternFile(reading, setup) ? 'pattern' : isFollowed(uri.path, reading) ? 'data' : undefined;
  }

  /** A pattern in a file with a general ending gets the button in the editor's title too. */
  private async markPattern(): Promise<void> {
    const uri = activeFile();
    // Reading costs the code of all readers, which a script or a README must not load.
    if (!uri || !/\.(csv|tsv|txt|dat|out|asc)$/i.test(uri.path)) return;
    if ((await this.contentOf(uri)) !== 'pattern') return;
    await vscode.commands.executeCommand('setContext', commandId('patternPaths'), [uri.path, uri.fsPath]);
  }

  /** An unlocked panel lets go of a file when its last tab closes, which frees its memory. */
  private releaseClosed(closed: readonly vscode.Tab[]): void {
    const source = this.controller?.target.sources.at(0);
    const holdsSource = (tab: vscode.Tab): boolean =>
      source?.kind === 'file' && uriOfTab(tab)?.toString() === source.uri;
    if (!this.controller || this.controller.target.locked) return;
    if (closed.some(holdsSource) && !allTabs().some(holdsSource)) {
      this.controller.look({ sources: [] });
      this.followed = undefined;
    }
    void this.followActiveFile();
  }
}

const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

/** The active file, if it may hold S-parameters. A tab may have no text editor: another viewer's, or a huge file's. */
function activeFile(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  if (document) return isOurs(document) ? document.uri : undefined;
  const uri = uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);
  return uri && (hasTouchstoneName(uri) || hasDataName(uri.path)) ? uri : undefined;
}
