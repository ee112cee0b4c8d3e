import type { Families } from '../../src/charts/families';
import { parseNumber } from '../../src/formats/text/typed';
import { QUANTITIES } from '../../src/report/quantities';
import { type Choice, type Control, dropdown, textField } from '../controls';
import { element, fill } from '../dom';
import type { Store } from '../model/store';

/** Chooses a further chart, and says what its figures mean. `none` stands for no family. */
export function familyPicker(
  store: Store,
  label: string,
  none: Choice,
  choose: (family: string | undefined) => void,
  ...beside: HTMLElement[]
): Control<[family: string | undefined, families: Families]> {
  const picker = dropdown(label, (value) => choose(value === none.value ? undefined : value));
  const phase = textField('Phase step between ports (°)', '0', (text) =>
    store.setUp({ drivePhaseDegrees: text ? parseNumber(text.replace('°', ''), 'The phase', -360, 360) : undefined }),
  );
  const meanings = element('div');
  const set = (family = '', families: Families): void => {
    const figures = families.get(family) ?? [];
    picker.set(families.has(family) ? family : none.value, [
      none,
      ...[...families.keys()].map((value) => ({ value, label: value })),
    ]);
    picker.element.hidden = families.size === 0;
    phase.set(String(store.data.setup.drivePhaseDegrees ?? ''));
    phase.element.hidden = figures.length === 0 || family !== QUANTITIES.tarc.family;
    fill(meanings, ...figures.map(({ quantity: { meaning } }) => element('p', 'note', meaning)));
  };
  const controls = element('div', 'row baseline', picker.element, phase.element, ...beside);
  return { element: element('div', 'stack', controls, meanings), set };
}
