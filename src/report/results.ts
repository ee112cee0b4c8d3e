// A study in full, as JSON, CSV or a table. Each is produced in pieces, since a sweep can outgrow one string.
import { withTypedWays } from '../analysis/problems/waysOut';
import type { Study } from '../analysis/study';
import { bestFiguresAt, hasBetterEvidence } from '../analysis/verdicts/bestEvidence';
import { UNDEFINED, coefficient, rangeOf } from '../common/numbers';
import type { Problem } from '../common/problem';
import type { Range } from '../common/range';
import { formatFrequency } from '../common/units';
import { isExact, referenceAt } from '../compute/network/network';
import type { Complex } from '../compute/numerics/complex';
import { type Status, PairPoint } from '../compute/pair/pairPoint';
import type { Extra } from './extras';
import {
  type QuantityKey,
  type ScalarKey,
  QUANTITIES,
  QUANTITY_KEYS,
  formatQuantity,
  quantity,
  shownText,
} from './quantities';
import { extentText, pairText, termsOfAnalysis } from './summary';
import { alignedText, csvNumbers, csvText, printable } from './tables';

const POINTS_PER_PIECE = 1000;

/** JSON and CSV come in shorter pieces, which the garbage collector drops while they are young. */
const POINTS_PER_EXPORT = 100;

function* pieces<Row>(study: Study, size: number, rowOf: (point: PairPoint) => Row): Generator<Row[]> {
  const count = study.network.frequenciesHz.length;
  const point = new PairPoint(study, 0);
  for (let from = 0; from < count; from += size) {
    const rows: Row[] = [];
    for (let index = from; index < Math.min(count, from + size); index++) rows.push(rowOf(point.moveTo(index)));
    yield rows;
  }
}

function numbersOf(point: PairPoint, keys: readonly QuantityKey[], numbers: number[] = []): number[] {
  for (const key of keys) {
    const value = point[key];
    if (typeof value === 'number') numbers.push(value);
    else if ('re' in value) numbers.push(value.re, value.im);
    else numbers.push(value[0], value[1]);
  }
  return numbers;
}

export function nullIfUndefined(value: number | Range | Complex): unknown {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  const isUndefined = 're' in value ? Number.isNaN(value.re) && Number.isNaN(value.im) : value.every(Number.isNaN);
  return isUndefined ? null : value;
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

export function jsonProblems(problems: readonly Problem[]): object[] {
  return problems.map((problem) => ({
    code: problem.code,
    severity: problem.severity,
    message: withTypedWays(problem),
    line: problem.line === undefined ? null : problem.line + 1,
  }));
}

/** An object that gains this many keys one by one becomes a hash table, which is slow to fill and to write. */
const BLANK_POINT: Record<string, unknown> = Object.fromEntries(
  ['frequencyHz', 'line', 'status', 'passive', 'referenceOhms', ...QUANTITY_KEYS].map((key) => [key, null]),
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
  for (const key of QUANTITY_KEYS) object[key] = nullIfUndefined(point[key]);
  return object;
}

/** One line of JSON. What is undefined or infinite is null. */
export function* studyJson(file: string, study: Study, extras: readonly Extra[] = []): Generator<string> {
  const isRanged = hasBetterEvidence(study);
  const withMore = (point: PairPoint): object =>
    Object.assign(
      jsonPoint(point),
      isRanged && { bestEvidence: bestFiguresAt(study, point) ?? null },
      ...extras.map(({ key, json }) => ({ [key]: json(point) })),
    ) as object;
  const { network, pair, dataSet, problems } = study;
  const head = {
    file,
    label: dataSet.label ?? null,
    ports: network.ports,
    pair: pair.map((port) => port + 1),
    portNames: network.portNames,
    warnings: jsonProblems(problems),
  };
  let separator = `${JSON.stringify(head).slice(0, -1)},"points":[`;
  for (const objects of pieces(study, POINTS_PER_EXPORT, isRanged || extras.length > 0 ? withMore : jsonPoint)) {
    yield separator + JSON.stringify(objects).slice(1, -1);
    separator = ',';
  }
  yield ']}\n';
}

/** Scripts count columns, so those of figures that were added after the text columns stay after them. */
const FIRST_APPENDED = QUANTITY_KEYS.indexOf('recoverableDb');
const [LEADING_KEYS, APPENDED_KEYS] = [QUANTITY_KEYS.slice(0, FIRST_APPENDED), QUANTITY_KEYS.slice(FIRST_APPENDED)];
const titlesOf = (key: QuantityKey): string[] | string => quantity(key).parts?.map((part) => key + part) ?? key;

export const csvTitles = (extras: readonly Extra[] = []): string =>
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
      ...APPENDED_KEYS.flatMap(titlesOf),
      ...extras.flatMap(({ columns }) => columns.map(({ title }) => title)),
    ],
  ]);

