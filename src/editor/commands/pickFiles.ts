// Asks for several files. In a remote window the file dialog takes only one, so the workspace's files come as a list.
import * as vscode from 'vscode';
import { withoutIcons } from '../host/names';
import { hasFolder, uriOfTab } from '../sources/documents';
import { baseName } from '../sources/sources';
import { FILE_KINDS, type FileKind, type FolderEntry, offeredFiles } from './offeredFiles';

interface FileItem extends vscode.QuickPickItem {
  readonly path: string;
}

const parentOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');

async function entriesOf(folder: string): Promise<FolderEntry[]> {
  const uri = vscode.Uri.parse(folder);
  const entries = await vscode.workspace.fs.readDirectory(uri).then(undefined, () => []);
  // A link to a folder is not followed, since it may lead in a circle.
  return entries.map(([name, type]) => ({
    name,
    path: String(vscode.Uri.joinPath(uri, name)),
    isFolder: type === vscode.FileType.Directory,
  }));
}

function itemOf(path: string): FileItem {
  const uri = vscode.Uri.parse(path);
  const folder = vscode.workspace
    .asRelativePath(uri)
    .slice(0, -baseName(uri).length)
    .replace(/[\\/]$/, '');
  return { label: withoutIcons(baseName(uri)), description: withoutIcons(folder), path };
}

/** Two files or more, or nothing if the user backs out. Those beside the active file come first. */
export async function pickFiles(title: string, kind: FileKind): Promise<vscode.Uri[] | undefined> {
  const active = uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);
  const folders = [
    ...(active && hasFolder(active) ? [parentOf(active)] : []),
    ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri),
  ];
  const { paths, isComplete } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Looking for files' },
    () => offeredFiles(folders.map(String), FILE_KINDS[kind], entriesOf),
  );
  const placeholder = isComplete
    ? 'Tick two or more files, or browse for others with the folder button'
    : 'Tick two or more files. The deepest folders are not listed: browse with the folder button';

  let ticked: string[] = [];
  for (let wantsBrowsing = paths.length === 0; ;) {
    if (wantsBrowsing) {
      const browsed = (await vscode.window.showOpenDialog({ title, canSelectMany: true })) ?? [];
      if (ticked.length === 0 && browsed.length > 1) return browsed;
      ticked = [...new Set([...ticked, ...browsed.map(String)])];
      if (ticked.length + paths.length === 0) return undefined;
    }
    const answer = await tickFiles(title, placeholder, [...new Set([...ticked, ...paths])].map(itemOf), ticked);
    if (!answer?.wantsBrowsing) return answer?.ticked.map((path) => vscode.Uri.parse(path));
    ({ ticked, wantsBrowsing } = answer);
  }
}

function tickFiles(
  title: string,
  placeholder: string,
  items: readonly FileItem[],
  ticked: readonly string[],
): Promise<{ ticked: string[]; wantsBrowsing: boolean } | undefined> {
  const list = Object.assign(vscode.window.createQuickPick<FileItem>(), {
    title,
    placeholder,
    canSelectMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
    buttons: [{ iconPath: new vscode.ThemeIcon('folder-opened'), tooltip: 'Browse…' }],
    items,
    selectedItems: items.filter(({ path }) => ticked.includes(path)),
  });
  return new Promise((resolve) => {
    const answer = (wantsBrowsing: boolean): void => {
      resolve({ ticked: list.selectedItems.map(({ path }) => path), wantsBrowsing });
      list.hide();
    };
    list.onDidTriggerButton(() => answer(true));
    list.onDidAccept(() => {
      if (list.selectedItems.length > 1) answer(false);
      else list.title = `${title} needs two or more files`;
    });
    list.onDidHide(() => {
      resolve(undefined);
      list.dispose();
    });
    list.show();
  });
}
