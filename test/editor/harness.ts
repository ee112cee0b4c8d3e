// The little that a suite needs inside the extension host, where node:test cannot report.
import * as vscode from 'vscode';

export const tests = [];
export const test = (name, body) => tests.push({ name, body });

export const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
export const run = (name, ...args) => vscode.commands.executeCommand(`antennaCorrelation.${name}`, ...args);
export const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

/** Opens a sample, or a new file with this content. */
export async function open(name, content?) {
  if (content !== undefined) await vscode.workspace.fs.writeFile(inWorkspace(name), Buffer.from(content));
  return (await vscode.window.showTextDocument(inWorkspace(name))).document;
}

/** The Markdown of this extension's hover, or '' if it has none there. */
export async function hoverAt(document, line, character = 0) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    new vscode.Position(line, character),
  );
  const contents = hovers.flatMap((hover) => hover.contents as vscode.MarkdownString[]);
  return contents.find(({ value }) => value.startsWith('**'))?.value.replaceAll('\\|', '|') ?? '';
}

export async function replaceLine(document, line, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, document.lineAt(line).range, text);
  await vscode.workspace.applyEdit(edit);
}
