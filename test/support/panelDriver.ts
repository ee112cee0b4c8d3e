// A user's steps in the extension's panel, and what its charts have drawn.
import assert from 'node:assert/strict';
import { EditorDriver, ONE_TRY } from './editorDriver';
import { eventually } from './eventually';

export const shows = (locator, pattern) =>
  eventually(async () => assert.match((await locator.allInnerTexts()).join('\n').replaceAll('\u00a0', ' '), pattern));

/** Playwright's own long wait would notice it up to half a second late. */
async function appeared(locator) {
  await eventually(() => locator.waitFor(ONE_TRY));
  return locator;
}

/** Unlike a step in VS Code's own lists, a step in the panel is never repeated: a missed one is a fault of ours. */
export class PanelDriver extends EditorDriver {
  /** Exceptions and policy violations in the panel. */
  faults = [];

  constructor(page, folder, close) {
    super(page, folder, close);
    page.on('pageerror', ({ stack = '' }) => stack.includes('panel.js') && this.faults.push(stack));
    page.on('console', (message) => {
      if (/Content Security Policy/.test(message.text()) && /panel\.js/.test(message.location().url))
        this.faults.push(message.text());
    });
  }

  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** Waits until the panel has this text. */
  says(pattern) {
    return shows(this.panel.locator('main'), pattern);
  }

  async view(label) {
    const tab = await appeared(this.panel.getByRole('tab', { name: label }));
    await tab.click();
  }

  async choose(label, option) {
    const dropdown = await appeared(this.panel.getByRole('combobox', { name: label, exact: true }));
    await dropdown.click();
    await dropdown.locator('vscode-option').getByText(option, { exact: true }).click();
  }

  async type(label, text) {
    const input = await appeared(this.panel.getByRole('textbox', { name: label }));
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

  /** Drags the divider until the panel has this width. */
  async setPanelWidth(width) {
    const box = await this.page.locator('.editor-group-container').last().boundingBox();
    await this.page.mouse.move(box.x, 500);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + box.width - width, 500, { steps: 4 });
    await this.page.mouse.up();
  }
}
