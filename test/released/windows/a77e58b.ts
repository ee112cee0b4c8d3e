// Joined sweeps with their feeds and a design, and a table with its columns and a key of its project switched off.
import assert from 'node:assert/strict';
import { eventually } from '../../support/eventually';
import { exportedComparison, filesNamed, gainOnShow, panelStateIn, storedOnce } from '../window';

export const FILES = {
  ...filesNamed(
    ['bench/forward.s2p', 'bench/swapped.s2p', 'bench/open.s1p', 'nested/own.csv'].map((name) => `projects/${name}`),
  ),
  'antcorr.json': '{ "version": 1, "sources": [{ "files": "own.csv", "efficiency": "80%" }] }',
};

async function setUpTable(code) {
  await code.explorerMenu(['own.csv'], 'Show Plots');
  await code.panel.getByRole('button', { name: 'Read the table' }).first().click();
  await code.panel.getByRole('button', { name: 'Assume a symmetric' }).click();
  await code.says(/Assumptions: columns, efficiency, symmetric/);
  await code.panel.locator('.assumptions > summary').click();
  await code.type('Efficiency of each port', '');
  await code.says(/Assumptions: columns, symmetric/);
}

async function setUpMeasurement(code) {
  await code.explorerMenu(['forward.s2p', 'swapped.s2p'], 'Join Files');
  await code.panel.getByRole('button', { name: 'Join', exact: true }).first().click();
  await code.choose('Feed of port 1', 'Cable, by its open end…');
  await code.pick('open.s1p');
  await code.choose('Feed of port 2', 'RG-316 cable, by length');
  await code.panel.getByRole('slider', { name: 'Length 2' }).fill('120');
  await code.choose("Analyser's error", 'Typical bench analyser');
  await code.says(/2 feeds removed, bench analyser/);
}

async function setUpDesign(code) {
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.view('Match');
  await code.panel.getByText('Parts, traces and limits').click();
  await eventually(async () => assert.ok(await code.panel.locator('.search').isHidden()));
  await code.panel.getByRole('checkbox', { name: 'Allow a bridge' }).click();
  await code.choose('Parts', 'Plain, of any value');
  await code.type('Q of inductors', '45@2.44GHz');
  await code.type('ESR of capacitors', '0.25');
  await code.type('Trace to first antenna', '35 ps');
  await code.choose('At most', '3 parts');
  await code.says(/Q 45 .* ESR 0\.25 Ω; traces of 35 ps/);
  await eventually(async () => assert.ok(await code.panel.locator('.search').isHidden()));
  await code.panel.locator('.designs').getByRole('button', { name: '2 parts' }).click();
  await code.says(/Your design/);
}

export async function record(code) {
  await setUpTable(code);
  const table = await exportedComparison(code);
  await setUpMeasurement(code);
  await setUpDesign(code);
  const gain = await gainOnShow(code);
  const stored = await storedOnce(code, (stored) => {
    assert.equal(panelStateIn(stored).choices.view, 'match');
    assert.match(JSON.stringify(stored), /noBridge.*designPair/);
  });
  return { stored, table, gain, joined: await exportedComparison(code, 'joined') };
}
