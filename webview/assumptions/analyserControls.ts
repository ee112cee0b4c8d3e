import { type Analyser, TYPICAL_ANALYSERS } from '../../src/compute/bench/analyser';
import { analyserText, parseAnalyser, termsText } from '../../src/setup/typed/bench';
import { dropdown, textField } from '../controls';
import { type Widget, element } from '../dom';
import type { Store } from '../model/store';

const NONE = 'none';
const OWN = 'own';
/** Where typing starts from. */
const EXAMPLE: Analyser = { directivityDb: 38, sourceMatchDb: 32, loadMatchDb: 30, trackingDb: 0.1 };

export function analyserControls(store: Store): Widget {
  const kind = dropdown<keyof typeof TYPICAL_ANALYSERS | typeof NONE | typeof OWN>('Uncertainty of the VNA', (value) =>
    store.setUp({ analyser: value === NONE ? undefined : value === OWN ? EXAMPLE : TYPICAL_ANALYSERS[value] }),
  );
  const terms = textField('Directivity, source match, load match, tracking', '', (text) =>
    store.setUp({ analyser: text ? parseAnalyser(text) : undefined }),
  );
  const update = (): void => {
    const { analyser } = store.data.setup;
    const name = analyser && analyserText(analyser);
    kind.set(name === 'bench' || name === 'pocket' ? name : name ? OWN : NONE, [
      { value: NONE, label: 'None' },
      { value: 'bench', label: 'Typical bench VNA' },
      { value: 'pocket', label: 'Typical pocket VNA' },
      { value: OWN, label: 'From its datasheet' },
    ]);
    terms.element.hidden = !analyser || name === 'bench' || name === 'pocket';
    terms.set(analyser ? termsText(analyser) : '');
  };
  return { element: element('div', 'stack', kind.element, terms.element), update };
}