export function* studyCsv(file: string, study: Study, extras: readonly Extra[] = []): Generator<string> {
  const { network, pair, dataSet } = study;
  const origin = csvText([
    [file, dataSet.label, ...pair.map((port) => port + 1), ...pair.map((port) => network.portNames[port])],
  ]).slice(0, -1);
  const rowOf = (point: PairPoint): { leading: number[]; status: Status; appended: number[] } => ({
    leading: numbersOf(point, LEADING_KEYS, [point.frequencyHz]),
    status: point.status,
    appended: extras.reduce((numbers, extra) => numbers.concat(extra.numbers(point)), numbersOf(point, APPENDED_KEYS)),
  });
  for (const rows of pieces(study, POINTS_PER_EXPORT, rowOf)) {
    const leading = csvNumbers(rows.map((row) => row.leading));
    const appended = csvNumbers(rows.map((row) => row.appended));
    yield rows.map(({ status }, k) => `${leading[k]},${status},${origin},${appended[k]}\n`).join('');
  }
}

/** What the paper says of the matching, in the order in which it is given. */
export const MATCHING_KEYS: readonly ScalarKey[] = [
  'characteristicMismatch',
  'criticalMismatch',
  'reflectedPower',
  'minReflectedPower',
  'headroomDb',
  'recoverableDb',
];

const ANSWER_KEYS: readonly ScalarKey[] = ['correlation', 'ecc', ...MATCHING_KEYS];

export function* studyTable(file: string, study: Study, extras: readonly Extra[] = []): Generator<string> {
  const { network, pair, dataSet, efficiency } = study;
  const title = [file, dataSet.label].filter(Boolean).join(', ');
  yield `${printable(`${title}: ${extentText(network)}; ${pairText(network, pair)}, ${termsOfAnalysis(study)}`)}\n`;
  yield `${efficiency ? 'The true |R₁₂| lies in the first range. The other figures hold' : 'The figures hold'} if lossless.\n`;
  const titles = [
    'Frequency',
    ...(efficiency ? ['True |R₁₂|'] : []),
    ...ANSWER_KEYS.map((key) => QUANTITIES[key].symbol),
    '',
  ];
  for (const rows of pieces(study, POINTS_PER_PIECE, tableRow)) yield `\n${alignedText([titles, ...rows])}`;
  for (const { key, columns, numbers } of extras) {
    const rowOf = (point: PairPoint): string[] => [
      formatFrequency(point.frequencyHz),
      ...numbers(point).map((value, k) => shownText(columns[k].quantity.display, value)),
      '',
    ];
    yield `\n${key === 'array' ? `All ${network.ports} ports together, if lossless` : 'What matching could make of the pair'}:`;
    for (const rows of pieces(study, POINTS_PER_PIECE, rowOf))
      yield `\n${alignedText([['Frequency', ...columns.map(({ quantity: { symbol } }) => symbol), ''], ...rows])}`;
  }
}

function tableRow(point: PairPoint): string[] {
  const { status, frequencyHz } = point;
  const range = (values: Range, power: number): string =>
    Number.isNaN(values[0]) ? UNDEFINED : rangeOf(values, (value) => coefficient(value ** power));
  const cell = (key: ScalarKey): string => {
    if (!isExact(point.of.network) && (key === 'correlation' || key === 'ecc'))
      return range(point.losslessRange, key === 'ecc' ? 2 : 1);
    return formatQuantity(key, point[key]);
  };
  const note = status !== 'ok' ? status.replace('-', ' ') : point.acceptsLittlePower ? 'almost no power accepted' : '';
  return [
    Number.isNaN(frequencyHz) ? UNDEFINED : formatFrequency(frequencyHz),
    ...(point.of.efficiency ? [range(point.lossBounds, 1)] : []),
    ...ANSWER_KEYS.map(cell),
    note,
  ];
}
