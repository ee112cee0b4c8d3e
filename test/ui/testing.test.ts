// VS Code's own Testing view.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually';
import { sampleCopiesOf, testsInOneWindow } from '../support/sharedWindow';
import { ONE_TRY, shows } from '../support/workbench';

// Other settings give it a profile of its own, and so new copies of the samples.
const test = testsInOneWindow({ settings: { 'workbench.colorTheme': 'Default Dark Modern' } });

test('a failing unit in the Testing view leads to its chart, and passes once a solver rewrites it', async (code) => {
  const { page } = code;
  const row = (text) => page.locator('.test-explorer .monaco-list-row', { hasText: text }).first();
  const expand = (text) =>
    eventually(async () => {
      if ((await row(text).getAttribute('aria-expanded', ONE_TRY)) === 'false')
        await row(text).locator('.monaco-tl-twistie').click(ONE_TRY);
      assert.equal(await row(text).getAttribute('aria-expanded', ONE_TRY), 'true');
    });
  const icon = page.locator('.activitybar .action-label[aria-label^="Testing"]');
  assert.equal(await icon.count(), 0);
  await code.command('Antenna Correlation: Open Sample');
  await code.pick('A project to sign off');
  await expand('3 of 4 pass');
  await expand(/unit-3\.s2p.*fail/);
  await expand(/LTE B20.*fail/);
  assert.equal(await page.locator('iframe.webview, .part.panel:visible').count(), 0);

  // The tests' profile opens the rows of lists on a double click.
  await row(/VSWR ≤ 3.*fail/)
    .locator('.label')
    .dblclick();
  await shows(code.panel.locator('h1'), /unit-3\.s2p/);
  await shows(code.figure('figure'), /VSWR/);
  await shows(code.panel.locator('.readout'), /795 MHz/);

  await code.command('View: Close All Editors');
  await code.command('Test Results: Focus on Test Results View');
  await page.locator('.test-output-peek-tree .monaco-list-row', { hasText: 'VSWR ≤ 3: fail' }).first().dblclick();
  await page.locator('.part.panel').getByRole('link', { name: 'Show plots' }).click();
  await shows(code.panel.locator('h1'), /unit-3\.s2p/);

  const copy = (name) => path.join(sampleCopiesOf(code), '..', 'sample-project', name);
  cpSync(copy('unit-1.s2p'), copy('unit-3.s2p'));
  await row('4 of 4 pass').locator('.codicon-testing-passed-icon').waitFor();
});
