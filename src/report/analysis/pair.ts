// A pair at every frequency, as JSON, CSV or a table. Its loops read `PairPoint` directly, one pass for all keys.
import { symbolOf } from '../../analysis/metrics';
import { CORRELATION, CORRELATION_METRICS } from '../../analysis/metrics/correlation';
import { type Metric, type MetricSweep, asRange } from '../../analysis/metrics/metric';
import { MISMATCH_METRICS } from '../../analysis/metrics/mismatch';
import { formatNumber, formatRange } from '../../analysis/metrics/units';
import type { Study } from '../../analysis/study';
import { UNDEFINED } from '../../common/numbers';
import { formatFrequency } from '../../common/units';
import { referenceAt } from '../../compute/network/network';
import type { PairPoint, Status } from '../../compute/pair/pairPoint';
import { nullIfUndefined } from '../json';
import { extentText, pairText, termsOfAnalysis } from '../summary';
import { alignedText, csvNumbers, csvText, printable } from '../tables';
import {
  type Extra,
  type PointKey,
  LEADING_KEYS,
  POINT_KEYS,
  TRAILING_KEYS,
  bestEvidenceOf,
  titlesOf,
} from './columns';
import { oneAntennaValues } from './oneAntenna';
import { POINTS_PER_EXPORT, POINTS_PER_TABLE, jsonInPieces, pieces } from './pieces';

function numbersOf(point: PairPoint, keys: readonly PointKey[], numbers: number[] = []): number[] {
  for (const key of keys) {
    const value = point[key];
    if (typeof value === 'number') numbers.push(value);
    else if ('re' in value) numbers.push(value.re, value.im);
    else numbers.push(value[0], value[1]);
  }
  return numbers;
}

const PASSIVE: Record<Status, boolean | null> = {
  ok: true,
  'total-reflection': true,
  'not-passive': false,
  'magnitudes-only': null,
  'missing-terms': null,
  'below-cutoff': null,
  'single-port': true,
};

/** An object that gains this many keys one by one becomes a hash table, which is slow to fill and to write. */
const BLANK_POINT: Record<string, unknown> = Object.fromEntries(
  ['frequencyHz', 'line', 'status', 'passive', 'referenceOhms', ...POINT_KEYS].map((key) => [key, null]),
);

function jsonPoint(point: PairPoint): object {
  const { index, status } = point;
  const { network, pair } = point.of;
  const object = { ...BLANK_POINT };
  object.frequencyHz = point.frequencyHz;
  object.line = network.lines[index] + 1;
  object.status = status;
  object.passive = PASSIVE[status];
  object.referenceOhms = [referenceAt(network, index, pair[0]), referenceAt(network, index, pair[1])];
  for (const key of POINT_KEYS) object[key] = nullIfUndefined(point[key]);
  return object;
}

export function pairJson(file: string, study: Study, extras: readonly Extra[] = []): Iterable<string> {
  const bestEvidenceAt = bestEvidenceOf(study);
  const ownAt = study.network.ports === 1 ? oneAntennaValues(study) : undefined;
  const withMore = (point: PairPoint): object =>
    Object.assign(
      jsonPoint(point),
      bestEvidenceAt && { bestEvidence: bestEvidenceAt(point) },
      ownAt?.(point.index),
      ...extras.map(({ key, json }) => ({ [key]: json(point) })),
    ) as object;
  return jsonInPieces(file, study, {}, bestEvidenceAt || extras.length > 0 ? withMore : jsonPoint);
}

export const pairTitles = (extras: readonly Extra[]): string =>
  csvText([
    [
      'frequencyHz',
      ...LEADING_KEYS.flatMap(titlesOf),
      'status',
      'file',
      'label',
      'port1',
      'port2',
      'portName1',
      'portName2',
      ...TRAILING_KEYS.flatMap(titlesOf),
      ...extras.flatMap(({ columns }) => columns.map(({ key }) => key)),
    ],
  ]);

export function* pairCsv(file: string, study: Study, extras: readonly Extra[]): Generator<string> {
  const { network, pair, dataSet } = study;
  const origin = csvText([
    [file, dataSet.label, ...pair.map((port) => port + 1), ...pair.map((port) => network.portNames[port])],
  ]).slice(0, -1);
  const rowOf = (point: PairPoint): { leading: number[]; status: Status; appended: number[] } => ({
    leading: numbersOf(point, LEADING_KEYS, [point.frequencyHz]),
    status: point.status,
    appended: extras.reduce((numbers, extra) => numbers.concat(extra.numbers(point)), numbersOf(point, TRAILING_KEYS)),
  });
  for (const rows of pieces(study, POINTS_PER_EXPORT, rowOf)) {
    const leading = csvNumbers(rows.map((row) => row.leading));
    const appended = csvNumbers(rows.map((row) => row.appended));
    yield rows.map(({ status }, k) => `${leading[k]},${status},${origin},${appended[k]}\n`).join('');
  }
}

export function* pairTable(file: string, study: Study, extras: readonly Extra[]): Generator<string> {
  const { network, pair, dataSet, efficiency } = study;
  const title = [file, dataSet.label].filter(Boolean).join(', ');
  yield `${printable(`${title}: ${extentText(network)}; ${pairText(network, pair)}, ${termsOfAnalysis(study)}`)}\n`;
  yield `${efficiency ? 'The true |R₁₂| lies in the first range. The other figures hold' : 'The figures hold'} if lossless.\n`;
  const columnOf = (metric: Metric, evidence: MetricSweep['evidence'], label = symbolOf(metric)): TableColumn => {
    const sweep = metric.sweeps(study, [...new Set(pair)]).find((each) => (each.evidence ?? evidence) === evidence);
    return { label, cell: (index) => (sweep ? formatRange(metric.unit, asRange(sweep.at(index))) : UNDEFINED) };
  };
  const columns = [
    ...(efficiency ? [columnOf(CORRELATION, 'efficiencies', 'True |R₁₂|')] : []),
    ...[...CORRELATION_METRICS, ...MISMATCH_METRICS].map((metric) => columnOf(metric, 'lossless')),
  ];
  const rowOf = (point: PairPoint): string[] => [
    Number.isNaN(point.frequencyHz) ? UNDEFINED : formatFrequency(point.frequencyHz),
    ...columns.map(({ cell }) => cell(point.index)),
    point.status !== 'ok' ? point.status.replace('-', ' ') : point.acceptsLittlePower ? 'almost no power accepted' : '',
  ];
  for (const rows of pieces(study, POINTS_PER_TABLE, rowOf))
    yield `\n${alignedText([['Frequency', ...columns.map(({ label }) => label), ''], ...rows])}`;
  for (const extra of extras) yield* extraTable(study, extra);
}

interface TableColumn {
  readonly label: string;
  readonly cell: (index: number) => string;
}

function* extraTable(study: Study, { heading, columns, numbers }: Extra): Generator<string> {
  const rowOf = (point: PairPoint): string[] => [
    formatFrequency(point.frequencyHz),
    ...numbers(point).map((value, k) => formatNumber(columns[k].unit, value)),
    '',
  ];
  yield `\n${heading}:`;
  for (const rows of pieces(study, POINTS_PER_TABLE, rowOf))
    yield `\n${alignedText([['Frequency', ...columns.map(({ label }) => label), ''], ...rows])}`;
}
