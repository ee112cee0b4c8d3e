// The disk as the editor reaches it: through VS Code, so that virtual file systems work, and for links through Node.
import * as vscode from 'vscode';
import { type Disk, type DiskEntry, identityOf } from '../../setup/project/disk';

/** VS Code does not tell where a link leads. Node is asked for at run time, since a browser's host has none. */
async function behindLinks({ scheme, fsPath }: vscode.Uri): Promise<Omit<DiskEntry, 'isFile'>> {
  const fs = (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.('node:fs/promises');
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
    return entries.map(([name, type]) => ({ name, isLink: (type & vscode.FileType.SymbolicLink) !== 0 }));
  },
};
