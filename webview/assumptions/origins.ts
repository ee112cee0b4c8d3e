// Says where each part of the setup comes from, and offers to share it.
import type { PanelCommand } from '../../src/protocol';
import { PROJECT_FILE } from '../../src/setup/project/name';
import { button } from '../controls';
import { type Child, type Widget, element, fill, link } from '../dom';
import { type Origin, ORIGINS, memberNames, membersFrom } from '../model/assumptions';
import type { Store } from '../model/store';

export function originsNote(store: Store): Widget {
  const root = element('div', 'origins');
  const run = (command: PanelCommand) => (): void => store.post({ type: 'command', command });
  let shown = '';

  const update = (): void => {
    const { target } = store.data;
    const kind = target.sources.at(0)?.kind;
    root.hidden = kind !== 'file' && kind !== 'joined';
    const content = JSON.stringify(ORIGINS.map((origin) => membersFrom(store, origin)));
    if (content === shown) return;
    shown = content;
    const line = (origin: Origin, before: Child[], after?: Child): Child => {
      const names = memberNames(membersFrom(store, origin));
      return names !== '' && element('p', 'note', ...before, `: ${names}. `, after);
    };
    const project = (): HTMLElement => link(PROJECT_FILE, run('openProject'));
    const revert = (): void => store.revert(membersFrom(store, 'override'));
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
