// Cuts and gains in the panel and on paper. The patterns are closed forms.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PEAK_GAIN, TOTAL_EFFICIENCY } from '../../../src/analysis/metrics/radiation';
import { groupByPort } from '../../../src/formats/names';
import { shortDipole, SPHERE, WRITERS } from '../../support/fields';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';

const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
const db = (power) => (10 * Math.log10(Math.max(power, 1e-9))).toFixed(4);
const steps = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);
const lines = (...rows) => `${rows.flat().join('\n')}\n`;

/** 1 at 0° and 1/9 at 180°, which is 9.5 dB, and half power where cos = 3/√2 − 2, at ±83°. */
const lobe = (degrees) => ((2 + cos(degrees)) / 3) ** 2;
const sphere = (lastTheta) =>
  lines(
    'Theta [deg],Phi [deg],dB(RealizedGainTotal) []',
    steps(0, lastTheta, 5).flatMap((theta) =>
      steps(0, 355, 5).map((phi) => `${theta},${phi},${db(1.2 * (1 - cos(theta) ** 2))}`),
    ),
  );

const test = testsOfPanel({
  'bare_2.4GHz.txt': lines(steps(0, 355, 5).map((angle) => `${angle} ${db(lobe(angle) / 1000)}`)),
  'planes.csv': lines(
    `Theta [deg],${[0, 90].map((phi) => `dB(RealizedGainTotal) [] - Freq='2.4GHz' Phi='${phi}deg'`)}`,
    steps(-180, 180, 5).map((theta) => `${theta},${db(4 * lobe(theta))},${db(4 * lobe(theta) ** 2)}`),
  ),
  'dipole.ffd': WRITERS.ffd(shortDipole([0, 0, 1]), SPHERE),
  'along-x.ffd': WRITERS.ffd(shortDipole([1, 0, 0]), SPHERE),
  'whole.csv': sphere(180),
  'mast.csv': sphere(150),
});

const shown = (panel) => panel.scene.data.radiation.shown;
const curves = (panel) =>
  Object.fromEntries(panel.chart('cuts').series.map(({ label, data }) => [label, data()[0].points]));
const at = (points, degrees) => points.find(({ x }) => x === degrees).y;

test('a bare cut is asked about, is never in dBi, and has the frequency of its name only offered', async (panel) => {
  await panel.show('bare_2.4GHz.txt');
  assert.ok(panel.scene.isAsking);
  assert.deepEqual(panel.scene.data.patternPreview.columns, ['angle', 'level:dB']);
  await panel.setUp({ patternColumns: ['angle', 'level:dB'] });
  assert.deepEqual(panel.page.tabs, ['patterns', 'spacing']);
  assert.equal(panel.chart('cuts').title, 'Relative level (dB) against angle');
  assert.deepEqual(shown(panel).cuts[0].figures.slice(1), ['−30.0 dB at 0°', '166°', '9.5 dB']);
  assert.equal(panel.scene.data.radiation.suggestedHz, 2.4e9);
  assert.match(await panel.hover('bare_2.4GHz.txt', 37), /^Relative level −39\.5 dB at 180° · 9\.5 dB below/);
  await panel.setUp({ patternFrequencyHz: 2.4e9 });
  await panel.reload();
  assert.match(panel.chart('cuts').title, /at 2\.4 GHz$/);

  await panel.show('planes.csv', 'bare_2.4GHz.txt');
  assert.match(panel.chart('cuts').title, /^Normalised level \(dB\)/);
  assertClose(at(curves(panel)['bare_2.4GHz.txt'], 180), -9.542, 1e-3);
});

test('the planes of a file are drawn together, or one at a time', async (panel) => {
  await panel.show('planes.csv');
  assert.deepEqual(Object.keys(curves(panel)), ['φ = 0°', 'φ = 90°']);
  assert.match(await panel.hover('planes.csv', 38), /^Realised gain 6\.0 dBi at θ = 0°, φ = 0°, 2\.4 GHz/);
  await panel.choose({ cutPlane: { fixed: 'phi', degrees: 90 } });
  assert.equal(panel.chart('cuts').title, 'Realised gain (dBi) against θ, at φ = 90° and 2.4 GHz');
  assert.equal(shown(panel).cuts[0].figures[3], '19.1 dB');
});

