import * as vscode from 'vscode';
import { openDocument } from '../sources/documents';
import { type Move, moverOf } from '../sources/moves';
import { type RenamePlan, followRename, planRename } from './renames';
import type { Setups } from './setups';

const movesOf = ({ files }: vscode.FileRenameEvent): Move[] =>
  files.map(({ oldUri, newUri }) => ({ from: String(oldUri), to: String(newUri) }));

/** VS Code asks the user before it makes the edit that is offered here, and undoes it with the rename. */
export function participateInRenames(setups: Setups): vscode.Disposable {
  let pending: { readonly key: string; readonly plan: RenamePlan; readonly toSave: RenamePlan['edits'] } | undefined;

  async function offer(moves: readonly Move[]): Promise<vscode.WorkspaceEdit> {
    const plan = await planRename(setups, moves);
    // The user's own unsaved edits are theirs to save.
    const toSave = plan.edits.filter(({ uri }) => !openDocument(uri)?.isDirty);
    pending = { key: JSON.stringify(moves), plan, toSave };
    const edit = new vscode.WorkspaceEdit();
    for (const { uri, text } of plan.edits) {
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
      edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
    }
    return edit;
  }

  async function follow(moves: readonly Move[]): Promise<void> {
    // Undo brings no offer, and an offer may be left over from a rename that failed.
    const { plan, toSave = [] } = (pending?.key === JSON.stringify(moves) && pending) || {};
    pending = undefined;
    await followRename(setups, moves, plan);
    // The rename is on disk, so an edit that was accepted with it belongs there too.
    for (const { uri, text } of toSave) {
      const document = openDocument(moverOf(moves)(uri));
      if (document?.isDirty && document.getText() === text) await document.save();
    }
  }

  return vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles((event) => event.waitUntil(offer(movesOf(event)))),
    vscode.workspace.onDidRenameFiles((event) => follow(movesOf(event))),
  );
}
