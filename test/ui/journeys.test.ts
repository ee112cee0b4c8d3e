// Each of a user's journeys, once. What the panel decides on the way is tested in test/unit/editor and test/unit/webview.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { antcorr } from '../support/files';
import { assertClose } from '../support/numbers';
import { ARRAY_AT_2_GHZ, AT_2450_MHZ, NAMED_ARRAY, ONE_PATH_SWEEPS, fixtures, pairFile } from '../support/pairFiles';
import { addFiles, exported, showPlots, testsInOneWindow, workspaceSettingsFile } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const test = testsInOneWindow({ files: { 'pair.s2p': pairFile(0.7) } });

const headline = (code, pattern) => shows(code.panel.locator('.headline'), pattern);
const title = (code, pattern) => shows(code.panel.locator('h1'), pattern);
const caretIsOn = (code, line) => shows(code.page.locator('.active-line-number'), new RegExp(`^${line}$`));
const press = (code, name) => code.panel.getByRole('button', { name }).first().click();
const tick = (code, name) => code.panel.getByRole('checkbox', { name }).click();
const unfold = (code, section) => code.panel.locator(`${section} > summary`).click();
const fits = (hover) =>
  hover.locator('.monaco-hover-content').evaluate((content) => content.scrollHeight <= content.clientHeight + 1);
const clipboardHas = (code, pattern) =>
  eventually(async () => assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), pattern));

test('from the hover to the plots, where caret and cursor follow each other, and an edit redraws', async (code) => {
  await code.open('close-dipoles.s2p');
  const hover = await code.hover(AT_2450_MHZ, 28);
  await shows(hover, /\|R₁₂\| 0\.359 · ECC 0\.129[^]*S₂₁ = /);
  assert.ok(await fits(hover));
  await eventually(async () => assert.ok(await hover.locator('img').evaluate((image) => image.naturalWidth > 100)));
  await hover.getByText('Show plots').click();
  await headline(code, /0\.359/);
  await eventually(async () => {
    const { painted, cursor } = await code.chart('limit');
    assert.ok(painted > 500);
    assertClose(cursor.meanX, 0.4657, 0.005);
  });

  await code.view('Frequency');
  await code.goTo(24);
  for (const id of ['correlation', 'reflected', 'terms']) {
    await eventually(async () => {
      const { cursor, painted, axes } = await code.chart(id);
      assertClose(cursor.meanX, 2.2, 0.003);
      assert.ok(painted > 200);
      assert.equal(axes.x.title, 'Frequency (GHz)');
    });
  }
  await code.clickChart('correlation', { x: 2.8, y: 0.2 });
  await caretIsOn(code, 84);
  await code.page.keyboard.press('ArrowRight');
  await caretIsOn(code, 85);

  const xAxis = async (min, max) =>
    eventually(async () => assertClose((await code.chart('reflected')).axes.x, { min, max }, 0.01));
  await xAxis(2, 3);
  await code.dragOnChart('correlation', { x: 2.3, y: 0.2 }, { x: 2.6, y: 0.2 });
  await xAxis(2.3, 2.6);
  await code.figure('correlation').getByRole('button', { name: 'Reset zoom' }).click();
  await xAxis(2, 3);

  await code.goTo(AT_2450_MHZ);
  await code.page.keyboard.press('Shift+End');
  await code.page.keyboard.insertText('2450 .1 0 .7 0 .7 0 .1 0');
  await headline(code, /0\.280/);
});

