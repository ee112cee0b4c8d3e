import { metricOf } from '../analysis/metrics';
import { formatNumber, withUnit } from '../analysis/metrics/units';
import { fixed } from '../common/numbers';
import { SPEED_OF_LIGHT, formatFrequency } from '../common/units';
import { DEFAULT_CHOICES } from './choices';
import type { Charts, Scene } from './scene';
import { type NamedCurve, SpacingCurves, rangeOf } from './spacingCurves';
import { frequencyOf, hasPair, pairRequest, pairSeries, runCurves, spacingParameterOf } from './spacingOfData';
import type { PlotSpec, Series } from './spec';

// The paper's Fig. 2: a metric against the distance between the antennas.

const curvesOfScenes = new WeakMap<Scene, SpacingCurves>();

export function spacingCurvesOf(scene: Scene): NamedCurve[] {
  const curves = curvesOfScenes.get(scene) ?? new SpacingCurves();
  curvesOfScenes.set(scene, curves);
  return curves.of(scene.choices, scene.data.elements?.kernel);
}

const wavelengthMm = (scene: Scene): number => (1000 * SPEED_OF_LIGHT) / frequencyOf(scene);

export const spacingTargetOf = ({ choices }: Scene): number =>
  ({ ...DEFAULT_CHOICES.spacingTargets, ...choices.spacingTargets })[choices.spacingQuantity];

export function distanceText(scene: Scene, wavelengths: number): string {
  const millimetres = wavelengths * wavelengthMm(scene);
  return `${fixed(wavelengths, 3)} λ, ${fixed(millimetres, millimetres < 10 ? 2 : millimetres < 1000 ? 1 : 0)} mm`;
}

export const SPACING_CHARTS: Charts = {
  applies: () => true,
  request(scene) {
    const {
      showsOwn,
      rowElements,
      elements: [first, second],
      displacementAxis: axis,
    } = scene.choices;
    const elements = [first, rowElements > 2 ? first : second] as const;
    const usesFiles = elements.some(({ files }) => files);
    const isInBands = scene.bandsInForce.length > 0 && !scene.choices.spacingFrequencyHz;
    return {
      curves: hasPair(scene) && scene.data.setup.spacingMetres ? [pairRequest(scene)] : undefined,
      elements: showsOwn ? { elements, axis, frequencyHz: usesFiles ? frequencyOf(scene) : 0 } : undefined,
      runs: spacingParameterOf(scene) && {
        metric: scene.choices.spacingQuantity,
        frequencyHz: isInBands ? undefined : frequencyOf(scene),
      },
    };
  },
  specs: (scene) => [spacingChart(scene)],
};

function spacingChart(scene: Scene): PlotSpec {
  const key = scene.choices.spacingQuantity;
  const { label, unit } = metricOf(key);
  const probe = (): number => Math.min(scene.choices.probeWavelengths, rangeOf(scene.choices));
  const moveProbe = (spacing: number): void =>
    scene.steering?.choose({ probeWavelengths: Math.max(0, Math.round(100 * spacing) / 100) });
  const series = spacingCurvesOf(scene).map(({ curve, ...look }): Series => ({
    ...look,
    // Rounded, or a last bit above 50 % would add a whole step to the axis.
    points: curve.samples.map(({ x, y }) => ({ x, y: Math.round(1e10 * unit.convert(y)) / 1e10 })),
    marks: () => [{ x: probe(), y: unit.convert(curve.at(probe())) }],
    readout: () => formatNumber(unit, curve.at(probe())),
  }));
  const runs = runCurves(scene).map(({ samples, ...named }, k): Series => ({
    ...named,
    colour: k === 0 ? 'ink' : 5 + k,
    showsPoints: true,
    points: samples.map(({ x, y }) => ({ x, y: unit.convert(y) })),
  }));
  return {
    id: 'spacing',
    title: scene.steering ? `Values at ${distanceText(scene, probe())}` : `${label} against spacing`,
    x: { title: 'Spacing (wavelengths)', min: 0, max: rangeOf(scene.choices) },
    y: { title: withUnit(label, unit), min: 0 },
    top: { title: `Spacing at ${formatFrequency(frequencyOf(scene))} (mm)`, perUnit: wavelengthMm(scene) },
    shape: 'tall',
    isFunction: true,
    series: [...runs, ...pairSeries(scene), ...series],
    levels: scene.steering && [{ y: unit.convert(spacingTargetOf(scene)), label: 'Target' }],
    cursorX: probe,
    onClick: ({ x }) => moveProbe(x),
    onStep: (across) => moveProbe(probe() + across / 100),
  };
}
