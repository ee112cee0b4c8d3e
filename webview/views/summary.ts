import { parameterOf, runColumnOf } from '../../src/charts/runs';
import { filledColumns } from '../../src/report/summaryColumns';
import { latexTable } from '../../src/report/latexTable';
import { type TextTable, markdownTable, summaryTable, transposed, withoutShared } from '../../src/report/summaryTable';
import { button, dropdown } from '../controls';
import { type Widget, element, fill, folded, table } from '../dom';
import type { Store } from '../model/store';

// The table for a paper or a datasheet. It stays folded, and is worked out only while it is open.

/** Up to this many rows are turned into columns, which suits a side panel. */
const MAX_TURNED_ROWS = 3;

export function summarySection(store: Store): Widget {
  const tableNow = (): TextTable => summaryTable(store.data.summary ?? []);
  const copy = (label: string, write: (table: TextTable) => string): HTMLElement =>
    button(label, () => store.post({ type: 'copy', text: write(tableNow()) }));
  const holder = element('div', 'scroll');
  const notes = element('p', 'note');
  const column = dropdown('Plot', (runFigure) => store.choose({ runFigure }));
  const parameter = dropdown('Against', (runParameter) => store.choose({ runParameter }));
  const plot = element('div', 'row', column.element, parameter.element);
  const copies = element('div', 'row', copy('Copy as Markdown', markdownTable), copy('Copy as LaTeX', latexTable));
  const root = folded('Summary for a paper or a datasheet', holder, notes, copies, plot);
  root.classList.add('datasheet');
  root.addEventListener('toggle', () => {
    if (root.open !== (store.choices.showsSummary ?? false)) store.choose({ showsSummary: root.open });
  });
  let wasShown: boolean | undefined;

  const update = (): void => {
    const { summary = [], runs } = store.data;
    if (store.choices.showsSummary !== wasShown) root.open = (wasShown = store.choices.showsSummary) ?? false;
    const text = tableNow();
    const isTurned = text.rows.length <= MAX_TURNED_ROWS;
    holder.classList.toggle('turned', isTurned);
    const { lines, shared } = isTurned ? { lines: transposed(text), shared: '' } : withoutShared(text);
    fill(holder, text.rows.length > 0 && table(lines[0], lines.slice(1)));
    notes.textContent = [shared, ...text.notes].join(' ').trim();
    copies.hidden = text.rows.length === 0;
    const [key, swept] = [runColumnOf(store)?.name, parameterOf(store)];
    plot.hidden = !key || !swept;
    if (!key || !swept || !runs) return;
    column.set(
      key,
      filledColumns(summary).map(({ name, title }) => ({ value: name, label: title })),
    );
    parameter.set(
      swept.name,
      runs.parameters.map(({ name }) => ({ value: name, label: name })),
    );
    parameter.element.hidden = runs.parameters.length < 2;
  };
  return { element: root, update };
}
