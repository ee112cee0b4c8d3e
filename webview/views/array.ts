import { hasArrayFigures } from '../../src/charts/array';
import { ARRAY_FAMILIES } from '../../src/charts/families';
import { losslessMatrix, patternMatrix } from '../../src/charts/heatMap';
import { worstInMatrix } from '../../src/compute/pair/array';
import { worstPairText } from '../../src/report/summary';
import { DOUBT_WORDS } from '../../src/report/verdicts';
import { dropdown } from '../controls';
import { element } from '../dom';
import type { Store } from '../store';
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

  const worstText = (): string => {
    const [lossless, patterns] = [losslessMatrix(store), patternMatrix(store)];
    if (!lossless) return 'The heat map is updated when the cursor stops.';
    const [fromS, fromPatterns] = [worstInMatrix(lossless), patterns && worstInMatrix(patterns)];
    if (fromPatterns)
      return `Worst: ${worstPairText(fromPatterns, true, 'patterns')}. Above the diagonal the cells are from the patterns, and below it from S, if lossless.`;
    if (!fromS) return 'No pair has a correlation here.';
    const elsewhere = store.data.patternPairs?.length ? 'The patterns are at other frequencies. ' : '';
    return `Worst: ${worstPairText(fromS, store.leading?.isExact === true)}. ${elsewhere}Click a cell to select its pair.`;
  };
  const updateWorst = (): void => {
    const isUncovered = store.choices.matrix === 'band' && store.data.worstPairs?.isCovered === false;
    worst.textContent = worstText() + (isUncovered ? ` ${DOUBT_WORDS['not-covered']}` : '');
  };

  return {
    id: 'array',
    label: 'Array',
    showsFile: true,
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
