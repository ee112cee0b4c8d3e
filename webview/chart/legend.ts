import type { Picture } from '../../src/charts/drawing/paint';
import { colourOf } from '../../src/charts/theme';
import { element, fill, prose } from '../dom';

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
    fill(this.element, ...entries);
    this.showReadouts();
    entries[focused]?.focus();
  }

  showReadouts(): void {
    for (const [value, readout] of this.readouts) value.textContent = readout();
  }
}
