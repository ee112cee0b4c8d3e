// A window as the released version left it opens whole, and the commands take what its links pass.
// The tests share that window and run in order. They look for numbers and values, so wording and layout are free.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertHolds } from '../released/holds';
import {
  exportedComparison,
  exportedPatterns,
  panelStateIn,
  restoreRecording,
  SETUPS,
  storage,
  WINDOW_FILES,
} from '../released/window';
import { eventually } from '../support/eventually';
import { fixture, readJson } from '../support/files';
import { openWorkbench, shows } from '../support/workbench';

const uriOf = (folder, name) => pathToFileURL(path.join(folder, name)).href;

/** A key stands in for each link, since it can pass the same arguments. */
const links = (folder) => ({
  F6: ['showPlots', uriOf(folder, 'row.txt'), { dataSet: 0, point: 2 }],
  F2: ['showPlots', uriOf(folder, 'row.txt'), { dataSet: 0, point: 0, pair: [0, 2] }],
  F3: ['showPlots', uriOf(folder, 'notes.md'), { dataSet: 1 }],
  F4: ['copyFigures', uriOf(folder, 'notes.md'), { dataSet: 1, point: 0, pair: [0, 1] }],
  F7: ['assumeSymmetric', uriOf(folder, 'one-path.s2p')],
  F8: ['openSample', 'close-dipoles.s2p'],
});

function bindLinks({ folder, profile }) {
  const bindings = Object.entries(links(folder)).map(([key, [name, ...args]]) => ({
    key,
    command: 'runCommands',
    args: { commands: [{ command: `antennaCorrelation.${name}`, args }] },
  }));
  const user = path.join(profile, 'data', 'User');
  mkdirSync(user, { recursive: true });
  writeFileSync(path.join(user, 'keybindings.json'), JSON.stringify(bindings));
}

let code;
let released;

before(async () => {
  code = await openWorkbench({ files: WINDOW_FILES, prepare: bindLinks });
  released = await restoreRecording(code, '86f776a/window.json');
});
after(() => code?.close());

const says = (pattern) => shows(code.panel.locator('body'), pattern);
const isStored = (check) => eventually(async () => check(await storage(code.page)));
const keyOf = (name) => `setup:${uriOf(code.folder, name)}`;

const hasInputs = (...values) =>
  eventually(async () => {
    const inputs = code.panel.locator('input, textarea');
    const shown = await inputs.evaluateAll((all) => all.map(({ value }) => value));
    for (const value of values) assert.ok(shown.includes(value), `No input holds ${value}: ${shown.join(' | ')}`);
  });

/** |R₁₂| of the second block, as it is shown. */
const secondBlock = RegExp(
  readJson(fixture('released/86f776a/runs.json'))[
    'analyze - < notes.md --format json'
  ].json[1].points[0].correlation.toFixed(3),
);

test('the panel opens on its view, files, band and point', async () => {
  await shows(code.panel.getByRole('tab', { selected: true }), /^Frequency$/i);
  await says(/row\.txt[^]*row\.s3p/);
  await says(/2\.4835/);
  await says(RegExp(released.comparison[0].points[1].ecc.toPrecision(3)));
});

test('the setup of the S-parameters is in force', async () => {
  await hasInputs('61%, 48%', '75', '37');
  assertHolds(await exportedComparison(code), released.comparison);
});

test('the choices of a hidden view are in force, and the whole state is stored back', async () => {
  await code.view('Spacing');
  await hasInputs('3.5 GHz', '0.23', '33', '1.3', '4', 'sin(theta)^2');
  const state = panelStateIn(released.stored);
  await isStored((stored) =>
    assertHolds(panelStateIn(stored), { ...state, choices: { ...state.choices, view: 'spacing' } }),
  );
});

test('the patterns are attached, at their frequency and in their environment', async () => {
  await code.page.keyboard.press('F6');
  await says(RegExp(released.patterns[0].points[0].correlation.toFixed(3)));
  assertHolds(await exportedPatterns(code), released.patterns);
});

test('a link shows a pair at a point, and the rest of the setup is stored back', async () => {
  await code.page.keyboard.press('F2');
  const record = released.stored[SETUPS][keyOf('row.txt')];
  await isStored((stored) => {
    assertHolds(stored[SETUPS][keyOf('row.txt')], { ...record, setup: { ...record.setup, pair: [0, 2] } });
    assertHolds(panelStateIn(stored).focus, { sources: [{ uri: uriOf(code.folder, 'row.txt') }], point: 0 });
  });
});

test('links show and copy the figures of a data set', async () => {
  await code.page.keyboard.press('F3');
  await says(secondBlock);
  await code.page.keyboard.press('F4');
  await eventually(async () =>
    assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), secondBlock),
  );
});

test('links assume symmetry and open a sample', async () => {
  await code.page.keyboard.press('F7');
  await code.page.keyboard.press('F8');
  await says(/close-dipoles\.s2p/);
  await isStored((stored) => assertHolds(stored[SETUPS][keyOf('one-path.s2p')], { setup: { assumeSymmetric: true } }));
});
