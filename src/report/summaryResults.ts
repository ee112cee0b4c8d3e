// The summary as JSON and CSV.
import { METRICS, metricOf } from '../analysis/metrics';
import { CAPACITY_LOSS } from '../analysis/metrics/capacity';
import { knownEndOf } from '../analysis/metrics/metric';
import type { BandSummary, SourceSummary } from '../analysis/subject/summarise';
import type { Problem } from '../common/problem';
import type { Range } from '../common/range';
import { jsonProblems, nullIfUndefined } from './json';
import { fractionalBandwidth } from './summaryColumns';
import { type Cell, csvText } from './tables';

const UNKNOWN: Range = [NaN, NaN];

/** Scripts count columns, so the released order is spelt out. Metrics that it lacks follow by their keys. */
function recordOf(band: BandSummary, { hasEfficiencies, hasPatterns }: SourceSummary): Record<string, Cell | Range> {
  const { name, fromHz, toHz, worst, resonance, patternEcc } = band;
  const range = (key: string): Range => worst[key]?.range ?? UNKNOWN;
  const worseEnd = (key: string): number => range(key)[metricOf(key).worse === 'lower' ? 0 : 1];
  const worseEnds = (...keys: string[]): Record<string, number> =>
    Object.fromEntries(keys.map((key) => [key, worseEnd(key)]));
  const capacityLoss = worst[CAPACITY_LOSS.key];
  const isLosslessValue = capacityLoss?.evidence === 'lossless' && !(capacityLoss.range[0] < capacityLoss.range[1]);
  const { peakGainDbi: peakGain, peakDirectivityDbi: directivity } = worst;
  const released = {
    name,
    fromHz,
    toHz,
    bandwidthHz: toHz - fromHz,
    fractionalBandwidth: fractionalBandwidth(band),
    reflectionDb: worseEnd('reflectionDb'),
    vswr: worseEnd('vswr'),
    couplingDb: worseEnd('couplingDb'),
    ecc: range('ecc'),
    evidence: worst.ecc?.evidence,
    diversityGain: range('customaryDiversityGain'),
    selectionDiversityGainDb: range('selectionDiversityGainDb'),
    capacityLoss: band.losslessCapacityLoss,
    ...worseEnds('tarc', 'tarcRandomPhases'),
    capacityLossBounds: isLosslessValue && !hasPatterns ? UNKNOWN : range(CAPACITY_LOSS.key),
    hasEfficiencies,
    criticalMismatch: band.criticalMismatch,
    minReflectedPower: band.minReflectedPower,
    peakGainDbi: peakGain && !peakGain.isIeeeGain ? knownEndOf(peakGain)[1] : NaN,
    peakDirectivityDbi: directivity ? knownEndOf(directivity)[1] : NaN,
    ...worseEnds('totalEfficiency', 'meanEffectiveGainDbi', 'meanEffectiveGainRatioDb'),
    doubt: band.doubt,
    resonanceHz: resonance?.frequencyHz,
    patternEcc: patternEcc?.range[1],
    patternEccFrequencyHz: patternEcc?.frequencyHz,
    capacityLossEvidence: capacityLoss?.evidence,
    resonanceDb: resonance?.reflectionDb,
    isPeakLowerBound: (peakGain ?? directivity)?.isLowerBound === true,
  };
  const further = METRICS.filter(
    ({ key, summary }) => summary && !(key in released) && key !== 'customaryDiversityGain',
  );
  return { ...released, ...worseEnds(...further.map(({ key }) => key)) };
}

export function summaryJson(summary: SourceSummary, problems: readonly Problem[]): string {
  const { file, label = null, bands = [], pair } = summary;
  const plain = (band: BandSummary): object =>
    Object.fromEntries(
      Object.entries(recordOf(band, summary)).map(([key, value]) => [
        key,
        value && typeof value === 'object' ? nullIfUndefined(value) : (value ?? null),
      ]),
    );
  const ports = pair?.map((port) => port + 1) ?? null;
  return `${JSON.stringify({ file, label, bands: bands.map(plain), warnings: jsonProblems(problems), pair: ports })}\n`;
}

export function summaryCsv(all: readonly SourceSummary[]): string {
  const rows = all.flatMap((summary) =>
    (summary.bands ?? []).map((band) =>
      Object.entries({ file: summary.file, label: summary.label, ...recordOf(band, summary) }).flatMap(
        ([key, value]: [string, Cell | Range]): [string, Cell][] =>
          value && typeof value === 'object'
            ? [
                [`${key}Low`, value[0]],
                [`${key}High`, value[1]],
              ]
            : [[key, value]],
      ),
    ),
  );
  return csvText([
    (rows.at(0) ?? [['file'], ['label']]).map(([title]) => title),
    ...rows.map((row) => row.map(([, value]) => value)),
  ]);
}
