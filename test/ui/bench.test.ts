// From what a pocket analyser saved to a circuit.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../support/eventually';
import { fixture } from '../support/files';
import { assertClose } from '../support/numbers';
import { showPlots, testsInOneWindow } from '../support/sharedWindow';
import { shows } from '../support/workbench';

const text = (name) => readFileSync(fixture(`bench/${name}`), 'utf8');
/** What a one-path analyser saves of the pair behind its cables. */
const onePath = (columns) =>
  text('through-cables.s2p').replace(/^\d.*/gm, (line) =>
    [...[0, ...columns].map((k) => line.split(' ')[k]), 0, 0, 0, 0].join(' '),
  );

const test = testsInOneWindow({
  files: { 'forward.s2p': onePath([1, 2, 3, 4]), 'swapped.s2p': onePath([7, 8, 5, 6]), 'open.s1p': text('open.s1p') },
});

const says = (code, pattern) => shows(code.panel.locator('main'), pattern);

async function moveTo2450(code) {
  await code.panel.getByRole('slider', { name: 'Cursor' }).fill('45');
  await says(code, /2\.45 GHz/);
}

test('two one-path sweeps and an open cable lead to a matching network', async (code) => {
  await code.explorerMenu(['forward.s2p', 'swapped.s2p'], 'Join Files');
  await says(code, /Which ports did each file measure/);
  await code.panel.getByRole('button', { name: 'Join', exact: true }).first().click();
  await moveTo2450(code);
  // The cables flatter the pair, whose true correlation is 0.406.
  await says(code, /\|R₁₂\| 0\.227/);

  await code.panel.locator('.assumptions > summary').click();
  await code.choose('De-embedding at port 1', 'Cable, by its open end…');
  await code.pick('open.s1p');
  await code.choose('De-embedding at port 2', 'Port extension, by loss and delay');
  await code.type('Loss and delay of port 2', '1.1 dB @ 2.45 GHz, 1.3 ns');
  await says(code, /\|R₁₂\| 0\.406[^]*De-embedding, loss and far fields: joined, 2 feeds de-embedded/);
  await shows(code.panel.locator('header'), /feeds de-embedded/);
  await code.choose('Uncertainty of the VNA', 'Typical pocket VNA');
  await says(code, /\|R₁₂\| 0\.\d+ to 0\.\d+[^]*0\.406 .* as measured/);

  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.view('Match');
  // The pair itself has −2.2 dB in this band, and two parts gain about 1 dB.
  await says(
    code,
    /feeds de-embedded[^]*2 parts\s+\+(0\.9|1\.0)\d dB[^]*Efficiency if lossless\s+−2\.2\d dB[^]*analyser's error may/,
  );
});

test('the note on unmeasured terms offers the swapped sweep, and the Smith chart turns with the delay', async (code) => {
  await showPlots(code, 'forward.s2p');
  await code.panel.getByRole('button', { name: 'Join the swapped sweep' }).first().click();
  await code.pick('swapped.s2p');
  await shows(code.panel.locator('h1'), /forward\.s2p \+ swapped\.s2p/);
  await code.view('Smith');
  const start = async () => (await code.chart('smith')).series['S₁₁'][0];
  const before = await eventually(async () => ({ x: (await start()).x, y: (await start()).y }));
  await code.panel.locator('.assumptions > summary').click();
  await code.choose('De-embedding at port 1', 'Port extension, by loss and delay');
  // There and back, 0.25 ns is a whole turn at 2 GHz, so 0.1 ns is 144°.
  for (const nanoseconds of ['0.5', '0.3', '0.1'])
    await code.panel.getByRole('slider', { name: 'Delay 1' }).fill(nanoseconds);
  const [cos, sin] = [Math.cos(0.8 * Math.PI), Math.sin(0.8 * Math.PI)];
  await eventually(async () =>
    assertClose(await start(), { x: before.x * cos - before.y * sin, y: before.x * sin + before.y * cos }, 1e-9),
  );
  await eventually(async () => assert.match(await code.panel.locator('.problems').textContent(), /a line of 0\.1 ns/));
});
