// Arrays, bands, comparison and export.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { eventually } from '../support/eventually';
import { assertClose } from '../support/numbers';
import {
  addFiles,
  exported,
  showPlots,
  testsInOneWindow,
  useSettings,
  workspaceSettingsFile,
} from '../support/sharedWindow';
import { shows } from '../support/workbench';

const pairFile = (coupling, gigahertz = [2.3, 2.4, 2.45, 2.5]) =>
  `# GHz S RI\n${gigahertz.map((f) => `${f} .1 0 ${coupling} 0 ${coupling} 0 .1 0`).join('\n')}\n`;
const record = (f, x) => `${f} .2 0 0 0 0 0\n0 0 .1 0 ${x} 0\n0 0 ${x} 0 .1 0`;
const [ARRAY_AT_1_GHZ, ARRAY_AT_2_GHZ] = [5, 8];

const files = {
  'array.s3p': `! Port[1] = <b>left</b>\n! Port[2] = =1+1\n! Port[3] = right\n# GHz S RI\n${record(1, 0.35)}\n${record(2, 0.7)}\n`,
  'a-loose.s2p': pairFile(0.7),
  'a-tight.s2p': pairFile(0.1, [2.35, 2.42, 2.49, 2.56]),
  'revised.s2p': pairFile(0.7),
  'a-narrow.s2p': pairFile(0.01, [2.44, 2.46]),
};

const git = (cwd, ...args) =>
  execFileSync(
    'git',
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
    { cwd, stdio: 'pipe' },
  );

const test = testsInOneWindow({
  files,
  prepare: ({ folder }) => git(folder, 'init'),
  size: { width: 1400, height: 1800 },
});

test('an array has a hover that names the worst pair, and a picker with its port names', async (code) => {
  await code.open('array.s3p');
  await shows(
    await code.hover(ARRAY_AT_2_GHZ, 9),
    /ports 1 \(<b>left<\/b>\) and 2[^]*Worst pair: ports 2 and 3, \|R₁₂\| 0\.280/,
  );
  await code.command('Antenna Correlation: Show Plots');
  await code.says(/\|R₁₂\| 0\.000/);
  await code.setPanelWidth(400);
  await code.choose('First port', '3 (right)');
  await code.says(/\|R₁₂\| 0\.280/);
});

test('the heat map selects a pair, follows the cursor or a band, and has the eigenmodes below it', async (code) => {
  await showPlots(code, 'array.s3p', ARRAY_AT_2_GHZ);
  await code.choose('First port', '3 (right)');
  await shows(code.panel.locator('.headline'), /0\.280/);
  await code.view('Array');
  await code.says(/Worst: ports 2 and 3, \|R₁₂\| 0\.280/);
  await eventually(async () => {
    const { series } = await code.chart('modes');
    assertClose([series.Best[1].y, series['Mode 2'][1].y, series.Worst[1].y], [96, 64, 36]);
  });
  await code.clickChart('pairs', { x: 2, y: 1 });
  await shows(code.panel.locator('.headline'), /0\.000/);
  await code.panel.getByRole('slider', { name: 'Cursor' }).fill('0');
  await code.says(/Worst: .* 0\.0807/);
  await code.choose('Show', 'Worst in the sweep');
  await code.says(/Worst: .* 0\.280/);
});

test('results, the figures and a report are exported, and names stay text in all of them', async (code) => {
  await showPlots(code, 'array.s3p', ARRAY_AT_1_GHZ);
  await code.choose('Second port', '3 (right)');
  await code.choose('First port', '2 (=1+1)');
  await shows(code.panel.locator('.headline'), /0\.0807/);
  const rows = csvParse((await exported(code, 'out.csv', 'Results as CSV')).toString());
  assertClose([rows.length, Number(rows[1].ecc), rows[1].portName1], [2, 0.0784, "'=1+1"]);
  assertClose(JSON.parse((await exported(code, 'out.json', 'Results as JSON')).toString()), {
    pair: [2, 3],
    points: [{}, { correlation: 0.28 }],
  });

  await code.choose('Second port', '1 (<b>left</b>)');
  await shows(code.panel.locator('.headline'), /0\.000/);
  await code.command('Antenna Correlation: Copy Figures as Markdown');
  await eventually(async () =>
    assert.match(
      await code.page.evaluate(() => navigator.clipboard.readText()),
      /&#60;b&#62;left[^]*\| Envelope correlation, ECC, if lossless \| 0\.000 \|/,
    ),
  );

  const report = await code.page.context().browser().newPage();
  await report.setContent((await exported(code, 'out.html', 'Report as HTML')).toString());
  await shows(
    report.locator('body'),
    /Verdict: fail[^]*Whole sweep; ports 2 and 1: pass if lossless[^]*All pairs: fail[^]*<b>left<\/b>[^]*figures rest on[^]*lossless[^]*Warnings/,
  );
  assert.equal(await report.locator('figure > svg').count(), 7);
  assert.equal(await report.locator('img, script, link, [src^="http"]').count(), 0);
  await report.close();
});

test('a chart is exported dark on white at twice the resolution, also from a dark theme', async (code) => {
  await showPlots(code, 'array.s3p');
  await useSettings(code, { 'workbench.colorTheme': 'Default Dark Modern' });
  await code.panel.locator('body.vscode-dark').waitFor();
  await code.view('Frequency');
  const png = await exported(code, 'out.png', 'Chart as PNG', 'Reflected power');
  const seen = await code.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return {
        size: [image.width, image.height],
        corner: [...data.slice(0, 4)],
        hasInk: data.some((value) => value < 40),
      };
    },
    [...png],
  );
  assert.deepEqual(seen, { size: [1280, 800], corner: [255, 255, 255, 255], hasInk: true });
});

