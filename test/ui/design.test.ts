// Arrays, bands, comparison and export. Each test carries on from the one before.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { csvParse } from 'd3-dsv';
import { eventually } from '../support/eventually';
import { assertClose } from '../support/numbers';
import { openWorkbench, shows } from '../support/workbench';

const pairFile = (coupling, gigahertz = [2.3, 2.4, 2.45, 2.5]) =>
  `# GHz S RI\n${gigahertz.map((f) => `${f} .1 0 ${coupling} 0 ${coupling} 0 .1 0`).join('\n')}\n`;
const record = (f, x) => `${f} .2 0 0 0 0 0\n0 0 .1 0 ${x} 0\n0 0 ${x} 0 .1 0`;
const SWEPT = Array.from({ length: 50 }, (_, k) => `z${10 + k}.s2p`);

const files = {
  ...Object.fromEntries(SWEPT.map((name, k) => [name, pairFile(0.6 - k / 100)])),
  'array.s3p': `! Port[1] = <b>left</b>\n! Port[2] = =1+1\n! Port[3] = right\n# GHz S RI\n${record(1, 0.35)}\n${record(2, 0.7)}\n`,
  'a-loose.s2p': pairFile(0.7),
  'a-tight.s2p': pairFile(0.1, [2.35, 2.42, 2.49, 2.56]),
  'a-narrow.s2p': pairFile(0.01, [2.44, 2.46]),
};

function commitThenChange({ folder }) {
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd: folder, stdio: 'pipe' },
    );
  writeFileSync(path.join(folder, 'revised.s2p'), pairFile(0.7));
  git('init');
  git('add', '.');
  git('commit', '-m', 'First revision');
  writeFileSync(path.join(folder, 'revised.s2p'), pairFile(0.35));
}

let code;
before(
  async () => (code = await openWorkbench({ files, prepare: commitThenChange, size: { width: 1400, height: 1800 } })),
);
after(() => code?.close());

const says = (pattern) => shows(code.panel.locator('main'), pattern);

async function exported(way, name, chart?) {
  await code.panel.getByRole('button', { name: 'Export' }).click();
  await code.pick(way);
  if (chart) await code.pick(chart);
  const input = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.match(await input.inputValue(), /antennas[\\/].*\.\w+$/));
  await input.fill(code.path(name));
  await input.press('Enter');
  return eventually(() => (assert.ok(readFileSync(code.path(name)).length > 0), readFileSync(code.path(name))));
}

test('an array has a hover that names the worst pair, and a picker with its port names', async () => {
  await code.open('array.s3p');
  await shows(await code.hover(8, 9), /ports 1 \(<b>left<\/b>\) and 2[^]*Worst pair: ports 2 and 3, \|R₁₂\| 0\.280/);
  await code.command('Antenna Correlation: Show Plots');
  await says(/\|R₁₂\| 0\.000/);
  await code.setPanelWidth(400);
  await code.choose('First port', '3 (right)');
  await says(/\|R₁₂\| 0\.280/);
});

test('the heat map selects a pair, follows the cursor or a band, and has the eigenmodes below it', async () => {
  await code.view('Array');
  await says(/Worst: ports 2 and 3, \|R₁₂\| 0\.280/);
  await eventually(async () => {
    const { series } = await code.chart('modes');
    assertClose([series.Best[1].y, series['Mode 2'][1].y, series.Worst[1].y], [96, 64, 36]);
  });
  await code.clickChart('pairs', { x: 2, y: 1 });
  await shows(code.panel.locator('.headline'), /0\.000/);
  await code.panel.getByRole('slider', { name: 'Cursor' }).fill('0');
  await says(/Worst: .* 0\.0807/);
  await code.choose('Show', 'Worst in band');
  await says(/Worst: .* 0\.280/);
});

test('results, the figures and a report are exported, and names stay text in all of them', async () => {
  await code.choose('Second port', '3 (right)');
  await code.choose('First port', '2 (=1+1)');
  await shows(code.panel.locator('.headline'), /0\.0807/);
  const rows = csvParse((await exported('Results as CSV', 'out.csv')).toString());
  assertClose([rows.length, Number(rows[1].ecc), rows[1].portName1], [2, 0.0784, "'=1+1"]);
  assertClose(JSON.parse((await exported('Results as JSON', 'out.json')).toString()), {
    pair: [2, 3],
    points: [{}, { correlation: 0.28 }],
  });

  await code.choose('Second port', '1 (<b>left</b>)');
  await shows(code.panel.locator('.headline'), /0\.000/);
  await code.command('Antenna Correlation: Copy Figures as Markdown');
  await eventually(async () =>
    assert.match(
      await code.page.evaluate(() => navigator.clipboard.readText()),
      /&#60;b&#62;left[^]*\| Envelope correlation, ECC \| 0\.000 \|/,
    ),
  );

  const report = await code.page.context().newPage();
  await report.setContent((await exported('Report as HTML', 'out.html')).toString());
  await shows(
    report.locator('body'),
    /Verdicts[^]*Whole sweep: pass[^]*<b>left<\/b>[^]*Assumptions[^]*lossless[^]*Warnings/,
  );
  assert.deepEqual(
    await report.locator('img').evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth > 1000)),
    Array(7).fill(true),
  );
  assert.equal(await report.locator('script, link, [src^="http"]').count(), 0);
  await report.close();
});

