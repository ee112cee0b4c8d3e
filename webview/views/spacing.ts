// The paper's Fig. 2, and the question behind it: how far apart must the antennas be?
import { fixed } from '../../src/common/numbers';
import { SPEED_OF_LIGHT, formatFrequency } from '../../src/common/units';
import { type Curve, type SpacingAnswer, type SpacingQuantity, spacingFor } from '../../src/compute/spacing/spacing';
import { parseFrequency, parseNumber } from '../../src/formats/text/typed';
import { QUANTITIES, formatQuantity, withUnit } from '../../src/report/quantities';
import { ISOLATED_PATTERNS_NOTE, MAX_ROW_ELEMENTS } from '../../src/report/spacingWords';
import { lengthText, parseLength } from '../../src/setup/typed/values';
import type { PlotSpec, Series } from '../chart/spec';
import { dropdown, slider, textField } from '../controls';
import { type Child, element, fill, table } from '../dom';
import type { Store } from '../store';
import { elementControls } from './elementControls';
import { SpacingCurves, maxRangeFor, rangeOf } from './spacingCurves';
import { hasPair, pairColumn, pairSeries } from './spacingOfPair';
import { tracesFor } from './sweeps';
import type { View } from './view';

const SHOWN: readonly SpacingQuantity[] = ['minReflectedPower', 'correlation', 'criticalMismatch'];
const ROW_NOTE = 'A uniform row of identical elements with equal gains; correlation is that of neighbours.';
const DEFAULT_FREQUENCY_HZ = 2.45e9;

export function spacingView(store: Store): View {
  const curves = new SpacingCurves();
  const frequencyHz = (): number =>
    store.choices.spacingFrequencyHz ?? (store.cursor?.frequencyHz || DEFAULT_FREQUENCY_HZ);
  const wavelengthMm = (): number => (1000 * SPEED_OF_LIGHT) / frequencyHz();
  const target = (): number => store.choices.spacingTargets[store.choices.spacingQuantity];
  const probe = (): number => Math.min(store.choices.probeWavelengths, rangeOf(store.choices));
  const moveProbe = (spacing: number): void =>
    store.choose({ probeWavelengths: Math.max(0, Math.round(100 * spacing) / 100) });

  const distanceText = (wavelengths: number): string => {
    const millimetres = wavelengths * wavelengthMm();
    return `${fixed(wavelengths, 3)} λ, ${fixed(millimetres, millimetres < 10 ? 2 : millimetres < 1000 ? 1 : 0)} mm`;
  };

  const spec = (): PlotSpec => {
    const key = store.choices.spacingQuantity;
    const { label, display } = QUANTITIES[key];
    const series = curves.of(store.choices, store.data.elements?.kernel).map(({ curve, ...look }): Series => ({
      ...look,
      // Rounded, or a last bit above 50 % would add a whole step to the axis.
      points: curve.samples.map(({ x, y }) => ({ x, y: Math.round(1e10 * display.convert(y)) / 1e10 })),
      marks: () => [{ x: probe(), y: display.convert(curve.at(probe())) }],
      readout: () => formatQuantity(key, curve.at(probe())),
    }));
    return {
      id: 'spacing',
      title: `Values at ${distanceText(probe())}`,
      x: { title: 'Spacing (wavelengths)', min: 0, max: rangeOf(store.choices) },
      y: { title: withUnit(label, display), min: 0 },
      top: { title: `Spacing at ${formatFrequency(frequencyHz())} (mm)`, perUnit: wavelengthMm() },
      shape: 'tall',
      isFunction: true,
      series: [...pairSeries(store), ...series],
      levels: [{ y: display.convert(target()), label: 'Target' }],
      cursorX: probe,
      onClick: ({ x }) => moveProbe(x),
      onStep: (across) => moveProbe(probe() + across / 100),
    };
  };

  const quantity = dropdown<SpacingQuantity>('Show', (spacingQuantity) => store.choose({ spacingQuantity }));
  quantity.element.classList.add('wide');
  const beamWidth = slider('Beam width', (beamWidthDegrees) => store.choose({ beamWidthDegrees }));
  const asymmetry = slider('Asymmetry', (value) => store.choose({ asymmetry: value }));
  const range = slider('Range', (rangeWavelengths) => store.choose({ rangeWavelengths }));
  const frequency = textField('Frequency', 'Automatic', (text) =>
    store.choose({ spacingFrequencyHz: (text && parseFrequency(text, 'GHz')) || undefined }),
  );
  const targetField = textField('How far apart for at most', '', (text) => {
    const { spacingQuantity: key, spacingTargets } = store.choices;
    const full = QUANTITIES[key].display.convert(1);
    store.choose({
      spacingTargets: { ...spacingTargets, [key]: parseNumber(text.replace('%', ''), 'The target', 0, full) / full },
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
    return wavelengths === 0 ? 'any spacing' : distanceText(wavelengths);
  };

  return {
    id: 'spacing',
    label: 'Spacing',
    showsFile: false,
    applies: () => true,
    request() {
      const {
        showsOwn,
        rowElements,
        elements: [first, second],
        displacementAxis: axis,
      } = store.choices;
      const elements = [first, rowElements > 2 ? first : second] as const;
      const usesFiles = elements.some(({ files }) => files);
      return {
        traces: hasPair(store) && store.data.setup.spacingMetres ? tracesFor(pairColumn(store)) : undefined,
        elements: showsOwn ? { elements, axis, frequencyHz: usesFiles ? frequencyHz() : 0 } : undefined,
      };
    },
    specs: () => [spec()],
    above: element('div', 'row', quantity.element, frequency.element, spacing.element),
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
      spacing.element.hidden = !hasPair(store);
      spacing.set(store.data.setup.spacingMetres ? lengthText(store.data.setup.spacingMetres) : '');
      const { convert, unit } = QUANTITIES[choices.spacingQuantity].display;
      quantity.set(
        choices.spacingQuantity,
        SHOWN.map((value) => ({ value, label: QUANTITIES[value].label })),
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
      const rows = curves.of(choices, store.data.elements?.kernel).map(({ label, curve }) => {
        const { firstWavelengths, beyondWavelengths } = answerFor(curve);
        return [label, answerCell(firstWavelengths), answerCell(beyondWavelengths)];
      });
      fill(answers, table(['Elements', 'First met at', 'Stays met from'], rows));
    },
  };
}
