// A user's steps in VS Code itself: the palette, the Explorer, the caret and the hover.
import assert from 'node:assert/strict';
import path from 'node:path';
import { PATIENCE_MS, eventually } from './eventually';

/**
 * How long one try at a step may take, where the step is repeated until it has worked. Playwright looks again every
 * 100 ms if the limit is under 2.5 s, and only every 500 ms if it is longer.
 */
export const ONE_TRY = { timeout: 2400 };

/**
 * VS Code's lists hand their rows to other items whenever they redraw, and its pop-ups close when the panel takes the
 * focus. So a step in the workbench checks what it achieved, and is repeated if it missed.
 */
export class EditorDriver {
  /** Where in `folder` the files of the running test are. */
  subfolder = '';

  constructor(
    readonly page,
    readonly folder,
    readonly close,
  ) {
    page.setDefaultTimeout(PATIENCE_MS);
  }

  path(name) {
    return path.join(this.folder, this.subfolder, name);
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
      try {
        await this.tryPick(`>${title}`, title);
      } catch (thrown) {
        // An open palette keeps its list, which lacks the extensions' commands if it opened before they were known.
        await this.page.keyboard.press('Escape');
        throw thrown;
      }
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

  async setTheme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Theme"]').waitFor();
    await this.pick(name);
  }
}
