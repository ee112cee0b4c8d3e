// What the user tells the analysis beyond the file. It stays folded, and its title says what is in force.
import { parseReference } from '../src/formats/typed';
import { formatOhms } from '../src/report/numbers';
import { checkbox, textField } from './controls';
import { element, folded } from './dom';
import type { Part } from './header';
import type { Store } from './store';

export function assumptions(store: Store): Part {
  const reference = textField('Renormalise to', "The file's own reference", (text) =>
    store.setUp({ referenceOhms: text ? parseReference(text) : undefined }),
  );
  const symmetric = checkbox('Assume a symmetric, reciprocal pair', (assumeSymmetric) =>
    store.setUp({ assumeSymmetric: assumeSymmetric || undefined }),
  );
  const root = folded('', element('div', 'row', reference.element), symmetric.element);
  root.classList.add('assumptions');

  const update = (): void => {
    const { subject, setup } = store.scene;
    root.hidden = !subject;
    const ohms = setup.referenceOhms === undefined ? '' : formatOhms(setup.referenceOhms);
    reference.set(ohms);
    reference.element.hidden = !subject?.hasPhase && !ohms;
    symmetric.set(setup.assumeSymmetric ?? false);
    symmetric.element.hidden = !setup.assumeSymmetric;
    const inForce = [ohms, setup.assumeSymmetric && 'symmetric'].filter(Boolean).join(', ');
    root.children[0].textContent = `Reference${inForce && `: ${inForce}`}`;
  };
  return { element: root, update };
}
