// The charts of the Array view: the correlation of all pairs, and one metric of all ports or pairs.
import { MODE_EFFICIENCY } from '../analysis/metrics/capacity';
import type { Metric } from '../analysis/metrics/metric';
import { heatMap } from './heatMap';
import { type MetricChart, chartOfMetric, listedMetrics, metricLabelled } from './metricChart';
import type { Charts, Scene } from './scene';

export const arrayMetrics = (scene: Scene): Metric[] =>
  (scene.primarySweep?.points ?? 0) > 1 ? listedMetrics(scene, 'all') : [];

/** The chosen one, or else the eigenmodes. Undefined if the data supports neither. */
export const arrayMetricOf = (scene: Scene): Metric | undefined =>
  [metricLabelled(scene.choices.arrayFamily), MODE_EFFICIENCY].find(
    (each) => each && arrayMetrics(scene).includes(each),
  );

function chartsOf(scene: Scene): MetricChart[] {
  const metric = arrayMetricOf(scene);
  return metric ? [chartOfMetric(scene, metric === MODE_EFFICIENCY ? 'modes' : 'figure', metric, 'all')] : [];
}

export const ARRAY_CHARTS: Charts = {
  applies: ({ primarySweep, data }) => (primarySweep?.ports ?? 0) > 2 && data.sweeps.length === 1,
  request: (scene, only) => ({
    curves: chartsOf(scene).flatMap(({ id, curves }) => (only && id !== only ? [] : curves)),
    windowHz: scene.windowHz,
    matrix: scene.choices.matrix,
  }),
  specs: (scene) => [heatMap(scene), ...chartsOf(scene).map(({ spec }) => spec())],
};
