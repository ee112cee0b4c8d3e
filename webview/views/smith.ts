import { element } from '../dom';
import type { Store } from '../model/store';
import type { View } from './view';

export function smithView(store: Store): View {
  const note = element('p', 'note');
  return {
    id: 'smith',
    label: 'Smith',
    below: note,
    update() {
      const scale = store.primarySweep?.referenceOhms ? 'in ohms' : 'normalised to the reference of each port';
      note.textContent = `The grid is ${scale}.${store.primarySweep?.ports === 1 ? '' : ' Each impedance is that with the other ports terminated.'}`;
    },
  };
}
