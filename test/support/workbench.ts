// Opens real VS Code in a browser, with the packaged extension installed. Windows share a browser and, if they can, a server.
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { startCodeServer } from '../../scripts/lib/codeServer.mjs';
import { vsixPath } from '../../scripts/lib/run.mjs';
import { fromRoot, scratch } from './files';
import { PanelDriver } from './panelDriver';
import { KEYBINDINGS, SETTINGS } from './profile';
import { watchForStall } from './webviewStall';

export { ONE_TRY } from './editorDriver';
export { PanelDriver as Workbench, shows } from './panelDriver';

export const DEFAULT_SIZE = { width: 1400, height: 1000 };

const STARTUP = { timeout: 90_000 };

async function startServer({ profile, vsix, settings, trust }) {
  const keybindings = path.join(profile, 'data', 'User', 'keybindings.json');
  mkdirSync(path.dirname(keybindings), { recursive: true });
  if (!existsSync(keybindings)) writeFileSync(keybindings, JSON.stringify(KEYBINDINGS));
  const server = await startCodeServer({ profile, vsix, settings: { ...SETTINGS, ...settings }, trust });
  return { ...server, profile, close: server.stop };
}

/** Something slow to start, which starts for its first user and closes after its last. */
function shared(start) {
  let started;
  let users = 0;
  return {
    get: () => (started ??= start()),
    /** Returns the function that lets go. */
    hold() {
      users++;
      return async () => {
        if (--users > 0) return;
        const last = started;
        started = undefined;
        await (await last?.catch(() => undefined))?.close();
      };
    },
  };
}

const sharedBrowser = shared(launchChromium);
const sharedServer = shared(() =>
  startServer({ profile: path.join(scratch(), 'profile'), vsix: vsixPath, settings: {}, trust: false }),
);

/** Keeps the browser and the shared server up between windows, until the returned function is called. */
export function holdBrowserAndServer() {
  const releases = [sharedBrowser.hold(), sharedServer.hold()];
  return () => Promise.all(releases.splice(0).map((release) => release()));
}

/**
 * A window on a scratch folder that holds the samples and `files`. `prepare` may add to it, and to VS Code's profile.
 * A window that needs another profile, package or `trust` than the usual one gets a server of its own.
 */
export async function openWorkbench({
  files = {},
  settings = {},
  prepare = undefined,
  vsix = vsixPath,
  trust = false,
  size = DEFAULT_SIZE,
} = {}) {
  const home = scratch();
  const folder = path.join(home, 'antennas');
  cpSync(fromRoot('media', 'samples'), folder, { recursive: true });
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(path.join(folder, name), content);
  const profile = path.join(home, 'profile');
  await prepare?.({ folder, profile });
  const isUsual = vsix === vsixPath && !trust && Object.keys(settings).length === 0 && !existsSync(profile);
  const server = isUsual ? sharedServer : shared(() => startServer({ profile, vsix, settings, trust }));

  const releases = [server.hold(), sharedBrowser.hold()];
  const close = async () => {
    for (const release of releases.splice(0).reverse()) await release();
  };
  try {
    const [browser, started] = await Promise.all([sharedBrowser.get(), server.get()]);
    const context = await browser.newContext({ viewport: size, permissions: ['clipboard-read', 'clipboard-write'] });
    releases.push(() => context.close());
    // tsx names functions through this helper, which code sent to the page lacks.
    await context.addInitScript('globalThis.__name = (value) => value');
    const page = await context.newPage();
    const { stalled } = await watchForStall(page);
    const code = Object.assign(new PanelDriver(page, folder, close), { profile: started.profile, stalled });
    await page.goto(started.url(folder), STARTUP);
    await page.waitForFunction(() => globalThis.document.querySelector('.explorer-item'), undefined, STARTUP);
    return code;
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
