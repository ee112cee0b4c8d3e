// Studies as charts need them: thinned sweeps, and the figures of the patterns.
import type { Comparison } from '../../analysis/patterns/agreement';
import { cutsOf } from '../../analysis/patterns/cuts';
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import { bestFiguresAt } from '../../analysis/verdicts/bestEvidence';
import { isEvidence } from '../../analysis/verdicts/evidence';
import type { Pace } from '../../common/pace';
import { fixesCorrelation, isExact, referenceAt, spanHz } from '../../compute/network/network';
import { type Trace, columnsOf } from '../columns';
import { correlationText } from '../explain';
import { portFigures } from '../patternResults';
import { comparisonText, environmentText } from '../patternWords';
import { extentText, termsOfAnalysis } from '../summary';
import type { DataRequest, Patterns, Sweep } from './data';
import type { ShownStudy } from './subject';

/** Stretches per trace, each of which keeps its extremes: about a chart's pixels, and fewer on a crowded chart. */
const bucketsFor = (crowding: number): number => Math.max(80, Math.round(600 / Math.sqrt(crowding)));

export function patternsOf(study: PatternStudy, comparisons: readonly Comparison[], cut: DataRequest['cut']): Patterns {
  const points = study.points.map((pattern, k) => {
    const { frequencyHz, correlation } = pattern;
    const { point, agreement } = comparisons.at(k) ?? {};
    const sentence = agreement ? comparisonText(comparisons[k]) : '';
    const headline = correlationText([correlation, correlation]);
    return {
      frequencyHz,
      correlation,
      point: point?.index,
      mismatch: point?.characteristicMismatch ?? NaN,
      best: point && isEvidence(comparisons[k]) ? bestFiguresAt({ comparisons }, point) : undefined,
      headline,
      sentence,
      figures: portFigures(pattern, comparisons.at(k)),
    };
  });
  return {
    names: study.patterns.map(({ name }) => name),
    environment: environmentText(study.environment),
    points,
    cuts: cut && cutsOf(study.fields.at(cut.index) ?? study.fields[0], cut.plane, cut.polarisation),
  };
}

export async function sweepOf(
  { name, study }: ShownStudy,
  { request, among }: { request: DataRequest; among: number },
  pace: Pace,
): Promise<Sweep> {
  const groups = Object.entries(request.traces ?? {});
  const columns = columnsOf(study);
  await columns.get([...new Set(groups.flatMap(([, keys]) => keys))], pace);
  const traces: Record<string, Trace> = {};
  for (const [group, keys] of groups) {
    traces[group] = await columns.trace(
      keys,
      { buckets: bucketsFor(among * Math.max(1, groups.length / 8)), windowHz: request.windowHz, bands: request.bands },
      pace,
    );
    await pace(1);
  }
  const { network, pair, efficiency } = study;
  const ohms = referenceAt(network, 0, pair[0]);
  const { ports, portNames, hasPhase, frequenciesHz } = network;
  return {
    name,
    description: `${extentText(network)}, ${termsOfAnalysis(study)}`,
    ports,
    portNames,
    pair,
    points: frequenciesHz.length,
    spanHz: spanHz(network),
    hasPhase,
    fixesCorrelation: fixesCorrelation(network) && ports > 1,
    isExact: isExact(network),
    referenceOhms: network.referenceOhms.every((each, at) => each === ohms || !pair.includes(at % ports)) ? ohms : NaN,
    hasEfficiency: efficiency !== undefined,
    hasPatterns: study.patterns !== undefined,
    traces,
  };
}
