// The answer at the cursor, and the slider that moves it.
import { formatSpan } from '../src/common/numbers';
import { Refusal } from '../src/common/problem';
import { formatFrequency, frequencyUnitFor } from '../src/common/units';
import { parseFrequency } from '../src/formats/text/typed';
import { button, slider, textField } from './controls';
import { type Widget, element, fill, link, prose } from './dom';
import type { Store } from './store';

export function readout(store: Store): Widget & { readonly details: HTMLElement } {
  const answer = element('div', 'answer');
  answer.ariaLive = 'polite';
  const details = element('div', 'details');
  const position = slider('Cursor', (point) => store.post({ type: 'move', to: { point }, open: false }));
  const frequency = textField('Frequency of the cursor', '', (text) => {
    const [lowHz, highHz] = store.leading?.spanHz ?? [0, 0];
    const frequencyHz = parseFrequency(text, frequencyUnitFor(store.cursor?.frequencyHz ?? highHz).name);
    if (frequencyHz < lowHz * (1 - 1e-5) || frequencyHz > highHz * (1 + 1e-5))
      throw new Refusal('bad-value', `The sweep runs from ${formatSpan([lowHz, highHz])}.`);
    // The nearest point may be the one that the cursor is on, and the field must then go back to it.
    frequency.set('');
    store.post({ type: 'move', to: { frequencyHz }, open: false });
  });
  const controls = element('div', 'cursor-controls', position.element, frequency.element);
  const reason = element('p', 'note reason');
  const welcome = element(
    'div',
    'stack',
    element('p', '', 'Open a file of S-parameters to see how close its antennas are to this limit.'),
    element(
      'div',
      '',
      button('Open a sample', () => store.post({ type: 'command', command: 'openSample' }), 'primary'),
    ),
  );

  const update = (): void => {
    const { cursor, data } = store;
    welcome.hidden = !store.hasData || data.title !== '';
    answer.hidden = !cursor;
    controls.hidden = reason.hidden = !cursor || (store.leading?.points ?? 0) < 2;
    if (!cursor || !store.leading) return fill(details);
    const { headline, agreement, weaker, sentence, remedy, figures, loss, caution, patternsElsewhere } =
      cursor.explanation;
    const line = (className: string, text: string | undefined): HTMLElement | undefined =>
      text ? element('p', className, ...prose(text)) : undefined;
    // With patterns there is always a second line, so that the charts stay put while the cursor moves.
    fill(
      answer,
      line('headline', headline),
      line('second', weaker) ?? line('second note', patternsElsewhere),
      line('', sentence),
    );
    fill(
      details,
      line('problem warning', caution),
      remedy &&
        element(
          'p',
          'remedy',
          ...prose(`${remedy} `),
          store.data.sweeps.length === 1 &&
            store.leading?.hasPhase &&
            link('Match', () => store.choose({ view: 'match' })),
        ),
      line('agreement', agreement),
      ...figures.map((figure) => line('', figure)),
      line('note', loss),
      line('note', weaker && patternsElsewhere),
    );
    reason.textContent = cursor.reason ?? '';
    frequency.set(formatFrequency(cursor.frequencyHz));
    position.set(cursor.point, { min: 0, max: store.leading.points - 1, step: 1 }, formatFrequency(cursor.frequencyHz));
  };
  return { element: element('section', 'readout', welcome, controls, reason, answer), details, update };
}
