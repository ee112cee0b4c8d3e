// What a window of code-server keeps between sessions, which is in the browser's IndexedDB, and what it exports.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest } from '../../scripts/lib/run.mjs';
import { eventually } from '../support/eventually';
import { fixture } from '../support/files';
import { recordingOf } from './releases';

/** The keys of the extension's workspace state, and of the open editors, among which is the panel with its state. */
export const SETUPS = `${manifest.publisher}.${manifest.name}`.toLowerCase();
export const EDITORS = 'memento/workbench.parts.editor';

/** Files of test/fixtures/released, by the names that they have in a window's folder. */
export const filesNamed = (paths) =>
  Object.fromEntries(paths.map((each) => [path.basename(each), readFileSync(fixture(`released/${each}`))]));

/** What differs from run to run, by the placeholder that stands for it in a fixture. */
export const placesOf = (code) => ({
  '{home}': pathToFileURL(path.dirname(code.folder)).pathname,
  '{id}': SETUPS,
  '{port}': new URL(code.page.url()).port,
});

export function writeRecording(code, release, recording) {
  const places = placesOf(code);
  const text = JSON.stringify(recording, null, 1)
    .replaceAll(places['{home}'], '{home}')
    .replaceAll(places['{id}'], '{id}')
    .replace(RegExp(`(?<=:|%3A)${places['{port}']}\\b`, 'g'), '{port}');
  writeFileSync(recordingOf(release, 'window'), `${text}\n`);
}

export const readRecording = (release, places) =>
  JSON.parse(
    readFileSync(recordingOf(release, 'window'), 'utf8').replace(/\{(home|port|id)\}/g, (place) => places[place]),
  );

/** Opens the window again with what a release stored, and returns the recording. */
export async function restoreRecording(code, release) {
  const recording = readRecording(release, placesOf(code));
  // A running workbench would write over the storage, so it is filled from a plain page of the same origin.
  const address = code.page.url();
  await code.page.goto(new URL('/healthz', address).href);
  await storage(code.page, recording.stored);
  await code.page.goto(address);
  return recording;
}

/** Writes `entries` to the workspace's storage, and returns the two entries that are of interest. */
export function storage(page, entries = {}) {
  return page.evaluate(
    async ({ entries, keys }) => {
      const result = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const { indexedDB } = globalThis;
      const { name } = (await indexedDB.databases()).find(({ name }) => /^vscode-web-state-db-(?!global)/.test(name));
      const database = await result(indexedDB.open(name));
      const transaction = database.transaction('ItemTable', 'readwrite');
      const done = new Promise((resolve) => (transaction.oncomplete = resolve));
      const table = transaction.objectStore('ItemTable');
      for (const [key, value] of Object.entries(entries)) table.put(JSON.stringify(value), key);
      const values = await Promise.all(keys.map((key) => result(table.get(key))));
      await done;
      database.close();
      return Object.fromEntries(keys.map((key, k) => [key, JSON.parse(values[k] ?? 'null')]));
    },
    { entries, keys: [SETUPS, EDITORS] },
  );
}

/** What is stored, as soon as it passes `check`. VS Code writes some time after a change. */
export const storedOnce = (code, check) =>
  eventually(async () => {
    const stored = await storage(code.page);
    check(stored);
    return stored;
  });

/** The gain in decibels of the design in the Match view, as it is written there. */
export const gainOnShow = async (code) =>
  /[\d.]+/.exec(await code.panel.locator('.answer .headline').last().innerText())[0];

/** What the panel gave to `setState`. VS Code wraps it in JSON twice. */
export function panelStateIn(stored) {
  const editorsOf = ({ type, data }) => (type === 'branch' ? data.flatMap(editorsOf) : data.editors);
  const panel = editorsOf(stored[EDITORS]['editorpart.state'].serializedGrid.root).find(({ id }) =>
    /webview/i.test(id),
  );
  return JSON.parse(JSON.parse(panel.value).state);
}

/** Exports JSON through the quick picks that hold these words, and returns its objects. */
async function exportedJson(code, picks, name) {
  await code.command('Antenna Correlation: Export');
  for (const words of picks) await code.pick(words);
  const input = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.match(await input.inputValue(), /\.json$/));
  await input.fill(code.path(name));
  await input.press('Enter');
  return eventually(() =>
    readFileSync(code.path(name), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
}

/** A comparison has only the figures from its S-parameters to offer. */
export const exportedComparison = (code, name = 'comparison') =>
  exportedJson(code, ['Results as JSON'], `${name}.json`);
export const exportedPatterns = (code) => exportedJson(code, ['Results as JSON', 'patterns'], 'patterns.json');
