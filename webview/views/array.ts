import { hasArrayFigures } from '../../src/charts/array';
import { ARRAY_FAMILIES } from '../../src/charts/families';
import { dropdown } from '../controls';
import { element } from '../dom';
import { worstPairNote } from '../model/array';
import type { Store } from '../model/store';
import { familyPicker } from './familyPicker';
import type { View } from './view';

// All pairs of an array, and the figures of all its ports together.

const MODES = 'modes';

export function arrayView(store: Store): View {
  const scope = dropdown<'cursor' | 'band'>('Show', (value) => store.choose({ matrix: value }));
  const worst = element('p');
  const figure = familyPicker(
    store,
    'Figure of all ports',
    { value: MODES, label: 'Eigenmode efficiency' },
    (arrayFamily) => store.choose({ arrayFamily }),
  );

  const updateWorst = (): void => void (worst.textContent = worstPairNote(store));

  return {
    id: 'array',
    label: 'Array',
    above: element('div', 'stack', element('div', 'row', scope.element), worst),
    below: figure.element,
    updateCursor: updateWorst,
    update() {
      scope.set(store.choices.matrix, [
        { value: 'cursor', label: 'At the cursor' },
        { value: 'band', label: store.band ? 'Worst in band' : 'Worst in the sweep' },
      ]);
      figure.set(store.choices.arrayFamily, hasArrayFigures(store) ? ARRAY_FAMILIES : new Map());
      updateWorst();
    },
  };
}
