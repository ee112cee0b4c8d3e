// The disk as the editor reaches it: through VS Code, so that virtual file systems work, and for links through Node.
import type * as NodeFiles from 'node:fs/promises';
import * as vscode from 'vscode';
import { type Disk, type DiskEntry, identityOf } from '../../setup/project/disk';
import type { WritableDisk } from '../host/wholeWrite';

/** Node is asked for at run time, since a browser's host has none. */
const nodeFiles = (): typeof NodeFiles | undefined =>
  (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.('node:fs/promises');

/** VS Code does not tell where a link leads. */
async function behindLinks({ scheme, fsPath }: vscode.Uri): Promise<Omit<DiskEntry, 'isFile'>> {
  const fs = nodeFiles();
  if (!fs || scheme !== 'file') return {};
  const realPath = await fs.realpath(fsPath).catch(() => fsPath);
  return {
    identity: identityOf(await fs.stat(fsPath, { bigint: true }), realPath),
    realPath: String(vscode.Uri.file(realPath)),
  };
}

/** Paths are URIs here. */
export const DISK: Disk = {
  async find(path) {
    try {
      const uri = vscode.Uri.parse(path);
      const { type } = await vscode.workspace.fs.stat(uri);
      return { isFile: (type & vscode.FileType.File) !== 0, ...(await behindLinks(uri)) };
    } catch {
      return undefined;
    }
  },
  async list(folder) {
    const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.parse(folder)).then(undefined, () => []);
    return entries.map(([name, type]) => ({
      name,
      isLink: (type & vscode.FileType.SymbolicLink) !== 0,
      isFile: type === vscode.FileType.File,
    }));
  },
};

/** VS Code deletes the earlier file before it renames, and passes over its mode. Node need do neither. */
async function rename(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const fs = nodeFiles();
  if (!fs || to.scheme !== 'file') return vscode.workspace.fs.rename(from, to, { overwrite: true });
  const earlier = await fs.stat(to.fsPath).catch(() => undefined);
  if (earlier) {
    await fs.access(to.fsPath, fs.constants.W_OK);
    // Some file systems have no modes.
    await fs.chmod(from.fsPath, earlier.mode).catch(() => undefined);
  }
  await fs.rename(from.fsPath, to.fsPath);
}

export const WRITABLE_DISK: WritableDisk = {
  read: (uri) => vscode.workspace.fs.readFile(vscode.Uri.parse(uri)),
  write: (uri, bytes) => vscode.workspace.fs.writeFile(vscode.Uri.parse(uri), bytes),
  sizeOf: async (uri) => (await vscode.workspace.fs.stat(vscode.Uri.parse(uri))).size,
  rename: (from, to) => rename(vscode.Uri.parse(from), vscode.Uri.parse(to)),
  remove: (uri) => vscode.workspace.fs.delete(vscode.Uri.parse(uri)),
};
