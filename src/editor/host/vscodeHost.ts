import * as vscode from 'vscode';
import { PROJECT_FILE } from '../../setup/project/name';
import { ProjectFiles } from '../setup/projectFiles';
import { Setups } from '../setup/setups';
import { DocumentBytes } from '../sources/documentBytes';
import { hasFolder, openDocument, readOptionsFor } from '../sources/documents';
import { SourceCache } from '../sources/sourceCache';
import { DISK, WRITABLE_DISK } from '../sources/workspaceDisk';
import { FILES } from '../sources/workspaceFiles';
import type { Host } from './host';
import { jobRunner } from './jobs';
import { PREFIX } from './names';
import { DIALOGS, Notification } from './vscodeDialogs';
import { writeWhole } from './wholeWrite';

const SETTINGS: Host['settings'] = {
  get: (key) => vscode.workspace.getConfiguration(PREFIX).get(key),
  update(key, value) {
    const { Workspace, Global } = vscode.ConfigurationTarget;
    return vscode.workspace
      .getConfiguration(PREFIX)
      .update(key, value, vscode.workspace.workspaceFolders ? Workspace : Global);
  },
};

/** Through the document, so that unsaved edits are neither lost nor saved unasked. */
async function edit(uri: string, change: (text: string) => string): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const { isDirty } = document;
  const text = change(document.getText());
  if (text === document.getText()) return true;
  const replacement = new vscode.WorkspaceEdit();
  replacement.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  return (await vscode.workspace.applyEdit(replacement)) && (isDirty || document.save());
}

/** The sources and setups of this window, kept up to date with its documents, projects and settings. */
export function connectSources(context: vscode.ExtensionContext): SourceCache {
  const [projects, bytes] = [new ProjectFiles(), new DocumentBytes()];
  const setups = new Setups({
    files: FILES,
    projects,
    dialogs: DIALOGS,
    runJob: jobRunner((title) => new Notification(title)),
    storage: context.workspaceState,
    settings: SETTINGS,
    document(uri) {
      const document = openDocument(uri);
      return (
        document && {
          version: document.version,
          isDirty: document.isDirty,
          readOptions: () => readOptionsFor(document),
          input: (pace) => bytes.input(document, pace),
        }
      );
    },
    // A link stays, and its target is written.
    write: async (uri, content) => writeWhole(WRITABLE_DISK, (await DISK.find(uri))?.realPath ?? uri, content),
    edit,
    newProjectFor(file) {
      const [uri, nearest] = [vscode.Uri.parse(file), projects.places(file).at(0)];
      if (!nearest || !hasFolder(uri)) return undefined;
      const folder = vscode.workspace.getWorkspaceFolder(uri);
      return folder ? String(vscode.Uri.joinPath(folder.uri, PROJECT_FILE)) : nearest;
    },
  });
  const cache = new SourceCache(setups);
  context.subscriptions.push(
    projects,
    cache,
    projects.onDidChange(() => setups.changed()),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(PREFIX) && setups.changed()),
    vscode.workspace.onDidCloseTextDocument((document) => {
      bytes.forget(document);
      cache.documentClosed(String(document.uri));
    }),
    vscode.workspace.onDidChangeTextDocument((event) => {
      bytes.changed(event);
      if (event.contentChanges.length > 0) cache.forget(String(event.document.uri));
    }),
  );
  return cache;
}
