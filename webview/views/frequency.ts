import { parseNumber } from '../../src/formats/text/typed';
import { quantity } from '../../src/report/quantities';
import { checkbox, dropdown, textField } from '../controls';
import { element, fill } from '../dom';
import type { Store } from '../store';
import { isComparing } from './comparison';
import { FAMILIES, familyKeys, frequencyCharts } from './frequencyCharts';
import { FrequencyAxis, tracesFor } from './sweeps';
import { rankingTable, summaryTable } from './verdicts';
import type { View } from './view';

const NONE = 'none';

export function frequencyView(store: Store): View {
  const asEcc = checkbox('As ECC', (showsEcc) => store.choose({ showsEcc }));
  const family = dropdown('One more figure', (value) => store.choose({ family: value === NONE ? undefined : value }));
  const phase = textField('Phase of second port (°)', '0', (text) =>
    store.setUp({ drivePhaseDegrees: text ? parseNumber(text.replace('°', ''), 'The phase', -360, 360) : undefined }),
  );
  const meanings = element('div');
  const verdicts = element('div', 'stack');

  return {
    id: 'frequency',
    label: 'Frequency',
    showsFile: true,
    applies: () => !Number.isNaN(store.leading?.spanHz[0] ?? NaN),
    request: () => ({
      traces: tracesFor(...frequencyCharts(store).flatMap(({ columns }) => columns)),
      windowHz: store.windowHz,
      verdicts: 'chosen',
    }),
    specs() {
      const specs = frequencyCharts(store).map(({ spec }) => spec(new FrequencyAxis(store)));
      // An amplifier's or a one-path file's S-parameters should not have to stand behind empty charts.
      const isWaiting = !store.leading?.traces[store.leading.ports > 1 ? 'losslessHigh' : 's11Db'];
      return specs.filter(
        ({ series }) => isWaiting || series.some(({ points }) => points.some(({ y }) => Number.isFinite(y))),
      );
    },
    above: verdicts,
    below: element(
      'div',
      'stack',
      element('div', 'row baseline', family.element, phase.element, asEcc.element),
      meanings,
    ),
    update() {
      const { choices, data } = store;
      asEcc.element.hidden = store.leading?.ports === 1;
      asEcc.set(choices.showsEcc);
      family.set(choices.family ?? NONE, [
        { value: NONE, label: 'None' },
        ...FAMILIES.map((value) => ({ value, label: value })),
      ]);
      family.element.hidden = !store.leading?.fixesCorrelation;
      phase.set(String(data.setup.drivePhaseDegrees ?? ''));
      phase.element.hidden = family.element.hidden || choices.family !== quantity('tarc').family;
      const shown = familyKeys(choices.family).map(quantity);
      fill(meanings, ...shown.map(({ meaning }) => element('p', 'note', meaning)));
      if (isComparing(store)) fill(verdicts, data.ranking?.at(0) && rankingTable(store, data.ranking));
      else fill(verdicts, ...(data.summaries ?? []).map((summary) => summaryTable(store, summary)));
      verdicts.hidden = verdicts.children.length === 0;
    },
  };
}
