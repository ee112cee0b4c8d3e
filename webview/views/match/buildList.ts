import { leafOf } from '../../../src/formats/names';
import { parseBuiltParts } from '../../../src/setup/members/board';
import { button, textField } from '../../controls';
import { type Widget, element, keptRows } from '../../dom';
import { correctBuild, removeBuild } from '../../model/builds';
import type { Store } from '../../model/store';

// What has been soldered: the parts that the file was measured with, and each build since.

const PLACEHOLDER = 'None, or like shunt 1: 20 nH, series 1: 3.6 pF';

export function buildList(store: Store): Widget {
  const fitted = textField('Parts on the board when this file was measured', PLACEHOLDER, (text) =>
    store.setUp({ fitted: text ? parseBuiltParts(text) : undefined }),
  );
  const rows = element('div', 'stack');
  const showRows = keptRows(rows, (k): Widget => {
    const field = textField('', PLACEHOLDER, (text) => correctBuild(store, k, parseBuiltParts(text)));
    const remove = button('Remove', () => removeBuild(store, k), 'icon');
    const update = (): void => {
      const { file = '', parts = [] } = store.data.setup.builds?.[k] ?? {};
      const name = decodeURIComponent(leafOf(file));
      field.relabel(`Parts of ${name}`);
      field.set(parts.join(', '));
      remove.setAttribute('aria-label', `Remove ${name}`);
    };
    return { element: element('div', 'row baseline', field.element, remove), update };
  });
  const update = (): void => {
    const { fitted: parts = [], builds = [] } = store.data.setup;
    fitted.set(parts.join(', '));
    rows.hidden = builds.length === 0;
    showRows(builds.length);
  };
  return { element: element('div', 'stack', fitted.element, rows), update };
}
