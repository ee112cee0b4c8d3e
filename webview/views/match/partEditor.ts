import {
  type Blank,
  type Layout,
  type Part,
  designatorsOf,
  isBlank,
  isPart,
} from '../../../src/compute/circuit/circuit';
import { steppedValue } from '../../../src/compute/circuit/parts';
import type { PanelData } from '../../../src/protocol';
import { contentText, parseContent } from '../../../src/setup/typed/circuits';
import { button, textField } from '../../controls';
import { type Widget, element, keptRows } from '../../dom';
import type { Store } from '../../model/store';

/** The values of the design on show. Changing one makes the design the user's own. */
export function partEditor(store: Store): Widget {
  const root = element('div', 'parts');
  /** A second click may come before the host has answered the first. */
  let unanswered: { circuit: Layout; data: PanelData } | undefined;
  const circuit = (): Layout =>
    unanswered?.data === store.data ? unanswered.circuit : (store.data.match?.shown?.layout ?? []);

  const change = (k: number, to: Part | Blank): void => {
    unanswered = { circuit: circuit().with(k, to), data: store.data };
    store.chooseDesign(unanswered.circuit);
  };
  const partAt = (k: number): Part | undefined =>
    circuit()
      .slice(k, k + 1)
      .find(isPart);
  const step = (k: number, direction: 1 | -1): void => {
    const part = partAt(k);
    if (part) change(k, { ...part, value: steppedValue(store.data.match?.plan?.stock ?? {}, part, direction) });
  };

  const showRows = keptRows(root, (k): Widget => {
    const label = element('span', 'label');
    const field = textField('', '', (text) => {
      // A row also loses the focus when a shorter design takes it away.
      if (k < circuit().length) change(k, parseContent(text, circuit()[k].place, partAt(k)?.kind));
    });
    field.element.addEventListener(
      'keydown',
      ({ key }) => (key === 'ArrowUp' || key === 'ArrowDown') && step(k, key === 'ArrowUp' ? 1 : -1),
    );
    const steppers = [button('−', () => step(k, -1), 'icon'), button('+', () => step(k, 1), 'icon')];
    // The arrow keys do their work, so Tab goes from one value to the next.
    for (const stepper of steppers) stepper.tabIndex = -1;
    const row = element('div', 'part', label, field.element, ...steppers);
    const update = (): void => {
      const [component, designator] = [circuit()[k], designatorsOf(circuit())[k]];
      row.hidden = !isBlank(component) && !(isPart(component) && !component.isFixed);
      row.title = store.data.match?.shown?.names[k] ?? '';
      label.textContent = designator;
      field.relabel(designator);
      field.set(contentText(component));
      steppers.forEach((stepper, isUp) => {
        stepper.setAttribute('aria-label', `${isUp ? 'Raise' : 'Lower'} ${designator}`);
        stepper.classList.toggle('idle', !isPart(component));
      });
    };
    return { element: row, update };
  });
  return { element: root, update: () => showRows(circuit().length) };
}
