import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { contentText } from '../../../src/setup/typed/circuits';
import { correctBuild, removeBuild } from '../../../webview/model/builds';
import { sample } from '../../support/files';
import { testsOfPanel } from '../../support/headlessPanel';
import { fixtures } from '../../support/pairFiles';

const ONE_PORT = ['# GHz S RI R 50', ...[2.4, 2.42, 2.44, 2.46, 2.48, 2.5].map((gigahertz) => `${gigahertz} .5 0`)];

const test = testsOfPanel({ 'antenna.s1p': ONE_PORT.join('\n'), ...fixtures('board', 'chip-antenna.s1p') });

test('a chosen design is drawn in the Limit view, and outlasts a reload and new data', async (panel) => {
  await panel.show('close-dipoles.s2p');
  await panel.setUp({ maxParts: 2 });
  await panel.chooseBand('Wi-Fi 2.4 GHz');
  await panel.view('match');
  await panel.chooseDesign(2);
  assert.match(panel.design, /\+0\.6\d dB with 2 parts/);
  const edited = panel.scene.data.match.shown.layout.map((part) =>
    part.kind === 'inductor' ? { ...part, value: 11e-9 } : part,
  );
  await panel.act((store) => store.chooseDesign(edited));
  await panel.view('limit');
  assert.ok(panel.series('limit')['With the network, if lossless'].some(({ y }) => y > 0));
  await panel.view('match');
  await panel.write({ 'close-dipoles.s2p': readFileSync(sample('unequal-dipoles.s2p')) });
  await panel.reload();
  const { role, layout } = panel.scene.data.match.shown;
  assert.ok(role === 'chosen' && layout.map(contentText).includes('11 nH'));
  assert.match(panel.design, /Efficiency if lossless −2\.2\d dB/);
});

test('one antenna has a hover, verdicts, a Smith chart and a network', async (panel) => {
  assert.match(
    await panel.hover('antenna.s1p', 3, 2),
    /S₁₁ −6\.02 dB ∠ 0\.0° · VSWR 3\.00[^]*150\.0 \+ j0\.0 Ω[^]*at most 1\.2 dB/,
  );
  await panel.show('antenna.s1p');
  await panel.view('frequency');
  await panel.chooseBand('Bluetooth');
  assert.match(panel.verdicts, /Reflection ≤ −10 dB −6\.02 dB.*fail/);
  await panel.view('smith');
  assert.deepEqual(Object.keys(panel.series('smith')), ['S₁₁']);
  await panel.view('match');
  assert.match(panel.design, /\+1\.\d\d dB with 2 parts/);
});

test('a π is filled for a radio of 30 + j10 Ω, and the command line finds the same', async (panel) => {
  await panel.show('chip-antenna.s1p');
  await panel.chooseBand('Bluetooth');
  await panel.setUp({ footprint: 'pi', radios: { 0: { ohms: { re: 30, im: 10 }, isWanted: false } } });
  await panel.view('match');
  assert.match(panel.design, /a radio of 30 \+ j10 Ω/);
  assert.equal(panel.scene.data.match.shown.role, 'suggested');
  await panel.chooseDesign();
  const { role, layout } = panel.scene.data.match.shown;
  assert.equal(role, 'chosen');
  await panel.saveSetup();
  const [{ designs, chosen }] = panel.antcorr('match', 'chip-antenna.s1p', '--format', 'json').json();
  for (const { pads } of [designs.at(-1), chosen])
    assert.deepEqual(
      pads.map((pad) => pad.split(': ')[1]),
      layout.map(contentText),
    );
});

test('patterns give a range behind a design, and one value once they share its phase reference', async (panel) => {
  await panel.show('lossy-dipoles.s2p');
  await panel.attachPatterns('Attach as suggested');
  await panel.setUp({ efficiency: { text: '59.1%, 47.7%', kind: 'radiation' }, maxParts: 3 });
  await panel.chooseBand('Wi-Fi 2.4 GHz');
  await panel.view('match');
  await panel.chooseDesign();
  assert.equal(panel.scene.data.match.shown.role, 'chosen');
  const [, low, high] = /Behind it the patterns give \|R₁₂\| (0\.\d+) to (0\.\d+)/.exec(panel.design).map(Number);
  await panel.setUp({ hasSamePhaseReference: true });
  const [, value] = /Behind it the patterns give \|R₁₂\| (0\.\d+) · ECC/.exec(panel.design).map(Number);
  assert.ok(low < value && value < high, `${value} is not within ${low} to ${high}`);
  assert.ok('After, from patterns' in panel.series('match-correlation'));
});

