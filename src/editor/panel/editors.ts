// The text editors that stand beside the panel.
import * as vscode from 'vscode';
import type { Source } from '../../stored';
import { uriOfTab } from '../sources/documents';

export function editorOf(source: Source | undefined): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return source?.kind === 'file' ? editors.find((editor) => editor?.document.uri.toString() === source.uri) : undefined;
}

/** A column in which a file can open without covering the panel. */
export function columnBeside(panel: vscode.WebviewPanel | undefined): vscode.ViewColumn {
  if (!panel) return vscode.ViewColumn.Active;
  return panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
}

/**
 * Files open in the active group, so the panel's group is locked when it first becomes that, if the panel has it alone.
 * A default for `workbench.editor.autoLockGroups` would do the same, but replaces VS Code's own for terminals.
 */
export function lockGroupOnFirstUse(panel: vscode.WebviewPanel): vscode.WebviewPanel {
  const { tabGroups } = vscode.window;
  let [isLocking, isClosed] = [false, false];
  let locked: vscode.TabGroup | undefined;
  const lock = async (): Promise<void> => {
    const { viewColumn, tabs } = tabGroups.activeTabGroup;
    if (isLocking || !panel.active || viewColumn !== panel.viewColumn || tabs.length !== 1 || tabGroups.all.length < 2)
      return;
    isLocking = true;
    await vscode.commands.executeCommand('workbench.action.lockEditorGroup');
    // The command takes whichever group is active when it arrives, and the user may have left for their own by then.
    const reached = tabGroups.activeTabGroup;
    if (reached.viewColumn === viewColumn) {
      locked = reached;
      return void listeners.dispose();
    }
    await vscode.commands.executeCommand('workbench.action.unlockEditorGroup', uriOfTab(reached.activeTab));
    isLocking = false;
    if (!isClosed) await lock();
  };
  const listeners = vscode.Disposable.from(panel.onDidChangeViewState(lock), tabGroups.onDidChangeTabGroups(lock));
  panel.onDidDispose(() => {
    isClosed = true;
    listeners.dispose();
    if (locked) void releaseGroup(locked);
  });
  return panel;
}

/** A lock outlasts a reload, and VS Code does not say who set it. So only that of the window's last group is undone. */
export function unlockLastGroupOnClose(panel: vscode.WebviewPanel): vscode.WebviewPanel {
  panel.onDidDispose(() => void releaseGroup());
  return panel;
}

/** Long enough for VS Code to have closed the group, if it is going to. */
const GROUP_SETTLES_MS = 100;

/** The last group stays when its panel closes, and with our lock on it the next file would open in a split. */
async function releaseGroup(group?: vscode.TabGroup): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, GROUP_SETTLES_MS));
  const { activeTabGroup, all } = vscode.window.tabGroups;
  if (activeTabGroup.tabs.length === 0 && (all.length === 1 || activeTabGroup.viewColumn === group?.viewColumn))
    await vscode.commands.executeCommand('workbench.action.unlockEditorGroup');
}

/** Puts the caret on a line and leaves the keyboard where it is. With `open`, a file that is not on screen opens. */
export async function revealLine(
  panel: vscode.WebviewPanel,
  source: Source | undefined,
  line: number,
  open: boolean,
): Promise<void> {
  const selection = new vscode.Selection(line, 0, line, 0);
  const editor = editorOf(source);
  if (editor) {
    editor.selection = selection;
    editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  } else if (open && source?.kind === 'file') {
    // Unlike showTextDocument, this also works for a file that is too large to be handed to extensions.
    const options = { selection, viewColumn: columnBeside(panel), preserveFocus: true };
    await vscode.commands.executeCommand('vscode.openWith', vscode.Uri.parse(source.uri), 'default', options);
  }
}
