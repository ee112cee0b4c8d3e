import { leafOf } from '../../../src/formats/names';
import { parseBuiltParts } from '../../../src/setup/members/board';
import type { Build } from '../../../src/setup/setup';
import { button, textField } from '../../controls';
import { type Widget, element, fill } from '../../dom';
import { correctBuild, removeBuild } from '../../model/builds';
import type { Store } from '../../model/store';

// What has been soldered: the parts that the file was measured with, and each build since.

const PLACEHOLDER = 'None, or like shunt 1: 20 nH, series 1: 3.6 pF';

export function buildList(store: Store): Widget {
  const fitted = textField('Parts on the board when this file was measured', PLACEHOLDER, (text) =>
    store.setUp({ fitted: text ? parseBuiltParts(text) : undefined }),
  );
  const rows = element('div', 'stack');
  let shown = '';
  const rowOf = ({ file, parts }: Build, k: number): HTMLElement => {
    const name = decodeURIComponent(leafOf(file));
    const field = textField(`Parts of ${name}`, PLACEHOLDER, (text) => correctBuild(store, k, parseBuiltParts(text)));
    field.set(parts.join(', '));
    const remove = button('Remove', () => removeBuild(store, k), 'icon');
    remove.ariaLabel = `Remove ${name}`;
    return element('div', 'row baseline', field.element, remove);
  };
  const update = (): void => {
    const { fitted: parts = [], builds = [] } = store.data.setup;
    fitted.set(parts.join(', '));
    rows.hidden = builds.length === 0;
    if (JSON.stringify(builds) === shown) return;
    shown = JSON.stringify(builds);
    fill(rows, ...builds.map(rowOf));
  };
  return { element: element('div', 'stack', fitted.element, rows), update };
}
