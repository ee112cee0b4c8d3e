// The disk as the command line reaches it.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { type Disk, type DiskEntry, identityOf } from '../setup/project/disk';

function orNothing<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

function entryAt(path: string): DiskEntry | undefined {
  const stats = orNothing(() => statSync(path, { bigint: true }));
  if (!stats) return undefined;
  // A pipe has no real path, and some virtual drives of Windows tell none.
  const realPath = orNothing(() => realpathSync.native(path)) ?? orNothing(() => realpathSync(path)) ?? path;
  return { isFile: !stats.isDirectory(), identity: identityOf(stats, realPath), realPath };
}

/** An empty path is the working folder, as `path.relative` names it. */
export const DISK: Disk = {
  find: (path) => Promise.resolve(entryAt(path || '.')),
  list(folder) {
    const entries = orNothing(() => readdirSync(folder || '.', { withFileTypes: true })) ?? [];
    return Promise.resolve(
      entries.map((entry) => ({ name: entry.name, isLink: entry.isSymbolicLink(), isFile: entry.isFile() })),
    );
  },
};
