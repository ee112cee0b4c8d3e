// What only real VS Code shows: painting, themes and layout, editor groups, and how files reach the extension.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { assertClose } from '../support/numbers';
import { fixtures, fourDipolePatterns, pairFile } from '../support/pairFiles';
import { addFiles, exported, showPlots, testsInOneWindow, useSettings } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const ODD_NAME = 'rev #2 50%25?.s2p';

const git = (cwd, ...args) =>
  execFileSync(
    'git',
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
    { cwd, stdio: 'pipe' },
  );

/** Another extension, whose viewer owns the tab of any viewed.s2p. */
function installViewer({ profile }) {
  const folder = path.join(profile, 'extensions', 'test.viewer-1.0.0');
  mkdirSync(folder, { recursive: true });
  const contributes = {
    customEditors: [{ viewType: 'test.viewer', displayName: 'Viewer', selector: [{ filenamePattern: 'viewed.s2p' }] }],
  };
  writeFileSync(
    path.join(folder, 'package.json'),
    JSON.stringify({
      name: 'viewer',
      publisher: 'test',
      version: '1.0.0',
      engines: { vscode: '^1.100.0' },
      main: 'main.js',
      contributes,
    }),
  );
  const provider = '{ openCustomDocument: (uri) => ({ uri, dispose() {} }), resolveCustomEditor() {} }';
  writeFileSync(
    path.join(folder, 'main.js'),
    `exports.activate = () => require('vscode').window.registerCustomEditorProvider('test.viewer', ${provider});`,
  );
}

const test = testsInOneWindow({
  files: Object.fromEntries([ODD_NAME, 'solver.s2p', 'viewed.s2p'].map((name) => [name, pairFile(0.7)])),
  prepare(places) {
    git(places.folder, 'init');
    installViewer(places);
  },
});

const headline = (code, pattern) => shows(code.panel.locator('.headline'), pattern);
const title = (code, pattern) => shows(code.panel.locator('h1'), pattern);

