// What the search may use. It stays folded, since the defaults suit the band.
import { plural } from '../../../src/common/problem';
import { MAX_PARTS } from '../../../src/compute/circuit/circuit';
import { leafOf } from '../../../src/formats/names';
import { DEFAULT_MAX_PARTS, inductorQText, parseEsr, parseInductorQ } from '../../../src/setup/members/matching';
import type { Setup } from '../../../src/setup/setup';
import { delayText, parseDelay } from '../../../src/setup/typed/values';
import { checkbox, dropdown, textField } from '../../controls';
import { type Widget, element, folded } from '../../dom';
import type { Store } from '../../store';

const AUTOMATIC = 'automatic';
const FOLDER = 'folder';
const BROWSE = 'browse';

export function matchOptions(store: Store): Widget {
  const parts = dropdown<Extract<Setup['parts'], string> | typeof AUTOMATIC | typeof FOLDER | typeof BROWSE>(
    'Parts',
    (value) => {
      if (value === BROWSE) store.post({ type: 'browseParts' });
      if (value === BROWSE || value === FOLDER) return store.choose({});
      store.setUp({
        parts: value === AUTOMATIC ? undefined : value,
        inductorQ: undefined,
        capacitorEsrOhms: undefined,
      });
    },
  );
  const count = dropdown('At most', (value) => store.setUp({ maxParts: Number(value) }));
  const q = textField('Q of inductors', '50@2.44GHz', (text) =>
    store.setUp({ inductorQ: text ? parseInductorQ(text) : undefined }),
  );
  const esr = textField('ESR of capacitors (Ω)', '0.2', (text) =>
    store.setUp({ capacitorEsrOhms: text ? parseEsr(text) : undefined }),
  );
  const traces = [0, 1].map((side) =>
    textField(`Trace to ${side === 0 ? 'first' : 'second'} antenna`, 'None, or like 60 ps', (text) =>
      store.setUp({
        traceSeconds: {
          ...store.data.setup.traceSeconds,
          [store.leading?.pair[side] ?? side]: text ? parseDelay(text) : 0,
        },
      }),
    ),
  );
  const bridge = checkbox('Allow a bridge between the feeds', (isAllowed) => store.setUp({ noBridge: !isAllowed }));
  const limits = checkbox('Meet the limits', (withinLimits) => store.setUp({ withinLimits }));
  const losses = element('div', 'row', q.element, esr.element);
  parts.element.classList.add('wide');
  const root = folded(
    'Parts, traces and limits',
    element('div', 'row', parts.element, count.element),
    losses,
    element('div', 'row', ...traces.map((trace) => trace.element)),
    element('div', 'row', bridge.element, limits.element),
  );

  const update = (): void => {
    const { setup, match } = store.data;
    const { ports = 2, pair = [0, 1], hasPhase } = store.leading ?? {};
    const folder = typeof setup.parts === 'object' ? decodeURIComponent(leafOf(setup.parts.folder)) : undefined;
    root.hidden = !hasPhase;
    parts.set(typeof setup.parts === 'object' ? FOLDER : (setup.parts ?? AUTOMATIC), [
      { value: AUTOMATIC, label: 'What suits the band' },
      { value: '0402', label: 'Generic 0402' },
      { value: '0201', label: 'Generic 0201' },
      { value: 'plain', label: 'Plain, of any value' },
      ...(folder === undefined ? [] : [{ value: FOLDER, label: folder } as const]),
      { value: BROWSE, label: "A folder of makers' files…" },
    ]);
    count.set(
      String(setup.maxParts ?? DEFAULT_MAX_PARTS),
      Array.from({ length: MAX_PARTS }, (_, k) => ({ value: String(k + 1), label: plural(k + 1, 'part') })),
    );
    losses.hidden = setup.parts !== 'plain' && !setup.inductorQ && setup.capacitorEsrOhms === undefined;
    q.set(setup.inductorQ ? inductorQText(setup.inductorQ) : '');
    esr.set(String(setup.capacitorEsrOhms ?? ''));
    traces.forEach((trace, side) =>
      trace.set(setup.traceSeconds?.[pair[side]] ? delayText(setup.traceSeconds[pair[side]] ?? 0) : ''),
    );
    traces[1].element.hidden = bridge.element.hidden = ports === 1;
    bridge.set(!setup.noBridge);
    limits.set(match?.plan?.isWithinLimits ?? false);
    limits.element.hidden = !match?.plan || Object.keys(setup.limits ?? {}).length === 0;
  };
  return { element: root, update };
}
