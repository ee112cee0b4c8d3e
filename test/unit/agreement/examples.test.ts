// Questions on which the front ends could easily part ways, with answers from NumPy on the samples' S-parameters.
import assert from 'node:assert/strict';
import { distanceText } from '../../../src/charts/spacing';
import { runCurves } from '../../../src/charts/spacingOfData';
import { spacingForRuns } from '../../../src/compute/spacing/spacing';
import { curvesIn } from '../../support/curves';
import { testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { AT_2450_MHZ, fixtures, fourDipolePatterns } from '../../support/pairFiles';

const WIFI = 'Wi-Fi 2.4 GHz';
const PATTERNS = Object.fromEntries([1, 2, 3, 4].map((port) => [port, `four-dipoles-port${port}.out`]));

const test = testsOfPanel({
  ...fourDipolePatterns(1, 2, 3, 4),
  ...fixtures('radiation', 'crossed.s2p', 'parallel.s2p', 'parallel-1-2440.ffs', 'parallel-2-2440.ffs'),
});

const project = (source, rest?) => ({ version: 1, bands: [WIFI], limits: { ecc: 0.5 }, sources: [source], ...rest });

test('a multiplexing efficiency that says "if lossless" leaves the efficiencies out', async (panel) => {
  await panel.show('lossy-dipoles.s2p');
  await panel.writeProject({ efficiency: '50%' });
  await panel.choose({ view: 'frequency', family: 'Multiplexing efficiency' });
  const curves = curvesIn(await panel.export('a.csv', 'Data of a chart as CSV', 'Multiplexing efficiency'));
  const { y } = curves.find(({ evidence }) => evidence === 'lossless').points.find(({ x }) => x === 2.45e9);
  assertClose(10 ** (y / 10), 0.794, 1e-3);
});

test('the summary says of which ports it is, and that a peak is the highest', async (panel) => {
  await panel.writeProject(project({ files: 'four-dipoles.s4p', patterns: PATTERNS }));
  const summary = (...args) => panel.antcorr('summary', 'four-dipoles.s4p', ...args).stdout;
  assert.match(summary(), /worst of all ports and pairs, .* For peak directivity it is the highest\./);
  assert.match(summary('--ports', '1,2'), /worst of ports 1 and 2, /);
});

test('the summary has the ECC of patterns that do not lead, and says where it holds', async (panel) => {
  const patterns = ['--pattern', '1=parallel-1-2440.ffs', '--pattern', '2=parallel-2-2440.ffs'];
  // The crossed dipoles are not the antennas that these patterns are of.
  for (const file of ['parallel.s2p', 'crossed.s2p'])
    assert.match(
      panel.antcorr('summary', file, '--band', WIFI, ...patterns).stdout,
      /ECC,? from patterns +0\.46\d at 2\.44 GHz/,
    );
});

test('patterns at one frequency do not stand for the worst of a band', async (panel) => {
  await panel.show('four-dipoles.s4p');
  await panel.writeProject(project({ files: 'four-dipoles.s4p', patterns: PATTERNS }));
  await panel.choose({ view: 'array', matrix: 'band' });
  assert.match(panel.words, /Worst: ports 2 and 3, .*ECC 0\.283 if lossless/);
  const [{ bands }] = panel.antcorr('check', '--format', 'json').json();
  assertClose(bands[0].limits[0].worst, 0.283, 1e-3);
});

test('a spacing holds throughout the band', async (panel) => {
  await panel.show('spacing-sweep.csv');
  await panel.chooseBand(WIFI);
  await panel.setUp({ spacingParameter: 'd' });
  for (const [spacingQuantity, millimetres] of Object.entries({
    correlation: 24.48,
    ecc: 14.74,
    minReflectedPower: 23.23,
  })) {
    await panel.choose({ view: 'spacing', spacingQuantity });
    const { wavelengths } = spacingForRuns(runCurves(panel.scene)[0].samples, 0.1).first;
    assertClose(parseFloat(distanceText(panel.scene, wavelengths).split(', ')[1]), millimetres, 3e-3);
  }
});

test('the hover says that the project has an error, as the panel does', async (panel) => {
  await panel.show('close-dipoles.s2p');
  await panel.writeProject(project({ files: 'close-dipoles.s2p', fead: { 1: '1 ns' } }));
  assert.match(panel.words, /fead/);
  assert.match(await panel.hover('close-dipoles.s2p', AT_2450_MHZ), /lack a part of the setup.*fead/);
});

test('a missing pattern of another pair is named wherever it withholds a verdict', async (panel) => {
  await panel.show('four-dipoles.s4p');
  await panel.writeProject(project({ files: 'four-dipoles.s4p', patterns: { ...PATTERNS, 4: 'gone.out' } }));
  await panel.view('frequency');
  assert.match(panel.verdicts, /All pairs: cannot tell/);
  assert.match(panel.words, /gone\.out/);
  assert.match(panel.antcorr('check').stderr, /gone\.out/);
});

test('nor do the efficiencies that such patterns state', async (panel) => {
  const patterns = { 1: 'parallel-1-2440.ffs', 2: 'parallel-2-2440.ffs' };
  await panel.writeProject(project({ files: 'parallel.s2p', patterns }, { bands: ['2.3GHz:2.35GHz'] }));
  const [{ worst, evidence, verdict }] = panel.antcorr('check', '--format', 'json').json()[0].bands[0].limits;
  assertClose(worst, 0.0102173, 1e-6);
  assert.deepEqual([evidence, verdict], ['lossless', 'cannot-tell']);
});
