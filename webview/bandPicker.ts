// The band, which is chosen once for all views, with its verdict.
import { listOf } from '../src/common/problem';
import { type Band, hasBand } from '../src/compute/network/bands';
import { bandTitle, together, verdictText } from '../src/report/verdicts';
import { PRESET_BANDS, parseBand } from '../src/setup/typed/bands';
import { type Choice, button, dropdown, textField } from './controls';
import { type Widget, element, link } from './dom';
import type { Store } from './store';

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
  const edges = textField('Its edges', '2.4 GHz : 2.5 GHz', (text) => {
    const band = parseBand(text.replace(/(?<=[\dz])\s*(-|–|to)\s*(?=\d)/i, ':'));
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
    const { summaries = [], sweeps } = store.data;
    // An array does not pass on the one pair that is on show.
    const judged = (store.band ? summaries.slice(0, 1) : summaries).flatMap((each) =>
      [each, each.allPairs ?? []].flat(),
    );
    const overallVerdict = together(judged);
    // It is that of the bare antennas, and would be taken for a design's.
    const isMatching = store.choices.view === 'match';
    verdict.hidden = isMatching || store.leadingBands.length === 0 || sweeps.length !== 1 || !overallVerdict.verdict;
    verdict.className = `link verdict ${overallVerdict.verdict}`;
    verdict.textContent = verdictText(overallVerdict);
    const failing = judged.flatMap(({ rows }) => rows.flatMap((row) => (row.verdict === 'fail' ? row.figure : [])));
    const names = [...new Set(failing)].map((figure) => figure.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()));
    failures.textContent = `In this band it fails on ${listOf(names)}.`;
    failures.hidden = verdict.hidden || names.length === 0 || ['frequency', 'spacing'].includes(store.choices.view);
  };

  const update = (): void => {
    const { band, leadingBands, bands } = store;
    const [lowHz, highHz] = store.spanHz;
    root.hidden = !(lowHz < highHz);
    const own = bands.filter((each) => store.reaches(each));
    const presets = PRESET_BANDS.filter(({ fromHz, toHz }) => fromHz < highHz && toHz > lowHz);
    const listed = new Map([...own, ...presets, ...leadingBands].map(choiceOf).map((choice) => [choice.value, choice]));
    const chosen = band ? choiceOf(band).value : leadingBands.length > 0 ? SETUP : WHOLE;
    picker.set(isTyping ? TYPE : store.awaitsBand ? DRAG : chosen, [
      { value: WHOLE, label: bandTitle(undefined) },
      ...(own.length > 1 ? [{ value: SETUP, label: `All ${own.length} of your bands` }] : []),
      ...listed.values(),
      { value: TYPE, label: 'Type its edges…' },
      { value: DRAG, label: 'Drag on a chart…' },
    ]);
    edges.element.hidden = !isTyping;
    hint.hidden = !store.awaitsBand;
    save.hidden = !band || hasBand(bands, band);
    updateVerdict();
  };
  return { element: root, failures, update };
}
