// Photographs every view and the hover in each kind of theme, narrow and wide. Run through tsx, as the tests are.
import { createRequire } from 'node:module';
import { fromRoot } from './run.mjs';

const { openWorkbench, shows } = createRequire(import.meta.url)('../../test/support/workbench.ts');

const THEMES = ['Light Modern', 'Dark Modern', 'Dark High Contrast', 'Light High Contrast'];
const VIEWS = ['Limit', 'Spacing', 'Frequency', 'Smith', 'Patterns'];

/** Long enough for the panel to draw and the hover to fade in; a picture has no condition to wait for. */
const SETTLE_MS = 600;

const code = await openWorkbench({ size: { width: 1280, height: 720 } });
const { page } = code;

async function photograph(target, ...name) {
  await page.waitForTimeout(SETTLE_MS);
  await target.screenshot({
    path: fromRoot('.cache', 'screenshots', `${name.join('-').replaceAll(' ', '-').toLowerCase()}.png`),
  });
}

try {
  await code.setTheme('Dark Modern');
  await code.open('close-dipoles.s2p');
  await code.command('Antenna Correlation: Show Plots');
  await shows(code.panel.locator('.headline'), /ECC/);
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.setPanelWidth(460);
  await code.hover(49, 8);
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: fromRoot('docs', 'screenshot.png') });

  await page.setViewportSize({ width: 1500, height: 1000 });
  for (const theme of THEMES) {
    await code.setTheme(theme);
    for (const [sample, views] of [
      ['Lossy dipoles', VIEWS],
      ['Four dipoles', ['Array']],
    ]) {
      await code.command('Antenna Correlation: Open Sample');
      await code.pick(sample);
      await shows(code.panel.locator('h1'), new RegExp(sample.split(' ')[0], 'i'));
      for (const width of [1100, 400]) {
        await code.setPanelWidth(width);
        for (const view of views) {
          await code.view(view);
          await photograph(page.locator('.editor-group-container').last(), theme, width, view);
        }
      }
      await photograph(await code.hover(49, 8), theme, 'hover', sample);
    }
  }
} finally {
  await code.close();
}
