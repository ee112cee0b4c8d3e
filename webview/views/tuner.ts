// Compared sources as the states of one tuner.
import { exactFrequency } from '../../src/common/units';
import type { TunerTable } from '../../src/report/tunerTable';
import { checkbox, textField } from '../controls';
import { type Widget, element, prose } from '../dom';
import type { Store } from '../model/store';
import { chooseTuner, hasStates } from '../model/tuner';
import { badge, groupedTable, notesOf, rowBadge } from './verdicts';

export function tunerControls(store: Store): Widget {
  const isTuner = checkbox('States of one tuner', (isOn) =>
    isOn ? chooseTuner(store, '') : store.setUp({ tuner: undefined }),
  );
  const width = textField('Channel width', 'whole band', (text) => chooseTuner(store, text));
  const root = element('div', 'bar tuner', isTuner.element, width.element);
  const update = (): void => {
    const { tuner } = store.data;
    root.hidden = !hasStates(store);
    isTuner.set(tuner !== undefined);
    width.element.hidden = !tuner;
    width.set(tuner?.channelHz ? exactFrequency(tuner.channelHz) : '');
  };
  return { element: root, update };
}

export function tunerTable(tuner: TunerTable): HTMLElement {
  const { bands, channelHz, notes } = tuner;
  const groups = bands.map(({ title, lines }) => ({
    title,
    rows: lines.map((line) => [
      element('span', '', ...prose(line.span)),
      element('span', 'file', line.state),
      element('span', '', ...prose(line.margin)),
      rowBadge(line),
    ]),
  }));
  return element(
    'section',
    'summary',
    element('div', 'bar', element('h2', '', `State for each ${channelHz ? 'channel' : 'band'}`), badge(tuner)),
    groupedTable(['Span', 'State', 'Margin', ''], groups),
    ...notesOf([...(channelHz ? ['A state serves every channel that lies within its span.'] : []), ...notes]),
  );
}
