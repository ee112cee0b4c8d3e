// A window as each release left it opens whole, and the commands take what its links pass.
// The tests share one window and run in order. They look for numbers and values, so wording and layout are free.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { openPanel, storePanel } from '../../src/stored';
import { assertNear, FITTED } from '../released/designs';
import { assertHolds } from '../released/holds';
import { recordingOf } from '../released/releases';
import {
  exportedComparison,
  exportedPatterns,
  gainOnShow,
  panelStateIn,
  restoreRecording,
  SETUPS,
  storage,
  storedOnce,
} from '../released/window';
import { WINDOWS } from '../released/windows';
import { eventually } from '../support/eventually';
import { readJson } from '../support/files';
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
  const files = Object.assign({}, ...Object.values(WINDOWS).map(({ FILES }) => FILES));
  code = await openWorkbench({ files, prepare: bindLinks });
});
after(() => code?.close());

const says = (pattern) => shows(code.panel.locator('body'), pattern);
const isStored = (check) => storedOnce(code, check);
const restore = async (release) => (released = await restoreRecording(code, release));
const valuesOf = (parts) => parts.map((part) => part.split(': ')[1]);
const keyOf = (name) => `setup:${uriOf(code.folder, name)}`;

/** The release's panel as it is stored today, on another view. */
function stateOn(view) {
  const { target, choices } = openPanel(panelStateIn(released.stored));
  return storePanel(target, { ...choices, view });
}

const hasInputs = (...values) =>
  eventually(async () => {
    const inputs = code.panel.locator('input, textarea');
    const shown = await inputs.evaluateAll((all) => all.map(({ value }) => value));
    for (const value of values) assert.ok(shown.includes(value), `No input holds ${value}: ${shown.join(' | ')}`);
  });

/** |R₁₂| of the second block, as it is shown. */
const secondBlock = RegExp(
  readJson(recordingOf('86f776a', 'runs'))['analyze - < notes.md --format json'].json[1].points[0].correlation.toFixed(
    3,
  ),
);

describe('86f776a', () => {
  before(() => restore('86f776a'));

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
    await isStored((stored) => assertHolds(panelStateIn(stored), stateOn('spacing')));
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
    await isStored((stored) =>
      assertHolds(stored[SETUPS][keyOf('one-path.s2p')], { setup: { assumeSymmetric: true } }),
    );
  });
});

describe('a77e58b', () => {
  before(() => restore('a77e58b'));

  test('the stored design is on show with its gain, and every value that it was made with', async () => {
    await shows(code.panel.getByRole('tab', { selected: true }), /^Match$/i);
    await shows(code.panel.locator('.answer'), RegExp(released.gain));
    const { design } = Object.values<{ setup }>(released.stored[SETUPS]).find(({ setup }) => setup.design).setup;
    await hasInputs(...valuesOf(design), '45@2.44 GHz', '0.25', '35 ps');
  });

  test('the sweeps are joined, their feeds de-embedded, and the error of the analyser allowed for', async () => {
    assertHolds(await exportedComparison(code, 'joined'), released.joined);
  });

  test('a table has its columns, and not the efficiency that was switched off', async () => {
    await code.explorerMenu(['own.csv'], 'Show Plots');
    await shows(code.panel.locator('h1'), /own\.csv/);
    assertHolds(await exportedComparison(code, 'table'), released.table);
    assertHolds((await storage(code.page))[SETUPS], released.stored[SETUPS]);
  });
});

describe('320b978', () => {
  before(() => restore('320b978'));

  test('the stored design is on show on its footprint, for its radio and for the board that its build showed', async () => {
    await shows(code.panel.getByRole('tab', { selected: true }), /^Match$/i);
    const { design, builds } = released.stored[SETUPS][keyOf('bare.s1p')].setup;
    await hasInputs(...valuesOf(design), '35+j10', builds[0].parts.join(', '));
    for (const words of [/π/, /E12/, /863 MHz/, /wants[^.]*35 \+ j10/, /\b1[3-7]0 ps/]) await says(words);
    await eventually(async () =>
      assertNear(Number(await gainOnShow(code)), Number(released.gain), FITTED.db, 'The gain'),
    );
  });

  test('the setup and the choices are stored back', async () => {
    await code.view('Smith');
    await isStored((stored) => {
      assertHolds(panelStateIn(stored), stateOn('smith'));
      assertHolds(stored[SETUPS], released.stored[SETUPS]);
    });
  });
});
