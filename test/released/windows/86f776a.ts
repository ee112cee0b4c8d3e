// A source with patterns and efficiencies, a comparison, and the choices of every view.
import assert from 'node:assert/strict';
import { shows } from '../../support/workbench';
import { exportedComparison, exportedPatterns, filesNamed, panelStateIn, storedOnce } from '../window';

export const FILES = filesNamed(
  ['row.txt', 'row.s3p', 'row-port1.ffd', 'row-port2.ffd', 'row-port3.ffd', 'notes.md', 'one-path.s2p'].map(
    (name) => `inputs/${name}`,
  ),
);

async function answer(code, prompt, text) {
  await shows(code.page.locator('.quick-input-widget'), prompt);
  await code.page.locator('.quick-input-box input').fill(text);
  await code.page.keyboard.press('Enter');
  await code.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
}

async function setUpSource(code) {
  await code.open('row.txt');
  await code.command('Antenna Correlation: Show Plots');
  await code.panel.getByRole('button', { name: 'Set the port count' }).click();
  await answer(code, /How many ports/, '3');
  await code.panel.getByRole('button', { name: 'Assume a symmetric' }).click();
  await shows(code.panel.locator('.assumptions summary'), /symmetric/);
  await code.choose('First port', '3');
  await shows(code.panel.locator('.headline'), /0\.220/);
  await code.command('Antenna Correlation: Attach Far-Field Patterns');
  await code.pick('Attach as suggested');
  await answer(code, /states no frequency/, '2.5 GHz');
  await code.panel.locator('.assumptions summary').click();
  await code.choose('Kind', 'Total');
  await code.type('Efficiency of each port', '61%, 48%');
  await code.choose('Environment', 'Taga');
  await code.type('XPR', '4.5');
  await shows(code.panel.locator('.assumptions summary'), /efficiency, patterns, Taga/);
  await code.type('Renormalise to', '75');
  await code.view('Frequency');
  await code.choose('One more figure', 'TARC');
  await code.type('Phase of second port', '37');
}

async function setUpPanel(code) {
  const slide = (name, value) => code.panel.getByRole('slider', { name }).last().fill(value);
  const tick = (name) => code.panel.getByRole('checkbox', { name }).click();
  await code.view('Patterns');
  await code.choose('Plane', 'φ = 90°');
  await code.choose('Polarisation', 'θ');
  await code.explorerMenu(['row.txt', 'row.s3p'], 'Compare Files');
  await code.view('Frequency');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await tick('As ECC');
  await code.panel.locator('table').getByText('row.txt', { exact: true }).first().click();
  await shows(code.panel.locator('h1'), /^row\.txt/);
  await code.view('Spacing');
  await slide('Asymmetry', '0.17');
  await code.choose('Show', 'Correlation');
  await code.type('Frequency', '3.5 GHz');
  await code.type('How far apart', '0.23');
  await slide('Beam width', '33');
  await slide('Range', '1.3');
  await code.panel.getByText('More elements').click();
  await tick('Coupled half-wave');
  await tick('My own elements');
  await code.choose('Second element', 'row-port2.ffd');
  await code.type('Field in theta', 'sin(theta)^2');
  await slide('Turn by', '25');
  await code.choose('Displace along', 'y');
  await slide('Elements', '4');
  await code.view('Frequency');
  await code.panel.getByRole('slider').first().fill('1');
}

export async function record(code) {
  await setUpSource(code);
  const patterns = await exportedPatterns(code);
  await setUpPanel(code);
  const stored = await storedOnce(code, (stored) => {
    const { focus, choices } = panelStateIn(stored);
    assert.deepEqual([focus.point, choices.view, choices.rowElements], [1, 'frequency', 4]);
  });
  return { stored, patterns, comparison: await exportedComparison(code) };
}
