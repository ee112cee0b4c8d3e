// The top of the panel: which file this is, and what is wrong with it.
import { type Problem, plural } from '../src/common/problem';
import { portLabel } from '../src/report/summary';
import { button, checkbox, dropdown } from './controls';
import { type Widget, element, fill, folded } from './dom';
import { bannerOf } from './model/banner';
import type { Store } from './model/store';

export function header(store: Store): Widget {
  const title = element('h1');
  const description = element('p', 'note');
  const follow = checkbox('Follow editor', (follows) => store.post({ type: 'target', change: { locked: !follows } }));
  follow.element.title = 'Show whichever file is active. Untick it to stay on this one';
  const exports = button('Export', () => store.post({ type: 'command', command: 'export' }), 'icon');
  const dataSet = dropdown('Data set', (index) => store.post({ type: 'target', change: { dataSet: Number(index) } }));
  const ports = [0, 1].map((side) =>
    dropdown(side === 0 ? 'First port' : 'Second port', (value) => {
      const pair = store.primarySweep?.pair ?? [0, 1];
      const port = Number(value);
      const other = pair[1 - side] === port ? pair[side] : pair[1 - side];
      store.setUp({ pair: side === 0 ? [port, other] : [other, port] });
    }),
  );
  const pickers = element('div', 'row', dataSet.element, ...ports.map((picker) => picker.element));
  const root = element(
    'header',
    'stack',
    element('div', '', element('div', 'bar', title, exports, follow.element), description),
    pickers,
  );

  const update = (): void => {
    const { primarySweep } = store;
    const { title: name, target } = store.data;
    root.hidden = name === '';
    title.textContent = title.title = name;
    description.textContent = primarySweep?.description ?? '';
    follow.set(!target.locked);
    const labels = store.data.dataSets;
    dataSet.element.hidden = labels.length < 2;
    dataSet.set(
      String(Math.min(target.dataSet, labels.length - 1)),
      labels.map((label, index) => ({ value: String(index), label })),
    );
    const isArray = primarySweep !== undefined && primarySweep.ports > 2;
    ports.forEach((picker, side) => {
      picker.element.hidden = !isArray;
      if (isArray)
        picker.set(
          String(primarySweep.pair[side]),
          Array.from({ length: primarySweep.ports }, (_, port) => ({
            value: String(port),
            label: portLabel(primarySweep, port),
          })),
        );
    });
    pickers.hidden = labels.length < 2 && !isArray;
  };
  return { element: root, update };
}

export function banner(store: Store): Widget {
  const root = element('div', 'stack problems');
  root.role = 'status';
  let shown = '';

  const row = ({ severity, message, line }: Problem): HTMLElement => {
    const goTo =
      line !== undefined &&
      store.data.target.sources[0].kind === 'file' &&
      button(`Line ${line + 1}`, () => store.post({ type: 'reveal', line }), 'icon');
    return element('div', `problem ${severity}`, element('span', '', message), goTo);
  };

  const update = (): void => {
    const { problems } = store.data;
    const content = JSON.stringify([problems, store.isAsking]);
    if (content === shown) return;
    shown = content;
    const { incomplete, lead, ways, rest } = bannerOf(store);
    root.hidden = problems.length === 0;
    fill(
      root,
      incomplete && element('strong', '', incomplete),
      ...lead.map(row),
      ways.length > 0 &&
        element(
          'div',
          'row',
          ...ways.map(({ label, command }, k) =>
            button(label, () => store.post({ type: 'command', command }), k === 0 ? 'primary' : 'secondary'),
          ),
        ),
      rest.length > 0 && folded(plural(rest.length, lead.length > 0 ? 'more note' : 'note'), ...rest.map(row)),
    );
  };
  return { element: root, update };
}
