// Loss and far fields.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { NEEDS_PUBLIC, publicFile } from '../../support/files';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { AT_2450_MHZ, fourDipolePatterns } from '../../support/pairFiles';

const test = testsOfPanel();

async function showLossyPair(panel) {
  await panel.show('lossy-dipoles.s2p');
  await panel.attachPatterns('Attach as suggested');
}

test('attached patterns lead, and the lossless figure comes second, in the panel and in the hover', async (panel) => {
  await showLossyPair(panel);
  assert.equal(panel.host.offered[0].detail, 'port 1: lossy-dipoles-port1.out; port 2: lossy-dipoles-port2.out');
  assert.match(
    panel.words,
    /^\|R₁₂\| 0\.511 · ECC 0\.262 from patterns\n\|R₁₂\| 0\.0921 · ECC 0\.0085 if lossless$[^]*Patterns and S-parameters differ/m,
  );
  assert.match(
    await panel.hover('lossy-dipoles.s2p', AT_2450_MHZ, 8),
    /^\|R₁₂\| 0\.511 .* from patterns.*\n+\|R₁₂\| 0\.0921 .* if lossless/,
  );
  assertClose(panel.series('limit')['From patterns'], [{ y: 0.5115 }], 1e-3);
  await panel.view('frequency');
  const series = panel.series('correlation');
  assertClose(series['From patterns'], [{ x: 2.45, y: 0.5115 }], 1e-3);
  assertClose(series['From S, if lossless'][45], { x: 2.45, y: 0.0921 }, 1e-3);
});

test('efficiencies add the loss range, the cuts have both ports, and all outlasts a reload', async (panel) => {
  await showLossyPair(panel);
  await panel.view('frequency');
  await panel.setUp({ efficiency: { text: '59%, 48%', kind: 'radiation' } });
  assert.match(panel.words, /Loss explains the gap[^]*prove nothing/);
  assert.equal(panel.series('correlation')['Range with loss'][45].y, 1);
  await panel.choose({ view: 'patterns', plane: 'zx' });
  await panel.reload();
  assert.match(panel.words, /0\.511[^]*Loss explains/);
  const series = panel.series('cuts');
  // A vertical dipole has a null overhead and its peak at the horizon.
  for (const cut of [series['Port 1'], series['Port 2']])
    assert.ok(Math.hypot(cut[0].x, cut[0].y) === 0 && cut[90].x > 0.6);
});

test('four patterns, attached in one step, give every pair of the heat map', async (panel) => {
  await panel.write(fourDipolePatterns(1, 2, 3, 4));
  await panel.show('four-dipoles.s4p');
  await panel.attachPatterns('Attach as suggested');
  assert.match(panel.headline, /from patterns/);
  await panel.choose({ view: 'array', arrayFamily: 'Ergodic capacity' });
  // The dipoles are lossless, so the patterns find the pair that the S-parameters do.
  assert.match(panel.words, /Worst: ports 2 and 3, .* from patterns\. Above the diagonal/);
  const series = panel.series('figure');
  // Telatar's integral for four by four at 20 dB.
  assert.ok(series['Ideal array'].every(({ y }) => Math.abs(y - 22.14) < 0.05));
  assert.ok(series['This array'].every(({ y }) => y < 22));
});

test('two patterns work with no Touchstone file', async (panel) => {
  await panel.correlate('lossy-dipoles-port1.out', 'lossy-dipoles-port2.out');
  assert.match(panel.scene.data.title, /port1\.out \+ /);
  assert.match(panel.scene.data.patterns.points[0].headline, /\|R₁₂\| 0\.511 · ECC 0\.262/);
  await panel.setUp({ environment: { xprDb: 6, elevationDegrees: 20, spreadDegrees: 20 } });
  assert.match(panel.scene.data.patterns.environment, /Taga environment at 20° ± 20°, XPR 6 dB/);
});

test("a measured handset has the chamber's correlation beside that from S", NEEDS_PUBLIC, async (panel) => {
  const names = ['henrik-top-0.3-pF.s2p', 'henrik-0.3--LB-Top-H.trx', 'henrik-side--LB-Side-H.trx'];
  const contentOf = (name) => readFileSync(publicFile('patterns', 'Denhart+uniProject9-10', name));
  await panel.write(Object.fromEntries(names.map((name) => [name, contentOf(name)])));
  await panel.show(names[0]);
  await panel.attachPatterns('Choose for each port', names[1], names[2]);
  assert.deepEqual(panel.host.asked.slice(1), ['Pattern of port 1', 'Pattern of port 2']);
  assert.match(panel.headline, /from patterns/);
  await panel.view('frequency');
  const series = panel.series('correlation');
  const near = (points) => points.find(({ x }) => x >= 0.779).y;
  assert.ok(series['From patterns'].length > 100);
  assertClose([near(series['From patterns']), near(series['From S, if lossless'])], [0.69, 0.24], 0.03);
});
