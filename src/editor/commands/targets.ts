// What a command is about, from the many ways in which it can be called.
import * as vscode from 'vscode';
import type { ViewId } from '../../charts/choices';
import { Refusal } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import { naturalOrder } from '../../formats/names';
import { uriOfTab } from '../sources/documents';

/** By name, without the prefix. */
export type Commands = Record<string, (...args: never[]) => unknown>;

/** What a hover's link adds to its file. */
export interface At {
  readonly dataSet?: number;
  readonly point?: number;
  readonly pair?: Pair;
  readonly view?: ViewId;
}

/** Menus pass a URI and hover links a string; the palette passes nothing, which means the active file. */
export function targetOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument === 'string') return vscode.Uri.parse(argument);
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  // The active editor is the cell where the tab is a notebook.
  return tab?.input instanceof vscode.TabInputNotebook ? vscode.window.activeTextEditor?.document.uri : uriOfTab(tab);
}

/** The Explorer's selection, or else the files that `ask` gets from the user. */
export async function severalFiles(
  selected: unknown,
  title: string,
  ask: () => Promise<vscode.Uri[] | undefined>,
): Promise<vscode.Uri[] | undefined> {
  const uris = Array.isArray(selected) ? (selected as vscode.Uri[]) : await ask();
  if (uris?.length === 1) {
    throw new Refusal('bad-value', `${title} needs two or more files. Select them together in the Explorer.`);
  }
  return uris?.toSorted((a, b) => naturalOrder(a.path, b.path));
}