test('a preset or a dragged band gets a verdict against limits that are drawn, and can be saved', async (code) => {
  await showPlots(code, 'pair.s2p');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await shows(code.panel.locator('.band'), /fail/);
  await code.says(/highest correlation in Wi-Fi[^]*In this band it fails on coupling\./);
  await code.view('Frequency');
  await code.says(/ECC ≤ 0\.5\s+0\.0784\s+2\.4 GHz\s+pass[^]*Coupling ≤ −15 dB\s+−3\.10 dB\s+2\.4 GHz\s+fail/);
  assert.deepEqual((await code.chart('terms')).levels, [-10, -15]);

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

test('patterns and efficiencies are attached, and all is back after a reload', async (code) => {
  await showPlots(code, 'lossy-dipoles.s2p', AT_2450_MHZ);
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await code.pick('Attach as suggested');
  await shows(code.panel.locator('.second'), /^\|R₁₂\| 0\.0921 · ECC 0\.0085 if lossless$/);
  await unfold(code, '.assumptions');
  await code.type('Efficiency of each port', '59, 48');
  await code.says(/Write 59% for per cent/);
  await code.type('Efficiency of each port', '59%, 48%');
  await code.says(/Loss explains the gap/);
  const hover = await code.hover(AT_2450_MHZ, 8);
  await shows(hover, /0\.511[^]*0\.0921[^]*Loss explains/);
  assert.ok(await fits(hover));

  await code.page.mouse.move(0, 0);
  await tick(code, 'Follow editor');
  await code.view('Patterns');
  await code.choose('Plane', 'φ = 0°');
  await code.view('Frequency');
  await tick(code, 'As ECC');
  await code.open('pair.s2p');
  await code.figure('terms').waitFor();
  await code.reload();
  await title(code, /lossy-dipoles\.s2p/);
  await eventually(async () => assert.equal((await code.chart('correlation')).axes.y.title, 'ECC'));
  await code.panel.getByRole('checkbox', { name: 'Follow editor', checked: false }).waitFor();
  await code.view('Patterns');
  await code.says(/0\.511[^]*Loss explains[^]*against θ/);
  await eventually(async () => assert.ok((await code.chart('cuts')).painted > 500));
});

test('a bare cut of two columns is asked about, drawn as a polar plot, and has its level in the hover', async (code) => {
  // A cardioid in voltage, whose half-power beamwidth is 131°.
  const row = (degrees) => `${degrees},${20 * Math.log10(0.5001 + Math.cos((degrees * Math.PI) / 180) / 2) - 30}\n`;
  await addFiles(code, { 'turntable.csv': Array.from({ length: 72 }, (_, k) => row(5 * k)).join('') });
  await showPlots(code, 'turntable.csv');
  await code.says(/What does each column hold/);
  await press(code, 'Read the table');
  await code.says(/−30\.0\sdB at 0°\s*131°[^]*Relative level \(dB\) against angle/);
  await eventually(async () => assert.ok((await code.chart('cuts')).painted > 500));
  await shows(await code.hover(19, 2), /Relative level −36\.0 dB[^]*at 90°/);
});

test('an array has a hover that names the worst pair, a picker with its port names, and a heat map', async (code) => {
  await addFiles(code, { 'array.s3p': NAMED_ARRAY });
  await showPlots(code, 'array.s3p');
  await shows(
    await code.hover(ARRAY_AT_2_GHZ, 9),
    /ports 1 \(<b>left<\/b>\) and 2[^]*Worst pair: ports 2 and 3, \|R₁₂\| 0\.280/,
  );
  await code.page.mouse.move(0, 0);
  await code.choose('First port', '3 (right)');
  await headline(code, /0\.280/);
  await code.view('Array');
  await code.says(/Worst: ports 2 and 3, \|R₁₂\| 0\.280/);
  await code.clickChart('pairs', { x: 2, y: 1 });
  await headline(code, /0\.000/);
  await code.choose('Show', 'Worst in the sweep');
  await code.panel.getByRole('slider', { name: 'Cursor' }).fill('0');
  await code.says(/1 GHz[^]*Worst: .* 0\.280/);
  await code.command('Antenna Correlation: Copy Figures as Markdown');
  await clipboardHas(code, /&#60;b&#62;left/);
});

test('how far apart: the paper’s curves, coupled dipoles and the runs of a sweep, with their summary', async (code) => {
  await showPlots(code, 'pair.s2p');
  await code.view('Spacing');
  await code.type('Frequency', '1 GHz');
  await eventually(async () => {
    const { axes, painted } = await code.chart('spacing');
    assertClose(axes.top.max, 2 * 299.792458, 1e-9);
    assert.ok(painted > 1000);
  });
  await code.choose('Show', 'Correlation');
  await shows(code.panel.locator('.legend'), /Isotropic\s+0\.637/);
  await code.panel.getByText('More elements').click();
  await tick(code, 'Coupled half-wave');
  await code.says(/Coupled dipoles\s+0\.211/);
  await code.type('How far apart', '0.1');
  await shows(code.panel.locator('.answers'), /Isotropic\s+0\.454 λ, 136\.1 mm\s+1\.341 λ, 401\.9 mm/);

  await code.type('Frequency', '');
  await code.choose('Show', 'Minimum reflected power');
  await code.open('spacing-sweep.csv');
  await title(code, /spacing-sweep/);
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.choose('The spacing in your runs is', 'd (mm)');
  await code.says(/Your runs, worst in Wi-Fi 2\.4 GHz, if lossless\s+0\.1\d\d λ, 1[6-9]\.\d mm\s+between runs/);
  await code.command('Antenna Correlation: Show Summary');
  await code.says(/Return loss \(dB\)[^]*d \[mm\] = 6[^]*d \[mm\] = 90/);
  await press(code, 'Copy as LaTeX');
  await clipboardHas(code, /\\begin\{tabular\}[^]*= 90 &/);
});

test('at 400 px a summary shows every compared file, and the panel leaves a file only for other data', async (code) => {
  await addFiles(code, { 'scope.csv': 'Time (s),CH1 (V)\n0,1\n1,2\n2,3\n' });
  await showPlots(code, 'close-dipoles.s2p');
  await code.open('scope.csv');
  await title(code, /scope\.csv/);
  await code.explorerMenu(['close-dipoles.s2p', 'lossy-dipoles.s2p'], 'Compare Files');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.setPanelWidth(400);
  await code.command('Antenna Correlation: Show Summary');
  const summary = code.panel.locator('.datasheet .scroll');
  await shows(summary, /close-dipoles[^]*lossy-dipoles/);
  assert.ok(await summary.evaluate(({ scrollWidth, clientWidth }) => scrollWidth <= clientWidth));
});

test('two one-path sweeps and an open cable lead to a matching network', async (code) => {
  await addFiles(code, { ...ONE_PATH_SWEEPS, ...fixtures('bench', 'open.s1p') });
  await code.explorerMenu(['forward.s2p', 'swapped.s2p'], 'Join Files');
  await code.says(/Which ports did each file measure/);
  await code.panel.getByRole('button', { name: 'Join', exact: true }).first().click();
  await code.panel.getByRole('slider', { name: 'Cursor' }).fill('45');
  await code.says(/2\.45 GHz/);
  // The cables flatter the pair, whose true correlation is 0.406.
  await code.says(/\|R₁₂\| 0\.227/);

  await code.command('Antenna Correlation: De-embed');
  await code.choose('De-embedding at port 1', 'Cable, by its open end…');
  await code.pick('open.s1p');
  await code.choose('De-embedding at port 2', 'Port extension, by loss and delay');
  await code.type('Loss and delay of port 2', '1.1 dB @ 2.45 GHz, 1.3 ns');
  await code.says(/\|R₁₂\| 0\.406[^]*De-embedding, loss and far fields: joined, 2 feeds de-embedded/);
  await shows(code.panel.locator('header'), /feeds de-embedded/);
  await code.choose('Uncertainty of the VNA', 'Typical pocket VNA');
  await code.says(/\|R₁₂\| 0\.\d+ to 0\.\d+[^]*0\.406 .* as measured/);

  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.command('Antenna Correlation: Design Matching Network');
  // The pair itself has −2.2 dB in this band, and two parts gain about 1 dB.
  await code.says(
    /feeds de-embedded[^]*2 parts\s+\+(0\.9|1\.0)\d dB[^]*Efficiency if lossless\s+−2\.2\d dB[^]*analyser's error may/,
  );
});

test('a note offers to join the swapped sweep, or the other halves of a term', async (code) => {
  const halves = ['11', '12', '21', '22'].flatMap((term) => [`S${term}_re.csv`, `S${term}_im.csv`]);
  await addFiles(code, { ...ONE_PATH_SWEEPS, ...fixtures('trust/names-the-flag', ...halves) });
  await showPlots(code, 'S11_re.csv');
  await code.says(/S11_re\.csv has only the real part of S11/);
  await code.panel.getByRole('button', { name: 'Join the other files…' }).click();
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await code.says(/\|R₁₂\|\s*0\.223/);

  await code.open('forward.s2p');
  await press(code, 'Join the swapped sweep');
  await code.pick('swapped.s2p');
  await title(code, /forward\.s2p \+ swapped\.s2p/);
});

test('a table with titles of its own is asked about, and read', async (code) => {
  await addFiles(code, fixtures('cases', 'own-titles.csv'));
  await showPlots(code, 'own-titles.csv', 2);
  await code.says(/What does each column hold\?[^]*Anpassung A\s+-9\s+-8/);
  const answers = [
    ['Nr', 'Skip'],
    ['Frequenz', 'Frequency', 'MHz'],
    ['Anpassung A', 'S11', 'dB'],
    ['Winkel A', 'S11', 'Degrees'],
    ['Kopplung', 'S21', 'dB'],
    ['Winkel K', 'S21', 'Degrees'],
    ['Anpassung B', 'S22', 'dB'],
    ['Winkel B', 'S22', 'Degrees'],
  ];
  for (const [title, subject, unit] of answers) {
    await code.choose(title, subject);
    if (unit) await code.choose(`Unit of ${title}`, unit);
  }
  await code.panel.getByRole('button', { name: 'Read the table' }).click();
  await code.panel.getByRole('button', { name: 'Assume a symmetric' }).click();
  await code.says(/\|R₁₂\| 0\.1\d\d[^]*De-embedding, loss and far fields: columns/);
});

test('far fields from the Explorer show no frequency if they state none, and untitled ones are asked about', async (code) => {
  await addFiles(code, {
    ...fixtures('cases', 'copol-a.txt', 'copol-b.txt'),
    ...fixtures('trust/pattern-without-titles', 'a.dat', 'b.dat'),
  });
  await code.explorerMenu(['copol-a.txt', 'copol-b.txt'], 'Correlate Far-Field Patterns');
  await code.says(/\|R₁₂\| 0\.71/);
  assert.doesNotMatch(await code.panel.locator('main').innerText(), /0\sHz|Frequency/);

  await code.explorerMenu(['a.dat', 'b.dat'], 'Correlate Far-Field Patterns');
  await code.says(/What does each column of the far fields hold\?/);
  await code.panel.getByRole('button', { name: 'Read the table' }).click();
  await code.says(/0\.22[23]/);
});

test('from the hover to a design, a changed value and an export', async (code) => {
  await code.open('close-dipoles.s2p');
  const hover = await code.hover(AT_2450_MHZ, 8);
  // The bare pair has an efficiency of −2.769 dB there.
  await shows(hover, /from the best match possible at this correlation[^]*win back at most 2\.8 dB/);
  assert.ok(await fits(hover));
  await hover.getByText('Match', { exact: true }).click();
  await code.panel.getByRole('button', { name: /^Match Wi-Fi 2\.4 GHz/ }).click();
  await code.panel.locator('.designs').getByRole('button', { name: '2 parts' }).click();
  await code.says(/\+0\.6\d dB with 2 parts\s+Your design/);

  const field = code.panel.getByRole('textbox', { name: 'L1' });
  await field.fill('10');
  await field.press('Enter');
  await code.panel.getByRole('button', { name: 'Raise L1' }).first().click();
  await shows(code.panel.locator('.schematic'), /L1\s*11 nH/);
  await code.says(/[−+]0\.[0-5]\d dB with 2 parts[^]*Limits\W+fail\W+fail/);

  await code.command('Antenna Correlation: Export');
  await code.pick('SPICE');
  const dialog = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.match(await dialog.inputValue(), /network\.cir$/));
  await dialog.press('Enter');
  await eventually(() =>
    assert.match(readFileSync(code.path('close-dipoles-network.cir'), 'utf8'), /^L1 \S+ \S+ 1\.1e-8$/m),
  );
});

const padsIn = (code) =>
  code.panel
    .locator('.parts .part')
    .getByRole('textbox')
    .evaluateAll((fields) => fields.map(({ value }) => value));

test('the sample’s first build shows the board and leads to another design, which follows the radio', async (code) => {
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('A board to tune');
  await code.says(/Your design[^]*would cost all of its gain/);
  const first = await padsIn(code);
  await code.panel.getByRole('button', { name: 'I built this…' }).click();
  await code.pick('board-first-build');
  await code.says(/About 1[3-7]0 ps lie between your calibration and the pads[^]*Suggested for[^]*1 build/);
  assert.notDeepEqual(await padsIn(code), first);
  await eventually(async () =>
    assert.deepEqual(Object.keys((await code.chart('build-smith')).series), [
      'Measured',
      'Predicted',
      'Before learning',
    ]),
  );
  await unfold(code, '.board');
  await code.type('Radio (Ω)', '30 + j10');
  await code.says(/Suggested for [^]*a radio of 30 \+ j10 Ω[^]*Board and parts: π footprint, 30\+j10 Ω radio/);
  await code.choose('Footprint', 'Any network');
  await code.says(/Board and parts: 30\+j10 Ω radio/);

  await code.command('Antenna Correlation: Save Setup to Project');
  await code.pick('Copy the sample');
  const input = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.match(await input.inputValue(), /board\.s1p$/));
  await input.fill(code.path('../mine.s1p'));
  await input.press('Enter');
  await title(code, /mine\.s1p/);
  await code.says(/Suggested for [^]*863 MHz[^]*a radio of 30 \+ j10 Ω/);
  assert.match(readFileSync(code.path('../antcorr.json'), 'utf8'), /868 MHz[^]*mine\.s1p[^]*board-first-build/);
});

test('files are compared and ranked, and a click gives one the cursor', async (code) => {
  await addFiles(code, { 'tight.s2p': pairFile(0.1) });
  await code.explorerMenu(['pair.s2p', 'tight.s2p'], 'Compare Files');
  await code.says(/1\. tight\.s2p[^]*\tpass if lossless\n2\. pair\.s2p[^]*\tfail\n/);
  await code.panel.locator('.ranking').getByRole('button', { name: 'tight.s2p' }).click();
  await title(code, /tight\.s2p and 1 other/);
});

test('a chart goes from the panel into the same PDF as from the command line', async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.says(/best match/);
  const fromPanel = await exported(code, 'panel.pdf', 'Chart as PDF', 'One column');
  antcorr(['plot', code.path('close-dipoles.s2p'), '--figure', 'limit', '--output', code.path('script.pdf')]);
  assert.ok(fromPanel.equals(readFileSync(code.path('script.pdf'))));
});
