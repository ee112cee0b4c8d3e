import type { ColumnKey } from '../report/columns';
import { QUANTITIES, withUnit } from '../report/quantities';
import { ARRAY_FAMILIES, familyCharts } from './families';
import { heatMap } from './heatMap';
import type { Charts, Scene } from './scene';
import type { Series } from './spec';
import { type FrequencyChart, FrequencyAxis, tracesFor } from './sweeps';

// The charts of the Array view: all pairs, and one figure of all ports together.

/** With more modes than this, only the best and the worst are named. */
const MAX_NAMED_MODES = 6;

export const hasArrayFigures = ({ leading }: Scene): boolean =>
  leading?.fixesCorrelation === true && leading.points > 1;

function chartsOf(scene: Scene): FrequencyChart[] {
  if (!hasArrayFigures(scene)) return [];
  return [familyCharts(scene, ARRAY_FAMILIES, scene.choices.arrayFamily).at(0) ?? modesChart(scene)];
}

export const ARRAY_CHARTS: Charts = {
  applies: ({ leading, data }) => (leading?.ports ?? 0) > 2 && data.sweeps.length === 1,
  request: (scene) => ({
    traces: tracesFor(...chartsOf(scene).flatMap(({ columns }) => columns)),
    windowHz: scene.windowHz,
    matrix: scene.choices.matrix,
  }),
  specs: (scene) => [heatMap(scene), ...chartsOf(scene).map(({ spec }) => spec(new FrequencyAxis(scene)))],
};

function modesChart({ leading }: Scene): FrequencyChart {
  const { display } = QUANTITIES.reflectedPower;
  const columns = Array.from({ length: leading?.ports ?? 0 }, (_, mode): ColumnKey => `mode${mode}`);
  return {
    columns,
    spec: (axis) =>
      axis.chart({
        id: 'modes',
        title: 'Efficiency of each eigenmode',
        y: { title: withUnit('Radiated if lossless', display), max: 100 },
        series: columns.map((key, mode, { length }): Series => {
          const curve = axis.curve(key, display);
          const end = mode === 0 ? 'Best' : mode === length - 1 ? 'Worst' : undefined;
          if (length <= MAX_NAMED_MODES) return { ...curve, label: end ?? `Mode ${mode + 1}`, colour: mode };
          return end
            ? { ...curve, label: end, colour: Math.sign(mode) }
            : { points: curve.points, colour: 'muted', style: 'faint' };
        }),
      }),
  };
}