test('seven views fit 400 px, and the heat map is pale where the correlation is low', async (code) => {
  const project = {
    sources: [{ files: 'four-dipoles.s4p', patterns: { 1: 'four-dipoles-port1.out', 2: 'four-dipoles-port2.out' } }],
  };
  const weak = '# GHz S RI\n1 .1 0 .3 0 0 0\n.3 0 .1 0 0 0\n0 0 0 0 .1 0';
  await addFiles(code, { ...fourDipolePatterns(1, 2), 'antcorr.json': JSON.stringify(project), 'weak.s3p': weak });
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
  await code.says(/Worst: ports 1 and 2, \|R₁₂\| 0\.0667/);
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

test('the Smith chart has the cursor, and a PNG is dark on white at twice the resolution in a dark theme', async (code) => {
  await showPlots(code, 'solver.s2p');
  await code.view('Smith');
  await code.says(/S₁₁\s+61\.1 \+ j0\.0 Ω, VSWR 1\.22/);
  await eventually(async () => assertClose((await code.chart('smith')).cursor.meanX, 0.1, 0.01));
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

test('the panel follows the active file unless locked, and sees a solver rewrite it', async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.open('solver.s2p');
  await title(code, /solver\.s2p/);
  await code.goTo(2);
  await headline(code, /0\.280/);
  await code.panel.getByRole('checkbox', { name: 'Follow editor' }).click();
  await code.open('lossy-dipoles.s2p');
  writeFileSync(code.path('solver.s2p'), pairFile(0.35));
  await headline(code, /0\.0807/);
  await title(code, /solver\.s2p/);
});

test("Show Plots works from the Explorer, and when another extension's viewer owns the tab", async (code) => {
  await addFiles(code, fixtures('cases', 'workbook.xlsx'));
  await code.open('solver.s2p');
  await code.explorerMenu(['workbook.xlsx'], 'Show Plots');
  await title(code, /workbook\.xlsx/);
  await code.says(/\|R₁₂\| 0\.\d+ to 0\.\d+/);
  // Or the panel would follow the viewer's tab by itself.
  await code.panel.getByRole('checkbox', { name: 'Follow editor' }).click();
  await code.open('viewed.s2p');
  await eventually(async () => assert.equal(await code.page.locator('iframe.webview').count(), 2));
  await code.page.locator('.editor-actions').getByRole('button', { name: 'Show Plots' }).click();
  await code.page.locator('.tab', { hasText: 'Plots: viewed.s2p' }).waitFor();
});

test('a file is compared with its last committed version', async (code) => {
  git(code.path(''), 'add', 'solver.s2p');
  git(code.path(''), 'commit', '-m', 'First revision');
  writeFileSync(code.path('solver.s2p'), pairFile(0.35));
  await code.open('solver.s2p');
  await code.command('Antenna Correlation: Compare with Last Committed Version');
  await code.says(/1\. solver\.s2p\s+0\.0065[^]*2\. solver\.s2p \(committed\)\s+0\.0784/);
});

test('a block keeps its phases when VS Code takes Latin-1 or GBK for UTF-8, and an edited one names the encoding', async (code) => {
  await addFiles(code, fixtures('cases', 'latin1-block.txt', 'gbk-notes.md'));
  await code.open('gbk-notes.md');
  await shows(await code.hover(2, 9), /\|R₁₂\| 0\.112/);
  await code.open('latin1-block.txt');
  await shows(await code.hover(1, 9), /\|R₁₂\| 0\.319/);
  await code.goTo(3);
  await code.page.keyboard.type('x');
  await code.command('View: Focus Problems');
  await shows(code.page.locator('.markers-panel'), /another encoding/);
});

test("a hover's link acts on a file with #, % and ? in its name, and the panel is not covered", async (code) => {
  await code.open(ODD_NAME);
  await (await code.hover(2, 6)).getByText('Show plots').click();
  await shows(code.panel.locator('.headline'), /0\.280/);

  await code.panel.locator('.headline').click();
  await code.page.locator('.editor-group-container.locked .tab').waitFor();
  await code.explorerItem('close-dipoles.s2p').dblclick();
  await shows(code.page.locator('.editor-group-container').first().locator('.tab.active'), /close-dipoles/);
  assert.equal(await code.page.locator('.editor-group-container.locked .tab').count(), 1);
});

test('Show Plots reads a file from disk when it is too large for VS Code to hand over', async (code) => {
  const rows = Array.from(
    { length: 400_000 },
    (_, k) =>
      `${k + 1}${' 0.1000000000000 0.00000000000000 0.7000000000000 0.00000000000000'}${' 0.7000000000000 0.00000000000000 0.1000000000000 0.00000000000000'}`,
  );
  const files = { 'huge.s2p': `# kHz S RI\n${rows.join('\n')}\n` };
  assert.ok(files['huge.s2p'].length > 50 * 2 ** 20);
  await addFiles(code, files);
  await code.open('huge.s2p');
  await code.command('Antenna Correlation: Show Plots');
  await shows(code.panel.locator('body'), /400,000 points[^]*\|R₁₂\| 0\.280/);
});

const groups = (code, state = '') => code.page.locator(`.editor-group-container${state}`);

async function closeFileThenPanel(code) {
  const tab = (title) => code.page.locator('.tab', { hasText: title });
  await tab(/^close-dipoles/).click({ button: 'middle' });
  // The panel has this title once it has let go of the file.
  await tab(/^Antenna Correlation/).click({ button: 'middle' });
  await groups(code, '.empty').waitFor();
  await groups(code, '.locked').waitFor({ state: 'detached' });
  await code.open('lossy-dipoles.s2p');
  assert.equal(await groups(code).count(), 1);
}

test("a passing visit to the panel leaves the user's own group unlocked, and closing the panel leaves no lock", async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.page.keyboard.press('ControlOrMeta+2');
  await code.page.keyboard.press('ControlOrMeta+1');
  await eventually(async () => {
    await code.panel.locator('.headline').click();
    const locks = await code.page
      .locator('.editor-group-container')
      .evaluateAll((groups) => groups.map(({ classList }) => classList.contains('locked')));
    assert.deepEqual(locks, [false, true]);
  });
  await closeFileThenPanel(code);
});

test('a panel that was restored after a reload leaves no locked group either', async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.view('Frequency');
  await groups(code, '.locked').waitFor();
  await code.reload();
  await shows(code.panel.locator('h1'), /close-dipoles/);
  await groups(code, '.locked').waitFor();
  await closeFileThenPanel(code);
});
