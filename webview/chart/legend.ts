import type { Picture } from '../../src/charts/drawing/paint';
import type { RunScale } from '../../src/charts/spec';
import { type Theme, colourOf } from '../../src/charts/theme';
import { element, fill, prose } from '../dom';

function scaleOf({ title, steps }: RunScale, theme: Theme): HTMLElement {
  const cells = steps.map(({ text, colour }) => {
    const cell = Object.assign(element('span'), { title: text });
    cell.style.background = colourOf(theme, colour);
    return cell;
  });
  const name = element('span', 'label', ...prose(title));
  return element('div', 'scale', name, steps[0].text, element('span', 'steps', ...cells), steps.at(-1)?.text);
}

/** A legend of buttons, so that it wraps, takes the keyboard and shows each series' value at the cursor. */
export class Legend {
  readonly element = element('div', 'legend');
  private readouts: [HTMLElement, () => string][] = [];

  constructor(private readonly toggle: (label: string) => void) {}

  show({ spec, theme, hidden }: Picture): void {
    const focused = [...this.element.children].findIndex((child) => child === document.activeElement);
    this.readouts = [];
    const entries = spec.series.flatMap(({ label, colour, style = 'solid', shadeTo, readout }) => {
      if (label === undefined) return [];
      const swatch = element('span', `swatch ${shadeTo && style === 'edge' ? 'area' : style}`);
      swatch.style.color = colourOf(theme, colour);
      const value = element('span', 'value');
      if (readout) this.readouts.push([value, readout]);
      const entry = element('button', '', swatch, element('span', 'name', ...prose(label)), value);
      entry.ariaPressed = String(!hidden.has(label));
      entry.addEventListener('click', () => this.toggle(label));
      return [entry];
    });
    fill(this.element, ...entries, spec.runScale && scaleOf(spec.runScale, theme));
    this.showReadouts();
    entries[focused]?.focus();
  }

  showReadouts(): void {
    for (const [value, readout] of this.readouts) value.textContent = readout();
  }
}
