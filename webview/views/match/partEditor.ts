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
import { type Control, button, textField } from '../../controls';
import { type Widget, element, fill } from '../../dom';
import type { Store } from '../../model/store';

/** The values of the design on show. Changing one makes the design the user's own. */
export function partEditor(store: Store): Widget {
  const root = element('div', 'parts');
  let rows: ReturnType<typeof rowFor>[] = [];
  /** A second click may come before the host has answered the first. */
  let unanswered: { circuit: Layout; data: PanelData } | undefined;
  const circuit = (): Layout =>
    unanswered?.data === store.data ? unanswered.circuit : (store.data.match?.shown?.layout ?? []);

  const change = (k: number, to: Part | Blank): void => {
    unanswered = { circuit: circuit().with(k, to), data: store.data };
    store.chooseDesign(unanswered.circuit);
  };
  const partAt = (k: number): Part | undefined => [circuit()[k]].find(isPart);
  const step = (k: number, direction: 1 | -1): void => {
    const part = partAt(k);
    if (part) change(k, { ...part, value: steppedValue(store.data.match?.plan?.stock ?? {}, part, direction) });
  };

  function rowFor(
    designator: string,
    k: number,
  ): { designator: string; field: Control<[string]>; element: HTMLElement } {
    const field = textField(designator, '', (text) =>
      change(k, parseContent(text, circuit()[k].place, partAt(k)?.kind)),
    );
    field.element.addEventListener(
      'keydown',
      ({ key }) => (key === 'ArrowUp' || key === 'ArrowDown') && step(k, key === 'ArrowUp' ? 1 : -1),
    );
    const [less, more] = ([-1, 1] as const).map((direction) => {
      const made = button(direction > 0 ? '+' : '−', () => step(k, direction), 'icon');
      made.ariaLabel = `${direction > 0 ? 'Raise' : 'Lower'} ${designator}`;
      made.classList.toggle('idle', !partAt(k));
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
      fill(
        root,
        ...rows.filter((_, k) => isBlank(circuit()[k]) || (partAt(k) && !partAt(k)?.isFixed)).map((row) => row.element),
      );
    }
    rows.forEach((row, k) => {
      row.field.set(contentText(circuit()[k]));
      row.element.title = store.data.match?.shown?.names[k] ?? '';
    });
  };
  return { element: root, update };
}
