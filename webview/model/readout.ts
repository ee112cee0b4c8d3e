import { formatSpan } from '../../src/common/numbers';
import { Refusal } from '../../src/common/problem';
import { parseFrequency } from '../../src/formats/text/typed';
import type { Cursor } from '../../src/report/scene/data';
import type { Store } from './store';

export interface Line {
  readonly style: string;
  readonly text: string;
}

const line = (style: string, text: string | undefined): Line[] => (text ? [{ style, text }] : []);

/** The answer stands above the charts, and its details below them. */
export function readoutLines({ explanation }: Cursor): { answer: Line[]; details: Line[] } {
  const { headline, agreement, weaker, sentence, remedy, metrics, loss, caution, patternsElsewhere } = explanation;
  return {
    answer: [
      ...line('headline', headline),
      // With patterns there is always a second line, so that the charts stay put while the cursor moves.
      ...(weaker ? line('second', weaker) : line('second note', patternsElsewhere)),
      ...line('', sentence),
    ],
    details: [
      ...line('problem warning', caution),
      ...line('remedy', remedy),
      ...line('agreement', agreement),
      ...metrics.flatMap((text) => line('', text)),
      ...line('', explanation.radiation),
      ...line('note', loss),
      ...line('note', weaker && patternsElsewhere),
    ],
  };
}

/** A bare number is in the unit that suits the sweep. */
export function typedFrequencyHz(store: Store, text: string): number {
  const [lowHz, highHz] = store.primarySweep?.spanHz ?? [0, 0];
  const frequencyHz = parseFrequency(text, [lowHz, highHz]);
  if (frequencyHz < lowHz * (1 - 1e-5) || frequencyHz > highHz * (1 + 1e-5))
    throw new Refusal('bad-value', `The sweep runs from ${formatSpan([lowHz, highHz])}.`);
  return frequencyHz;
}
