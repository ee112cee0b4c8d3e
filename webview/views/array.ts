import { MODE_EFFICIENCY } from '../../src/analysis/metrics/capacity';
import { arrayMetricOf, arrayMetrics } from '../../src/charts/array';
import { worstPairSentence } from '../../src/charts/heatMap';
import { dropdown } from '../controls';
import { element } from '../dom';
import type { Store } from '../model/store';
import { metricPicker } from './metricPicker';
import type { View } from './view';

// All pairs of an array, and any metric of all its ports or pairs.

export function arrayView(store: Store): View {
  const scope = dropdown<'cursor' | 'band'>('Show', (value) => store.choose({ matrix: value }));
  const worst = element('p');
  const picker = metricPicker(store, { label: 'Metric of all ports', standard: MODE_EFFICIENCY }, (arrayFamily) =>
    store.choose({ arrayFamily }),
  );

  const updateWorst = (): void => void (worst.textContent = worstPairSentence(store));

  return {
    id: 'array',
    label: 'Array',
    above: element('div', 'stack', element('div', 'row', scope.element), worst),
    below: picker.element,
    updateCursor: updateWorst,
    update() {
      scope.set(store.choices.matrix, [
        { value: 'cursor', label: 'At the cursor' },
        {
          value: 'band',
          label: ['Worst in the sweep', 'Worst in band'].at(store.bandsInForce.length) ?? 'Worst in the bands',
        },
      ]);
      picker.set(arrayMetricOf(store), arrayMetrics(store));
      updateWorst();
    },
  };
}