test('a field shows its directivity in any polarisations, also from the state of a release', async (panel) => {
  await panel.show('dipole.ffd');
  await panel.choose({ plane: 'zx', polarisation: 'theta' });
  const elevation = curves(panel)['dipole.ffd'];
  assertClose([at(elevation, 90), at(elevation, 45), at(elevation, 225)], [1.761, -1.249, -1.249], 3e-3);
  await panel.show('along-x.ffd');
  await panel.choose({ cutPlane: { fixed: 'phi', degrees: 45 }, polarisations: ['co', 'cross'] });
  // At the horizon only E_φ is left, with half the power, and Ludwig 3 shares that equally.
  const { 'Co-polar': co, 'Cross-polar': cross } = curves(panel);
  assertClose([at(co, 0), at(co, 90), at(cross, 90)], [1.761, -4.26, -4.26], 5e-3);
});

test('a click or a key on the map picks the cut, and what was not measured is blank', async (panel) => {
  await panel.show('whole.csv');
  assert.match(shown(panel).spheres[0].sentence, /peak realised gain is 0\.8 dBi.*total efficiency 80\.0 %/);
  await panel.act(() => panel.chart('sphere').onClick({ x: 100, y: 31 }));
  assertClose(at(curves(panel)['whole.csv'], 200), -5.229, 1e-3);
  await panel.act(() => panel.chart('sphere').onStep(1, 0));
  await panel.act(() => panel.chart('sphere').onClick({ x: 44, y: 31 }));
  assert.match(panel.chart('cuts').title, /at φ = 45°$/);

  await panel.show('mast.csv');
  const blank = (points) => points.filter(({ y }) => Number.isNaN(y));
  assert.ok(blank(curves(panel)['mast.csv']).some(({ x }) => x === 180));
  const rows = panel.chart('sphere').data();
  assert.deepEqual(
    rows.filter(({ points }) => blank(points).length > 0).map(({ name }) => name),
    steps(155, 180, 5).map((theta) => `θ = ${theta}°`),
  );
  assert.doesNotMatch(shown(panel).spheres[0].sentence, /efficiency/);
});

test('plot draws the same curves, normalised, and refuses what the files lack', async (panel) => {
  const plot = (line, output = 'cut.csv') =>
    panel.antcorr('plot', ...line.split(' '), '--figure', 'patterns', '--output', output);
  assert.equal(plot('planes.csv whole.csv --plane zx --normalise --label Measured --label Simulated').status, 0);
  const rows = readFileSync(panel.path('cut.csv'), 'utf8');
  assertClose(Number(/^Measured,patterns,90,([^,]*)/m.exec(rows)[1]), -3.522, 1e-3);
  assertClose(Number(/Simulated.*,patterns,30,([^,]*)/m.exec(rows)[1]), -6.021, 1e-3);
  assert.equal(plot('bare_2.4GHz.txt --columns angle,level:dB --width 42', 'cut.svg').status, 0);
  for (const [line, words] of [
    ['bare_2.4GHz.txt', /--columns angle,level:dB/],
    ['planes.csv --polarisation co,cross', /do not give the polarisation co and cross/],
    ['planes.csv --polarisation vertical', /is no polarisation/],
    ['planes.csv --plane xy', /no cut at θ = 90°/],
    ['planes.csv --at 5GHz', /not at 5 GHz/],
  ])
    assert.match(plot(line).stderr, words);
});

test('the files of a port are suggested together, and one port may have them alone', async (panel) => {
  const [first, second] = [1, 2].map((port) =>
    ['2400.ffs', '5.2GHz.ffs', 'lowband.csv', 'phi90.txt', 'E-plane.txt', 'efficiency.txt'].map(
      (end) => `ant${port}_${end}`,
    ),
  );
  assert.deepEqual(groupByPort([...first, ...second, 'a.ffs', 'a.ffd']), [first, second, ['a.ffs'], ['a.ffd']]);

  await panel.show('crossed-dipoles.s2p');
  await panel.attachPatterns('Choose for each port', 'Leave this port', 'crossed-dipoles-port2.csv');
  await panel.view('patterns');
  assert.deepEqual([shown(panel).cuts.map(({ name }) => name), Object.keys(curves(panel))], [['Port 2'], ['θ', 'φ']]);
});

test('the sample with gains over a band has gain and efficiency against frequency', async (panel) => {
  await panel.show('crossed-dipoles.s2p');
  await panel.attachPatterns('Attach as suggested');
  await panel.view('frequency');
  const drawn = (id) => Object.values(panel.series(id)).map((points) => points.find(({ x }) => x === 2.45)?.y);
  // nec2c's fields, summed over the sphere in Python by the rectangle rule, which is a little low.
  for (const efficiency of [85.25, 69.6])
    assert.ok(drawn(TOTAL_EFFICIENCY.key).some((y) => Math.abs(y - efficiency) < 0.4));
  assert.equal(drawn(PEAK_GAIN.key).filter((dbi) => dbi > 0 && dbi < 2.15).length, 2);
});