test("a project's design is shown on its own ports, as the command line shows it", async (panel) => {
  const row = '.1 0 x x\nx .6 0 x\nx x .6 0'.replaceAll('x', '1e-4 0');
  await panel.write({
    'three.s3p': ['# GHz S RI', ...[2.4, 2.42, 2.44, 2.46, 2.48].map((each) => `${each} ${row}`)].join('\n'),
  });
  const source = { files: 'three.s3p', design: ['series 1: 1 nH'], designPorts: '2,3', maxParts: 1 };
  await panel.writeProject({ version: 1, bands: ['2.4GHz:2.48GHz'], sources: [source] });
  await panel.show('three.s3p');
  await panel.view('match');
  assert.equal(panel.scene.data.match.shown.role, 'chosen');
  // 1 − 0.6² is −1.94 dB.
  assert.match(panel.design, /ports 2 and 3[^]*Efficiency if lossless −1\.94 dB/);
  await panel.view('limit');
  assert.ok(!('With the network, if lossless' in panel.series('limit')));
});

test('a build is not drawn across a gap in its sweep', async (panel) => {
  // 150 Ω, and the same behind 2 nH in series.
  const sweepOf = (henries, isMeasured) =>
    [
      '# MHz Z RI R 1',
      ...Array.from({ length: 61 }, (_, k) => 2150 + 10 * k)
        .filter(isMeasured)
        .map((each) => `${each} 150 ${2e6 * Math.PI * each * henries}`),
    ].join('\n');
  const isOutsideGap = (megahertz) => megahertz <= 2550 || megahertz >= 2650;
  await panel.write({ 'bare.s1p': sweepOf(0, () => true), 'built.s1p': sweepOf(2e-9, isOutsideGap) });
  await panel.show('bare.s1p');
  await panel.chooseBand('Bluetooth');
  await panel.setUp({
    maxParts: 1,
    parts: 'plain',
    builds: [{ file: panel.host.uri('built.s1p'), parts: ['series 1: 2 nH'] }],
  });
  await panel.view('match');
  const { Measured: points } = panel.series('build-db');
  assert.ok(points.some(({ x }) => !isOutsideGap(1000 * x)));
  for (const { x, y } of points) assert.equal(Number.isFinite(y), isOutsideGap(1000 * x), `at ${x} GHz`);
});

test('the closest design is exported only once it is chosen', async (panel) => {
  const sources = [{ files: 'close-dipoles.s2p', maxParts: 1, noBridge: true }];
  await panel.writeProject({ version: 1, bands: ['2.4GHz:2.48GHz'], limits: { couplingDb: -60 }, sources });
  await panel.show('close-dipoles.s2p');
  await panel.view('match');
  assert.match(panel.design, /none is suggested/);
  await assert.rejects(panel.export('a.cir', 'SPICE'), /Choose one in the Match view/);
  await panel.chooseDesign();
  assert.match(String(await panel.export('a.cir', 'SPICE')), /^\.subckt/im);
});

test('removing a build gives back the design that it was made from, also after a correction and a reload', async (panel) => {
  const design = ['shunt 1: 1.3 pF', 'series 1: 2.7 nH'];
  await panel.show('chip-antenna.s1p');
  await panel.setUp({ maxParts: 2, design });
  await panel.chooseBand('Bluetooth');
  await panel.view('match');
  const before = panel.design;
  await panel.post({ type: 'browseBuild', parts: design }, 'antenna.s1p');
  assert.notEqual(panel.scene.data.match.shown?.role, 'chosen');
  await panel.act((store) => correctBuild(store, 0, ['series 1: 2.7 nH']));
  await panel.reload();
  await panel.act((store) => removeBuild(store, 0));
  assert.deepEqual([panel.scene.data.setup.design, panel.scene.data.setup.builds], [design, undefined]);
  assert.equal(panel.design, before);
});
