// The controls that no journey uses reach the store. Their results are tested in test/unit.
import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { assertClose } from '../support/numbers';
import { pairFile } from '../support/pairFiles';
import { showPlots, testsInOneWindow } from '../support/sharedWindow';

const test = testsInOneWindow({ files: { 'pair.s2p': pairFile(0.7) } });

const slide = (code, name, value) => code.panel.getByRole('slider', { name }).last().fill(value);
const draws = (code, id, check) => eventually(async () => check((await code.chart(id)).series));

test('the controls of the cursor, the further figures, the assumptions and the elements act', async (code) => {
  await showPlots(code, 'pair.s2p');
  await code.type('Frequency of the cursor', '2.49');
  await code.says(/2\.5 GHz/);
  await code.view('Frequency');
  await code.choose('One more metric', 'TARC');
  await code.type('Phase step between ports', '90');
  await code.says(/At the chosen phase\s+−3\.01 dB/);

  await code.panel.locator('.assumptions > summary').click();
  await code.type('Renormalise to', '200');
  await code.says(/far fields: 200 Ω/);
  await code.choose('De-embedding at port 1', 'Port extension, by loss and delay');
  await slide(code, 'Delay 1', '0.1');
  await eventually(async () => assert.match(await code.panel.locator('.problems').textContent(), /a line of 0\.1 ns/));

  await code.view('Spacing');
  await slide(code, 'Asymmetry', '0.5');
  await draws(code, 'spacing', (series) => assertClose(series['Isotropic, asymmetric'].at(-1).y, 25, 1e-9));
  await code.type('Spacing of this pair', '100 mm');
  await draws(code, 'spacing', (series) => assert.ok('This pair, if lossless' in series));
  await slide(code, 'Elements', '4');
  await draws(code, 'spacing', (series) => assertClose(series.Isotropic[0].y, 75));
  await code.panel.getByText('More elements').click();
  await code.panel.getByRole('checkbox', { name: 'My own elements' }).click();
  await code.type('Field in theta', 'window.close()');
  await code.says(/“window\.close\(\)” cannot be read/);
});

test('the controls for patterns act', async (code) => {
  await code.command('Antenna Correlation: Show Spacing Plot');
  await code.figure('spacing').waitFor();
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('Lossy dipoles');
  await code.says(/\|R₁₂\| 0\.511 .* from patterns[^]*Loss explains/);
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.view('Match');
  await code.says(/Behind it the patterns give \|R₁₂\| 0\.\d+ to 0\.\d+/);
  await code.panel.locator('.board > summary').click();
  const isSamePhase = code.panel.getByRole('checkbox', { name: 'The patterns come from the simulation' });
  await isSamePhase.click();
  await code.says(/Behind it the patterns give \|R₁₂\| 0\.\d+ · ECC/);
  // The sample's setup outlasts the test.
  await isSamePhase.click();
  await code.says(/Behind it the patterns give \|R₁₂\| 0\.\d+ to 0\.\d+/);

  await code.explorerMenu(['lossy-dipoles-port1.out', 'lossy-dipoles-port2.out'], 'Correlate Far-Field Patterns');
  await code.says(/far fields: uniform environment/);
  await code.panel.locator('.assumptions > summary').click();
  await code.choose('Environment', 'Taga');
  await code.says(/Taga environment at 20° ± 20°, XPR 6 dB/);
  await code.view('Spacing');
  await code.panel.getByText('More elements').click();
  await code.panel.getByRole('checkbox', { name: 'My own elements' }).click();
  await code.choose('Second element', 'lossy-dipoles-port2.out');
  await code.says(/lossy-dipoles-port2\.out is used at 2\.45 GHz/);
});

test('typed parts keep their focus and values, and refused text stays with its file', async (code) => {
  await showPlots(code, 'ground-monopoles.s2p');
  await code.choose('Band', 'Type a name or edges…');
  await code.type('Its name or edges', '2400–2500');
  await code.view('Match');
  await code.panel.locator('.board > summary').click();
  await code.choose('Footprint', 'My own list of pads and traces');
  await code.type('Pads and traces', 'shunt 1, series 1, shunt 2');
  await code.says(/2\.4 GHz to 2\.5 GHz/);
  const pads = code.panel.locator('.parts').getByRole('textbox');
  const values = () => pads.evaluateAll((fields) => fields.map(({ value }) => value));
  const hasFocus = (locator) => locator.evaluate((element) => element.matches(':focus'));
  await eventually(async () => assert.equal((await values()).length, 3));
  await code.panel.locator('.search').waitFor({ state: 'hidden' });
  const { keyboard } = code.page;

  // One of the two rounds changes the kind of the first pad, whatever was suggested.
  for (const [first, name] of [
    ['8.2 nH', 'L1'],
    ['0.3 pF', 'C1'],
  ]) {
    const design = code.panel.locator('.designs button').first();
    await design.click();
    await code.panel.locator('.designs [aria-pressed=true]').waitFor();
    await code.says(/Your design/);
    assert.ok(await hasFocus(design));
    await pads.first().fill(first);
    await keyboard.press('Tab');
    await keyboard.type('4,');
    await eventually(async () => assert.match(await code.panel.locator('.schematic').textContent(), RegExp(first)));
    assert.equal(await code.panel.locator('.part > .label').first().textContent(), name);
    await keyboard.type('7 pF');
    await keyboard.press('Tab');
    await eventually(async () => assert.deepEqual((await values()).slice(0, 2), [first, '4.7 pF']));
    assert.ok(await hasFocus(pads.last()));
  }
  await keyboard.type('1 F');
  await keyboard.press('Enter');
  await code.says(/“1 F” is in whole farads/);

  await code.panel.locator('.assumptions > summary').click();
  await code.type('Efficiency of each port', '160%');
  await code.says(/“160%” is not an efficiency/);
  const efficiency = code.panel.getByRole('textbox', { name: 'Efficiency of each port' });
  await showPlots(code, 'pair.s2p');
  await eventually(async () => assert.equal(await efficiency.inputValue(), ''));
  assert.doesNotMatch(await code.panel.locator('main').innerText(), /160%|farads/);
  await showPlots(code, 'ground-monopoles.s2p');
  await code.says(/“160%” is not an efficiency/);
  assert.equal(await efficiency.inputValue(), '160%');
});

test('requirements are added, refused, edited and removed', async (code) => {
  const press = (name) => code.panel.getByRole('button', { name }).click();
  await showPlots(code, 'pair.s2p');
  await code.view('Frequency');
  await press('Add requirements');
  await code.type('Value', '0.5');
  await press(/^Add$/);
  await code.says(/VSWR is never below 1/);
  await code.type('Value', '50');
  await code.panel.getByRole('textbox', { name: 'Value' }).press('Enter');
  await code.says(/Margin[^]*VSWR ≤ 50[^]*pass/);
  await code.figure('required-vswr').waitFor();
  await press(/^Edit VSWR/);
  await code.type('Value', '1.0001');
  await press('Apply');
  await code.says(/Margin[^]*VSWR ≤ 1\.0001[^]*fail/);
  await press(/^Remove VSWR/);
  await code.says(/take the place of the default limits/);
});
