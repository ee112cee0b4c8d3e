// Finds the workspace's projects. All else of the Testing view loads only if there is one.
import * as vscode from 'vscode';
import { PROJECT_FILE } from '../../setup/project/name';
import type { PanelManager } from '../panel/panelManager';
import type { Setups } from '../setup/setups';
import type { TestingView } from './vscodeTesting';

export class WorkspaceProjects implements vscode.Disposable {
  private view?: Promise<TestingView>;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly setups: Setups,
    private readonly panels: PanelManager,
  ) {
    const watcher = vscode.workspace.createFileSystemWatcher(`**/${PROJECT_FILE}`, false, true, true);
    const afterActivation = setTimeout(() => void this.search());
    this.subscription = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate((uri) => this.add(String(uri))),
      // A folder that is moved here tells nothing of the files in it, and not every file system can be searched.
      vscode.workspace.onDidOpenTextDocument(({ uri }) => {
        if (uri.path.endsWith(`/${PROJECT_FILE}`) && vscode.workspace.getWorkspaceFolder(uri))
          void this.add(String(uri));
      }),
      vscode.workspace.onDidChangeWorkspaceFolders(async ({ removed }) => {
        for (const { uri } of removed) (await this.view)?.removeWithin(String(uri));
        await this.search();
      }),
      { dispose: () => clearTimeout(afterActivation) },
    );
  }

  /** Settles when it has been judged. */
  async add(uri: string): Promise<void> {
    this.view ??= import('./vscodeTesting').then(
      ({ TestingView }) => new TestingView(this.context.extension.id, this.setups, this.panels),
    );
    await (await this.view).add(uri);
  }

  dispose(): void {
    this.subscription.dispose();
    void this.view?.then((view) => view.dispose());
  }

  private async search(): Promise<void> {
    if (!vscode.workspace.workspaceFolders) return;
    for (const { uri } of await this.setups.host.projects.ofWorkspace()) void this.add(uri);
    const below = await vscode.workspace
      .findFiles(`**/${PROJECT_FILE}`, '**/node_modules/**')
      .then(undefined, () => []);
    for (const uri of below) void this.add(String(uri));
  }
}
