// The band leads: it moves the cursor, zooms the charts and gets a verdict.
import assert from 'node:assert/strict';
import { bandVerdict } from '../../../webview/model/band';
import { typedFrequencyHz } from '../../../webview/model/readout';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { pairFile } from '../../support/pairFiles';

// The correlation is 2·0.1·S21/(0.99 − S21²): highest at 840 MHz, and the pair is best matched at 2 GHz.
const COUPLINGS = { 700: 0.75, 780: 0.3, 800: 0.4, 820: 0.5, 840: 0.7, 860: 0.6, 880: 0.3, 2000: 0.05 };
const handset = [
  '# MHz S RI R 50',
  ...Object.entries(COUPLINGS).map(([megahertz, s]) => `${megahertz} .1 0 ${s} 0 ${s} 0 .1 0`),
].join('\n');

const test = testsOfPanel({ 'handset.s2p': handset, 'pair.s2p': pairFile(0.7), 'low.s2p': pairFile(0.1, [0.8, 0.9]) });
const drawn = (points) => points.filter(({ y }) => Number.isFinite(y));

function cursorIs(panel, frequencyHz, words) {
  assertClose(panel.scene.cursor.frequencyHz, frequencyHz);
  assert.match(panel.words, words);
}

test('choosing a band moves the cursor to its worst point, zooms to it and draws it strongly', async (panel) => {
  await panel.show('handset.s2p');
  cursorIs(panel, 2e9, /best-matched point/);
  await panel.chooseBand('LTE B20');
  cursorIs(panel, 840e6, /highest correlation in LTE B20[^]*\|R₁₂\| 0\.280[^]*In this band it fails on coupling\./);
  assert.equal(bandVerdict(panel.scene).overall.verdict, 'fail');
  assert.equal(drawn(panel.series('limit')['From S, if lossless']).length, 4);

  await panel.view('frequency');
  const [min, max] = panel.chart('correlation').zoom.window.x;
  assert.ok(min > 750 && min < 791 && max > 862 && max < 900, `${min} to ${max}`);
  await panel.post({ type: 'move', to: { frequencyHz: typedFrequencyHz(panel.scene, '0.805 GHz') }, open: false });
  cursorIs(panel, 800e6, /\|R₁₂\| 0\.0964/);
  assert.throws(() => typedFrequencyHz(panel.scene, '3 GHz'), /The sweep runs from/);
  await panel.view('smith');
  assert.match(panel.legend('smith'), /S₁₁ 61\.1 \+ j0\.0 Ω, VSWR 1\.22/);

  await panel.show('close-dipoles.s2p');
  cursorIs(panel, 2.45e9, /best-matched point\. Choose a band/);
});

test('a band rests on a file that does not reach it, and comes back', async (panel) => {
  await panel.show('close-dipoles.s2p');
  await panel.view('frequency');
  await panel.chooseBand('Bluetooth');
  assert.match(panel.verdicts, /fail/);
  await panel.show('low.s2p');
  assert.equal(panel.scene.data.title, 'low.s2p');
  assert.doesNotMatch(panel.verdicts + panel.words, /cannot tell/i);
  await panel.show('close-dipoles.s2p');
  assert.match(panel.verdicts, /^Bluetooth.*fail/);
});

test("a project's band leads from the start, and the pair's spacing puts it among the ideal curves", async (panel) => {
  await panel.writeProject({ bands: ['LTE B20'] });
  await panel.show('handset.s2p');
  cursorIs(panel, 840e6, /highest correlation in LTE B20/);
  await panel.choose({ view: 'spacing', spacingQuantity: 'correlation' });
  await panel.setUp({ spacingMetres: 0.1 });
  assertClose(drawn(panel.series('spacing')['This pair, if lossless'])[2], { x: 84e6 / 299792458, y: 0.28 });
});

test('a band that the sweep does not cover gets no verdict', async (panel) => {
  await panel.show('pair.s2p');
  await panel.view('frequency');
  await panel.chooseBand('5G n41');
  assert.match(panel.verdicts, /cannot tell[^]*does not cover the band/);
});
