// What a window of code-server keeps between sessions, which is in the browser's IndexedDB, and what it exports.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest } from '../../scripts/lib/run.mjs';
import { eventually } from '../support/eventually';
import { fixture } from '../support/files';

/** The keys of the extension's workspace state, and of the open editors, among which is the panel with its state. */
export const SETUPS = `${manifest.publisher}.${manifest.name}`.toLowerCase();
export const EDITORS = 'memento/workbench.parts.editor';

export const WINDOW_FILES = Object.fromEntries(
  ['row.txt', 'row.s3p', 'row-port1.ffd', 'row-port2.ffd', 'row-port3.ffd', 'notes.md', 'one-path.s2p'].map((name) => [
    name,
    readFileSync(fixture(`released/inputs/${name}`)),
  ]),
);

export const SECOND_WINDOW_FILES = {
  ...Object.fromEntries(
    ['bench/forward.s2p', 'bench/swapped.s2p', 'bench/open.s1p', 'nested/own.csv'].map((name) => [
      path.basename(name),
      readFileSync(fixture(`released/projects/${name}`)),
    ]),
  ),
  'antcorr.json': '{ "version": 1, "sources": [{ "files": "own.csv", "efficiency": "80%" }] }',
};

/** What differs from run to run, by the placeholder that stands for it in a fixture. */
export const placesOf = (code) => ({
  '{home}': pathToFileURL(path.dirname(code.folder)).pathname,
  '{id}': SETUPS,
  '{port}': new URL(code.page.url()).port,
});

export function writeRecording(code, name, recording) {
  const places = placesOf(code);
  const text = JSON.stringify(recording, null, 1)
    .replaceAll(places['{home}'], '{home}')
    .replaceAll(places['{id}'], '{id}')
    .replace(RegExp(`(?<=:|%3A)${places['{port}']}\\b`, 'g'), '{port}');
  writeFileSync(fixture(`released/${name}`), `${text}\n`);
}

/** Opens the window again with what a recording stored, and returns the recording. */
export async function restoreRecording(code, name) {
  const places = placesOf(code);
  const recording = JSON.parse(
    readFileSync(fixture(`released/${name}`), 'utf8').replace(/\{(home|port|id)\}/g, (place) => places[place]),
  );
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
