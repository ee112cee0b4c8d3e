// One setup for the editor and the command line.
import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { antcorr } from '../support/files';
import { addFiles, showPlots, testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const PAIR = '# GHz S RI\n2.4 .1 0 .7 0 .7 0 .1 0\n2.5 .1 0 .7 0 .7 0 .1 0';

const test = testsInOneWindow({ files: { 'shared.s2p': PAIR, 'own.s2p': PAIR } });

async function showFrequencyOf(code, name) {
  await showPlots(code, name);
  await code.view('Frequency');
}

const writeProject = (code, project) => addFiles(code, { 'antcorr.json': JSON.stringify(project, null, 2) });
const panelSays = (code, pattern) => shows(code.panel.locator('.summary'), pattern);
const checkSays = (code, pattern) => assert.match(antcorr(['check'], { cwd: code.path('') }).stdout, pattern);

test('Save Setup to Project brings what was typed in the panel to check, and keeps the rest of the file', async (code) => {
  writeFileSync(code.path('antcorr.json'), '{\n  // Agreed with the customer.\n  "limits": { "ecc": 0.1 }\n}\n');
  await showFrequencyOf(code, 'own.s2p');
  await code.panel.locator('.assumptions').evaluate((section) => (section.open = true));
  await code.type('Efficiency of each port', '80%');
  await panelSays(code, /cannot tell/);
  await code.panel.getByRole('button', { name: 'Save setup to project' }).click();
  await eventually(() => checkSays(code, /own\.s2p: cannot tell/));
  assert.match(readFileSync(code.path('antcorr.json'), 'utf8'), /Agreed with the customer/);
  await shows(code.panel.locator('.origins'), /From antcorr\.json: limits and efficiency/);
});

test('a rename in the Explorer takes the saved and the unsaved setup along, and can be undone', async (code) => {
  await writeProject(code, { limits: { ecc: 0.1 }, sources: [{ files: 'own.s2p', efficiency: '80%' }] });
  await showFrequencyOf(code, 'own.s2p');
  await code.choose('Band', 'Bluetooth');
  await panelSays(code, /Bluetooth.*\s+cannot tell/);
  await code.explorerMenu(['own.s2p'], 'Rename');
  const input = code.page.locator('.explorer-folders-view input');
  await input.fill('rev-b.s2p');
  await input.press('Enter');
  await code.page.locator('.monaco-dialog-box').getByRole('button', { name: 'OK' }).click();
  await shows(code.panel.locator('h1'), /rev-b\.s2p/);
  await panelSays(code, /Bluetooth.*\s+cannot tell/);
  await eventually(() => checkSays(code, /rev-b\.s2p: cannot tell/));

  await code.explorerItem('rev-b.s2p').click();
  await code.page.keyboard.press('ControlOrMeta+z');
  await shows(code.panel.locator('h1'), /own\.s2p/);
  await panelSays(code, /Bluetooth.*\s+cannot tell[^]*with loss/);
  // VS Code undoes the rename first, and the project's text some time after it.
  const unsaved = code.page.locator('.tab.dirty', { hasText: 'antcorr.json' });
  await unsaved.waitFor();
  await eventually(async () => {
    if (await unsaved.isVisible()) await code.command('File: Save All Files');
    checkSays(code, /own\.s2p: cannot tell/);
  });
});

test('a file that is listed through a link has its setup, and saving changes that entry', async (code) => {
  symlinkSync(code.path(''), code.path('latest'), 'junction');
  await writeProject(code, { limits: { ecc: 0.1 }, sources: [{ files: 'latest/own.s2p', efficiency: '80%' }] });
  await showFrequencyOf(code, 'own.s2p');
  await panelSays(code, /cannot tell/);
  await code.panel.locator('.assumptions').evaluate((section) => (section.open = true));
  await code.type('Efficiency of each port', '100%');
  await code.panel.getByRole('button', { name: 'Save setup to project' }).click();
  await eventually(() =>
    assert.deepEqual(JSON.parse(readFileSync(code.path('antcorr.json'), 'utf8')).sources, [
      { files: 'latest/own.s2p', efficiency: '100%' },
    ]),
  );
});

test("a project's value can be cleared in the panel and brought back", async (code) => {
  await writeProject(code, { limits: { ecc: 0.1 }, efficiency: '80%' });
  await addFiles(code, { 'cleared.s2p': PAIR });
  await showFrequencyOf(code, 'cleared.s2p');
  await panelSays(code, /cannot tell/);
  await code.panel.locator('.assumptions').evaluate((section) => (section.open = true));
  await code.type('Efficiency of each port', '');
  await panelSays(code, /^Whole sweep\s+pass if lossless/);
  await code.panel.getByRole('button', { name: 'Revert' }).click();
  await panelSays(code, /cannot tell/);
});

test('a mistake in the project is marked on its line, and passes nothing', async (code) => {
  await writeProject(code, { limits: { ecc: 0.5 }, efficency: '50%', sources: [{ files: 'gone.s2p' }] });
  await showFrequencyOf(code, 'shared.s2p');
  await panelSays(code, /cannot tell[^]*setup could not be applied/);
  await code.open('antcorr.json');
  await code.command('View: Focus Problems');
  await shows(code.page.locator('.markers-panel'), /Is it “efficiency”\?[^]*Ln 5[^]*No file matches “gone\.s2p”/);
});
