// A window as the second release left it opens whole: joined sweeps, feeds, a design, columns and a key switched off.
// The tests share that window and run in order. They look for numbers and values, so wording and layout are free.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { assertHolds } from '../released/holds';
import { SECOND_WINDOW_FILES, SETUPS, exportedComparison, restoreRecording, storage } from '../released/window';
import { eventually } from '../support/eventually';
import { openWorkbench, shows } from '../support/workbench';

let code;
let released;

before(async () => {
  code = await openWorkbench({ files: SECOND_WINDOW_FILES });
  released = await restoreRecording(code, 'a77e58b/window.json');
});
after(() => code?.close());

test('the stored design is on show with its gain, and every value that it was made with', async () => {
  await shows(code.panel.getByRole('tab', { selected: true }), /^Match$/i);
  await shows(code.panel.locator('.answer'), RegExp(released.gain));
  const { design } = Object.values<{ setup }>(released.stored[SETUPS]).find(({ setup }) => setup.design).setup;
  const values = [...design.map((part) => part.split(': ')[1]), '45@2.44 GHz', '0.25', '35 ps'];
  await eventually(async () => {
    const shown = await code.panel.locator('input').evaluateAll((all) => all.map(({ value }) => value));
    for (const value of values) assert.ok(shown.includes(value), `No input holds ${value}: ${shown.join(' | ')}`);
  });
});

test('the sweeps are joined, their feeds de-embedded, and the error of the analyser allowed for', async () => {
  assertHolds(await exportedComparison(code, 'joined'), released.joined);
});

test('a table has its columns, and not the efficiency that was switched off', async () => {
  await code.explorerMenu(['own.csv'], 'Show Plots');
  await shows(code.panel.locator('h1'), /own\.csv/);
  assertHolds(await exportedComparison(code), released.table);
  assertHolds((await storage(code.page))[SETUPS], released.stored[SETUPS]);
});
