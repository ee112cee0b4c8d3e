// Takes the manual's pictures, and photographs every view in each kind of theme, narrow and wide. Run through tsx, as
// the tests are. With the argument "manual" it stops after the first part.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fromRoot } from './run.mjs';

const { openWorkbench, shows } = createRequire(import.meta.url)('../../test/support/workbench.ts');

const THEMES = ['Light Modern', 'Dark Modern', 'Dark High Contrast', 'Light High Contrast'];
const VIEWS = ['Limit', 'Spacing', 'Frequency', 'Smith', 'Match', 'Patterns'];

/** Long enough for the panel to draw and the hover to fade in; a picture has no condition to wait for. */
const SETTLE_MS = 600;

const measured = (name) => readFileSync(fromRoot('test', 'fixtures', 'bench', name));
const code = await openWorkbench({
  size: { width: 1180, height: 720 },
  files: { 'measured.s2p': measured('through-cables.s2p'), 'cable-open.s1p': measured('open.s1p') },
  settings: { 'breadcrumbs.enabled': false, 'workbench.activityBar.location': 'hidden' },
});
const { page } = code;
const group = page.locator('.editor-group-container').last();

async function photograph(target, ...path) {
  await page.waitForTimeout(SETTLE_MS);
  await target.screenshot({ path: fromRoot(...path) });
}

const forManual = (target, name) => photograph(target, 'docs', 'images', `${name}.png`);
const forReview = (target, ...name) =>
  photograph(target, '.cache', 'screenshots', `${name.join('-').replaceAll(' ', '-').toLowerCase()}.png`);

async function searched() {
  await shows(code.panel.locator('.designs'), /parts/);
  await code.panel.locator('.search').waitFor({ state: 'hidden' });
}

async function manual() {
  await code.setTheme('Dark Modern');
  await code.open('measured.s2p');
  await code.open('close-dipoles.s2p');
  await code.command('Antenna Correlation: Show Plots');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.setPanelWidth(440);
  await code.view('Match');
  await searched();
  await code.hover(49, 8);
  await forManual(page.locator('.part.editor'), 'overview');

  await page.keyboard.press('Escape');
  await page.mouse.move(0, 0);
  await code.choose('Band', 'Whole sweep');
  await code.choose('Band', 'Wi-Fi 2.4 GHz');
  await page.setViewportSize({ width: 1180, height: 760 });
  await code.setPanelWidth(440);
  for (const view of ['Limit', 'Frequency']) {
    await code.view(view);
    await forManual(group, view.toLowerCase());
  }
  await code.view('Match');
  await searched();
  await code.setPanelWidth(940);
  await forManual(group, 'match');

  await code.setPanelWidth(440);
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.open('measured.s2p');
  await shows(code.panel.locator('h1'), /measured/);
  await code.view('Smith');
  await shows(code.figure('smith'), /VSWR/);
  await code.panel.locator('.assumptions > summary').press('Enter');
  await code.choose('De-embedding at port 1', 'Cable, by its open end…');
  await code.pick('cable-open.s1p');
  await code.choose('De-embedding at port 2', 'Port extension, by loss and delay');
  await code.type('Loss and delay of port 2', '1.1 dB @ 2.45 GHz, 1.3 ns');
  await page.setViewportSize({ width: 1180, height: 830 });
  await code.setPanelWidth(440);
  await code.panel.locator('.assumptions').evaluate((section) => {
    section.ownerDocument.activeElement.blur();
    section.querySelector('.feed + .feed').scrollIntoView({ block: 'end' });
  });
  await forManual(group, 'feeds');
  await code.panel.locator('.assumptions > summary').click();
}

async function review() {
  await page.setViewportSize({ width: 1500, height: 1000 });
  for (const theme of THEMES) {
    await code.setTheme(theme);
    for (const [sample, views] of [
      ['Lossy dipoles', VIEWS],
      ['Four dipoles', ['Array']],
      ['sweep of the spacing', ['Spacing']],
      ['board to tune', ['Match']],
    ]) {
      await code.command('Antenna Correlation: Open Sample');
      await code.pick(sample);
      await shows(code.panel.locator('h1'), new RegExp(sample.split(' ')[0], 'i'));
      for (const width of [1100, 400]) {
        await code.setPanelWidth(width);
        for (const view of views) {
          await code.view(view);
          if (view === 'Match') await searched();
          await forReview(group, theme, width, view, sample.split(' ')[0]);
        }
      }
      await forReview(await code.hover(29, 8), theme, 'hover', sample);
    }
  }
}

try {
  await manual();
  if (process.argv[2] !== 'manual') await review();
} finally {
  await code.close();
}
