// Requirements as they are typed: `vswr=2.5` behind a flag, or a row of `antcorr.json`.
import { closest } from 'fastest-levenshtein';
import { METRICS } from '../../analysis/metrics';
import type { Metric } from '../../analysis/metrics/metric';
import { type Bound, type Requirement, metricOfRow } from '../../analysis/metrics/requirement';
import { PERCENT } from '../../analysis/metrics/units';
import { Refusal, listOf, quote } from '../../common/problem';
import { dbToPower } from '../../common/units';
import { MAX_PORTS } from '../../compute/network/network';
import { toNumber } from '../../formats/text/typed';
import { bandAsSetting, bandFromSetting } from './bands';
import { parseCount } from './values';

const refuse = (reason: string): never => {
  throw new Refusal('bad-value', reason);
};

/** One number cannot bound the two parts of a complex value. */
export const REQUIRABLE_METRICS = METRICS.filter(({ parts }) => !parts);

function parseMetric(text: string): Metric {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  const metric = REQUIRABLE_METRICS.find((each) =>
    [each.name, each.label.replaceAll(' ', '-'), each.symbol].some((word) => word?.toLowerCase() === name),
  );
  const names = REQUIRABLE_METRICS.map((each) => each.name);
  return metric ?? refuse(`${quote(text)} is not a figure that can be required. Is it ${quote(closest(name, names))}?`);
}

/** In the metric's unit, which may be left out. An efficiency is in per cent, in decibels or a ratio. */
function parseLimit({ label, unit, allowed }: Metric, text: string): number {
  const [, digits = '', typedUnit = ''] =
    /^(.*?[\d.])\s*([^\d\s.,].*)?$/.exec(text.trim().replace(/\s*:\s*1$/, '')) ?? [];
  const number = toNumber(digits);
  const isTypedIn = (symbol: string): boolean => typedUnit.toLowerCase() === symbol.toLowerCase();
  let shown = typedUnit === '' || isTypedIn(unit.symbol) || (unit.symbol === 'dBi' && isTypedIn('dB')) ? number : NaN;
  if (unit === PERCENT) {
    if (typedUnit === '' && !(number >= 0 && number <= 1) && !Number.isNaN(number))
      refuse(`${label}: write ${quote(number < 0 ? `${number} dB` : `${number}%`)}, since a bare number is a ratio.`);
    shown = isTypedIn('dB') ? 100 * dbToPower(number) : typedUnit === '' ? 100 * number : shown;
  }
  if (Number.isNaN(shown))
    refuse(`${label} takes a number${unit.symbol && ` in ${unit.symbol}`}, not ${quote(text.trim())}.`);
  const [least, most] = allowed ?? unit.allowed ?? [-Infinity, Infinity];
  if (shown < least || shown > most) {
    const range = shown < least ? `below ${least}` : `above ${most}`;
    const sign = -shown >= least && -shown <= most ? ` Is ${-shown} meant?` : '';
    refuse(
      `${label} is never ${`${range} ${unit.symbol}`.trim()}, so ${quote(text.trim())} would test nothing.${sign}`,
    );
  }
  return unit.invert(shown);
}

/** The reverse of `parseLimit`. */
export function limitAsTyped({ unit }: Metric, value: number): string | number {
  const shown = Number(unit.convert(value).toPrecision(12));
  return unit.symbol ? `${shown}${unit === PERCENT ? '' : ' '}${unit.symbol}` : shown;
}

function rowOn(metric: Metric, bound: Bound, text: string): Requirement {
  // What is known of a correlation bounds it from above, and proves nothing the other way.
  if (metric.isOfCorrelation && metric.worse && bound !== (metric.worse === 'higher' ? 'max' : 'min'))
    refuse(`${metric.label} can have a “${bound === 'max' ? 'min' : 'max'}”, and no “${bound}”.`);
  return { metric: metric.name, bound, limit: parseLimit(metric, text) };
}

/** `METRIC=VALUE`. */
export function parseRequirement(bound: Bound, text: string): Requirement {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name)
    refuse(`${quote(text)} should be a figure and its value, like ${bound === 'max' ? 'vswr=2' : 'efficiency=40%'}.`);
  return rowOn(parseMetric(name), bound, value);
}

const ROW_KEYS = ['metric', 'min', 'max', 'aim', 'bands', 'ports'];

function textOf(key: string, value: unknown): string {
  return typeof value === 'string' || typeof value === 'number'
    ? String(value)
    : refuse(`${quote(key)} of a requirement cannot be ${JSON.stringify(value)}.`);
}

function listIn(key: string, value: unknown): unknown[] | undefined {
  const items = value === undefined ? undefined : [value].flat();
  return items?.length === 0
    ? refuse(`A requirement with no ${key} applies to nothing. Leave ${quote(key)} out for all.`)
    : items;
}

/** A row with both a least and a most is two requirements. */
export function requirementsFromRow(item: object): Requirement[] {
  const row = item as Record<string, unknown>;
  for (const key of Object.keys(row).filter((each) => !ROW_KEYS.includes(each)))
    refuse(`${quote(key)} is not a key of a requirement. Is it ${quote(closest(key, ROW_KEYS))}?`);
  const bounds = (['min', 'max'] as const).filter((bound) => row[bound] !== undefined);
  if (row.metric === undefined || bounds.length === 0)
    refuse('A requirement needs “metric”, and “min” or “max”, like { "metric": "vswr", "max": 2.5 }.');
  const metric = parseMetric(textOf('metric', row.metric));
  const bands = listIn('bands', row.bands)?.map(bandFromSetting);
  const typedPorts = listIn('ports', row.ports)?.flatMap((port) => textOf('ports', port).split(','));
  const ports =
    typedPorts && [...new Set(typedPorts.map((port) => parseCount(port, 1, MAX_PORTS) - 1))].sort((a, b) => a - b);
  const rows = bounds.map((bound) => ({
    ...rowOn(metric, bound, textOf(bound, row[bound])),
    ...(bands && { bands }),
    ...(ports && { ports }),
  }));
  if (rows.length === 2 && rows[0].limit > rows[1].limit) refuse(`${metric.label}: “min” is above “max”.`);
  if (row.aim === undefined) return rows;
  if (rows.length === 2) refuse(`An aim belongs to one bound. Give ${listOf(['“min”', '“max”'])} a row each.`);
  const aim = parseLimit(metric, textOf('aim', row.aim));
  const [{ bound, limit }] = rows;
  if (bound === 'max' ? aim > limit : aim < limit)
    refuse(`${metric.label}: the aim is easier to meet than “${bound}”. Are the two swapped?`);
  return [{ ...rows[0], aim }];
}

/** The reverse of `requirementsFromRow`. */
export function requirementAsRow(requirement: Requirement): object {
  const { bound, limit, aim, bands, ports } = requirement;
  const metric = metricOfRow(requirement);
  return {
    metric: metric.name,
    [bound]: limitAsTyped(metric, limit),
    ...(aim !== undefined && { aim: limitAsTyped(metric, aim) }),
    ...(bands && { bands: bands.map(bandAsSetting) }),
    ...(ports && { ports: ports.map((port) => port + 1) }),
  };
}
