// A board with a footprint, a radio, a stock of values, a first build, and the design that follows from it.
import assert from 'node:assert/strict';
import { filesNamed, gainOnShow, panelStateIn, SETUPS, storedOnce } from '../window';

export const FILES = filesNamed(['inputs/bare.s1p', 'inputs/first.s1p']);

const searchEnds = (code) => code.panel.locator('.search').waitFor({ state: 'hidden' });

async function setUpBoard(code) {
  await code.explorerMenu(['bare.s1p'], 'Show Plots');
  await code.view('Match');
  await code.choose('Band', '868 MHz');
  await code.panel.getByText('Board and parts: any network').click();
  await code.choose('Footprint', 'π: shunt, series, shunt');
  await code.says(/Board and parts: π footprint/);
  await code.type('Radio (Ω)', '35 + j10');
  await code.says(/35\+j10 Ω radio/);
  await code.choose('That is', 'The load that it wants');
  await code.says(/wants to see 35/);
  await code.choose('Values', 'E12');
  await code.says(/E12 values/);
  await searchEnds(code);
}

async function addBuild(code) {
  await code.panel.locator('.designs').getByRole('button', { name: '1 part' }).click();
  await code.panel.getByRole('button', { name: 'I built this…' }).click();
  await code.pick('first.s1p');
  await code.type('Parts of first.s1p', 'shunt 1: 10 pF, series 1: link, shunt 1: empty');
  await code.says(/About 1[3-7]0 ps lie between[^]*Suggested for/);
  await searchEnds(code);
  await code.panel.locator('.designs').getByRole('button', { name: '2 parts' }).click();
  await code.says(/Your design/);
}

export async function record(code) {
  await setUpBoard(code);
  await addBuild(code);
  const gain = await gainOnShow(code);
  const stored = await storedOnce(code, (stored) => {
    assert.equal(panelStateIn(stored).choices.view, 'match');
    assert.match(JSON.stringify(stored[SETUPS]), /builds.*"design"/);
  });
  return { stored, gain };
}
