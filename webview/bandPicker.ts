// The band, which is chosen once for all views, with its verdict.
import { type Band, hasBand } from '../src/compute/network/bands';
import { bandTitle, verdictText } from '../src/report/verdicts';
import { type Choice, button, dropdown, textField } from './controls';
import { type Widget, element, link } from './dom';
import { bandVerdict, offeredBands, typedBand } from './model/band';
import type { Store } from './model/store';

const WHOLE = 'whole';
const SETUP = 'setup';
const TYPE = 'type';
const DRAG = 'drag';

const choiceOf = (band: Band): Choice => ({
  value: JSON.stringify({ name: band.name, fromHz: band.fromHz, toHz: band.toHz }),
  label: band.name || bandTitle(band),
});

/** `failures` says which limits fail. It comes and goes, so it belongs below the tabs, which must stay put. */
export function bandPicker(store: Store): Widget & { readonly failures: HTMLElement } {
  let isTyping = false;
  const picker = dropdown('Band', (value) => {
    isTyping = value === TYPE;
    store.awaitBand(value === DRAG);
    if (value === DRAG) store.choose({ view: 'frequency' });
    else if (value === WHOLE || value === SETUP) store.chooseBand(undefined, value === WHOLE);
    else if (!isTyping) store.chooseBand(JSON.parse(value) as Band);
  });
  const edges = textField('Its name or edges', 'n28 uplink, or 2.4 GHz : 2.5 GHz', (text) => {
    const band = typedBand(text, store.spanHz);
    isTyping = false;
    store.chooseBand(band);
  });
  const save = button('Save', () => store.band && store.post({ type: 'saveBand', band: store.band }), 'icon');
  save.ariaLabel = 'Save band';
  const verdict = link('', () => store.choose({ view: 'frequency' }));
  const failures = element('p', 'note');
  const hint = element('p', 'note', 'Drag across a chart to mark the band.');
  const root = element('div', 'stack band', element('div', 'bar', picker.element, save, verdict), edges.element, hint);

  const updateVerdict = (): void => {
    const shown = bandVerdict(store);
    verdict.hidden = !shown;
    verdict.className = `link verdict ${shown?.overall.verdict}`;
    verdict.textContent = shown ? verdictText(shown.overall) : '';
    failures.textContent = shown?.failures ?? '';
    failures.hidden = !shown?.failures;
  };

  const update = (): void => {
    const { band, bandsInForce, bands } = store;
    const [lowHz, highHz] = store.spanHz;
    root.hidden = !(lowHz < highHz);
    const own = bands.filter((each) => store.reaches(each));
    const listed = new Map(
      offeredBands(store)
        .map(choiceOf)
        .map((choice) => [choice.value, choice]),
    );
    const chosen = band ? choiceOf(band).value : bandsInForce.length > 0 ? SETUP : WHOLE;
    picker.set(isTyping ? TYPE : store.awaitsBand ? DRAG : chosen, [
      { value: WHOLE, label: bandTitle(undefined) },
      ...(own.length > 1 ? [{ value: SETUP, label: `All ${own.length} of your bands` }] : []),
      ...listed.values(),
      { value: TYPE, label: 'Type a name or edges…' },
      { value: DRAG, label: 'Drag on a chart…' },
    ]);
    edges.set('');
    edges.element.hidden = !isTyping;
    hint.hidden = !store.awaitsBand;
    save.hidden = !band || hasBand(bands, band);
    updateVerdict();
  };
  return { element: root, failures, update };
}
