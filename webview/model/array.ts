import { losslessMatrix, patternMatrix } from '../../src/charts/heatMap';
import { worstInMatrix } from '../../src/compute/pair/array';
import { worstPairText } from '../../src/report/summary';
import { DOUBT_WORDS } from '../../src/report/verdicts';
import type { Store } from './store';

function worstText(store: Store): string {
  const [lossless, patterns] = [losslessMatrix(store), patternMatrix(store)];
  if (!lossless) return 'The heat map is updated when the cursor stops.';
  const [fromS, fromPatterns] = [worstInMatrix(lossless), patterns && worstInMatrix(patterns)];
  if (fromPatterns)
    return `Worst: ${worstPairText(fromPatterns, true, 'patterns')}. Above the diagonal the cells are from the patterns, and below it from S, if lossless.`;
  if (!fromS) return 'No pair has a correlation here.';
  const elsewhere = store.data.patternPairs?.length ? 'The patterns are at other frequencies. ' : '';
  return `Worst: ${worstPairText(fromS, store.leading?.isExact === true)}. ${elsewhere}Click a cell to select its pair.`;
}

/** The sentence above the heat map. */
export function worstPairNote(store: Store): string {
  const isUncovered = store.choices.matrix === 'band' && store.data.worstPairs?.isCovered === false;
  return worstText(store) + (isUncovered ? ` ${DOUBT_WORDS['not-covered']}` : '');
}
