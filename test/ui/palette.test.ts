// Commands from the palette, in a window whose file dialog takes one file only.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { testsInOneWindow } from '../support/sharedWindow';
import { ONE_TRY, shows } from '../support/workbench';

const table = (part) => `Freq [GHz],${part}(S11),${part}(S21)\n1,0.1,0.2`;

const test = testsInOneWindow({ files: { 're.csv': table('re'), 'im.csv': table('im') } });

const widget = (code) => code.page.locator('.quick-input-widget');
const input = (code) => widget(code).locator('.quick-input-box input');
const ourList = (code) => widget(code).getByPlaceholder('Tick two or more files');
const rows = (code) => widget(code).locator('.monaco-list-row');

async function tick(code, ...names) {
  await ourList(code).waitFor();
  for (const name of names) {
    await input(code).fill(name);
    await eventually(() => rows(code).filter({ hasText: name }).locator('.monaco-checkbox').check(ONE_TRY));
  }
}

test('“Show Plots” and Enter show the plots', async (code) => {
  await code.open('close-dipoles.s2p');
  await code.page.keyboard.press('F1');
  await input(code).fill('>Show Plots');
  // A command that was used lately comes first, so the order alone would prove nothing.
  await eventually(async () => {
    const ours = await rows(code).locator('.label-name', { hasText: 'Antenna Correlation' }).allInnerTexts();
    assert.deepEqual(ours, ['Antenna Correlation: Show Plots']);
  });
  await input(code).press('Enter');
  await shows(code.panel.locator('h1'), /close-dipoles\.s2p/);
});

test('Join, Compare and Correlate offer the files of the workspace', async (code) => {
  await code.command('Antenna Correlation: Join Files');
  await tick(code, 're.csv');
  await input(code).press('Enter');
  await shows(widget(code), /Join Files needs two or more files/);
  await tick(code, 'im.csv');
  await input(code).press('Enter');
  await shows(code.panel.locator('h1'), /im\.csv \+ re\.csv/);

  await code.command('Antenna Correlation: Correlate Far-Field Patterns');
  await tick(code, 'lossy-dipoles-port1.out', 'lossy-dipoles-port2.out');
  await input(code).press('Enter');
  // nec2c's fields give 0.5115.
  await code.says(/\|R₁₂\| 0\.511/);
});

test('a file that is not offered is browsed for, and the ticks stay', async (code) => {
  writeFileSync(code.path('export.raw'), '# GHz S RI\n2.4 .1 0 .7 0 .7 0 .1 0\n2.5 .1 0 .7 0 .7 0 .1 0');
  await code.command('Antenna Correlation: Compare Files');
  await tick(code, 'close-dipoles.s2p');
  await widget(code).getByRole('button', { name: 'Browse…' }).click();
  await eventually(async () => assert.match(await input(code).inputValue(), /[\\/]$/));
  // The dialog refuses Enter while it is still changing its folder.
  await eventually(async () => {
    if (await ourList(code).isVisible()) return;
    await input(code).fill(code.path('export.raw'));
    await rows(code).filter({ hasText: 'export.raw' }).waitFor(ONE_TRY);
    await input(code).press('Enter');
    await ourList(code).waitFor(ONE_TRY);
  });
  await shows(widget(code), /2 Selected/i);
  await input(code).press('Enter');
  await shows(code.panel.locator('h1'), /close-dipoles\.s2p and 1 other/);
});
