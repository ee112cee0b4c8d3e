// Loss and far fields, and the files that people really have.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { sideBySide } from '../support/fields';
import { assertClose } from '../support/numbers';
import { showPlots, testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const files = {
  'datasheet.md': '# Datasheet\n\nS11 = -20 dB\n|S21| = 0.7\n',
  'nano.s2p': '# GHz S RI\n1 .5 0 .5 0 0 0 0 0\n2 .5 0 .5 0 0 0 0 0\n',
  're.csv': 'Freq [GHz],re(S11),re(S21),re(S12),re(S22)\n1,.1,.7,.7,.1',
  'im.csv': 'Freq [GHz],im(S11),im(S21),im(S12),im(S22)\n1,0,0,0,0',
};

const test = testsInOneWindow({ files });

async function showLossyPairWithPatterns(code) {
  await showPlots(code, 'lossy-dipoles.s2p', 49);
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await code.pick('Attach as suggested');
  await code.says(/Patterns and S-parameters differ/);
}

async function correlateLossyPatterns(code) {
  await code.explorerMenu(['lossy-dipoles-port1.out', 'lossy-dipoles-port2.out'], 'Correlate Far-Field Patterns');
  await shows(code.panel.locator('h1'), /port1\.out \+ /);
}

async function assumeSymmetric(code) {
  await code.says(/did not measure[^]*No correlation/);
  await code.panel.getByRole('button', { name: 'Assume a symmetric' }).click();
  await code.says(/\|R₁₂\| 1\.000/);
}

test('attached patterns stand beside the S-parameters, in the charts and in the hover', async (code) => {
  await code.open('lossy-dipoles.s2p');
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await shows(
    code.page.locator('.quick-input-list .monaco-list-row'),
    /port 1: lossy-dipoles-port1\.out; port 2: lossy-dipoles-port2\.out/,
  );
  await code.pick('Attach as suggested');
  await code.says(/\|R₁₂\| 0\.511 .* from patterns[^]*\|R₁₂\| 0\.0921[^]*Patterns and S-parameters differ/);
  await code.setPanelWidth(400);
  await eventually(async () => assertClose((await code.chart('limit')).series['From patterns'], [{ y: 0.5115 }], 1e-3));
  await code.view('Frequency');
  await eventually(async () => {
    const { series } = await code.chart('correlation');
    assertClose(
      [series['From patterns'], series['From S, if lossless'][45]],
      [[{ x: 2.45, y: 0.5115 }], { x: 2.45, y: 0.0921 }],
      1e-3,
    );
  });
});

test('efficiencies add the loss range, and a slip in them is explained', async (code) => {
  await showLossyPairWithPatterns(code);
  await code.view('Frequency');
  await code.panel.locator('.assumptions summary').click();
  await code.type('Efficiency of each port', '59, 48');
  await code.says(/Write 59% for per cent/);
  await code.type('Efficiency of each port', '59%, 48%');
  await code.says(/Loss explains the gap[^]*prove nothing/);
  await eventually(async () => assert.equal((await code.chart('correlation')).series['Range with loss'][45].y, 1));
  const hover = await code.hover(49, 8);
  await shows(hover, /0\.511[^]*0\.0921[^]*Loss explains/);
  assert.ok(
    await hover
      .locator('.monaco-hover-content')
      .evaluate((content) => content.scrollHeight <= content.clientHeight + 1),
  );
});

test('the Patterns view has cuts of both ports, and all is remembered after a reload', async (code) => {
  await showLossyPairWithPatterns(code);
  await code.panel.locator('.assumptions summary').click();
  await code.type('Efficiency of each port', '59%, 48%');
  await code.says(/Loss explains/);
  await code.view('Patterns');
  await code.choose('Plane', 'φ = 0°');
  await code.reload();
  await code.says(/0\.511[^]*Loss explains[^]*against θ/);
  await eventually(async () => {
    const { series, painted } = await code.chart('cuts');
    // A vertical dipole has a null overhead and its peak at the horizon.
    for (const cut of [series['Port 1'], series['Port 2']])
      assert.ok(Math.hypot(cut[0].x, cut[0].y) === 0 && cut[90].x > 0.6);
    assert.ok(painted > 500);
  });
});

test('two patterns from the Explorer work with no Touchstone file', async (code) => {
  await correlateLossyPatterns(code);
  await code.says(/\|R₁₂\| 0\.511 · ECC 0\.262/);
  await code.panel.locator('.assumptions summary').click();
  await code.choose('Environment', 'Taga');
  await code.says(/Taga environment at 20° ± 20°, XPR 6 dB/);
});

test('the Spacing view takes coupled dipoles and own elements, typed or loaded, and turned', async (code) => {
  const own = (value) =>
    eventually(async () =>
      assertClose((await code.chart('spacing')).series['My elements'].find(({ x }) => x === 0.25).y, value, 1e-6),
    );
  await correlateLossyPatterns(code);
  await code.view('Spacing');
  await code.choose('Show', 'Correlation');
  await code.panel.getByText('More elements').click();
  await code.panel.getByRole('checkbox', { name: 'Coupled half-wave' }).click();
  await code.says(/Coupled dipoles\s+0\.211/);
  await code.panel.getByRole('checkbox', { name: 'My own elements' }).click();
  const fields = code.panel.getByRole('textbox', { name: 'Field in theta' });
  for (const field of [fields.nth(0), fields.nth(1)]) await field.fill('sin(theta)').then(() => field.press('Enter'));
  await own(sideBySide(0.25));
  await code.panel.getByRole('slider', { name: 'Turn by' }).last().fill('60');
  await own(sideBySide(0.25) / 2);
  await code.choose('Second element', 'lossy-dipoles-port2.out');
  await code.says(/lossy-dipoles-port2\.out is used at 2\.45 GHz/);
  await fields
    .first()
    .fill('window.close()')
    .then(() => fields.first().press('Enter'));
  await code.says(/“window\.close\(\)” cannot be read/);
});

test('Open Sample offers the lossy pair with its patterns attached', async (code) => {
  await code.command('Antenna Correlation: Show Spacing Plot');
  await code.figure('spacing').waitFor();
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('Lossy dipoles');
  await code.says(/\|R₁₂\| 0\.511 .* from patterns[^]*Loss explains/);
});

test('a block of magnitudes is drawn as a range', async (code) => {
  await showPlots(code, 'close-dipoles.s2p');
  await code.open('datasheet.md');
  await code.says(/\|R₁₂\| 0\.000 to 0\.280/);
  await eventually(async () =>
    assertClose((await code.chart('limit')).series['Range from S, if lossless'], [
      { x: 0.5, y: 0 },
      { x: 0.5, y: 0.28 },
    ]),
  );
});

test('unmeasured terms can be assumed and the reference changed, from the panel', async (code) => {
  await showPlots(code, 'nano.s2p');
  await assumeSymmetric(code);
  await code.panel.locator('.assumptions summary').click();
  await code.type('Renormalise to', '200');
  await shows(code.panel.locator('header'), /renormalised to 200 Ω/);
  await code.view('Frequency');
  // A series resistor of 100 Ω between ports of 200 Ω.
  await eventually(async () => assertClose((await code.chart('terms')).series['S₂₁'][0].y, 20 * Math.log10(0.8)));
});

test('a file that a solver is still writing is shown as incomplete', async (code) => {
  await showPlots(code, 'nano.s2p');
  await assumeSymmetric(code);
  writeFileSync(code.path('nano.s2p'), `${files['nano.s2p']}3 .5 0`);
  await code.says(/Incomplete[^]*Line 4 has 3 numbers[^]*\|R₁₂\| 1\.000/);
});

test('tables selected in the Explorer are joined', async (code) => {
  await code.explorerMenu(['re.csv', 'im.csv'], 'Join Files');
  await code.says(/\|R₁₂\| 0\.280/);
});
