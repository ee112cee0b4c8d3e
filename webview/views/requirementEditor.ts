// Adds, edits and removes requirements. It stays folded behind one link.
import { symbolOf } from '../../src/analysis/metrics';
import { type Bound, type Requirement, metricOfRow, worseFor } from '../../src/analysis/metrics/requirement';
import { portsText, problemOf } from '../../src/common/problem';
import { bandNames, limitText } from '../../src/report/verdicts';
import { REQUIRABLE_METRICS } from '../../src/setup/typed/requirements';
import { type TextControl, button, choicesOf, dropdown, textField } from '../controls';
import { type Widget, element, fill, link, prose } from '../dom';
import { type RowText, applyRow, editableRows, removeRow, rowText } from '../model/requirements';
import type { Store } from '../model/store';

const BLANK: RowText = { metric: 'vswr', bound: 'max', limit: '', aim: '', bands: '', ports: '' };
const BOUNDS = choicesOf<Bound>({ max: 'At most', min: 'At least' });
const METRIC_CHOICES = REQUIRABLE_METRICS.map(({ name, label }) => ({ value: name, label }));

function titleOf(row: Requirement): string {
  const metric = metricOfRow(row);
  const { aim } = rowText(row);
  return [
    `${symbolOf(metric)} ${limitText({ unit: metric.unit, worse: worseFor(row) }, row.limit)}`,
    aim && `aim ${aim}`,
    row.bands && bandNames(row.bands),
    row.ports && portsText(row.ports),
  ]
    .filter(Boolean)
    .join(', ');
}

export function requirementEditor(store: Store): Widget {
  let [isOpen, text, listed] = [false, BLANK, ''];
  let edited: Requirement | undefined;
  const reason = element('p', 'invalid');
  reason.role = 'alert';

  const change = (part: Partial<RowText>): void => {
    text = { ...text, ...part };
    update();
  };
  const start = (row?: Requirement): void => {
    edited = row;
    reason.textContent = '';
    change(row ? rowText(row) : { limit: '', aim: '', bands: '', ports: '' });
  };
  const submit = (): void => {
    try {
      applyRow(store, text, edited);
      start();
    } catch (thrown) {
      reason.textContent = problemOf(thrown).message;
    }
  };

  const metric = dropdown('Figure', (name) => {
    const isLowerWorse = REQUIRABLE_METRICS.find((each) => each.name === name)?.worse === 'lower';
    change({ metric: name, bound: isLowerWorse ? 'min' : 'max' });
  });
  const bound = dropdown<Bound>('Bound', (value) => change({ bound: value }));
  const field = (key: keyof RowText, label: string, placeholder: string): TextControl => {
    const control = textField(label, placeholder, (value) => change({ [key]: value }));
    control.element.addEventListener('keydown', (event) => event.key === 'Enter' && submit());
    return control;
  };
  const limit = field('limit', 'Value', '');
  const aim = field('aim', 'Aim', 'none');
  const bands = field('bands', 'Bands', 'all, or B20, n78…');
  const ports = field('ports', 'Ports', 'all');
  for (const wide of [metric, bands]) wide.element.classList.add('wide');
  const [add, apply] = [button('Add', submit), button('Apply', submit)];
  const cancel = link('Cancel', () => start());
  const note = element('p', 'note', 'Your requirements take the place of the default limits.');
  const list = element('div');
  const body = element(
    'div',
    'stack',
    list,
    element('div', 'row', metric.element, bound.element),
    element('div', 'row', limit.element, aim.element, ports.element),
    element('div', 'row baseline', bands.element, add, apply, cancel),
    reason,
    note,
  );
  const toggle = link('', () => {
    isOpen = !isOpen;
    update();
  });

  const lineOf = (row: Requirement): HTMLElement => {
    const title = titleOf(row);
    const action = (label: string, act: () => void): HTMLElement =>
      Object.assign(link(label, act), { ariaLabel: `${label} ${title}` });
    const edit = action('Edit', () => {
      start(row);
      limit.element.querySelector<HTMLElement>('vscode-text-field')?.focus();
    });
    const remove = action('Remove', () => {
      removeRow(store, row);
      toggle.focus();
    });
    return element('div', 'bar requirement', element('span', '', ...prose(title)), edit, remove);
  };

  function update(): void {
    const rows = editableRows(store);
    toggle.textContent = isOpen ? 'Done' : rows.length > 0 ? 'Edit requirements' : 'Add requirements';
    toggle.ariaExpanded = String(isOpen);
    body.hidden = !isOpen;
    if (!isOpen) return;
    if (JSON.stringify(rows) !== listed) fill(list, ...rows.map(lineOf));
    listed = JSON.stringify(rows);
    list.hidden = rows.length === 0;
    note.hidden = store.data.origins.limits !== 'settings';
    metric.set(text.metric, METRIC_CHOICES);
    bound.set(text.bound, BOUNDS);
    for (const [key, control] of Object.entries({ limit, aim, bands, ports })) control.set(text[key as keyof RowText]);
    add.hidden = edited !== undefined;
    apply.hidden = cancel.hidden = !edited;
  }
  return { element: element('div', 'stack requirement-editor', element('p', 'note', toggle), body), update };
}