test('the Smith chart shares the cursor, and the further figures have a chart', async (code) => {
  await showPlots(code, 'array.s3p');
  await code.open('a-loose.s2p');
  await shows(code.panel.locator('h1'), /a-loose\.s2p/);
  await code.view('Smith');
  await code.says(/S₁₁\s+61\.1 \+ j0\.0 Ω, VSWR 1\.22/);
  await eventually(async () => assertClose((await code.chart('smith')).cursor.meanX, 0.1, 0.01));
  await code.view('Frequency');
  await code.choose('One more figure', 'TARC');
  await code.type('Phase step between ports', '90');
  // 0.1 and 0.7 add as 0.8, 0.6 and √0.5.
  await code.says(/At the chosen phase\s+−3\.01 dB\s+Best phase\s+−4\.44 dB\s+Worst phase\s+−1\.94 dB/);
  await code.choose('One more figure', 'Diversity gain');
  await code.says(/Customary \(a ratio, not dB\)\s+9\.60/);
});

test('a preset or a dragged band gets a verdict against limits that are drawn, and can be saved', async (code) => {
  await showPlots(code, 'a-loose.s2p');
  await code.view('Frequency');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.says(/ECC ≤ 0\.5\s+0\.0784\s+2\.4 GHz\s+pass[^]*Coupling ≤ −15 dB\s+−3\.10 dB\s+2\.4 GHz\s+fail/);
  assert.deepEqual((await code.chart('terms')).levels, [-10, -15]);
  await code.choose('Band', '5G n41');
  await code.says(/cannot tell[^]*does not cover the band/);

  await code.choose('Band', 'Drag on a chart…');
  await shows(code.panel.locator('.band'), /Drag across a chart/);
  await code.dragOnChart('correlation', { x: 2.35, y: 0.1 }, { x: 2.47, y: 0.1 });
  await code.says(/2\.3[45]\d* GHz to 2\.4[67]\d* GHz/);
  assertClose((await code.chart('correlation')).axes.x, { min: 2.32, max: 2.5 }, 0.005);
  await code.panel.getByRole('button', { name: 'Save band' }).click();
  await code.page.locator('.quick-input-box input').fill('Mine');
  await code.page.keyboard.press('Enter');
  await code.says(/Mine, 2\.3/);
  assert.equal(
    JSON.parse(readFileSync(workspaceSettingsFile(code), 'utf8'))['antennaCorrelation.bands'][0].name,
    'Mine',
  );
});

test('a row of elements has the limit of its count', async (code) => {
  await showPlots(code, 'a-loose.s2p');
  await code.view('Spacing');
  await code.panel.getByRole('slider', { name: 'Elements' }).fill('4');
  await eventually(async () => assertClose((await code.chart('spacing')).series.Isotropic[0].y, 75));
});

test('files on different grids are overlaid and ranked in band', async (code) => {
  await showPlots(code, 'a-loose.s2p');
  await code.view('Frequency');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.explorerMenu(['a-loose.s2p', 'a-narrow.s2p', 'a-tight.s2p'], 'Compare Files');
  await code.says(
    /1\. a-tight\.s2p[^]*\tpass if lossless\n2\. a-loose\.s2p[^]*\tfail\n3\. a-narrow\.s2p[^]*\tcannot tell\n/,
  );
  await eventually(async () =>
    assert.deepEqual(
      (await code.chart('correlation')).series['a-tight.s2p'].map(({ x }) => x),
      [2.35, 2.42, 2.49, 2.56],
    ),
  );
  await code.view('Limit');
  await eventually(async () => assertClose((await code.chart('limit')).series['a-loose.s2p'][1], { x: 0.5, y: 0.28 }));
  await code.panel.locator('.ranking').getByRole('button', { name: 'a-tight.s2p' }).click();
  await shows(code.panel.locator('h1'), /a-tight\.s2p and 2 others/);
});

test('a file is compared with its last committed version', async (code) => {
  git(code.path(''), 'add', 'revised.s2p');
  git(code.path(''), 'commit', '-m', 'First revision');
  writeFileSync(code.path('revised.s2p'), pairFile(0.35));
  await code.open('revised.s2p');
  await code.command('Antenna Correlation: Compare with Last Committed Version');
  await code.says(/1\. revised\.s2p\s+0\.0065[^]*2\. revised\.s2p \(committed\)\s+0\.0784/);
});

test('fifty files stay readable: all are drawn and ranked, and few are named', async (code) => {
  const names = Array.from({ length: 50 }, (_, k) => `z${10 + k}.s2p`);
  await addFiles(code, Object.fromEntries(names.map((name, k) => [name, pairFile(0.6 - k / 100)])));
  await code.explorerMenu(names, 'Compare Files', { range: true });
  await code.says(/1\. z59\.s2p[^]*50\. z10\.s2p/);
  const { series, datasets } = await code.chart('limit');
  assert.deepEqual(
    [datasets, Object.keys(series).sort()],
    [51, ['Limit t_cr', 'z10.s2p', 'z57.s2p', 'z58.s2p', 'z59.s2p']],
  );
});
