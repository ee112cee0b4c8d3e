// Folders on Wine's drive C, and the command line on Windows' Node.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PREFIX, WINDOWS_NODE, onDriveZ, wine } from '../../scripts/lib/wine.mjs';
import { fromRoot } from '../support/files';

/** Its ECC is 0.0784 if lossless. At 80 %, a limit of 0.1 is neither proven nor refuted. */
export const PAIR = '# GHz S RI\n2.4 .1 0 .7 0 .7 0 .1 0\n2.5 .1 0 .7 0 .7 0 .1 0\n';

export const projectOf = (...sources) => JSON.stringify({ limits: { ecc: 0.1 }, sources });

/** A `folder` with a space in its name, which Windows knows as `windowsPath`. */
export function folderOnC(files) {
  const folder = mkdtempSync(path.join(PREFIX, 'drive_c', 'My Antennas '));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries<string>(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  const antcorr = (...args) => wine([WINDOWS_NODE, onDriveZ(fromRoot('dist', 'cli.js')), ...args], { cwd: folder });
  return { folder, windowsPath: `C:\\${path.basename(folder)}`, antcorr };
}
