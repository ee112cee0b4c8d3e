// What leads in the panel, and files that need the user's help.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { NEEDS_PUBLIC, fixture, publicFile } from '../support/files';
import { assertClose } from '../support/numbers';
import { testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const HANDSET = ['henrik-top-0.3-pF.s2p', 'henrik-0.3--LB-Top-H.trx', 'henrik-side--LB-Side-H.trx'];
const files = Object.fromEntries([
  ...['own-titles.csv', 'workbook.xlsx', 'copol-a.txt', 'copol-b.txt'].map((name) => [
    name,
    readFileSync(fixture(`cases/${name}`)),
  ]),
  ...(NEEDS_PUBLIC.skip ? [] : HANDSET).map((name) => [
    name,
    readFileSync(publicFile('patterns', 'Denhart+uniProject9-10', name)),
  ]),
]);

const test = testsInOneWindow({ files });

test('the lossy sample leads with its patterns, and the lossless figure comes second', async (code) => {
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('Lossy dipoles');
  await shows(code.panel.locator('.headline'), /^\|R₁₂\| 0\.511 · ECC 0\.262 from patterns$/);
  await shows(code.panel.locator('.second'), /^\|R₁₂\| 0\.0921 · ECC 0\.0085 if lossless$/);
  await shows(await code.hover(49, 8), /^\|R₁₂\| 0\.511 .* from patterns.*\n\|R₁₂\| 0\.0921 .* if lossless/);
});

test('a table with titles of its own is asked about, read and remembered', async (code) => {
  await code.open('own-titles.csv');
  await code.command('Antenna Correlation: Show Plots');
  await code.says(/What does each column hold\?[^]*Anpassung A\s+-9\s+-8/);
  const answers = [
    ['Nr', 'Skip'],
    ['Frequenz', 'Frequency', 'MHz'],
    ['Anpassung A', 'S11', 'dB'],
    ['Winkel A', 'S11', 'Degrees'],
    ['Kopplung', 'S21', 'dB'],
    ['Winkel K', 'S21', 'Degrees'],
    ['Anpassung B', 'S22', 'dB'],
    ['Winkel B', 'S22', 'Degrees'],
  ];
  for (const [title, subject, unit] of answers) {
    await code.choose(title, subject);
    if (unit) await code.choose(`Unit of ${title}`, unit);
  }
  await code.panel.getByRole('button', { name: 'Read the table' }).click();
  await code.panel.getByRole('button', { name: 'Assume a symmetric' }).click();
  await shows(await code.hover(2, 10), /\|R₁₂\| 0\.112/);
  await code.reload();
  await code.says(/\|R₁₂\| 0\.112[^]*De-embedding, loss and far fields: columns/);
});

test('a workbook opens from the Explorer', async (code) => {
  await code.explorerMenu(['workbook.xlsx'], 'Show Plots');
  await shows(code.panel.locator('h1'), /workbook\.xlsx/);
  await code.says(/\|R₁₂\| 0\.\d+ to 0\.\d+/);
});

test('patterns that state no frequency show none', async (code) => {
  await code.explorerMenu(['copol-a.txt', 'copol-b.txt'], 'Correlate Far-Field Patterns');
  await code.says(/\|R₁₂\| 0\.71/);
  assert.doesNotMatch(await code.panel.locator('main').innerText(), /0\sHz|Frequency/);
});

test("a measured handset has the chamber's correlation beside that from S", NEEDS_PUBLIC, async (code) => {
  await code.open(HANDSET[0]);
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await code.pick('Choose for each port');
  for (const [port, name] of HANDSET.slice(1).entries()) {
    await shows(code.page.locator('.quick-input-title'), new RegExp(`port ${port + 1}`));
    await code.pick(name);
  }
  await shows(code.panel.locator('.headline'), /from patterns/);
  await code.view('Frequency');
  await eventually(async () => {
    const { series } = await code.chart('correlation');
    const near = (points) => points.find(({ x }) => x >= 0.779).y;
    assert.ok(series['From patterns'].length > 100);
    assertClose([near(series['From patterns']), near(series['From S, if lossless'])], [0.69, 0.24], 0.03);
  });
});
