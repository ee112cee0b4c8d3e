// The controls of the pattern cuts, and the figures that come from the patterns.
import type { Plane, Polarisation } from '../../src/analysis/patterns/cuts';
import { PLANE_LABELS, POLARISATION_LABELS, cutIndexOf } from '../../src/charts/patterns';
import { formatFrequency } from '../../src/common/units';
import { choicesOf, dropdown } from '../controls';
import { element, fill, table } from '../dom';
import type { Store } from '../model/store';
import type { View } from './view';

export function patternsView(store: Store): View {
  const plane = dropdown<Plane>('Plane', (value) => store.choose({ plane: value }));
  const polarisation = dropdown<Polarisation>('Polarisation', (value) => store.choose({ polarisation: value }));
  const frequency = dropdown('Frequency', (value) => {
    const point = store.data.patterns?.points[Number(value)].point;
    store.choose({ cutIndex: Number(value) });
    if (point !== undefined) store.post({ type: 'move', to: { point }, open: false });
  });
  const answer = element('div', 'answer');
  const figures = element('div', 'stack');

  return {
    id: 'patterns',
    label: 'Patterns',
    hasOwnAnswer: true,

    above: element(
      'div',
      'stack',
      answer,
      element('div', 'row', plane.element, polarisation.element, frequency.element),
    ),
    below: figures,
    update() {
      const { primarySweep } = store;
      const { patterns } = store.data;
      if (!patterns) return;
      const { headline, sentence, figures: rows } = patterns.points[cutIndexOf(store)];
      const labelOf = (frequencyHz: number, k: number): string =>
        Number.isNaN(frequencyHz) ? `Block ${k + 1}` : formatFrequency(frequencyHz);
      plane.set(store.choices.plane, choicesOf(PLANE_LABELS));
      polarisation.set(store.choices.polarisation, choicesOf(POLARISATION_LABELS));
      frequency.set(
        String(cutIndexOf(store)),
        patterns.points.map(({ frequencyHz }, k) => ({ value: String(k), label: labelOf(frequencyHz, k) })),
      );
      frequency.element.hidden = patterns.points.length === 1 && Number.isNaN(patterns.points[0].frequencyHz);
      fill(
        answer,
        element('p', 'headline', headline),
        element('p', '', `From the patterns, in the ${patterns.environment}. ${sentence}`),
      );
      fill(
        figures,
        table(['', ...(primarySweep?.pair.map((port) => `Port ${port + 1}`) ?? ['First', 'Second'])], rows),
        element('p', 'note', `From ${patterns.names.join(' and ')}.`),
      );
    },
  };
}
