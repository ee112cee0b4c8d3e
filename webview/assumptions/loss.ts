// The controls for efficiencies and for the environment of patterns.
import { type Environment, ENVIRONMENT_RANGES, UNIFORM, isUniform } from '../../src/compute/farField/patternIntegrals';
import type { Efficiency } from '../../src/compute/pair/loss';
import { checkEfficiency } from '../../src/formats/efficiency';
import { parseNumber } from '../../src/formats/text/typed';
import { type Choice, dropdown, textField } from '../controls';
import { type Widget, element } from '../dom';
import type { Store } from '../model/store';

const KINDS: readonly Choice<Efficiency['kind']>[] = [
  { value: 'radiation', label: 'Radiation' },
  { value: 'total', label: 'Total' },
];

/** Typical of a handset outdoors, and only a starting point. */
const TAGA: Environment = { xprDb: 6, elevationDegrees: 20, spreadDegrees: 20 };

export function efficiencyControls(store: Store): Widget {
  let kindChosen: Efficiency['kind'] = 'radiation';
  const apply = (text: string | undefined, kind: Efficiency['kind']): void => {
    // The text may be the names of files, which stay when only the kind changes.
    const same = store.data.setup.efficiency?.text === text ? store.data.setup.efficiency : undefined;
    if (text && !same) checkEfficiency(text, kind);
    kindChosen = kind;
    store.setUp({ efficiency: text ? { ...same, text, kind } : undefined });
  };
  const values = textField(
    'Efficiency of each port',
    '60%, 48%\nor rows like 2.4 GHz: 60%, 48%',
    (text) => apply(text, store.data.setup.efficiency?.kind ?? kindChosen),
    2,
  );
  const kind = dropdown<Efficiency['kind']>('Kind', (value) => apply(store.data.setup.efficiency?.text, value));
  values.element.classList.add('wide');
  const update = (): void => {
    const { efficiency } = store.data.setup;
    values.set(efficiency?.text ?? '');
    kind.set(efficiency?.kind ?? kindChosen, KINDS);
  };
  return { element: element('div', 'row', values.element, kind.element), update };
}

export function environmentControls(store: Store): Widget {
  const current = (): Environment => store.data.setup.environment ?? UNIFORM;
  const model = dropdown<'uniform' | 'taga'>('Environment', (value) =>
    store.setUp({
      environment: value === 'taga' ? TAGA : store.data.origins.environment === 'panel' ? undefined : UNIFORM,
    }),
  );
  const fields = (
    [
      ['xprDb', 'XPR (dB)', 'dB'],
      ['elevationDegrees', 'Elevation (°)', '°'],
      ['spreadDegrees', 'Spread (°)', '°'],
    ] as const
  ).map(([key, label, unit]) => ({
    key,
    field: textField(label, '', (text) =>
      store.setUp({ environment: { ...current(), [key]: parseNumber(text, label, ...ENVIRONMENT_RANGES[key], unit) } }),
    ),
  }));
  const numbers = element('div', 'row', ...fields.map(({ field }) => field.element));
  const update = (): void => {
    numbers.hidden = isUniform(current());
    model.set(numbers.hidden ? 'uniform' : 'taga', [
      { value: 'uniform', label: 'Uniform' },
      { value: 'taga', label: 'Taga' },
    ]);
    for (const { key, field } of fields) field.set(String(current()[key] ?? ''));
  };
  return { element: element('div', 'stack', element('div', 'row', model.element), numbers), update };
}
