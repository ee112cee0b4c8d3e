// Real VS Code in a browser, with the packaged extension installed, driven as a user would.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { startCodeServer } from '../../scripts/lib/codeServer.mjs';
import { vsixPath } from '../../scripts/lib/run.mjs';
import { PATIENCE_MS, eventually } from './eventually';
import { fromRoot, scratch } from './files';

export const shows = (locator, pattern) =>
  eventually(async () => assert.match((await locator.allInnerTexts()).join('\n').replaceAll('\u00a0', ' '), pattern));

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.hover.delay': 50,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'workbench.editor.enablePreview': false,
  // Otherwise a click opens its file, and some time later the Explorer selects that file alone.
  'workbench.list.openMode': 'doubleClick',
  'explorer.autoReveal': false,
  'window.menuStyle': 'custom',
  'chat.commandCenter.enabled': false,
};

const STARTUP = { timeout: 90_000 };

/** A window on a scratch folder that holds the samples and `files`. `prepare` may add to it first. */
export async function openWorkbench({
  files = {},
  settings = {},
  prepare = undefined,
  vsix = vsixPath,
  trust = false,
  size = { width: 1400, height: 1000 },
} = {}) {
  const home = scratch();
  const folder = path.join(home, 'antennas');
  mkdirSync(folder);
  cpSync(fromRoot('media', 'samples'), folder, { recursive: true });
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(path.join(folder, name), content);
  const profile = path.join(home, 'profile');
  await prepare?.({ folder, profile });
  const server = await startCodeServer({ profile, vsix, settings: { ...SETTINGS, ...settings }, trust });
  const browser = await launchChromium().catch(async (thrown) => {
    await server.stop();
    throw thrown;
  });
  const context = await browser.newContext({ viewport: size, permissions: ['clipboard-read', 'clipboard-write'] });
  // tsx names functions through this helper, which code sent to the page lacks.
  await context.addInitScript('globalThis.__name = (value) => value');
  const workbench = new Workbench(await context.newPage(), folder, async () => {
    await browser.close();
    await server.stop();
  });
  try {
    await workbench.page.goto(server.url(folder), STARTUP);
    await workbench.page.locator('.explorer-item').first().waitFor(STARTUP);
  } catch (thrown) {
    await workbench.close();
    throw thrown;
  }
  return workbench;
}

/** How long one try at a step may take, where the step is repeated until it has worked. */
export const ONE_TRY = { timeout: 3000 };

/**
 * VS Code's lists hand their rows to other items whenever they redraw, and its pop-ups close when the panel takes the
 * focus. So a step in the workbench checks what it achieved, and is repeated if it missed. A step in the panel is not.
 */
export class Workbench {
  /** Exceptions and policy violations in the panel. */
  faults = [];
  /** Where in `folder` the files of the running test are. */
  subfolder = '';

