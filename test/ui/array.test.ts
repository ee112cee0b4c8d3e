// The whole array, the summary, the user's own runs, and figures for a paper.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { eventually } from '../support/eventually';
import { antcorr, fixture } from '../support/files';
import { addFiles, exported, showPlots, testsInOneWindow } from '../support/sharedWindow';

const test = testsInOneWindow();

test('four patterns, attached in one step, give every pair of the heat map', async (code) => {
  const names = [1, 2, 3, 4].map((port) => `four-dipoles-port${port}.out`);
  await addFiles(
    code,
    Object.fromEntries(names.map((name) => [name, gunzipSync(readFileSync(fixture(`nec/${name}.gz`)))])),
  );
  await showPlots(code, 'four-dipoles.s4p');
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await code.pick('Attach as suggested');
  await code.says(/from patterns/);
  await code.view('Array');
  // The dipoles are lossless, so the patterns find the pair that the S-parameters do.
  await code.says(/Worst: ports 2 and 3, .* from patterns\. Above the diagonal/);
  await code.choose('Figure of all ports', 'Ergodic capacity');
  await eventually(async () => {
    const { series } = await code.chart('figure');
    // Telatar's integral for four by four at 20 dB.
    assert.ok(series['Ideal array'].every(({ y }) => Math.abs(y - 22.14) < 0.05));
    assert.ok(series['This array'].every(({ y }) => y < 22));
  });
});

test('a sweep has a row for each run, a chart against its parameter, and a place among the paper’s curves', async (code) => {
  await showPlots(code, 'spacing-sweep.csv');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.command('Antenna Correlation: Show Summary');
  await code.says(/Return loss \(dB\)[^]*d \[mm\] = 6[^]*d \[mm\] = 90/);
  await code.choose('Plot', 'Isolation (dB)');
  const rows = antcorr([
    'summary',
    code.path('spacing-sweep.csv'),
    '--band',
    'Wi-Fi 2.4 GHz',
    '--format',
    'json',
  ]).json();
  await eventually(async () =>
    assert.deepEqual(
      (await code.chart('runs')).series['Wi-Fi 2.4 GHz'].map(({ y }) => y),
      rows.map(({ bands }) => -bands[0].couplingDb),
    ),
  );
  await code.panel.getByRole('button', { name: 'Copy as LaTeX' }).click();
  await eventually(async () =>
    assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), /^\\begin\{tabular\}[^]*= 90 &/),
  );

  await code.view('Spacing');
  await code.choose('The spacing in your runs is', 'd (mm)');
  await code.says(/Your runs, if lossless\s+0\.1\d\d λ, 1[6-9]\.\d mm\s+between runs/);
  assert.equal((await code.chart('spacing')).series['Your runs, if lossless'].length, 12);
});

test('the lossy sample leads with its patterns in Match', async (code) => {
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('Lossy dipoles');
  await code.says(/from patterns/);
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.command('Antenna Correlation: Design Matching Network');
  await code.says(/Behind it the patterns give \|R₁₂\| 0\.\d+ to 0\.\d+/);
  await code.panel.locator('.search').waitFor({ state: 'hidden' });
  await code.panel.locator('.designs').getByRole('button').last().click();
  await code.says(/Your design/);
  const correlations = async () =>
    (await code.panel.locator('.above .second').innerText())
      .split('·')[0]
      .match(/0\.\d+/g)
      .map(Number);
  const [low, high] = await correlations();
  await code.panel.locator('.board > summary').click();
  await code.panel.getByRole('checkbox', { name: 'The patterns come from the simulation' }).click();
  await code.says(/Behind it the patterns give \|R₁₂\| 0\.\d+ · ECC/);
  const [value] = await correlations();
  assert.ok(low < value && value < high, `${value} is not within ${low} to ${high}`);
  await eventually(async () => assert.ok('After, from patterns' in (await code.chart('match-correlation')).series));
});

test('a chart goes from the panel into the same PDF as from the command line', async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.says(/best match/);
  const fromPanel = await exported(code, 'panel.pdf', 'Chart as PDF', 'One column');
  antcorr(['plot', code.path('close-dipoles.s2p'), '--figure', 'limit', '--output', code.path('script.pdf')]);
  assert.ok(fromPanel.equals(readFileSync(code.path('script.pdf'))));
});

test('a single antenna starts with its sweep, and de-embedding is found by its name', async (code) => {
  await showPlots(code, 'board.s1p');
  await eventually(async () =>
    assert.deepEqual(await code.panel.getByRole('tab').allInnerTexts(), ['Frequency', 'Smith', 'Match', 'Spacing']),
  );
  await code.command('Antenna Correlation: De-embed');
  await code.panel.getByRole('combobox', { name: 'De-embedding at port 1' }).waitFor();
});