test('a chart is exported dark on white at twice the resolution, also from a dark theme', async () => {
  await code.setTheme('Dark Modern');
  await code.view('Frequency');
  const png = await exported('Chart as PNG', 'out.png', 'Reflected power');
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

test('the Smith chart shares the cursor, and the further figures have a chart', async () => {
  await code.open('a-loose.s2p');
  await shows(code.panel.locator('h1'), /a-loose\.s2p/);
  await code.view('Smith');
  await says(/S₁₁\s+z = 1\.22 \+ j0\.00/);
  await eventually(async () => assertClose((await code.chart('smith')).cursor.meanX, 0.1, 0.01));
  await code.view('Frequency');
  await code.choose('One more figure', 'TARC');
  await code.type('Phase of second port', '90');
  // 0.1 and 0.7 add as 0.8, 0.6 and √0.5.
  await says(/At the chosen phase\s+−3\.01 dB\s+Best phase\s+−4\.44 dB\s+Worst phase\s+−1\.94 dB/);
  await code.choose('One more figure', 'Diversity gain');
  await says(/Customary \(a ratio, not dB\)\s+9\.60/);
});

test('a preset or a dragged band gets a verdict against limits that are drawn, and can be saved', async () => {
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await says(/ECC ≤ 0\.5\s+0\.0784\s+2\.4 GHz\s+pass[^]*Coupling ≤ −15 dB\s+−3\.10 dB\s+2\.4 GHz\s+fail/);
  assert.deepEqual((await code.chart('terms')).levels, [-10, -15]);
  await code.choose('Band', '5G n41');
  await says(/cannot tell[^]*does not cover the band/);

  await code.panel.getByRole('button', { name: 'Drag a band' }).click();
  await says(/Drag across a chart/);
  await code.dragOnChart('correlation', { x: 2.35, y: 0.1 }, { x: 2.47, y: 0.1 });
  await says(/2\.3[45]\d* GHz to 2\.4[67]\d* GHz/);
  assertClose((await code.chart('correlation')).axes.x, { min: 2.3, max: 2.5 });
  await code.panel.getByRole('button', { name: 'Save band' }).click();
  await code.page.locator('.quick-input-box input').fill('Mine');
  await code.page.keyboard.press('Enter');
  await says(/Mine, 2\.3/);
  assert.equal(
    JSON.parse(readFileSync(code.path('.vscode/settings.json'), 'utf8'))['antennaCorrelation.bands'][0].name,
    'Mine',
  );
});

test('a row of elements has the limit of its count', async () => {
  await code.view('Spacing');
  await code.panel.getByRole('slider', { name: 'Elements' }).fill('4');
  await eventually(async () => assertClose((await code.chart('spacing')).series.Isotropic[0].y, 75));
});

test('files on different grids are overlaid and ranked in band', async () => {
  await code.view('Frequency');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.explorerMenu(['a-loose.s2p', 'a-narrow.s2p', 'a-tight.s2p'], 'Compare Files');
  await says(/1\. a-tight\.s2p[^\n]*pass[^]*2\. a-loose\.s2p[^\n]*fail[^]*3\. a-narrow\.s2p[^\n]*cannot tell/);
  await eventually(async () =>
    assert.deepEqual(
      (await code.chart('correlation')).series['a-tight.s2p'].map(({ x }) => x),
      [2.35, 2.42, 2.49, 2.56],
    ),
  );
  await code.view('Limit');
  await eventually(async () => assertClose((await code.chart('limit')).series['a-loose.s2p'][0], { x: 0.5, y: 0.28 }));
  await code.panel.locator('.ranking').getByRole('button', { name: 'a-tight.s2p' }).click();
  await shows(code.panel.locator('h1'), /a-tight\.s2p and 2 others/);
});

test('a file is compared with its last committed version', async () => {
  await code.open('revised.s2p');
  await code.command('Antenna Correlation: Compare with Last Committed Version');
  await says(/1\. revised\.s2p\s+0\.0065[^]*2\. revised\.s2p \(committed\)\s+0\.0784/);
});

test('fifty files stay readable: all are drawn and ranked, and few are named', async () => {
  await code.explorerMenu(SWEPT, 'Compare Files', { range: true });
  await says(/1\. z59\.s2p[^]*50\. z10\.s2p/);
  const { series, datasets } = await code.chart('limit');
  assert.deepEqual(
    [datasets, Object.keys(series).sort()],
    [51, ['Limit t_cr', 'z10.s2p', 'z57.s2p', 'z58.s2p', 'z59.s2p']],
  );
  assert.deepEqual(code.faults, []);
});
