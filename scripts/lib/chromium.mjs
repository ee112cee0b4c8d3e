import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { installDebianPackages } from './debian.mjs';
import { findOnPath, fromRoot, node } from './run.mjs';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
  const programFolders = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)']].filter(Boolean);
  return [
    process.env.CHROMIUM_PATH,
    ...names.map(findOnPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...programFolders.flatMap((folder) =>
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((file) =>
        path.join(folder, file),
      ),
    ),
    chromium.executablePath(),
  ].find((file) => file && existsSync(file));
}

/** Finds a Chromium or installs one: from the system's packages as root on Debian, otherwise Playwright's own. */
export function ensureChromium() {
  if (findChromium()) return findChromium();
  const apt = findOnPath('apt-get');
  console.log('No Chromium found; installing one.');
  try {
    if (!installDebianPackages(['chromium', 'fonts-dejavu-core']))
      node([fromRoot('node_modules', 'playwright-core', 'cli.js'), 'install', 'chromium']);
  } catch (thrown) {
    console.error(thrown.message);
  }
  if (findChromium()) return findChromium();
  const command = apt ? 'sudo apt-get install -y chromium' : 'npx playwright-core install chromium';
  throw new Error(
    `The tests need Chromium. Run\n\n  ${command}\n\nor set CHROMIUM_PATH to a Chrome, Chromium or Edge.`,
  );
}

export function launchChromium() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-quic', '--disable-sync'];
  // With no graphics card, Chromium would emulate one, which costs more than drawing in software.
  args.push('--disable-gpu', '--disable-software-rasterizer');
  // Only the editor on loopback is of interest, so no other name resolves.
  args.push('--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1');
  return chromium.launch({ executablePath: ensureChromium(), args });
}
