// Which of a workspace's files a command offers, and in what order.
import { naturalOrder } from '../../formats/names';
import { PROJECT_FILE } from '../../setup/project/name';

/** The endings for which the Explorer's menu has these commands. */
export const FILE_KINDS = {
  networks: /\.([syzhg]\d+p|csv|tsv|txt|ci?ti|xlsx|mdi?f|dat|md|mat|np[yz]|json)$/i,
  patterns: /\.(4?out|ff[dse]|cut|trx|uan|csv|txt|dat)$/i,
};

export type FileKind = keyof typeof FILE_KINDS;

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

/** A home folder as the workspace must not keep the list waiting. Browsing reaches what is left out. */
const MOST_FOLDERS = 1000;

const isOfTools = (name: string): boolean => /^(\.|(node_modules|__MACOSX|__pycache__|venv)$)/.test(name);

/** The files of a kind in these folders and below, the shallowest first. VS Code's own search skips what git ignores. */
export async function offeredFiles(
  folders: readonly string[],
  kind: RegExp,
  entriesOf: (folder: string) => Promise<readonly FolderEntry[]>,
): Promise<{ paths: string[]; isComplete: boolean }> {
  const [paths, seen] = [[] as string[], new Set<string>()];
  for (let level = [...new Set(folders)]; level.length > 0;) {
    const taken = level.slice(0, MOST_FOLDERS - seen.size);
    for (const folder of taken) seen.add(folder);
    const entries = (await Promise.all(taken.map(entriesOf)))
      .flatMap((each) => each.toSorted((a, b) => naturalOrder(a.name, b.name)))
      .filter(({ name }) => !isOfTools(name) && name !== PROJECT_FILE);
    for (const { name, path, isFolder } of entries) if (!isFolder && kind.test(name)) paths.push(path);
    if (taken.length < level.length) return { paths, isComplete: false };
    level = entries.filter(({ path, isFolder }) => isFolder && !seen.has(path)).map(({ path }) => path);
  }
  return { paths, isComplete: true };
}
