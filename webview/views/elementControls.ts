// The controls for the user's own elements in the Spacing view.
import { DIPOLE_FIELD } from '../../src/charts/choices';
import type { AxisName } from '../../src/compute/spacing/elements';
import { leafOf } from '../../src/formats/names';
import type { ElementChoice } from '../../src/report/scene/data';
import { type Choice, checkbox, dropdown, slider, textField } from '../controls';
import { type Widget, element, folded } from '../dom';
import type { Store } from '../model/store';

const AXES = (['x', 'y', 'z'] as const).map((value): Choice<AxisName> => ({ value, label: value }));
const TYPED = 'typed';
const BROWSE = 'browse';

const filesChoice = (files: readonly string[]): Choice => ({
  value: JSON.stringify(files),
  label: decodeURIComponent(leafOf(files[0])),
});

function oneElement(store: Store, side: 0 | 1): Widget {
  const name = side === 0 ? 'First element' : 'Second element';
  const change = (part: Partial<ElementChoice>): void => store.chooseElement(side, part);
  const kind = dropdown(name, (value) => {
    if (value === BROWSE) store.post({ type: 'browseElement', side });
    change(value === BROWSE ? {} : { files: value === TYPED ? undefined : (JSON.parse(value) as string[]) });
  });
  const expression = textField('Field in theta and phi: Eθ, or Eθ; Eφ', DIPOLE_FIELD, (text) =>
    change({ expression: text || DIPOLE_FIELD }),
  );
  const turnAxis = dropdown<AxisName>('Turn about', (axis) => change({ turnAxis: axis }));
  const turn = slider('Turn by', (turnDegrees) => change({ turnDegrees }));
  kind.element.classList.add('wide');

  const update = (): void => {
    const chosen = store.choices.elements[side];
    const source = store.data.target.sources.at(0);
    const attached = source?.kind === 'patterns' ? source.groups : Object.values(store.data.setup.patterns ?? {});
    const files = [...attached, ...store.choices.elements.map((each) => each.files)].flatMap((each) =>
      each ? filesChoice(each) : [],
    );
    const distinct = [...new Map(files.map((choice) => [choice.value, choice])).values()];
    kind.set(chosen.files ? filesChoice(chosen.files).value : TYPED, [
      { value: TYPED, label: 'Typed field' },
      ...distinct,
      { value: BROWSE, label: 'Pattern file…' },
    ]);
    expression.set(chosen.expression);
    expression.element.hidden = chosen.files !== undefined;
    turnAxis.set(chosen.turnAxis, AXES);
    turn.set(chosen.turnDegrees, { min: -180, max: 180, step: 5 }, `${chosen.turnDegrees}°`.replace('-', '−'));
  };
  return {
    element: element(
      'div',
      'stack sliders',
      element('div', 'row', kind.element, turnAxis.element),
      expression.element,
      turn.element,
    ),
    update,
  };
}

export function elementControls(store: Store): Widget {
  const dipoles = checkbox('Coupled half-wave dipoles in 50 Ω', (showsDipoles) => store.choose({ showsDipoles }));
  const own = checkbox('My own elements', (showsOwn) => store.choose({ showsOwn }));
  const axis = dropdown<AxisName>('Displace along', (displacementAxis) => store.choose({ displacementAxis }));
  const sides = [oneElement(store, 0), oneElement(store, 1)];
  const note = element('p');
  note.role = 'status';
  const ownControls = element(
    'div',
    'stack',
    note,
    ...sides.map((side) => side.element),
    element('div', 'row', axis.element),
  );

  const update = (): void => {
    const { choices, data } = store;
    dipoles.set(choices.showsDipoles);
    own.set(choices.showsOwn);
    axis.set(choices.displacementAxis, AXES);
    dipoles.element.hidden = sides[1].element.hidden = choices.rowElements > 2;
    ownControls.hidden = !choices.showsOwn;
    note.textContent = data.elements?.note ?? '';
    note.className = data.elements?.kernel ? 'note' : 'invalid';
    note.hidden = !note.textContent;
    sides.forEach((side) => side.update());
  };
  return { element: folded('More elements', element('div', 'row', dipoles.element, own.element), ownControls), update };
}
