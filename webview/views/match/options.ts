// What the search may use. It stays folded, since the defaults suit the band.
import { plural } from '../../../src/common/problem';
import { MAX_PARTS } from '../../../src/compute/circuit/circuit';
import type { ESeries } from '../../../src/compute/circuit/parts';
import { leafOf } from '../../../src/formats/names';
import {
  DEFAULT_MAX_PARTS,
  inductorQText,
  parseEsr,
  parseInductorQ,
  parseTolerance,
  toleranceText,
} from '../../../src/setup/members/matching';
import type { Setup } from '../../../src/setup/setup';
import { parseValues } from '../../../src/setup/typed/circuits';
import { delayText, parseDelay } from '../../../src/setup/typed/values';
import { checkbox, dropdown, textField } from '../../controls';
import { type Widget, element, folded } from '../../dom';
import type { Store } from '../../model/store';
import { boardControls, boardSummary } from './boardControls';
import { buildList } from './buildList';

const AUTOMATIC = 'automatic';
const FOLDER = 'folder';
const BROWSE = 'browse';
const ZIP = 'zip';
const DRAWER = 'drawer';

export function matchOptions(store: Store): Widget {
  const parts = dropdown<
    Extract<Setup['parts'], string> | typeof AUTOMATIC | typeof FOLDER | typeof BROWSE | typeof ZIP
  >('Parts', (value) => {
    if (value === BROWSE || value === ZIP) store.post({ type: 'browseParts', isZip: value === ZIP });
    if (value === BROWSE || value === ZIP || value === FOLDER) return store.choose({});
    store.setUp({
      parts: value === AUTOMATIC ? undefined : value,
      inductorQ: undefined,
      capacitorEsrOhms: undefined,
    });
  });
  const values = dropdown<ESeries | typeof AUTOMATIC | typeof DRAWER>('Values', (value) =>
    store.setUp({ values: value === AUTOMATIC ? undefined : value === DRAWER ? ['1 pF', '2.2 pF', '4.7 nH'] : value }),
  );
  const drawer = textField('The values in your drawer', '1 pF, 2.2 pF, 4.7 nH', (text) =>
    store.setUp({ values: text ? parseValues(text) : undefined }),
  );
  const [board, builds] = [boardControls(store), buildList(store)];
  const count = dropdown('At most', (value) => store.setUp({ maxParts: Number(value) }));
  const q = textField('Q of inductors', '50@2.44GHz', (text) =>
    store.setUp({ inductorQ: text ? parseInductorQ(text, store.spanHz) : undefined }),
  );
  const esr = textField('ESR of capacitors (Ω)', '0.2', (text) =>
    store.setUp({ capacitorEsrOhms: text ? parseEsr(text) : undefined }),
  );
  const tolerance = textField('Tolerance of the parts', '2%, 0.1 nH, 0.05 pF', (text) =>
    store.setUp({ tolerance: text ? parseTolerance(text) : undefined }),
  );
  const portAt = (side: number): number =>
    store.data.match?.plan?.ports.at(side) ?? store.primarySweep?.pair[side] ?? side;
  const traces = [0, 1].map((side) =>
    textField(`Trace to ${side === 0 ? 'first' : 'second'} antenna`, 'None, or like 60 ps', (text) =>
      store.setUp({
        traceSeconds: {
          ...store.data.setup.traceSeconds,
          [portAt(side)]: text ? parseDelay(text) : 0,
        },
      }),
    ),
  );
  const bridge = checkbox('Allow a bridge between the feeds', (isAllowed) => store.setUp({ noBridge: !isAllowed }));
  const limits = checkbox('Meet the limits', (withinLimits) => store.setUp({ withinLimits }));
  const phase = checkbox('The patterns come from the simulation that gave S', (isSame) =>
    store.setUp({ hasSamePhaseReference: isSame || undefined }),
  );
  const losses = element('div', 'row', q.element, esr.element);
  parts.element.classList.add('wide');
  const root = folded(
    '',
    board.element,
    element('div', 'row', parts.element, values.element, count.element),
    drawer.element,
    losses,
    tolerance.element,
    element('div', 'row', ...traces.map((trace) => trace.element)),
    element('div', 'row', bridge.element, limits.element, phase.element),
    builds.element,
  );
  root.classList.add('board');

  const update = (): void => {
    const { setup, match } = store.data;
    const { ports = 2, hasPhase } = store.primarySweep ?? {};
    const folder = typeof setup.parts === 'object' ? decodeURIComponent(leafOf(setup.parts.folder)) : undefined;
    root.hidden = !hasPhase;
    root.children[0].textContent = `Board and parts: ${boardSummary(setup).join(', ') || 'any network'}`;
    board.update();
    builds.update();
    drawer.element.hidden = typeof setup.values !== 'object';
    drawer.set([setup.values ?? []].flat().join(', '));
    values.set(typeof setup.values === 'object' ? DRAWER : (setup.values ?? AUTOMATIC), [
      { value: AUTOMATIC, label: 'All' },
      ...(['E6', 'E12', 'E24'] as const).map((value) => ({ value, label: value })),
      { value: DRAWER, label: 'My drawer' },
    ]);
    parts.set(typeof setup.parts === 'object' ? FOLDER : (setup.parts ?? AUTOMATIC), [
      { value: AUTOMATIC, label: 'What suits the band' },
      { value: '0402', label: 'Generic 0402' },
      { value: '0201', label: 'Generic 0201' },
      { value: 'plain', label: 'Plain, of any value' },
      ...(folder === undefined ? [] : [{ value: FOLDER, label: folder } as const]),
      { value: BROWSE, label: "A folder of makers' files…" },
      { value: ZIP, label: "A zip of makers' files…" },
    ]);
    count.set(
      String(setup.maxParts ?? DEFAULT_MAX_PARTS),
      Array.from({ length: MAX_PARTS }, (_, k) => ({ value: String(k + 1), label: plural(k + 1, 'part') })),
    );
    count.element.hidden = setup.footprint !== undefined && setup.maxParts === undefined;
    losses.hidden = setup.parts !== 'plain' && !setup.inductorQ && setup.capacitorEsrOhms === undefined;
    q.set(setup.inductorQ ? inductorQText(setup.inductorQ) : '');
    tolerance.set(setup.tolerance ? toleranceText(setup.tolerance) : '');
    esr.set(String(setup.capacitorEsrOhms ?? ''));
    traces.forEach((trace, side) =>
      trace.set(setup.traceSeconds?.[portAt(side)] ? delayText(setup.traceSeconds[portAt(side)] ?? 0) : ''),
    );
    // A footprint has its own traces and bridge.
    traces.forEach(
      (trace, side) =>
        (trace.element.hidden =
          side >= ports || (setup.footprint !== undefined && !setup.traceSeconds?.[portAt(side)])),
    );
    bridge.element.hidden = ports === 1 || (setup.footprint !== undefined && !setup.noBridge);
    bridge.set(!setup.noBridge);
    phase.set(setup.hasSamePhaseReference ?? false);
    phase.element.hidden = !store.data.patterns;
    limits.set(match?.plan?.isWithinLimits ?? false);
    limits.element.hidden = match?.plan?.isWithinLimits === undefined;
  };
  return { element: root, update };
}
