// The one list of metrics. Its order is that of the panel's lists, the help and the summary.
import { CAPACITY_METRICS } from './capacity';
import { CORRELATION_METRICS, ECC } from './correlation';
import { DIVERSITY_METRICS } from './diversity';
import type { Metric } from './metric';
import { MISMATCH_METRICS } from './mismatch';
import { POTENTIAL_METRICS } from './potential';
import { RADIATION_METRICS } from './radiation';
import { SCATTERING_METRICS } from './scattering';
import { TARC_METRICS } from './tarc';

export const METRICS: readonly Metric[] = [
  ...SCATTERING_METRICS,
  ...CORRELATION_METRICS,
  ...MISMATCH_METRICS,
  ...DIVERSITY_METRICS,
  ...CAPACITY_METRICS,
  ...TARC_METRICS,
  ...RADIATION_METRICS,
  ...POTENTIAL_METRICS,
];

/** Those that a setup can limit. ECC is the paper's subject, and comes first. */
export const LIMITED_METRICS = [...new Set([ECC, ...METRICS])].filter(
  (metric): metric is Metric & Required<Pick<Metric, 'limit'>> => metric.limit !== undefined,
);

const BY_KEY = new Map(METRICS.map((metric) => [metric.key, metric]));

/** Plain data refers to a metric by its key. */
export function metricOf(key: string): Metric {
  const metric = BY_KEY.get(key);
  if (!metric) throw new Error(`There is no metric with the key ${key}.`);
  return metric;
}

const BY_NAME = new Map(METRICS.map((metric) => [metric.name, metric]));

/** A setup refers to a metric by its name. */
export function metricNamed(name: string): Metric {
  const metric = BY_NAME.get(name);
  if (!metric) throw new Error(`There is no metric with the name ${name}.`);
  return metric;
}

export const symbolOf = ({ symbol, label }: Metric): string => symbol ?? label;
