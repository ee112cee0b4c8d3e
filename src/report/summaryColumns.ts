// The columns of the summary: those of the band itself, and one for each metric that asks for it.
import { METRICS } from '../analysis/metrics';
import { ECC } from '../analysis/metrics/correlation';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import { type Metric, type MetricValue, type Provenance, caveatsOf, knownEndOf } from '../analysis/metrics/metric';
import { withUnit } from '../analysis/metrics/units';
import type { BandSummary, SourceSummary } from '../analysis/subject/summarise';
import { fixed } from '../common/numbers';
import type { Range } from '../common/range';

export interface SummaryColumn {
  /** By which it is plotted against a parameter. */
  readonly name: string;
  readonly title: string;
  /** In the unit of the title. */
  readonly value: (band: BandSummary) => MetricValue | undefined;
  readonly digits: (value: number) => string;
  readonly metric?: Metric;
}

export const fractionalBandwidth = ({ fromHz, toHz }: BandSummary): number => (2 * (toHz - fromHz)) / (toHz + fromHz);

function bandColumn(name: string, title: string, value: (band: BandSummary) => number): SummaryColumn {
  return {
    name,
    title,
    value: (band) => (Number.isNaN(value(band)) ? undefined : { range: [value(band), value(band)] }),
    digits: (each) => fixed(each, 1),
  };
}

function metricColumn(metric: Metric): SummaryColumn {
  const { name, key, symbol, label, unit, summary: { title, decimals, unless } = {} } = metric;
  return {
    name,
    title: title ?? withUnit(symbol ?? label, unit),
    value({ worst }) {
      const value = unless && worst[unless.key] ? undefined : worst[key];
      return value && { ...value, range: [unit.convert(knownEndOf(value)[0]), unit.convert(knownEndOf(value)[1])] };
    },
    digits: decimals === undefined ? unit.digits : (each) => fixed(each, decimals),
    metric,
  };
}

/** It is left out where it would only repeat the column of ECC. */
export const PATTERN_ECC_COLUMN: SummaryColumn = {
  name: 'pattern-ecc',
  title: 'ECC from patterns',
  value: ({ patternEcc, worst }) =>
    worst[ECC.key]?.evidence === 'patterns' && worst[ECC.key]?.range[1] === patternEcc?.range[1]
      ? undefined
      : patternEcc,
  digits: ECC.unit.digits,
};

export const DEPTH_COLUMN = bandColumn(
  'depth',
  'Return loss at resonance (dB)',
  ({ resonance }) => -(resonance?.reflectionDb ?? NaN),
);

export const SUMMARY_COLUMNS: readonly SummaryColumn[] = [
  bandColumn('lower-edge', 'From (MHz)', ({ fromHz }) => fromHz / 1e6),
  bandColumn('upper-edge', 'To (MHz)', ({ toHz }) => toHz / 1e6),
  bandColumn('bandwidth', 'Bandwidth (%)', (band) => 100 * fractionalBandwidth(band)),
  bandColumn('resonance', 'Resonance (MHz)', ({ resonance }) => (resonance?.frequencyHz ?? NaN) / 1e6),
  DEPTH_COLUMN,
  ...METRICS.filter(({ summary }) => summary).flatMap((metric) =>
    metric === ECC ? [metricColumn(metric), PATTERN_ECC_COLUMN] : metricColumn(metric),
  ),
];

const valuesIn = ({ value }: SummaryColumn, all: readonly SourceSummary[]): MetricValue[] =>
  all.flatMap(({ bands = [] }) => bands.flatMap((band) => value(band) ?? []));

/** Those that some band has a value for. */
export const filledColumns = (all: readonly SourceSummary[]): SummaryColumn[] =>
  SUMMARY_COLUMNS.filter((column) => valuesIn(column, all).length > 0);

/** A gain or an efficiency is the same whichever file gave it. */
function provenanceText({ metric }: SummaryColumn, provenance: Provenance): string {
  const { evidence, isNominal, omitsLoss } = provenance;
  return [
    ...caveatsOf(provenance),
    isNominal && 'as measured',
    metric?.isOfCorrelation && evidence && EVIDENCE_WORDS[evidence],
    omitsLoss && 'without the antennas’ loss',
  ]
    .filter(Boolean)
    .join(', ');
}

/** What a column's values rest on goes into its title if that is the same for all, and otherwise beside each. */
export function columnWords(
  column: SummaryColumn,
  all: readonly SourceSummary[],
): { title: string; beside: (value: Provenance) => string } {
  const texts = new Set(valuesIn(column, all).map((value) => provenanceText(column, value)));
  return texts.size > 1
    ? { title: column.title, beside: (value) => provenanceText(column, value) }
    : { title: [column.title, ...texts].filter(Boolean).join(', '), beside: () => '' };
}

export function rangeText({ digits }: SummaryColumn, range: Range): string {
  const [low, high] = range.map(digits);
  return low === high ? low : `${low} to ${high}`;
}
