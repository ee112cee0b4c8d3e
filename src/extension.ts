import type * as vscode from 'vscode';
import { registerCommands } from './editor/commands';
import { Diagnostics } from './editor/diagnostics';
import { registerHover } from './editor/hover';
import { Library } from './editor/library';
import { Plots } from './editor/panel/plots';
import { Setups } from './editor/setups';

export function activate(context: vscode.ExtensionContext): void {
  const setups = new Setups(context.workspaceState);
  const library = new Library(setups);
  const plots = new Plots(context.extensionUri, library);
  context.subscriptions.push(
    setups,
    library,
    plots,
    new Diagnostics(library),
    registerHover(library),
    registerCommands(context, library, plots),
  );
}
