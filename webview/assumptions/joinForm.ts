// Asks which ports of the whole each of several sweeps measured.
import { listOf, plural } from '../../src/common/problem';
import { allPairs } from '../../src/compute/network/network';
import type { JoinedPart } from '../../src/formats/reading';
import { button, dropdown } from '../controls';
import { type Child, type Widget, element, fill } from '../dom';
import type { Store } from '../model/store';

/** Like the form for columns, it leads the panel while it is a `question`. */
export function joinForm(store: Store, stage: 'question' | 'answered'): Widget {
  const root = element('div', 'stack join');
  let shown = '';

  const form = (parts: readonly JoinedPart[]): Child[] => {
    const chosen = parts.map(({ ports }) => [...ports]);
    const count = Math.max(1 + Math.max(...chosen.flat()), Math.min(parts.length + 1, 16));
    const choices = Array.from({ length: count }, (_, port) => ({ value: String(port), label: String(port + 1) }));
    const grid = element('div');
    const draw = (): void => fill(grid, coverage(parts, chosen));
    const rows = parts.map(({ name, isOneTerm }, file) => {
      const pickers = chosen[file].map((port, side) => {
        const picker = dropdown(`${name}, ${isOneTerm ? ['row', 'column'][side] : `its port ${side + 1}`}`, (value) => {
          chosen[file][side] = Number(value);
          draw();
        });
        picker.set(String(port), choices);
        return picker.element;
      });
      return element(
        'div',
        'sweep',
        element('span', 'name', name),
        element('span', 'note', isOneTerm ? 'is S' : 'ports'),
        ...pickers,
      );
    });
    draw();
    return [
      element('div', '', ...rows),
      grid,
      element(
        'div',
        '',
        button('Join', () => store.setUp({ joinedPorts: chosen }), stage === 'question' ? 'primary' : 'secondary'),
      ),
    ];
  };

  const update = (): void => {
    const { parts } = store.data;
    root.hidden = !parts || store.isAsking !== (stage === 'question');
    const content = JSON.stringify([parts, root.hidden]);
    if (content === shown) return;
    shown = content;
    if (!parts || root.hidden) return fill(root);
    fill(
      root,
      element('h2', '', stage === 'question' ? 'Which ports did each file measure?' : 'Joined sweeps'),
      ...form(parts),
    );
  };
  return { element: root, update };
}

/** Which pairs of the whole no file has seen. */
function coverage(parts: readonly JoinedPart[], chosen: readonly (readonly number[])[]): HTMLElement {
  const ports = 1 + Math.max(...chosen.flat());
  const unseen = allPairs(ports).filter((pair) => !chosen.some((each) => pair.every((port) => each.includes(port))));
  const names = listOf(unseen.map((pair) => pair.map((port) => port + 1).join('–')));
  const order = parts.some(({ isOneTerm }) => !isOneTerm) ? " The first is the antenna on the analyser's port 1." : '';
  return element(
    'p',
    'note',
    `${plural(ports, 'port')} in all${unseen.length > 0 ? `; no file has ${names}` : ''}.${order}`,
  );
}
