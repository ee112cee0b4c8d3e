// The answer at the cursor, and the slider that moves it.
import { formatFrequency } from '../src/common/units';
import { button, slider, textField } from './controls';
import { type Widget, element, fill, link, prose } from './dom';
import { type Line, readoutLines, typedFrequencyHz } from './model/readout';
import type { Store } from './model/store';

export function readout(store: Store): Widget & { readonly details: HTMLElement } {
  const answer = element('div', 'answer');
  answer.ariaLive = 'polite';
  const details = element('div', 'details');
  const position = slider('Cursor', (point) => store.post({ type: 'move', to: { point }, open: false }));
  const frequency = textField('Frequency of the cursor', '', (text) => {
    const frequencyHz = typedFrequencyHz(store, text);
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
    controls.hidden = reason.hidden = !cursor || (store.primarySweep?.points ?? 0) < 2;
    if (!cursor || !store.primarySweep) return fill(details);
    const lines = readoutLines(cursor);
    const canMatch = data.sweeps.length === 1 && store.primarySweep.hasPhase;
    const line = ({ style, text }: Line): HTMLElement =>
      style === 'remedy'
        ? element('p', style, ...prose(`${text} `), canMatch && link('Match', () => store.choose({ view: 'match' })))
        : element('p', style, ...prose(text));
    fill(answer, ...lines.answer.map(line));
    fill(details, ...lines.details.map(line));
    reason.textContent = cursor.reason ?? '';
    frequency.set(formatFrequency(cursor.frequencyHz));
    position.set(
      cursor.point,
      { min: 0, max: store.primarySweep.points - 1, step: 1 },
      formatFrequency(cursor.frequencyHz),
    );
  };
  return { element: element('section', 'readout', welcome, controls, reason, answer), details, update };
}
