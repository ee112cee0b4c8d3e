import * as vscode from 'vscode';
import { Refusal } from '../../common/problem';
import type { Files } from '../../formats/files';
import { type Input, checkSize } from '../../formats/reading';
import { baseName } from './sources';

/** Reads through VS Code, so that virtual and remote file systems work. A file beyond the limit is refused unread. */
async function loadFile(uri: vscode.Uri): Promise<Input> {
  try {
    checkSize((await vscode.workspace.fs.stat(uri)).size);
    return { name: baseName(uri), bytes: await vscode.workspace.fs.readFile(uri) };
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    const isGone = thrown instanceof vscode.FileSystemError && thrown.code === 'FileNotFound';
    throw new Refusal(
      'unreadable-file',
      `${baseName(uri)} ${isGone ? 'is not there' : `cannot be read: ${String(thrown)}`}.`,
    );
  }
}

/** Changes whenever the file does. */
async function stampOf(uri: string): Promise<string> {
  const parsed = vscode.Uri.parse(uri);
  if (!vscode.workspace.fs.isWritableFileSystem(parsed.scheme)) return 'fixed';
  return vscode.workspace.fs.stat(parsed).then(
    ({ mtime, size }) => `${mtime} ${size}`,
    () => 'absent',
  );
}

async function within(folder: string, names: RegExp): Promise<string[]> {
  const uri = vscode.Uri.parse(folder);
  const entries = await vscode.workspace.fs.readDirectory(uri).then(undefined, () => {
    throw new Refusal('unreadable-file', `${baseName(uri)} is not a folder that can be read.`);
  });
  const found = entries.map(async ([name, type]) => {
    const path = String(vscode.Uri.joinPath(uri, name));
    return type === vscode.FileType.Directory ? within(path, names) : names.test(name) ? [path] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Paths are URIs here. */
export const FILES: Files = {
  load: (uri) => loadFile(vscode.Uri.parse(uri)),
  nameOf: (uri) => baseName(vscode.Uri.parse(uri)),
  stampOf,
  within,
  async beside(uri, names) {
    const { fs } = vscode.workspace;
    const folder = vscode.Uri.joinPath(vscode.Uri.parse(uri), '..');
    const entries = await fs.readDirectory(folder).then(undefined, () => []);
    const files = entries
      .filter(([name, type]) => type & vscode.FileType.File && names.test(name))
      .map(([name]) => vscode.Uri.joinPath(folder, name));
    return Promise.all(
      files.map(async (file) => ({
        path: file.toString(),
        size: await fs.stat(file).then(
          ({ size }) => size,
          () => 0,
        ),
      })),
    );
  },
};
