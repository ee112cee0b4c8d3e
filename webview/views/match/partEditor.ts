import { type Circuit, type Part, designatorsOf } from '../../../src/compute/circuit/circuit';
import { steppedValue } from '../../../src/compute/circuit/parts';
import type { PanelData } from '../../../src/protocol';
import { parseValue, valueText } from '../../../src/setup/typed/circuits';
import { type Control, button, textField } from '../../controls';
import { type Widget, element, fill } from '../../dom';
import type { Store } from '../../store';

/** The values of the design on show. Changing one makes the design the user's own. */
export function partEditor(store: Store): Widget {
  const root = element('div', 'parts');
  let rows: ReturnType<typeof rowFor>[] = [];
  /** A second click may come before the host has answered the first. */
  let unanswered: { circuit: Circuit; data: PanelData } | undefined;
  const circuit = (): Circuit =>
    unanswered?.data === store.data ? unanswered.circuit : (store.data.match?.shown?.circuit ?? []);

  const change = (k: number, to: Omit<Part, 'place'>): void => {
    unanswered = { circuit: circuit().with(k, { ...circuit()[k], ...to }), data: store.data };
    store.chooseDesign(unanswered.circuit);
  };
  const step = (k: number, direction: 1 | -1): void =>
    change(k, {
      kind: circuit()[k].kind,
      value: steppedValue(store.data.match?.plan?.stock ?? {}, circuit()[k], direction),
    });

  function rowFor(
    designator: string,
    k: number,
  ): { designator: string; field: Control<[string]>; element: HTMLElement } {
    const field = textField(designator, '', (text) => change(k, parseValue(text, circuit()[k].kind)));
    field.element.addEventListener(
      'keydown',
      ({ key }) => (key === 'ArrowUp' || key === 'ArrowDown') && step(k, key === 'ArrowUp' ? 1 : -1),
    );
    const [less, more] = ([-1, 1] as const).map((direction) => {
      const made = button(direction > 0 ? '+' : '−', () => step(k, direction), 'icon');
      made.ariaLabel = `${direction > 0 ? 'Raise' : 'Lower'} ${designator}`;
      return made;
    });
    return {
      designator,
      field,
      element: element('div', 'part', element('span', 'label', designator), field.element, less, more),
    };
  }

  const update = (): void => {
    const designators = designatorsOf(circuit());
    if (designators.join() !== rows.map(({ designator }) => designator).join()) {
      rows = designators.map(rowFor);
      fill(root, ...rows.map((row) => row.element));
    }
    rows.forEach((row, k) => {
      row.field.set(valueText(circuit()[k]));
      row.element.title = store.data.match?.shown?.names[k] ?? '';
    });
  };
  return { element: root, update };
}
