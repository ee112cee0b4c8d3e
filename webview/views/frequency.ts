import { isComparing } from '../../src/charts/comparison';
import { furtherMetrics } from '../../src/charts/frequency';
import { metricLabelled } from '../../src/charts/metricChart';
import { checkbox } from '../controls';
import { element, fill } from '../dom';
import { hasRequirements } from '../model/requirements';
import type { Store } from '../model/store';
import { metricPicker } from './metricPicker';
import { requirementEditor } from './requirementEditor';
import { summarySection } from './summary';
import { tunerControls, tunerTable } from './tuner';
import { rankingTable, requirementTable, verdictTable } from './verdicts';
import type { View } from './view';

export function frequencyView(store: Store): View {
  const asEcc = checkbox('As ECC', (showsEcc) => store.choose({ showsEcc }));
  const choose = (family: string | undefined): void => store.choose({ family });
  const further = metricPicker(store, { label: 'One more metric', beside: [asEcc.element] }, choose);
  const verdicts = element('div', 'stack');
  const [tuner, editor, summary] = [tunerControls(store), requirementEditor(store), summarySection(store)];

  return {
    id: 'frequency',
    label: 'Frequency',
    above: element('div', 'stack', tuner.element, verdicts, editor.element, summary.element),
    below: further.element,
    update() {
      const { choices, data } = store;
      asEcc.element.hidden = store.primarySweep?.ports === 1;
      asEcc.set(choices.showsEcc);
      further.set(metricLabelled(choices.family), furtherMetrics(store));
      for (const part of [tuner, editor, summary]) part.update();
      if (data.tuner) fill(verdicts, tunerTable(data.tuner));
      else if (isComparing(store)) fill(verdicts, data.ranking?.at(0) && rankingTable(store, data.ranking));
      else if (hasRequirements(store)) fill(verdicts, data.verdicts && requirementTable(store));
      else fill(verdicts, ...(data.verdicts ?? []).map((each) => verdictTable(store, each)));
      verdicts.hidden = verdicts.children.length === 0;
    },
  };
}
