// Studies as charts need them: thinned sweeps, and the figures of the patterns.
import { METRICS } from '../../analysis/metrics';
import { drawnSweeps } from '../../analysis/metrics/metric';
import { sitesOf } from '../../analysis/metrics/sites';
import type { Comparison } from '../../analysis/patterns/agreement';
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import type { Study } from '../../analysis/study';
import { columnsOf } from '../../analysis/subject/curves';
import type { SourceStudy } from '../../analysis/subject/subject';
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { isExact, referenceAt, spanHz } from '../../compute/network/network';
import { correlationText } from '../explain';
import { portFigures } from '../patternResults';
import { comparisonText, environmentText } from '../patternWords';
import { extentText, termsOfAnalysis } from '../summary';
import { curveOf } from './curves';
import { type DataRequest, type MetricCurves, type Patterns, type Sweep, curveKey } from './data';

/** About a chart's pixels, and fewer on a crowded chart. */
const bucketsFor = (crowding: number): number => Math.max(80, Math.round(600 / Math.sqrt(crowding)));

export function patternsOf(study: PatternStudy, comparisons: readonly Comparison[]): Patterns {
  const points = study.points.map((pattern, k) => {
    const comparison = comparisons.at(k);
    return {
      frequencyHz: pattern.frequencyHz,
      headline: correlationText([pattern.correlation, pattern.correlation]),
      sentence: comparison ? comparisonText(comparison) : '',
      figures: portFigures(pattern, comparison),
    };
  });
  return { environment: environmentText(study.environment), points };
}

function supportedMetrics(study: Study): Sweep['metrics'] {
  const everyPort = Array.from({ length: study.network.ports }, (_, port) => port);
  const supported = (arrayPorts?: readonly number[]): string[] =>
    METRICS.filter((metric) => {
      const ports = (metric.scope === 'array' && arrayPorts) || sitesOf(metric, [study.pair]).at(0)?.ports;
      return (
        ports &&
        (metric.scope === 'port' ? everyPort.map((port) => [port]) : [ports]).some(
          (each) => drawnSweeps(metric, study, each).length > 0,
        )
      );
    }).map(({ key }) => key);
  return { shown: supported(), all: supported(everyPort) };
}

export async function sweepOf(
  source: SourceStudy,
  { request, among }: { request: DataRequest; among: number },
  pace: Pace,
): Promise<{ sweep: Sweep; problems: Problem[] }> {
  const { curves: wanted = [], windowHz, bands = [], isUnthinned } = request;
  const curves: Record<string, MetricCurves> = {};
  const problems: Problem[] = [];
  for (const each of wanted) {
    const { bySite, omitted, problems: own } = await columnsOf(source, each, bands, pace);
    const crowding = among * Math.max(1, bySite.flatMap(({ columns }) => columns).length / 8);
    const view = { buckets: isUnthinned ? Infinity : bucketsFor(crowding), windowHz, bands };
    const thinned = bySite.flatMap(({ sites, columns }) =>
      columns.map((column) => ({ ...curveOf(column, view), sites })),
    );
    curves[curveKey(each)] = { curves: thinned, omitted };
    problems.push(...own);
  }
  const { name, study } = source;
  const { network, pair, efficiency } = study;
  const ohms = referenceAt(network, 0, pair[0]);
  const { ports, portNames, hasPhase, frequenciesHz } = network;
  const sweep = {
    name,
    description: `${extentText(network)}, ${termsOfAnalysis(study)}`,
    ports,
    portNames,
    pair,
    sourcePort: study.sourcePort,
    points: frequenciesHz.length,
    spanHz: spanHz(network),
    hasPhase,
    isExact: isExact(network),
    referenceOhms: network.referenceOhms.every((each, at) => each === ohms || !pair.includes(at % ports)) ? ohms : NaN,
    hasEfficiency: efficiency !== undefined,
    metrics: supportedMetrics(study),
    curves,
  };
  return { sweep, problems };
}
