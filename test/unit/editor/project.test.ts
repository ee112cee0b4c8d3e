// One setup for the editor and the command line.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { testsOfPanel } from '../../support/headlessPanel';
import { pairFile } from '../../support/pairFiles';

const test = testsOfPanel({ 'pair.s2p': pairFile(0.7, [2.4, 2.5]) });

async function showVerdicts(panel, name) {
  await panel.show(name);
  await panel.view('frequency');
}

test('the panel and check give the same verdict from the same file, and the panel follows it', async (panel) => {
  const project = { bands: ['2.44GHz:2.46GHz'], limits: { ecc: 0.2 } };
  const files = 'lossy-dipoles.s2p';
  await panel.writeProject({ ...project, sources: [{ files }] });
  await showVerdicts(panel, files);
  assert.match(panel.verdicts, /2\.46 GHz: pass if lossless/);
  assert.match(panel.antcorr('check').stdout, /s2p: pass if lossless/);

  const patterns = { 1: 'lossy-dipoles-port1.out', 2: 'lossy-dipoles-port2.out' };
  await panel.writeProject({ ...project, sources: [{ files, patterns }] });
  assert.match(panel.verdicts, /2\.46 GHz: fail[^]*0\.262 from patterns/);
  assert.match(panel.antcorr('check').stdout, /s2p: fail\n[^]*0\.262 from patterns/);
  assert.equal(panel.from('project'), 'bands, limits and patterns');
});

test('all pairs of an array are judged, as check judges them', async (panel) => {
  // Ports 1 and 4 are far apart, and neighbours are not.
  await panel.writeProject({ limits: { couplingDb: -15 }, sources: [{ files: 'four-dipoles.s4p' }] });
  await showVerdicts(panel, 'four-dipoles.s4p');
  await panel.setUp({ pair: [0, 3] });
  assert.match(panel.verdicts, /ports 1 and 4: pass[^]*All pairs: fail[^]*Coupling .* ports \d and \d fail/);
  assert.match(panel.antcorr('check').stdout, /s4p: fail/);
});

test('Save Setup brings what was set in the panel to check, and keeps the rest of the file', async (panel) => {
  await panel.write({ 'antcorr.json': '{\n  // Agreed with the customer.\n  "limits": { "ecc": 0.1 }\n}\n' });
  await showVerdicts(panel, 'pair.s2p');
  await panel.setUp({ efficiency: { text: '80%', kind: 'radiation' } });
  assert.match(panel.verdicts, /cannot tell/);
  assert.equal(panel.from('panel'), 'efficiency');
  await panel.saveSetup();
  assert.match(panel.antcorr('check').stdout, /pair\.s2p: cannot tell/);
  assert.match(readFileSync(panel.path('antcorr.json'), 'utf8'), /Agreed with the customer/);
  assert.deepEqual([panel.from('project'), panel.from('panel')], ['limits and efficiency', '']);
});

test("a project's value can be cleared in the panel, brought back, and saved as off", async (panel) => {
  await panel.writeProject({ limits: { ecc: 0.1 }, efficiency: '80%' });
  await showVerdicts(panel, 'pair.s2p');
  assert.match(panel.verdicts, /cannot tell/);
  await panel.setUp({ efficiency: undefined });
  assert.match(panel.verdicts, /^Whole sweep: pass if lossless/);
  assert.equal(panel.from('override'), 'efficiency');
  await panel.act((store) => store.revert(['efficiency']));
  assert.match(panel.verdicts, /cannot tell/);
  await panel.setUp({ efficiency: undefined });
  assert.match(panel.verdicts, /^Whole sweep: pass if lossless/);
  await panel.saveSetup();
  assert.match(panel.antcorr('check').stdout, /pair\.s2p: pass if lossless/);
});

test('a table that is read in part passes neither here nor in check', async (panel) => {
  await panel.write({
    'partly.csv': 'f (GHz),S11 (dB)\n2.4,-20\n2.5,-20\n\nFrequenz (GHz),Anpassung\n2.4,-3\n2.5,-3\n',
  });
  await panel.writeProject({ limits: { reflectionDb: -10 }, sources: [{ files: 'partly.csv' }] });
  await showVerdicts(panel, 'partly.csv');
  assert.match(panel.verdicts, /cannot tell[^]*read only in part/);
  assert.match(panel.antcorr('check').stdout, /csv: cannot tell/);
});

test('a mistake in the project passes nothing', async (panel) => {
  await panel.writeProject({ limits: { ecc: 0.5 }, efficency: '50%' });
  await showVerdicts(panel, 'pair.s2p');
  assert.match(panel.verdicts, /cannot tell[^]*setup could not be applied/);
  assert.match(panel.words, /antcorr\.json:5: .*Is it “efficiency”\?/);
});
