// A window takes seconds to open, so the tests share one, and each gets it as if it were new.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { manifest } from '../../scripts/lib/run.mjs';
import { eventually } from './eventually';
import { fromRoot, readJson } from './files';
import { SHORTCUTS } from './profile';
import { forgetWebviewWorkers } from './webviewStall';
import { DEFAULT_SIZE, ONE_TRY, holdBrowserAndServer, openWorkbench, shows } from './workbench';

function writeJson(file, value) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(value));
}

export const workspaceSettingsFile = ({ folder }) => path.join(folder, '.vscode', 'settings.json');

/** A window that opens when it is first asked for, and again after it was closed. */
function reusedWindow({ prepare = undefined, ...options } = {}) {
  let code;
  const prepareWindow = (places) => {
    writeJson(workspaceSettingsFile(places), {});
    return prepare?.(places);
  };
  return {
    get: async () => (code ??= await openWorkbench({ ...options, prepare: prepareWindow })),
    async close() {
      const last = code;
      code = undefined;
      await last?.close();
      if (last) rmSync(sampleCopiesOf(last), { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export const sampleCopiesOf = ({ profile }) =>
  path.join(
    profile,
    'data',
    'User',
    'globalStorage',
    `${manifest.publisher}.${manifest.name}`.toLowerCase(),
    'samples',
  );

const usualWindow = reusedWindow();
let testsStarted = 0;

// The module loads before any suite is open, so this runs after the last test of the process.
const release = holdBrowserAndServer();
after(() => usualWindow.close().finally(release));

/**
 * Returns a `test` whose body gets a window: no editor, no panel, no workspace settings, and new copies of the samples
 * and `files`. The copies are in a folder of their own, because setups are stored by URI. The test fails if the panel
 * raises an error or breaks its security policy. User settings are not reset, so a test leaves them as they are.
 *
 * With no other options than `files` and `size`, it is the window that the other files use too.
 */
export function testsInOneWindow({ files = {}, size = DEFAULT_SIZE, ...options } = {}) {
  const window = Object.keys(options).length === 0 ? usualWindow : reusedWindow(options);
  if (window !== usualWindow) after(window.close);

  async function run(body, context, isFirstTry) {
    const code = await window.get();
    let stall;
    try {
      await startAfresh(code, `test-${++testsStarted}`, files, size);
      // The stall itself ends the try, before any step has failed. So a failure is never tried again.
      await Promise.race([body(code), code.stalled.then((description) => (stall = description))]);
      assert.deepEqual(code.faults, []);
      if (stall && !isFirstTry) assert.fail(stall);
    } catch (thrown) {
      context.diagnostic(await describeWindow(code).catch(String));
      await window.close();
      throw thrown;
    }
    if (stall) {
      context.diagnostic(`${stall} The test is run once more, in a new window.`);
      await window.close();
      return run(body, context, false);
    }
    // Open Sample's copies always have the same URI, so only a new window forgets their setups.
    if (existsSync(sampleCopiesOf(code))) await window.close();
  }

  return (name, ...rest) => {
    const body = rest.pop();
    test(name, ...rest, (context) => run(body, context, true));
  };
}

/** All that is left of a failure on another machine. */
async function describeWindow({ page, panel, faults }) {
  const textsOf = (locator) => locator.allInnerTexts().catch(String);
  return JSON.stringify({
    tabs: await textsOf(page.locator('.tab')),
    popUps: await textsOf(page.locator('.notification-list-item-message, .quick-input-widget:visible')),
    frames: page.frames().length,
    panel: String(await textsOf(panel.locator('body'))).slice(0, 1000),
    faults,
  });
}

async function startAfresh(code, subfolder, files, size) {
  await closeEditors(code);
  await Promise.all([forgetWebviewWorkers(code.page), code.page.setViewportSize(size)]);
  for (const name of readdirSync(code.folder).filter((name) => !name.startsWith('.')))
    rmSync(path.join(code.folder, name), { recursive: true });
  code.subfolder = subfolder;
  cpSync(fromRoot('media', 'samples'), code.path(''), { recursive: true });
  const hasSettings = Object.keys(readJson(workspaceSettingsFile(code))).some((key) => key !== 'window.title');
  await Promise.all([hasSettings && useSettings(code, {}), addFiles(code, files)]);
}

/** Unsaved edits are dropped, and so are the panel's choices. */
async function closeEditors({ page }) {
  const leftovers = page.locator('.editor-group-container:not(.empty), .editor-group-container.locked, iframe.webview');
  await eventually(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press(SHORTCUTS.closeEditors.key);
    await leftovers.first().waitFor({ ...ONE_TRY, state: 'detached' });
    assert.equal(await page.locator('.editor-group-container').count(), 1);
  });
}

/** Writes files to the test's folder, and waits until the Explorer lists all that is there. */
export async function addFiles(code, files) {
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(code.path(name), content);
  const row = code.page.getByRole('treeitem', { name: code.subfolder, exact: true });
  await eventually(async () => {
    await code.page.keyboard.press(SHORTCUTS.refreshExplorer.key);
    if ((await row.getAttribute('aria-expanded', ONE_TRY)) === 'false') await row.click(ONE_TRY);
    const rows = `.explorer-folders-view [aria-level="2"][aria-setsize="${readdirSync(code.path('')).length}"]`;
    await code.page.locator(rows).first().waitFor(ONE_TRY);
  });
}

let settingsWritten = 0;

/** Replaces the workspace's settings. The window's title is one of them, and tells when they are in force. */
export async function useSettings(code, settings) {
  const title = `Settings ${++settingsWritten};`;
  writeJson(workspaceSettingsFile(code), { ...settings, 'window.title': title });
  await code.page.waitForFunction((title) => globalThis.document.title.includes(title), title);
}

/** Opens a file with the caret on `line`, and its plots in a narrow panel. */
export async function showPlots(code, name, line?) {
  await code.open(name);
  if (line) await code.goTo(line);
  await code.page.keyboard.press(SHORTCUTS.showPlots.key);
  await shows(code.panel.locator('h1'), RegExp(name));
}

/** Exports through the panel's button, answering its questions with `picks`, and returns the file. */
export async function exported(code, name, ...picks) {
  await code.panel.getByRole('button', { name: 'Export' }).click();
  for (const pick of picks) await code.pick(pick);
  const input = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.match(await input.inputValue(), /antennas[\\/].*\.\w+$/));
  await input.fill(code.path(name));
  await input.press('Enter');
  return eventually(() => (assert.ok(readFileSync(code.path(name)).length > 0), readFileSync(code.path(name))));
}
