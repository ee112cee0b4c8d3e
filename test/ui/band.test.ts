// The band leads, and the charts read right at side-panel width.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { eventually } from '../support/eventually';
import { fixture } from '../support/files';
import { assertClose } from '../support/numbers';
import { addFiles, showPlots, testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

// The correlation is 2·0.1·S21/(0.99 − S21²): highest at 840 MHz, and the pair is best matched at 2 GHz.
const COUPLINGS = { 700: 0.75, 780: 0.3, 800: 0.4, 820: 0.5, 840: 0.7, 860: 0.6, 880: 0.3, 2000: 0.05 };
const handset = [
  '# MHz S RI R 50',
  ...Object.entries(COUPLINGS).map(([megahertz, s]) => `${megahertz} .1 0 ${s} 0 ${s} 0 .1 0`),
].join('\n');

const test = testsInOneWindow({ files: { 'handset.s2p': handset } });
const says = (code, pattern) => shows(code.panel.locator('main'), pattern);
const drawn = (points) => points.filter(({ y }) => Number.isFinite(y));

test('choosing a band moves the cursor to its worst point, zooms to it and draws it strongly', async (code) => {
  await showPlots(code, 'handset.s2p');
  await says(code, /2 GHz[^]*best-matched point/);
  await code.choose('Band', 'LTE B20');
  await says(code, /840 MHz[^]*highest correlation in LTE B20[^]*\|R₁₂\| 0\.280/);
  await shows(code.panel.locator('.band'), /fail/);
  await says(code, /In this band it fails on coupling\./);
  await eventually(async () =>
    assert.equal(drawn((await code.chart('limit')).series['From S, if lossless']).length, 4),
  );

  await code.view('Frequency');
  await eventually(async () => {
    const { min, max } = (await code.chart('correlation')).axes.x;
    assert.ok(min > 750 && min < 791 && max > 862 && max < 900, `${min} to ${max}`);
  });
  await code.type('Frequency of the cursor', '0.805 GHz');
  await says(code, /800 MHz[^]*\|R₁₂\| 0\.0964/);
  await code.view('Smith');
  await shows(code.panel.locator('.legend'), /S₁₁\s*61\.1 \+ j0\.0 Ω, VSWR 1\.22/);

  // The band rests while a file is shown that does not reach it.
  await code.open('close-dipoles.s2p');
  await says(code, /2\.45 GHz[^]*best-matched point\. Choose a band/);
});

test("a project's band leads from the start, and the pair's spacing puts it among the ideal curves", async (code) => {
  await addFiles(code, { 'antcorr.json': JSON.stringify({ bands: ['LTE B20'] }) });
  await showPlots(code, 'handset.s2p');
  await says(code, /840 MHz[^]*highest correlation in LTE B20/);
  await code.view('Spacing');
  await code.choose('Show', 'Correlation');
  await code.type('Spacing of this pair', '100 mm');
  await eventually(async () =>
    assertClose(drawn((await code.chart('spacing')).series['This pair, if lossless'])[2], {
      x: 84e6 / 299792458,
      y: 0.28,
    }),
  );
});

test('seven views fit 400 px, and the heat map is pale where the correlation is low', async (code) => {
  const patterns = [1, 2].map((port) => [
    `${port}.out`,
    gunzipSync(readFileSync(fixture(`nec/four-dipoles-port${port}.out.gz`))),
  ]);
  const project = { sources: [{ files: 'four-dipoles.s4p', patterns: { 1: '1.out', 2: '2.out' } }] };
  const weak = '# GHz S RI\n1 .1 0 .3 0 0 0\n.3 0 .1 0 0 0\n0 0 0 0 .1 0';
  await addFiles(code, { ...Object.fromEntries(patterns), 'antcorr.json': JSON.stringify(project), 'weak.s3p': weak });
  await showPlots(code, 'four-dipoles.s4p');
  await eventually(async () => assert.equal(await code.panel.getByRole('tab').count(), 7));
  const overhang = await code.panel
    .getByRole('tab')
    .last()
    .evaluate((tab) => {
      const { clientWidth } = tab.ownerDocument.documentElement;
      return { clientWidth, right: tab.getBoundingClientRect().right };
    });
  assert.ok(overhang.clientWidth <= 420 && overhang.right <= overhang.clientWidth, JSON.stringify(overhang));

  await showPlots(code, 'weak.s3p');
  await code.view('Array');
  await says(code, /Worst: ports 1 and 2, \|R₁₂\| 0\.0667/);
  await eventually(async () => {
    const opacity = await code.figure('pairs').evaluate((figure) => {
      const [canvas, cells] = figure.querySelectorAll('canvas');
      const { scales, currentDevicePixelRatio: ratio } = globalThis.Chart.getChart(canvas);
      return (
        cells
          .getContext('2d')
          .getImageData(ratio * scales.x.getPixelForValue(0.7), ratio * scales.y.getPixelForValue(1.7), 1, 1).data[3] /
        255
      );
    });
    assert.ok(opacity > 0.04 && opacity < 0.15, String(opacity));
  });
});
