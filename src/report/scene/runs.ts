// The parts of a scene that are about all files and data sets: the summary, and a sweep of a parameter.
import { metricOf } from '../../analysis/metrics';
import { type Metric, type MetricValue, valuesAt } from '../../analysis/metrics/metric';
import { judgeSource } from '../../analysis/subject/judge';
import { type SourceStudy, type Subject, nameAmong } from '../../analysis/subject/subject';
import { type SourceSummary, summariseSource } from '../../analysis/subject/summarise';
import { parametersOf } from '../../analysis/summary/parameters';
import { gravestOf } from '../../analysis/verdicts/verdict';
import type { Pace } from '../../common/pace';
import type { Band } from '../../compute/network/bands';
import { nearestIndex, spanHz } from '../../compute/network/network';
import type { DataRequest, Runs } from './data';

export async function summaryOf(
  { dataSets }: Subject,
  { bands = [] }: DataRequest,
  pace: Pace,
): Promise<SourceSummary[]> {
  const summary: SourceSummary[] = [];
  for (const { file, label, open } of dataSets) {
    const { source, problems } = await open();
    summary.push(source ? { ...(await summariseSource(source, bands, pace)), file } : { file, label, problems });
  }
  return summary;
}

export async function runsOf(
  { dataSets }: Subject,
  { runs, bands = [] }: DataRequest,
  pace: Pace,
): Promise<Runs | undefined> {
  const parameters = parametersOf(dataSets.map((each) => nameAmong(each, dataSets)));
  if (parameters.length === 0 || !runs) return parameters.length > 0 ? { parameters } : undefined;
  const metric = metricOf(runs.metric);
  const values: (MetricValue | undefined)[] = [];
  for (const { open } of dataSets) {
    const { source } = await open();
    values.push(
      source &&
        (runs.frequencyHz ? valueAt(metric, source, runs.frequencyHz) : await worstIn(metric, source, bands, pace)),
    );
  }
  const evidence = [...new Set(values.flatMap((value) => value?.evidence ?? []))];
  return { parameters, measured: { ...runs, values: values.map((value) => value?.range[1] ?? NaN), evidence } };
}

function valueAt(metric: Metric, { study }: SourceStudy, hertz: number): MetricValue | undefined {
  const [lowHz, highHz] = spanHz(study.network);
  if (!(hertz >= lowHz && hertz <= highHz)) return undefined;
  return valuesAt(metric, study, nearestIndex(study.network.frequenciesHz, hertz)).at(0);
}

/** Undefined unless all of the bands is known, since a spacing must hold throughout them. */
async function worstIn(
  metric: Metric,
  source: SourceStudy,
  bands: readonly Band[],
  pace: Pace,
): Promise<MetricValue | undefined> {
  const judged = await judgeSource(source, { bands, pairs: 'shown', metrics: [metric] }, pace);
  const judgements = judged.bands.flatMap((band) => band.judgements);
  const { worst, doubt, evidence } = gravestOf(judgements) ?? {};
  return worst && doubt !== 'not-covered' && doubt !== 'undefined-points'
    ? { range: worst.range, evidence }
    : undefined;
}
