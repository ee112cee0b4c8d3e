// Builds the extension and opens a sample with its plots, in desktop VS Code if there is one and in a browser if not.
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { startCodeServer } from './lib/codeServer.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { findOnPath, fromRoot, main, root, run } from './lib/run.mjs';

/** A copy of the samples, so that trying edits leaves the originals alone. */
function sampleFolder() {
  const folder = fromRoot('.cache', 'start', 'samples');
  cpSync(fromRoot('media', 'samples'), folder, { recursive: true, force: false });
  mkdirSync(path.join(folder, '.vscode'), { recursive: true });
  const settings = { 'antennaCorrelation.openPlotsAutomatically': true, 'git.openRepositoryInParentFolders': 'never' };
  writeFileSync(path.join(folder, '.vscode', 'settings.json'), JSON.stringify(settings, null, 2));
  return folder;
}

await main(async () => {
  ensureDependencies();
  const { buildVsix } = await import('./lib/vsix.mjs');
  const vsix = await buildVsix();
  const folder = sampleFolder();
  const sample = path.join(folder, 'unequal-dipoles.s2p');

  const desktop = findOnPath('code');
  if (desktop) return run(desktop, ['--new-window', `--extensionDevelopmentPath=${root}`, folder, sample]);

  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ profile: fromRoot('.cache', 'start', 'profile'), vsix, password });
  console.log(
    `\nOpen      ${server.url(folder, { openFile: sample })}\nPassword  ${password}\n\nCtrl+C stops the server.`,
  );
  await server.exited;
});
