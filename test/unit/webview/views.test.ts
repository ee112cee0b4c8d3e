import assert from 'node:assert/strict';
import { sideBySide } from '../../support/fields';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { ARRAY_AT_2_GHZ, AT_2450_MHZ, NAMED_ARRAY, pairFile } from '../../support/pairFiles';

const test = testsOfPanel({ 'array.s3p': NAMED_ARRAY, 'pair.s2p': pairFile(0.7) });

test('the Limit chart has Fig. 1 and the sweep', async (panel) => {
  await panel.showAt('close-dipoles.s2p', AT_2450_MHZ);
  const series = panel.series('limit');
  for (const { x, y } of series['Limit t_cr']) assertClose(y, (2 * x * x) / (1 - 2 * x * x), 1e-9);
  assert.equal(series['From S, if lossless'].length, 101);
  assertClose(series['From S, if lossless'][45].y, 0.3591854980656445);
});

test('a single antenna starts with its sweep, and de-embedding is found by its name', async (panel) => {
  await panel.look([panel.source('board.s1p')], 'de-embedding');
  assert.deepEqual(panel.page.tabs, ['frequency', 'smith', 'match', 'spacing']);
  assert.equal(panel.page.view, 'frequency');
  assert.ok(panel.isAssumptionsOpen);
});

test('the heat map selects a pair, follows the cursor or a band, and has the eigenmodes below it', async (panel) => {
  await panel.showAt('array.s3p', ARRAY_AT_2_GHZ);
  assert.match(panel.headline, /\|R₁₂\| 0\.000/);
  await panel.setUp({ pair: [2, 1] });
  assert.match(panel.headline, /\|R₁₂\| 0\.280/);
  await panel.view('array');
  assert.match(panel.words, /Worst: ports 2 and 3, \|R₁₂\| 0\.280/);
  const series = panel.series('modes');
  assertClose([series.Best[1].y, series['Mode 2'][1].y, series.Worst[1].y], [96, 64, 36]);
  await panel.act(() => panel.chart('pairs').onClick({ x: 2, y: 1 }));
  assert.match(panel.headline, /0\.000/);
  await panel.moveTo(0);
  assert.match(panel.words, /Worst: .* 0\.0807/);
  await panel.choose({ matrix: 'band' });
  assert.match(panel.words, /Worst: .* 0\.280/);
});

test('the further figures have a chart', async (panel) => {
  await panel.show('pair.s2p');
  await panel.choose({ view: 'frequency', family: 'TARC' });
  await panel.setUp({ drivePhaseDegrees: 90 });
  // 0.1 and 0.7 add as 0.8, 0.6 and √0.5.
  assert.match(panel.legend('figure'), /At the chosen phase −3\.01 dB\nBest phase −4\.44 dB\nWorst phase −1\.94 dB/);
  await panel.choose({ family: 'Diversity gain' });
  assert.match(panel.legend('figure'), /if lossless 9\.60/);
});

test('the Spacing view has the five curves of Fig. 2, and a row has the limit of its count', async (panel) => {
  await panel.show('close-dipoles.s2p');
  await panel.view('spacing');
  assertClose(
    Object.values(panel.series('spacing')).map(([first]) => first.y),
    [50, 50, 50, 37, 50],
    0.002,
  );
  await panel.choose({ asymmetry: 0.5 });
  assertClose(panel.series('spacing')['Isotropic, asymmetric'].at(-1).y, 25, 1e-9);
  await panel.choose({ rowElements: 4 });
  assertClose(panel.series('spacing').Isotropic[0].y, 75);
});

test('the Spacing view takes own elements, typed or loaded, and turned', async (panel) => {
  const change = (side, part) => panel.act((store) => store.chooseElement(side, part));
  const ownIs = (value) =>
    assertClose(panel.series('spacing')['My elements'].find(({ x }) => x === 0.25).y, value, 1e-6);
  await panel.correlate('lossy-dipoles-port1.out', 'lossy-dipoles-port2.out');
  await panel.choose({ view: 'spacing', spacingQuantity: 'correlation', showsOwn: true });
  for (const side of [0, 1]) await change(side, { expression: 'sin(theta)' });
  ownIs(sideBySide(0.25));
  await change(1, { turnDegrees: 60 });
  ownIs(sideBySide(0.25) / 2);
  await panel.post({ type: 'browseElement', side: 1 }, ['lossy-dipoles-port2.out']);
  assert.match(panel.scene.data.elements.note, /lossy-dipoles-port2\.out is used at 2\.45 GHz/);
  await change(0, { expression: 'window.close()' });
  assert.match(panel.scene.data.elements.note, /“window\.close\(\)” cannot be read/);
});

test('the runs of a sweep have the summary of the command line, and a place among the paper’s curves', async (panel) => {
  await panel.look([panel.source('spacing-sweep.csv')], 'summary');
  await panel.chooseBand('Wi-Fi 2.4 GHz');
  await panel.choose({ runFigure: 'isolation' });
  const rows = panel.antcorr('summary', 'spacing-sweep.csv', '--band', 'Wi-Fi 2.4 GHz', '--format', 'json').json();
  assert.deepEqual(
    panel.series('runs')['Wi-Fi 2.4 GHz'].map(({ y }) => y),
    rows.map(({ bands }) => -bands[0].couplingDb),
  );
  await panel.view('spacing');
  await panel.setUp({ spacingParameter: 'd' });
  assert.equal(panel.series('spacing')['Your runs, worst in Wi-Fi 2.4 GHz, if lossless'].length, 12);
});
