// The metrics at one point as a table, for the clipboard and the report.
import { METRICS } from '../analysis/metrics';
import { CORRELATION, CORRELATION_METRICS } from '../analysis/metrics/correlation';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import { type Metric, type MetricValue, valuesAt } from '../analysis/metrics/metric';
import { MISMATCH_METRICS } from '../analysis/metrics/mismatch';
import { formatRange } from '../analysis/metrics/units';
import { filledSentence } from '../analysis/problems/ofData';
import type { Study } from '../analysis/study';
import { formatFrequency } from '../common/units';
import type { PairPoint } from '../compute/pair/pairPoint';
import { explain } from './explain';
import { escapeMarkdown } from './markdown';
import { pairText, termsOfAnalysis } from './summary';

export interface PointTable {
  readonly title: string;
  readonly rows: readonly (readonly [label: string, value: string])[];
  readonly notes: readonly string[];
}

export function pointTableAt(study: Study, point: PairPoint, maxEcc: number | undefined): PointTable {
  const { agreement, sentence, modes, loss, caution, patternsElsewhere } = explain(study, point, maxEcc);
  const rowOf = (metric: Metric, { range, evidence, part }: MetricValue): [string, string] => [
    [
      metric.symbol ? metric.label : (metric.axisTitle ?? metric.label),
      metric.symbol,
      part?.label,
      evidence && EVIDENCE_WORDS[evidence],
    ]
      .filter(Boolean)
      .join(', '),
    formatRange(metric.unit, range),
  ];
  const valuesOf = (metric: Metric): MetricValue[] => valuesAt(metric, study, point.index);
  // The correlation is given by each kind of evidence in turn.
  const correlations = valuesOf(CORRELATION).flatMap(({ isNominal }, k) =>
    isNominal ? [] : CORRELATION_METRICS.map((metric) => rowOf(metric, valuesOf(metric)[k])),
  );
  const metrics = [
    ...(study.network.ports > 1 ? [] : METRICS.filter((each) => each.isOfOneAntenna)),
    ...MISMATCH_METRICS,
  ];
  const matching = metrics.flatMap((metric) => valuesOf(metric).map((value) => rowOf(metric, value)));
  const where = [
    !Number.isNaN(point.frequencyHz) && formatFrequency(point.frequencyHz),
    pairText(study.network, study.pair),
    termsOfAnalysis(study, point.index),
  ];
  return {
    title: where.filter(Boolean).join(', '),
    rows: [...correlations, ...matching],
    notes: [
      agreement,
      sentence,
      caution,
      modes && `${modes}.`,
      loss,
      study.filled.length > 0 && filledSentence(study.filled),
      patternsElsewhere,
    ].flatMap((note) => note || []),
  };
}

export function pointTableMarkdown(name: string, { title, rows, notes }: PointTable): string {
  const row = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  return [
    escapeMarkdown(`Figures of ${name} at ${title}`),
    '',
    row(['Figure', 'Value']),
    '| --- | ---: |',
    ...rows.map(row),
    '',
    escapeMarkdown(notes.join(' ')),
    '',
  ].join('\n');
}
