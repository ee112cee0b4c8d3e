import { plural } from '../../../src/common/problem';
import { leafOf } from '../../../src/formats/names';
import { parseImpedance, typedImpedance } from '../../../src/formats/text/typed';
import { parseStopBand, stopBandText } from '../../../src/setup/members/board';
import type { Radio, Setup } from '../../../src/setup/setup';
import { checkedFootprint } from '../../../src/setup/typed/circuits';
import { button, checkbox, dropdown, textField } from '../../controls';
import { type Widget, element } from '../../dom';
import type { Store } from '../../model/store';

// The real board: its footprint, its radios, its stop bands and its states.

const ANY = 'any';
const LIST = 'list';

/** Traces may be typed in millimetres, so the list starts with one. */
const FIRST_LIST = 'line 1: 5 mm on FR4, shunt 1, series 1, shunt 1';

function radioControl(store: Store, side: number): Widget {
  const port = (): number =>
    store.data.setup.antenna ?? store.data.match?.plan?.ports.at(side) ?? store.primarySweep?.pair[side] ?? side;
  const current = (): Radio | undefined => store.data.setup.radios?.[port()];
  const set = (radio: Radio | undefined): void => {
    const radios = Object.entries({ ...store.data.setup.radios, [port()]: radio }).filter(([, each]) => each);
    store.setUp({ radios: radios.length > 0 ? Object.fromEntries(radios) : undefined });
  };
  const field = textField(side === 0 ? 'Radio (Ω)' : 'Second radio (Ω)', '50, or like 30 + j10', (text) => {
    set(text ? { ohms: parseImpedance(text), isWanted: current()?.isWanted ?? false } : undefined);
  });
  // Datasheets give either, and the one is the conjugate of the other.
  const meaning = dropdown(side === 0 ? 'That is' : 'The second is', (value) => {
    const radio = current();
    if (radio) set({ ...radio, isWanted: value === 'wanted' });
  });
  const browse = button('File…', () => store.post({ type: 'browseRadio', port: port() }), 'icon');
  const root = element('div', 'row baseline', field.element, meaning.element, browse);
  const update = (): void => {
    const radio = current();
    root.hidden = side >= (store.primarySweep?.ports ?? 2);
    field.set(!radio ? '' : 'file' in radio ? decodeURIComponent(leafOf(radio.file)) : typedImpedance(radio.ohms));
    meaning.element.hidden = !radio;
    meaning.set(radio?.isWanted ? 'wanted' : 'own', [
      { value: 'own', label: 'Its own impedance' },
      { value: 'wanted', label: 'The load that it wants' },
    ]);
  };
  return { element: root, update };
}

export function boardControls(store: Store): Widget {
  const shape = dropdown('Footprint', (value) =>
    store.setUp({ footprint: value === ANY ? undefined : value === LIST ? FIRST_LIST : value }),
  );
  const list = textField(
    'Pads and traces, from the antenna outwards',
    FIRST_LIST,
    (text) => store.setUp({ footprint: text ? checkedFootprint(text) : undefined }),
    2,
  );
  const radios = [0, 1].map((side) => radioControl(store, side));
  const stops = textField(
    'Stop bands, and the most that may be radiated',
    'None, or like 1726–1740 MHz = -30 dB',
    (text) =>
      store.setUp({
        stopBands: text ? text.split(/;|,\s/).map((item) => parseStopBand(item, store.spanHz)) : undefined,
      }),
  );
  const together = checkbox('One network for all data sets', (isTogether) =>
    store.setUp({ together: isTogether || undefined }),
  );
  const update = (): void => {
    const {
      setup: { footprint = ANY, stopBands = [], together: isTogether = false },
      dataSets,
      sweeps,
    } = store.data;
    list.element.hidden = [ANY, 'pi', 't'].includes(footprint);
    shape.set(list.element.hidden ? footprint : LIST, [
      { value: ANY, label: 'Any network' },
      { value: 'pi', label: 'π: shunt, series, shunt' },
      { value: 't', label: 'T: series, shunt, series' },
      { value: LIST, label: 'My own list of pads and traces' },
    ]);
    list.set(footprint);
    for (const radio of radios) radio.update();
    stops.set(stopBands.map(stopBandText).join('; '));
    together.element.hidden = dataSets.length < 2 && sweeps.length < 2 && !isTogether;
    together.set(isTogether);
  };
  return {
    element: element(
      'div',
      'stack',
      shape.element,
      list.element,
      ...radios.map((radio) => radio.element),
      stops.element,
      together.element,
    ),
    update,
  };
}

/** What is set, in a few words each. */
export function boardSummary({
  footprint,
  radios = {},
  stopBands = [],
  values,
  together,
  fitted = [],
  builds = [],
}: Setup): string[] {
  return [
    footprint && ({ pi: 'π footprint', t: 'T footprint' }[footprint] ?? 'own footprint'),
    ...new Set(
      Object.values(radios).map(
        (radio) => radio && ('file' in radio ? 'radio from a file' : `${typedImpedance(radio.ohms)} Ω radio`),
      ),
    ),
    values && `${typeof values === 'string' ? values : 'own'} values`,
    stopBands.length > 0 && plural(stopBands.length, 'stop band'),
    together && 'all states',
    fitted.length > 0 && 'parts fitted',
    builds.length > 0 && plural(builds.length, 'build'),
  ].flatMap((words) => words || []);
}