  constructor(
    readonly page,
    readonly folder,
    readonly close,
  ) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', ({ stack = '' }) => stack.includes('panel.js') && this.faults.push(stack));
    page.on('console', (message) => {
      if (/Content Security Policy/.test(message.text()) && /panel\.js/.test(message.location().url))
        this.faults.push(message.text());
    });
  }

  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  path(name) {
    return path.join(this.folder, this.subfolder, name);
  }

  /** Waits until the panel has this text. */
  says(pattern) {
    return shows(this.panel.locator('main'), pattern);
  }

  private get quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  /** Types into the quick input, and takes the row with this text. */
  async pick(text, row = text) {
    await eventually(() => this.tryPick(text, row));
  }

  private async tryPick(text, row) {
    await this.quickInput.fill(text, ONE_TRY);
    const rows = (state = '') => this.page.locator(`.quick-input-list .monaco-list-row${state}`, { hasText: row });
    await rows().first().waitFor(ONE_TRY);
    for (let step = 0; step < 10 && !(await rows('.focused').isVisible()); step++)
      await this.quickInput.press('ArrowDown', ONE_TRY);
    await this.accept(rows('.focused'), row);
  }

  /** Presses Enter on a pop-up's focused row, in one step with the check that it still has the text and the keyboard. */
  private async accept(focusedRow, text) {
    const isAccepted = await focusedRow.evaluate(
      (row, wanted) => {
        const { activeElement } = row.ownerDocument;
        if (
          !row.textContent.includes(wanted) ||
          !row.closest('.quick-input-widget, .monaco-menu')?.contains(activeElement)
        )
          return false;
        const enter = { key: 'Enter', code: 'Enter', keyCode: 13, bubbles: true, cancelable: true };
        activeElement.dispatchEvent(new globalThis.KeyboardEvent('keydown', enter));
        return true;
      },
      text,
      ONE_TRY,
    );
    assert.ok(isAccepted, `The pop-up with “${text}” closed or changed.`);
  }

  async command(title) {
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.tryPick(`>${title}`, title);
    });
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
  }

  explorerItem(name) {
    return this.page.locator('.explorer-item .label-name').getByText(name, { exact: true });
  }

  /** Focuses the first editor group, unless it already matches the selector `state`. */
  private async tryFocusFirstGroup(state) {
    // VS Code hears of a click in the panel a moment later, and then the panel locks its group, if it has one to itself.
    if (await this.page.evaluate(() => globalThis.document.activeElement.matches('iframe.webview')))
      await this.page
        .locator('.editor-group-container.active.locked')
        .waitFor(ONE_TRY)
        .catch(() => undefined);
    const ready = this.page.locator('.editor-group-container').first().and(this.page.locator(state));
    if (await ready.isVisible()) return;
    await this.page.keyboard.press('ControlOrMeta+1');
    await ready.waitFor(ONE_TRY);
  }

  async open(name) {
    await eventually(async () => {
      await this.tryFocusFirstGroup('.active');
      await this.explorerItem(name).dblclick(ONE_TRY);
      await this.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor(ONE_TRY);
    });
  }

  /** Selects files, and runs an item of their context menu. A `range` is selected by its two ends. */
  async explorerMenu(names, item, { range = false } = {}) {
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.explorerItem(names[0]).click(ONE_TRY);
      for (const name of names.slice(range ? -1 : 1))
        await this.explorerItem(name).click({ ...ONE_TRY, modifiers: [range ? 'Shift' : 'ControlOrMeta'] });
      await this.explorerItem(names[0]).click({ ...ONE_TRY, button: 'right' });
      await this.page.locator('.monaco-menu .action-label', { hasText: item }).first().hover(ONE_TRY);
      const selected = await this.page.locator('.explorer-folders-view .selected .label-name').allInnerTexts();
      assert.deepEqual(selected.sort(), names.toSorted());
      // A menu ignores a click for a moment after it opens, but not the keyboard.
      await this.accept(this.page.locator('.monaco-menu .action-item.focused', { hasText: item }), item);
    });
    // Where the menu was, the pointer would rest on a file, whose tooltip can cover the panel.
    await this.page.mouse.move(0, 0);
  }

  async goTo(line, column = 1) {
    await eventually(async () => {
      await this.tryFocusFirstGroup('.active:focus-within');
      await this.page.keyboard.press('Control+g');
      await this.tryPick(`:${line}:${column}`, `${line}`);
      await this.page
        .locator('.monaco-editor.focused .active-line-number')
        .getByText(`${line}`, { exact: true })
        .waitFor(ONE_TRY);
    });
  }

  /** Rests the mouse on a position, and returns the hover that appears. */
  async hover(line, column) {
    await this.goTo(line, column);
    const hover = this.page.locator('.monaco-hover:visible').first();
    await eventually(async () => {
      const { x, y, height } = await this.page
        .locator('.editor-group-container.active .cursors-layer .cursor')
        .first()
        .boundingBox();
      // VS Code asks again only after the hover is dismissed, and the first try may have come before activation.
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press('Escape');
      await this.page.mouse.move(x + 3, y + height / 2, { steps: 2 });
      await hover.locator('strong').first().waitFor({ timeout: 2000 });
    });
    return hover;
  }

  async view(label) {
    await this.panel.getByRole('tab', { name: label }).click();
  }

  async choose(label, option) {
    const dropdown = this.panel.getByRole('combobox', { name: label, exact: true });
    await dropdown.click();
    await dropdown.locator('vscode-option').getByText(option, { exact: true }).click();
  }

  async type(label, text) {
    const input = this.panel.getByRole('textbox', { name: label });
    await input.fill(text);
    await input.press('Tab');
  }

  /** A chart that has drawn its latest data. */
  figure(id) {
    return this.panel.locator(`[data-plot="${id}"]:not([aria-busy])`);
  }

  /** A chart's series by label, its axes, and what it has painted. */
  chart(id) {
    return this.figure(id).evaluate((figure) => {
      const [canvas, cursor] = figure.querySelectorAll('canvas');
      const chart = globalThis.Chart.getChart(canvas);
      const painted = (layer) => {
        const { data } = layer.getContext('2d').getImageData(0, 0, layer.width, layer.height);
        let [coloured, sumX] = [0, 0];
        for (let at = 0; at < data.length; at += 4) {
          if (
            data[at + 3] < 200 ||
            Math.max(data[at], data[at + 1], data[at + 2]) - Math.min(data[at], data[at + 1], data[at + 2]) < 60
          )
            continue;
          coloured++;
          sumX += ((at / 4) % layer.width) / chart.currentDevicePixelRatio;
        }
        return { coloured, meanX: chart.scales.x.getValueForPixel(sumX / coloured) };
      };
      const axis = ({ min, max, options }) => ({ min, max, title: options.title.text });
      return {
        series: Object.fromEntries(
          chart.data.datasets
            .filter(({ label }) => label)
            .map(({ label, data }) => [label, data.map(({ x, y }) => ({ x, y }))]),
        ),
        datasets: chart.data.datasets.length,
        axes: Object.fromEntries(Object.entries(chart.scales).map(([name, scale]) => [name, axis(scale)])),
        levels: chart.config.options.plugins.annotation.annotations
          .filter(({ type }) => type === 'line')
          .map(({ value }) => value),
        painted: painted(canvas).coloured,
        cursor: painted(cursor),
      };
    });
  }

  /** Where a point of a chart is on the page. */
  async pixelOf(id, point) {
    const canvas = this.figure(id).locator('canvas.data');
    await canvas.scrollIntoViewIfNeeded();
    const box = await canvas.boundingBox();
    const [x, y] = await canvas.evaluate((element, { x, y }) => {
      const { scales } = globalThis.Chart.getChart(element);
      return [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
    }, point);
    return [box.x + x, box.y + y];
  }

  async clickChart(id, point) {
    await this.page.mouse.click(...(await this.pixelOf(id, point)));
  }

  async dragOnChart(id, from, to) {
    await this.page.mouse.move(...(await this.pixelOf(id, from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.pixelOf(id, to)), { steps: 5 });
    await this.page.mouse.up();
  }

  async setTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Theme"]').waitFor();
    await this.pick(name);
  }

  /** Drags the divider until the panel has this width. */
  async setPanelWidth(width) {
    const box = await this.page.locator('.editor-group-container').last().boundingBox();
    await this.page.mouse.move(box.x, 500);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + box.width - width, 500, { steps: 4 });
    await this.page.mouse.up();
  }
}
