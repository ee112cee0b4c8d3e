// All that the user tells the analysis beyond the file. It stays folded, and its title says what is in force.
import { UNIFORM, isUniform } from '../../src/compute/farField/patternIntegrals';
import { parseReference } from '../../src/formats/text/typed';
import { button, checkbox, dropdown, textField } from '../controls';
import { type Child, type Widget, element, folded } from '../dom';
import { assumptionsTitle } from '../model/assumptions';
import type { Store } from '../model/store';
import { analyserControls } from './analyserControls';
import { columnForm } from './columnForm';
import { feedControls } from './feedControls';
import { joinForm } from './joinForm';
import { efficiencyControls, environmentControls } from './loss';
import { originsNote } from './origins';

export function assumptions(store: Store): Widget {
  const forms = [
    columnForm(store, 'answered'),
    columnForm(store, 'answered', 'patternColumns'),
    joinForm(store, 'answered'),
  ];
  const [feeds, analyser] = [feedControls(store), analyserControls(store)];
  const [efficiency, environment, origins] = [
    efficiencyControls(store),
    environmentControls(store),
    originsNote(store),
  ];
  const attach = element(
    'div',
    '',
    button('Attach far-field patterns…', () => store.post({ type: 'command', command: 'attachPatterns' })),
  );
  const reference = textField('Renormalise to (Ω)', "The file's own reference", (text) =>
    store.setUp({ referenceOhms: text ? parseReference(text) : undefined }),
  );
  const symmetric = checkbox('Assume a symmetric, reciprocal pair', (isAssumed) =>
    store.setUp({ assumeSymmetric: isAssumed || (store.data.origins.assumeSymmetric === 'panel' ? undefined : false) }),
  );
  const antenna = dropdown('Antennas in this file', (value) =>
    store.setUp({ antenna: value === 'all' ? undefined : Number(value) }),
  );
  const group = (title: string, ...children: Child[]): HTMLElement =>
    element('section', 'stack group', element('h2', '', title), ...children);
  const measurement = group(
    'De-embedding and the VNA',
    antenna.element,
    feeds.element,
    analyser.element,
    reference.element,
    symmetric.element,
  );
  const loss = group('Loss and far fields', efficiency.element, attach, environment.element);
  const root = folded('', ...forms.map((form) => form.element), measurement, loss, origins.element);
  root.classList.add('assumptions');

  const update = (): void => {
    const { primarySweep } = store;
    const { setup, patterns, patternPreview } = store.data;
    root.hidden = !primarySweep && !patterns && !patternPreview;
    measurement.hidden = efficiency.element.hidden = attach.hidden = !primarySweep;
    loss.hidden = !primarySweep && !patterns;
    environment.element.hidden = !patterns && isUniform(setup.environment ?? UNIFORM);
    reference.element.hidden = !primarySweep?.hasPhase && setup.referenceOhms === undefined;
    symmetric.element.hidden = !setup.assumeSymmetric;
    for (const widget of [...forms, feeds, analyser, efficiency, environment, origins]) widget.update();
    const ports = Math.max(primarySweep?.ports ?? 0, (setup.antenna ?? -1) + 1);
    antenna.element.hidden = ports < 2 && setup.antenna === undefined;
    antenna.set(String(setup.antenna ?? 'all'), [
      { value: 'all', label: 'Every port is an antenna' },
      ...Array.from({ length: ports }, (_, port) => ({ value: String(port), label: `Only port ${port + 1}` })),
    ]);
    reference.set(String(setup.referenceOhms ?? ''));
    symmetric.set(setup.assumeSymmetric ?? false);
    root.children[0].textContent = assumptionsTitle(store);
  };
  return { element: root, update };
}
