import * as vscode from 'vscode';
import { hasFolder } from '../sources/documents';
import type { Dialogs } from './host';
import type { Progress } from './jobs';
import { withoutLinks } from './names';

/** Beside the data, or else beside a file on screen. Of several workspace folders none is assumed: the dialog chooses. */
function folderFor(source: vscode.Uri | undefined): vscode.Uri | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const file = [source, ...editors.map((editor) => editor?.document.uri)].find((uri) => uri && hasFolder(uri));
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (file) return vscode.Uri.joinPath(file, '..');
  return folders.length === 1 ? folders[0].uri : undefined;
}

export const DIALOGS: Dialogs = {
  pick: (title, items) => vscode.window.showQuickPick(items, { title }),
  pickMany: (title, items) => vscode.window.showQuickPick(items, { title, canPickMany: true }),
  askText: (question) => vscode.window.showInputBox(question),
  chooseFiles: async (question) => (await vscode.window.showOpenDialog(question))?.map(String),
  async chooseTarget(name, source) {
    const folder = folderFor(source ? vscode.Uri.parse(source) : undefined);
    const extension = name.replace(/^.*\./, '');
    const target = await vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, name),
      filters: { [extension.toUpperCase()]: [extension] },
    });
    return target?.toString();
  },
  showStatus: (message) => void vscode.window.setStatusBarMessage(message, 4000),
  showWarning: (message) => void vscode.window.showWarningMessage(withoutLinks(message)),
  showError: (message) => void vscode.window.showErrorMessage(withoutLinks(message)),
  copy: (text) => vscode.env.clipboard.writeText(text),
};

export class Notification implements Progress {
  cancelled = false;
  close = (): void => undefined;
  private progress?: vscode.Progress<{ increment: number }>;
  private shown = 0;

  constructor(title: string) {
    const closed = new Promise<void>((resolve) => (this.close = resolve));
    void vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: withoutLinks(title), cancellable: true },
      (progress, token) => {
        this.progress = progress;
        token.onCancellationRequested(() => (this.cancelled = true));
        return closed;
      },
    );
  }

  report(fractionDone: number): void {
    if (fractionDone <= this.shown) return;
    this.progress?.report({ increment: 100 * (fractionDone - this.shown) });
    this.shown = fractionDone;
  }
}
