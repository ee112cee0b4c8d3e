// The charts of the Frequency view.
import { CORRELATION, ECC } from '../analysis/metrics/correlation';
import type { Metric } from '../analysis/metrics/metric';
import { REFLECTED_POWER } from '../analysis/metrics/mismatch';
import { PEAK_GAIN, TOTAL_EFFICIENCY } from '../analysis/metrics/radiation';
import { metricOfRow } from '../analysis/metrics/requirement';
import { COUPLING, REFLECTION } from '../analysis/metrics/scattering';
import { curveKey } from '../report/scene/data';
import type { Choices } from './choices';
import { isComparing } from './comparison';
import {
  type ChartedMetric,
  type MetricChart,
  chartOfMetric,
  listedMetrics,
  metricChart,
  metricLabelled,
} from './metricChart';
import { runsCharts } from './runs';
import type { Charts, Scene } from './scene';
import { hasPoints } from './series';

export const FREQUENCY_CHARTS: Charts = {
  applies: ({ primarySweep }) => !Number.isNaN(primarySweep?.spanHz[0] ?? NaN),
  request: (scene, only) => ({
    curves: chartsOf(scene).flatMap(({ id, curves }) => (only && id !== only ? [] : curves)),
    windowHz: scene.windowHz,
    verdicts: 'chosen',
    summary: scene.choices.showsSummary,
  }),
  specs(scene) {
    // An amplifier's or a one-path file's S-parameters should not have to stand behind empty charts.
    const specs = chartsOf(scene).flatMap(({ curves, spec }) => {
      const isWaiting = scene.steering && !scene.primarySweep?.curves[curveKey(curves[0])];
      return [spec()].filter(({ series }) => isWaiting || series.some(hasPoints));
    });
    return [...runsCharts(scene), ...specs];
  },
};

/** The view always draws these. */
const SHOWN_METRICS = [CORRELATION, ECC, REFLECTED_POWER, REFLECTION, COUPLING];

export const furtherMetrics = (scene: Scene): Metric[] =>
  listedMetrics(scene, 'shown').filter((metric) => !SHOWN_METRICS.includes(metric));

/** The chart that has a metric, and the choices under which it does. */
export function frequencyChartOf(metric: Metric): { id: string; choices: Partial<Choices> } {
  const isOfAllPorts = metric.scope === 'array';
  if (!SHOWN_METRICS.includes(metric)) return { id: 'figure', choices: { isOfAllPorts, family: metric.label } };
  if (metric.isTerm) return { id: 'terms', choices: { isOfAllPorts, terms: undefined } };
  if (metric === REFLECTED_POWER) return { id: 'reflected', choices: { isOfAllPorts } };
  return { id: 'correlation', choices: { isOfAllPorts, showsEcc: metric === ECC } };
}

function chartsOf(scene: Scene): MetricChart[] {
  const { showsEcc, family, isOfAllPorts, terms } = scene.choices;
  const { sweeps } = scene.data;
  const pairs = isOfAllPorts ? 'all' : 'shown';
  const chart = (id: string, metric: Metric): MetricChart => chartOfMetric(scene, id, metric, pairs);
  const isSingle = sweeps.every(({ ports }) => ports === 1);
  const everyTerm = isSingle ? [REFLECTION] : [REFLECTION, COUPLING];
  const charted = terms?.length
    ? terms.map(([to, from]): ChartedMetric =>
        to === from ? { metric: REFLECTION, ports: [to] } : { metric: COUPLING, ports: [from, to] },
      )
    : everyTerm.map((metric) => ({ metric }));
  const title = isSingle ? REFLECTION.label : 'S-parameters';
  const further = metricLabelled(family);
  const isKnown = ({ key }: Metric): boolean => sweeps.some(({ metrics }) => metrics[pairs].includes(key));
  const ofPatterns = (scene.data.radiation?.frequenciesHz.length ?? 0) > 1 ? [PEAK_GAIN, TOTAL_EFFICIENCY] : [];
  // A requirement on an array may be for other ports than the pair on show.
  const judged = sweeps.some(({ ports }) => ports > 2) ? 'all' : pairs;
  const required = [...new Set(scene.data.setup.requirements?.map(metricOfRow))].filter(
    (metric) =>
      metric !== further &&
      ![...SHOWN_METRICS, ...ofPatterns].includes(metric) &&
      sweeps.some(({ metrics }) => metrics[judged].includes(metric.key)),
  );
  return [
    ...(isSingle ? [] : [chart('correlation', showsEcc ? ECC : CORRELATION), chart('reflected', REFLECTED_POWER)]),
    ...(isComparing(scene) && !terms
      ? everyTerm.map((metric) => chart(metric.key, metric))
      : [metricChart(scene, { id: 'terms', metrics: charted, pairs, title, axisTitle: 'Magnitude' })]),
    ...required.map((metric) => chartOfMetric(scene, `required-${metric.name}`, metric, judged)),
    ...ofPatterns.filter((metric) => metric !== further && isKnown(metric)).map((metric) => chart(metric.key, metric)),
    ...(further && isKnown(further) ? [chart('figure', further)] : []),
  ];
}
