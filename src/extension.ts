import type * as vscode from 'vscode';
import { registerCommands } from './editor/commands/commands';
import { Diagnostics } from './editor/diagnostics/diagnostics';
import { connectSources } from './editor/host/vscodeHost';
import { registerHover } from './editor/hover/provider';
import { PanelManager } from './editor/panel/panelManager';
import { participateInRenames } from './editor/setup/renameParticipant';
import { WorkspaceProjects } from './editor/testing/vscodeProjects';

export function activate(context: vscode.ExtensionContext): void {
  const cache = connectSources(context);
  const panels = new PanelManager(context.extensionUri, cache);
  const projects = new WorkspaceProjects(context, cache.setups, panels);
  context.subscriptions.push(
    panels,
    projects,
    new Diagnostics(cache),
    registerHover(cache),
    participateInRenames(cache.setups),
    registerCommands(context, cache, panels, projects),
  );
}
