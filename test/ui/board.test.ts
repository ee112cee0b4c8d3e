// From a one-port to a filled footprint, and from a first build to the second design.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { antcorr, fixture } from '../support/files';
import { showPlots, testsInOneWindow } from '../support/sharedWindow';

const test = testsInOneWindow({ files: { 'chip.s1p': readFileSync(fixture('board/chip-antenna.s1p')) } });

const padsIn = (code) =>
  code.panel
    .locator('.parts .part')
    .getByRole('textbox')
    .evaluateAll((fields) => fields.map(({ value }) => value));

test('a π is filled for a radio of 30 + j10 Ω, and the command line finds the same', async (code) => {
  await showPlots(code, 'chip.s1p');
  await code.view('Match');
  await code.choose('Band', 'Bluetooth');
  await code.panel.getByText('Board and parts: any network').click();
  await code.choose('Footprint', 'π: shunt, series, shunt');
  await code.says(/Board and parts: π footprint/);
  await code.type('Radio (Ω)', '30 + j10');
  await code.says(/Suggested for [^]*a radio of 30 \+ j10 Ω[^]*Board and parts: π footprint, 30\+j10 Ω radio/);
  await code.panel.locator('.search').waitFor({ state: 'hidden' });
  await code.panel.locator('.designs').getByRole('button').last().click();
  await code.says(/Your design/);
  const pads = await padsIn(code);

  await code.command('Antenna Correlation: Save Setup');
  await eventually(() => assert.ok(existsSync(`${code.folder}/antcorr.json`)));
  const [{ designs, chosen }] = antcorr(['match', code.path('chip.s1p'), '--format', 'json']).json();
  for (const design of [designs.at(-1), chosen])
    assert.deepEqual(
      design.pads.map((pad) => pad.split(': ')[1]),
      pads,
    );
});

test('the sample’s first build shows the board, and leads to another design', async (code) => {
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
});
