import type { Metric } from '../../src/analysis/metrics/metric';
import { TARC } from '../../src/analysis/metrics/tarc';
import { parseNumber } from '../../src/formats/text/typed';
import { type Control, dropdown, textField } from '../controls';
import { element } from '../dom';
import type { Store } from '../model/store';

const NONE = 'None';

/** Chooses the metric of a further chart by its label, and says what it means. `standard` is drawn if none is chosen. */
export function metricPicker(
  store: Store,
  { label, standard, beside = [] }: { label: string; standard?: Metric; beside?: HTMLElement[] },
  choose: (label: string | undefined) => void,
): Control<[chosen: Metric | undefined, offered: readonly Metric[]]> {
  const picker = dropdown(label, (value) => choose(value === NONE ? undefined : value));
  const phase = textField('Phase step between ports (°)', '0', (text) =>
    store.setUp({ drivePhaseDegrees: text ? parseNumber(text, 'The phase', -360, 360, '°') : undefined }),
  );
  const meaning = element('p', 'note');
  const set = (chosen: Metric | undefined, offered: readonly Metric[]): void => {
    const shown = offered.find((metric) => metric === chosen);
    const labels = [...(standard && offered.includes(standard) ? [] : [NONE]), ...offered.map((each) => each.label)];
    picker.set(
      shown?.label ?? NONE,
      labels.map((value) => ({ value, label: value })),
    );
    picker.element.hidden = offered.length === 0;
    phase.set(String(store.data.setup.drivePhaseDegrees ?? ''));
    phase.element.hidden = shown !== TARC;
    meaning.textContent = [shown?.meaning, shown?.caption].filter(Boolean).join(' ');
    meaning.hidden = !shown;
  };
  const controls = element('div', 'row baseline', picker.element, phase.element, ...beside);
  return { element: element('div', 'stack', controls, meaning), set };
}
