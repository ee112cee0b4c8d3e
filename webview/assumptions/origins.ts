// Says where each part of the setup comes from, and offers to share it.
import { listOf } from '../../src/common/problem';
import type { Origins, PanelCommand } from '../../src/protocol';
import { PROJECT_FILE } from '../../src/setup/project/name';
import type { Setup } from '../../src/setup/setup';
import { button } from '../controls';
import { type Child, type Widget, element, fill, link } from '../dom';
import type { Store } from '../store';

const NAMES: Partial<Record<keyof Setup, string>> = {
  portCount: 'port count',
  referenceOhms: 'reference',
  assumeSymmetric: 'symmetry',
  drivePhaseDegrees: 'drive phase',
  maxParts: 'count of parts',
  noBridge: 'bridges',
  withinLimits: 'designing to the limits',
  designPair: 'design',
  traceSeconds: 'traces',
  inductorQ: 'Q',
  capacitorEsrOhms: 'ESR',
  stopBands: 'stop bands',
  together: 'states',
  fitted: 'fitted parts',
  patternColumns: 'columns of the far fields',
  joinedPorts: 'joined ports',
  spacingMetres: 'spacing',
  patternFrequencyHz: 'pattern frequency',
};

const isEmpty = (value: unknown): boolean => typeof value === 'object' && Object.keys(value ?? {}).length === 0;

export function originsNote(store: Store): Widget {
  const root = element('div', 'origins');
  const run = (command: PanelCommand) => (): void => store.post({ type: 'command', command });
  let shown = '';

  const update = (): void => {
    const { origins, setup, target } = store.data;
    const kind = target.sources.at(0)?.kind;
    root.hidden = kind !== 'file' && kind !== 'joined';
    const content = JSON.stringify([origins, Object.values(setup).map(isEmpty)]);
    if (content === shown) return;
    shown = content;
    const keysFrom = (origin: Origins[keyof Setup]): (keyof Setup)[] =>
      (Object.keys(origins) as (keyof Setup)[]).filter(
        (key) =>
          origins[key] === origin &&
          (origin === 'override' || !isEmpty(setup[key])) &&
          (key !== 'pair' || origin !== 'panel'),
      );
    const line = (origin: Origins[keyof Setup], before: Child[], after?: Child): Child => {
      const names = [...new Set(keysFrom(origin).map((key) => NAMES[key] ?? key))];
      return names.length > 0 && element('p', 'note', ...before, `: ${listOf(names)}. `, after);
    };
    const project = (): HTMLElement => link(PROJECT_FILE, run('openProject'));
    const revert = (): void => store.revert(keysFrom('override'));
    fill(
      root,
      line('project', ['From ', project()]),
      line('override', ['Set here, in the place of ', project()], link('Revert', revert)),
      line('panel', ['Set here']),
      line('settings', ['From your settings']),
      button('Save setup to project', run('saveSetup')),
    );
  };
  return { element: root, update };
}
