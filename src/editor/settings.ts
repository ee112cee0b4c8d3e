import * as vscode from 'vscode';
import { PREFIX } from './names';

const configuration = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration(PREFIX);

/** A limit is off if it is null, or anything else that is not a number. */
function limit(name: string): number | undefined {
  const value = configuration().get(`limits.${name}`);
  return typeof value === 'number' ? value : undefined;
}

export const maxEcc = (): number | undefined => limit('ecc');

export const readsOtherText = (): boolean => configuration().get('findInText') !== false;

export const opensPlotsAutomatically = (): boolean => configuration().get('openPlotsAutomatically') === true;

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(PREFIX) && listener());
}
