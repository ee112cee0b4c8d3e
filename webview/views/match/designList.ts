import { fixed } from '../../../src/common/numbers';
import { plural } from '../../../src/common/problem';
import type { Layout } from '../../../src/compute/circuit/circuit';
import { signedDb } from '../../../src/report/matching/words';
import { componentText } from '../../../src/setup/typed/circuits';
import { type Widget, element, fill, link, table } from '../../dom';
import type { Store } from '../../model/store';
import { badge } from '../verdicts';

/** The best design for each count of parts, with bars that show where more parts stop paying. */
export function designList(store: Store): Widget {
  const root = element('div', 'designs');
  let listed = '';
  const update = (): void => {
    const { designs = [], shown, plan } = store.data.match ?? {};
    const textOf = (layout: Layout): string => layout.map(componentText).join();
    const current = designs.findIndex(({ layout }) => shown && textOf(layout) === textOf(shown.layout));
    const content = JSON.stringify([designs, current, plan?.isConstrained, plan?.isTotal]);
    if (content === listed) return;
    listed = content;
    const most = Math.max(0.5, ...designs.map(({ gainDb }) => gainDb));
    const rows = designs.map(({ parts, layout, gainDb, efficiency95Db, ...verdict }, k) => {
      const choose = link(plural(parts, 'part'), () => store.chooseDesign(layout));
      choose.ariaPressed = String(k === current);
      const bar = element('span', 'gain');
      bar.style.width = `${(3.5 * Math.max(0, gainDb)) / most}em`;
      return [
        choose,
        element('span', '', signedDb(gainDb), bar),
        `${fixed(efficiency95Db, 2)} dB`,
        plan?.isConstrained && badge(verdict),
      ];
    });
    fill(
      root,
      rows.length > 0 &&
        table(
          [
            'Design',
            'Gain',
            `95 % of boards, ${plan?.isTotal ? 'total efficiency' : 'if lossless'}`,
            plan?.isConstrained ? 'Limits' : '',
          ],
          rows,
        ),
    );
  };
  return { element: root, update };
}
