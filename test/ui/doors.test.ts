// Files that need a question or a button before they give an answer, and the state that the editor is left in.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { fixture } from '../support/files';
import { addFiles, showPlots, testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const trusted = (name) => readFileSync(fixture(`trust/${name}`));
const halves = ['11', '12', '21', '22'].flatMap((term) => [`S${term}_re.csv`, `S${term}_im.csv`]);

const test = testsInOneWindow();

test('a NumPy archive opens from the Explorer', async (code) => {
  await addFiles(code, { 'pair.npz': trusted('numpy/t.npz') });
  await code.explorerMenu(['pair.npz'], 'Show Plots');
  await code.says(/0\.223/);
});

test('half a term offers to join the files beside it', async (code) => {
  await addFiles(code, Object.fromEntries(halves.map((name) => [name, trusted(`names-the-flag/${name}`)])));
  await showPlots(code, 'S11_re.csv');
  await code.says(/S11_re\.csv has only the real part of S11/);
  await code.panel.getByRole('button', { name: 'Join the other files…' }).click();
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await code.says(/\|R₁₂\|\s*0\.223/);
});

test('far fields without titles are asked about in the same form', async (code) => {
  await addFiles(code, {
    'a.dat': trusted('pattern-without-titles/a.dat'),
    'b.dat': trusted('pattern-without-titles/b.dat'),
  });
  await code.explorerMenu(['a.dat', 'b.dat'], 'Correlate Far-Field Patterns');
  await code.says(/What does each column of the far fields hold\?/);
  await code.panel.getByRole('button', { name: 'Read the table' }).click();
  await code.says(/0\.22[23]/);
});

test('a band rests on a file that does not reach it', async (code) => {
  await addFiles(code, { 'low.s2p': '# GHz S RI R 50\n0.8 .1 0 .1 0 .1 0 .1 0\n0.9 .1 0 .1 0 .1 0 .1 0\n' });
  await showPlots(code, 'close-dipoles.s2p');
  await code.view('Frequency');
  await code.choose('Band', 'Bluetooth');
  await code.says(/fail/);
  await code.open('low.s2p');
  await shows(code.panel.locator('h1'), /low\.s2p/);
  await eventually(async () => assert.doesNotMatch(await code.panel.locator('main').innerText(), /cannot tell/i));
});

const groups = (code, state = '') => code.page.locator(`.editor-group-container${state}`);

async function lockedPanelBesideFile(code) {
  await showPlots(code, 'close-dipoles.s2p');
  await code.view('Frequency');
  await groups(code, '.locked').waitFor();
}

async function closeFileThenPanel(code) {
  const tab = (title) => code.page.locator('.tab', { hasText: title });
  await tab(/^close-dipoles/).click({ button: 'middle' });
  // The panel has this title once it has let go of the file.
  await tab(/^Antenna Correlation/).click({ button: 'middle' });
  await groups(code, '.empty').waitFor();
  await groups(code, '.locked').waitFor({ state: 'detached' });
  await code.open('lossy-dipoles.s2p');
  assert.equal(await groups(code).count(), 1);
}

test('closing the file and then the panel leaves no locked group, so the next file opens in no split', async (code) => {
  await lockedPanelBesideFile(code);
  await closeFileThenPanel(code);
});

test('nor does a panel that was restored after a reload', async (code) => {
  await lockedPanelBesideFile(code);
  await code.reload();
  await shows(code.panel.locator('h1'), /close-dipoles/);
  await groups(code, '.locked').waitFor();
  await closeFileThenPanel(code);
});
