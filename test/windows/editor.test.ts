// One journey in real VS Code, whose server and extension host run on Windows' Node.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { ensureCodeServer } from '../../scripts/lib/codeServer.mjs';
import { WINDOWS_NODE, onDriveZ, startInWine } from '../../scripts/lib/wine.mjs';
import { eventually } from '../support/eventually';
import { Workbench, shows } from '../support/workbench';
import { PAIR, folderOnC, projectOf } from './drive';

const STARTUP = { timeout: 120_000 };

async function windowOn(context, { folder, windowsPath }) {
  // npm cannot reach its registry under Wine.
  ensureCodeServer();
  const profile = folderOnC({
    'data/User/settings.json': JSON.stringify({ 'editor.hover.delay': 50, 'workbench.startupEditor': 'none' }),
  });
  const server = startInWine([
    WINDOWS_NODE,
    onDriveZ(path.join(__dirname, 'server.mjs')),
    profile.windowsPath,
    windowsPath,
  ]);
  const browser = await launchChromium();
  context.after(async () => {
    await browser.close();
    writeFileSync(path.join(profile.folder, 'stop'), '');
    await server.exited;
    server.close();
  });
  const url = await eventually(() => {
    const { stdout, stderr } = server.read();
    return /^http:\S+/m.exec(stdout)?.[0] ?? assert.fail(`The server has not started.\n${stderr}`);
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  assert.equal((await page.goto(url, STARTUP)).status(), 200);
  await page.locator('.explorer-item').first().waitFor(STARTUP);
  return new Workbench(page, folder, undefined);
}

test('a file that the project spells otherwise has its setup, and saving brings a change to check', async (context) => {
  const place = folderOnC({ 'antcorr.json': projectOf({ files: 'pair.s2p', efficiency: '80%' }), 'Pair.s2p': PAIR });
  const code = await windowOn(context, place);
  await code.open('Pair.s2p');
  await shows(await code.hover(2, 6), /0\.280/);
  await code.command('Antenna Correlation: Show Plots');
  await code.view('Frequency');
  await shows(code.panel.locator('.summary'), /cannot tell/);

  await code.panel.locator('.assumptions').evaluate((section) => (section.open = true));
  await code.type('Efficiency of each port', '100%');
  await shows(code.panel.locator('.summary'), /pass/);
  await code.panel.getByRole('button', { name: 'Save setup to project' }).click();
  await eventually(() =>
    assert.deepEqual(JSON.parse(readFileSync(code.path('antcorr.json'), 'utf8')).sources, [
      { files: 'pair.s2p', efficiency: '100%' },
    ]),
  );
  assert.equal(place.antcorr('check').status, 0);
  assert.deepEqual(code.faults, []);
});
