// The controls of the paper's Fig. 2, and the question behind it: how far apart must the antennas be?
import { metricOf } from '../../src/analysis/metrics';
import { distanceText, spacingCurvesOf, spacingTargetOf } from '../../src/charts/spacing';
import { maxRangeFor, rangeOf } from '../../src/charts/spacingCurves';
import { hasPair, lengthParameters, runCurves, spacingParameterOf } from '../../src/charts/spacingOfData';
import { fixed } from '../../src/common/numbers';
import { SPEED_OF_LIGHT, USUAL_SPAN_HZ, formatFrequency } from '../../src/common/units';
import {
  type Curve,
  type RunCrossing,
  type SpacingAnswer,
  type SpacingQuantity,
  spacingFor,
  spacingForRuns,
} from '../../src/compute/spacing/spacing';
import { parseFrequency, parseNumber } from '../../src/formats/text/typed';
import { ISOLATED_PATTERNS_NOTE, MAX_ROW_ELEMENTS } from '../../src/report/spacingWords';
import { lengthText, parseLength } from '../../src/setup/typed/values';
import { dropdown, slider, textField } from '../controls';
import { type Child, element, fill, table } from '../dom';
import type { Store } from '../model/store';
import { elementControls } from './elementControls';
import type { View } from './view';

const SHOWN: readonly SpacingQuantity[] = ['minReflectedPower', 'correlation', 'ecc', 'criticalMismatch'];
const ROW_NOTE = 'A uniform row of identical elements with equal gains; correlation is that of neighbours.';
const NONE = ' ';

export function spacingView(store: Store): View {
  const target = (): number => spacingTargetOf(store);
  const quantity = dropdown<SpacingQuantity>('Show', (spacingQuantity) => store.choose({ spacingQuantity }));
  quantity.element.classList.add('wide');
  const beamWidth = slider('Beam width', (beamWidthDegrees) => store.choose({ beamWidthDegrees }));
  const asymmetry = slider('Asymmetry', (value) => store.choose({ asymmetry: value }));
  const range = slider('Range', (rangeWavelengths) => store.choose({ rangeWavelengths }));
  const frequency = textField('Frequency', 'Automatic', (text) =>
    store.choose({ spacingFrequencyHz: (text && parseFrequency(text, USUAL_SPAN_HZ)) || undefined }),
  );
  const targetField = textField('How far apart for at most', '', (text) => {
    const { spacingQuantity: key, spacingTargets } = store.choices;
    const full = metricOf(key).unit.convert(1);
    store.choose({
      spacingTargets: {
        ...spacingTargets,
        [key]: parseNumber(text, 'The target', 0, full, full === 100 ? '%' : undefined) / full,
      },
    });
  });
  const spacing = textField('Spacing of this pair', 'Like 12 mm', (text) => {
    const spacingMetres = text ? parseLength(text) : undefined;
    store.setUp({ spacingMetres });
    if (!spacingMetres) return;
    // The range is set once so that the pair's curve fills about two thirds of it.
    const widest = (spacingMetres * store.spanHz[1]) / SPEED_OF_LIGHT;
    store.choose({ rangeWavelengths: Math.max(0.5, Math.ceil(15 * widest) / 10) });
  });
  const parameter = dropdown('The spacing in your runs is', (name) => {
    store.setUp({ spacingParameter: name === NONE ? undefined : name });
  });
  const count = slider('Elements', (rowElements) => store.choose({ rowElements }));
  const note = element('p', 'note');
  const more = elementControls(store);
  const answers = element('div', 'answers');

  /** A slider changes only some of the curves, and the others keep their answers. */
  const known = new WeakMap<Curve, { target: number; answer: SpacingAnswer }>();
  const answerFor = (curve: Curve): SpacingAnswer => {
    const kept = known.get(curve);
    const answer = kept?.target === target() ? kept.answer : spacingFor(curve, target());
    known.set(curve, { target: target(), answer });
    return answer;
  };

  const answerCell = (wavelengths: number | undefined): Child => {
    if (wavelengths === undefined) return element('span', 'note', 'not in range');
    return wavelengths === 0 ? 'any spacing' : distanceText(store, wavelengths);
  };
  const runCell = (crossing: RunCrossing | undefined): Child => {
    if (!crossing) return element('span', 'note', 'not in these runs');
    const { wavelengths, missedAt, metAt } = crossing;
    const basis =
      missedAt === undefined ? 'the closest run' : `between runs at ${fixed(missedAt, 2)} and ${fixed(metAt, 2)} λ`;
    return element('span', '', distanceText(store, wavelengths), element('span', 'basis', basis));
  };

  return {
    id: 'spacing',
    label: 'Spacing',
    above: element('div', 'row', quantity.element, frequency.element, parameter.element, spacing.element),
    below: element(
      'div',
      'stack',
      element('div', 'sliders', beamWidth.element, asymmetry.element, range.element, count.element),
      more.element,
      element('div', 'row', targetField.element),
      answers,
      note,
    ),
    update() {
      const { choices } = store;
      more.update();
      const lengths = lengthParameters(store).map(({ name, unit }) => ({
        value: name,
        label: `${name} (${unit || 'mm'})`,
      }));
      parameter.element.hidden = lengths.length === 0;
      parameter.set(spacingParameterOf(store)?.name ?? NONE, [{ value: NONE, label: 'Not swept' }, ...lengths]);
      spacing.element.hidden =
        !hasPair(store) || (spacingParameterOf(store) !== undefined && !store.data.setup.spacingMetres);
      spacing.set(store.data.setup.spacingMetres ? lengthText(store.data.setup.spacingMetres) : '');
      const { convert, symbol: unit } = metricOf(choices.spacingQuantity).unit;
      quantity.set(
        choices.spacingQuantity,
        SHOWN.map((value) => ({ value, label: metricOf(value).label })),
      );
      beamWidth.set(choices.beamWidthDegrees, { min: 1, max: 180, step: 1 }, `${choices.beamWidthDegrees}°`);
      asymmetry.set(choices.asymmetry, { min: 0, max: 1, step: 0.01 }, fixed(choices.asymmetry, 2));
      asymmetry.element.hidden = choices.spacingQuantity !== 'minReflectedPower' || choices.rowElements > 2;
      range.set(
        rangeOf(choices),
        { min: 0.2, max: maxRangeFor(choices.rowElements), step: 0.1 },
        `${fixed(rangeOf(choices), 1)} λ`,
      );
      count.set(choices.rowElements, { min: 2, max: MAX_ROW_ELEMENTS, step: 1 }, String(choices.rowElements));
      note.textContent = choices.rowElements > 2 ? `${ROW_NOTE} ${ISOLATED_PATTERNS_NOTE}` : ISOLATED_PATTERNS_NOTE;
      frequency.set(choices.spacingFrequencyHz ? formatFrequency(choices.spacingFrequencyHz) : '');
      targetField.set(`${Number(convert(target()).toPrecision(10))} ${unit}`.trim());
      const rows = spacingCurvesOf(store).map(({ label, curve }) => {
        const { firstWavelengths, beyondWavelengths } = answerFor(curve);
        return [label, answerCell(firstWavelengths), answerCell(beyondWavelengths)];
      });
      const ofRuns = runCurves(store).map(({ label, samples }) => {
        const { first, beyond } = spacingForRuns(samples, target());
        return [label, runCell(first), runCell(beyond)];
      });
      fill(answers, table(['Elements', 'First met at', 'Stays met from'], [...ofRuns, ...rows]));
    },
  };
}
