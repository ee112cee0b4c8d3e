// The files that people really have, and what happens when they change.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { AT_2450_MHZ, ONE_PATH_SWEEPS, fixtures, pairFile } from '../../support/pairFiles';

const NANO = '# GHz S RI\n1 .5 0 .5 0 0 0 0 0\n2 .5 0 .5 0 0 0 0 0\n';

const test = testsOfPanel({
  ...fixtures('trust/numpy', 't.npz'),
  ...fixtures('cases', 'own-titles.csv'),
  ...ONE_PATH_SWEEPS,
  'nano.s2p': NANO,
  're.csv': 'Freq [GHz],re(S11),re(S21),re(S12),re(S22)\n1,.1,.7,.7,.1',
  'im.csv': 'Freq [GHz],im(S11),im(S21),im(S12),im(S22)\n1,0,0,0,0',
});

async function assumeSymmetric(panel) {
  await panel.show('nano.s2p');
  assert.match(panel.words, /did not measure[^]*\[Assume a symmetric[^]*No correlation/);
  await panel.setUp({ assumeSymmetric: true });
  assert.match(panel.headline, /\|R₁₂\| 1\.000/);
}

test('a NumPy archive opens', async (panel) => {
  await panel.show('t.npz');
  assert.match(panel.headline, /0\.223/);
});

test('tables of real and imaginary parts are joined', async (panel) => {
  await panel.join('im.csv', 're.csv');
  assert.match(panel.headline, /\|R₁₂\| 0\.280/);
});

test('the columns of a table are asked about, and remembered for the panel and the hover', async (panel) => {
  await panel.show('own-titles.csv');
  assert.ok(panel.scene.isAsking);
  await panel.setUp({ columns: ['skip', 'MHz', 'S11:dB', 'S11:deg', 'S21:dB', 'S21:deg', 'S22:dB', 'S22:deg'] });
  await panel.setUp({ assumeSymmetric: true });
  assert.match(await panel.hover('own-titles.csv', 2, 10), /\|R₁₂\| 0\.112/);
  await panel.moveTo(0);
  await panel.reload();
  assert.match(panel.words, /\|R₁₂\| 0\.112[^]*De-embedding, loss and far fields: columns/);
});

test('a block of magnitudes is drawn as a range', async (panel) => {
  await panel.edit('datasheet.md', '# Datasheet\n\nS11 = -20 dB\n|S21| = 0.7\n');
  await panel.show('datasheet.md');
  assert.match(panel.headline, /\|R₁₂\| 0\.000 to 0\.280/);
  assertClose(panel.series('limit')['Range from S, if lossless'], [
    { x: 0.5, y: 0 },
    { x: 0.5, y: 0.28 },
  ]);
  assert.deepEqual(await panel.diagnostics('datasheet.md'), []);
});

test('unmeasured terms can be assumed and the reference changed', async (panel) => {
  await assumeSymmetric(panel);
  await panel.setUp({ referenceOhms: 200 });
  assert.match(panel.scene.primarySweep.description, /renormalised to 200 Ω/);
  await panel.view('frequency');
  // A series resistor of 100 Ω between ports of 200 Ω.
  assertClose(panel.series('terms')['S₂₁ = S₁₂'][0].y, 20 * Math.log10(0.8));
});

test('a file that a solver is still writing is shown as incomplete, and its last line is marked', async (panel) => {
  await assumeSymmetric(panel);
  await panel.write({ 'nano.s2p': `${NANO}3 .5 0` });
  assert.match(panel.words, /Incomplete[^]*Line 4 has 3 numbers[^]*\|R₁₂\| 1\.000/);
  const errors = (await panel.diagnostics('nano.s2p')).filter(({ severity }) => severity === 'error');
  assertClose(errors, [{ line: 3 }]);
});

test('an edit redraws the charts', async (panel) => {
  await panel.showAt('close-dipoles.s2p', AT_2450_MHZ);
  await panel.choose({ view: 'frequency', showsEcc: true });
  const lines = readFileSync(panel.path('close-dipoles.s2p'), 'utf8').split('\n');
  await panel.edit('close-dipoles.s2p', lines.with(AT_2450_MHZ - 1, '2450 .1 0 .7 0 .7 0 .1 0').join('\n'));
  assert.match(panel.headline, /0\.280/);
  assertClose(panel.series('correlation')['From S, if lossless'][45], { x: 2.45, y: 0.0784 });
});

test('the Smith chart turns with a dragged delay, and ends at its last value', async (panel) => {
  await panel.join('forward.s2p', 'swapped.s2p');
  await panel.setUp({
    joinedPorts: [
      [0, 1],
      [1, 0],
    ],
  });
  await panel.view('smith');
  const [{ x, y }] = panel.series('smith')['S₁₁'];
  // There and back, 0.25 ns is a whole turn at 2 GHz, so 0.1 ns is 144°.
  await panel.act((store) => {
    for (const delaySeconds of [0.5e-9, 0.3e-9, 0.1e-9])
      store.setFeed(0, { kind: 'line', lossDb: 0, lossAtHz: 2.5e9, delaySeconds });
  });
  const [cos, sin] = [Math.cos(0.8 * Math.PI), Math.sin(0.8 * Math.PI)];
  assertClose(panel.series('smith')['S₁₁'][0], { x: x * cos - y * sin, y: x * sin + y * cos }, 1e-9);
  assert.match(panel.words, /a line of 0\.1 ns/);
});

test('files on different grids are overlaid and ranked in band', async (panel) => {
  const files = {
    'loose.s2p': pairFile(0.7),
    'narrow.s2p': pairFile(0.01, [2.44, 2.46]),
    'tight.s2p': pairFile(0.1, [2.35, 2.42, 2.49, 2.56]),
  };
  await panel.write(files);
  await panel.show('loose.s2p');
  await panel.view('frequency');
  await panel.chooseBand('Wi-Fi 2.4 GHz');
  await panel.show(...Object.keys(files));
  assert.deepEqual(panel.ranking, ['tight.s2p: pass if lossless', 'loose.s2p: fail', 'narrow.s2p: cannot tell']);
  assert.deepEqual(
    panel.series('correlation')['tight.s2p'].map(({ x }) => x),
    [2.35, 2.42, 2.49, 2.56],
  );
  await panel.view('limit');
  assertClose(panel.series('limit')['loose.s2p'][1], { x: 0.5, y: 0.28 });
  await panel.post({ type: 'lead', sweep: 2 });
  assert.equal(panel.scene.data.title, 'tight.s2p and 2 others');
});

test('fifty files stay readable: all are drawn and ranked, and few are named', async (panel) => {
  const names = Array.from({ length: 50 }, (_, k) => `${'abcde'[Math.floor(k / 10)]}${'abcdefghij'[k % 10]}.s2p`);
  await panel.write(Object.fromEntries(names.map((name, k) => [name, pairFile(0.6 - k / 100)])));
  await panel.show(...names);
  assert.deepEqual(
    panel.scene.data.ranking.map(({ name }) => name),
    names.toReversed(),
  );
  assert.equal(panel.chart('limit').series.length, 51);
  assert.deepEqual(Object.keys(panel.series('limit')).sort(), ['Limit t_cr', 'aa.s2p', 'eh.s2p', 'ei.s2p', 'ej.s2p']);
});
