import { isComparing } from '../../src/charts/comparison';
import { element, fill } from '../dom';
import type { Store } from '../model/store';
import { rankingTable } from './verdicts';
import type { View } from './view';

export function limitView(store: Store): View {
  const note = element('p', 'note');
  const ranking = element('div');
  return {
    id: 'limit',
    label: 'Limit',
    below: element('div', 'stack', ranking, note),
    update() {
      ranking.hidden = !isComparing(store);
      fill(ranking, store.data.ranking?.at(0) && rankingTable(store, store.data.ranking));
      const isLossy = store.primarySweep?.hasEfficiency || store.data.patterns;
      note.textContent = isLossy
        ? 'The limit binds lossless antennas only. Loss can buy a better match, so a true correlation may lie beyond it.'
        : 'The closer a point lies to the limit, the less there is to gain from better matching at that correlation.';
    },
  };
}
