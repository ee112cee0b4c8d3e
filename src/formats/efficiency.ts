// Efficiencies as people type them: `60%, 48%`, `-2.2 dB`, `0.6`, or rows of a frequency and such values.
import { Refusal, listOf, quote } from '../common/problem';
import { dbToPower } from '../common/units';
import type { Efficiency } from '../compute/pair/loss';
import { plainNumbers } from './text/spelling';
import { DECIMAL, parseFrequency } from './text/typed';

const ITEM = new RegExp(String.raw`(${DECIMAL})\s*(%|dB|[kmgt]?hz)?`, 'gi');
const UNIT = /%|\bdB\b|\b[kmgt]?hz\b/gi;

const refuse = (reason: string): never => {
  throw new Refusal('bad-efficiency', reason);
};

/** Rows are separated by line ends, or by semicolons before a frequency. A first row of titles may carry the units. */
export function parseEfficiency(text: string, kind: Efficiency['kind']): Efficiency {
  const lines = text
    .split(/[\r\n]+|;(?=\s*[\d.]+\s*[kmgt]?hz)/i)
    .map(plainNumbers)
    .filter((line) => /[^\s,;]/.test(line) && !/^\s*[!#]/.test(line));
  const titles = /^\s*[^-+.\d\s]/.test(lines[0] ?? '') && lines.length > 1 ? lines.shift() : undefined;
  const order = titles === undefined ? undefined : columnOrder(titles.replaceAll('_', ' '), kind);
  const rows = lines.map((line) => itemsOf(line, titles?.replaceAll('_', ' ').match(UNIT) ?? []));
  if (rows.length === 0) refuse('Give the efficiencies like 60%, 48%.');

  const isTable = rows.length > 1 || /hz/i.test(rows[0][0].unit);
  const table = rows
    .map((items) => {
      if (isTable && !/hz/i.test(items[0].unit))
        refuse('Each row of a table starts with a frequency and its unit, like 2.4 GHz: 60%, 48%.');
      return {
        frequencyHz: isTable ? parseFrequency(items[0].number + items[0].unit) : NaN,
        values: items.slice(isTable ? 1 : 0).map(ratioOf),
      };
    })
    .sort((a, b) => a.frequencyHz - b.frequencyHz);
  if (table.some(({ values }) => values.length === 0 || values.length !== table[0].values.length))
    refuse('Every row needs the same number of efficiencies.');
  if (order && order.length !== table[0].values.length)
    refuse('The titles number only some of the columns, and out of order. Give each the number of its port.');
  if (table.some(({ frequencyHz }, k) => frequencyHz === table[k - 1]?.frequencyHz))
    refuse('Two rows of efficiencies have the same frequency.');
  return {
    kind,
    frequenciesHz: isTable ? table.map(({ frequencyHz }) => frequencyHz) : [],
    rows: table.map(({ values }) => order?.map((k) => values[k]) ?? values),
  };
}

/** What a chamber's table has beside the efficiency, and could be taken for the next port's. */
const OTHER_COLUMN =
  /gain|directiv|\bdB[idm]\b|\b(trp|tis|eirp|ecc|meg|v?swr|s\d\d)\b|correl|return|mismatch|power|peak/i;

/** The columns by port, if the titles number them. Refuses titles that do not say one efficiency for each port. */
function columnOrder(titles: string, kind: Efficiency['kind']): number[] | undefined {
  if ((kind === 'total' ? /\brad/i : /\btot/i).test(titles))
    refuse(`The titles name another kind than ${kind} efficiency. Give one column per port, all of the kind chosen.`);
  const other = OTHER_COLUMN.exec(titles)?.[0];
  if (other) refuse(`The titles name ${quote(other)}. Keep only the frequency and one efficiency for each port.`);
  const ports = [...titles.matchAll(/(?:\b(?:ant(?:enna)?|port|p|eff(?:iciency)?|eta)|η) ?(\d+)(?!\d| ?%)/gi)].map(
    ([, port]) => Number(port),
  );
  if (ports.every((port, k) => k === 0 || port > ports[k - 1])) return undefined;
  const order = ports.map((_, k) => ports.indexOf(k + 1));
  if (order.includes(-1))
    refuse(`The titles name the ports ${listOf(ports.map(String))}. Give each port one column, in their order.`);
  return order;
}

interface Item {
  readonly number: string;
  readonly unit: string;
}

function itemsOf(written: string, titleUnits: readonly string[]): Item[] {
  const line = written.includes(';') ? written.replace(/(?<=\d),(?=\d)/g, '.') : written;
  if (!/\d/.test(line) || /[^\s,;:]/.test(line.replace(ITEM, ' ').replace(/\band\b/g, ''))) {
    refuse(`${quote(written)} is not a list of efficiencies. Write them like 60%, -2.2 dB or 0.6.`);
  }
  if (/(^|[^\d.])\d+,\d+\s*(%|dB)/i.test(line))
    refuse(`The comma in ${quote(written)} could be a decimal mark. Write 60.5%, or give each value its unit.`);
  const items = [...line.matchAll(ITEM)];
  // In "-2, -3 dB" the last unit serves all.
  const shared = /%|dB/i.exec(items.at(-1)?.[2] ?? '')?.[0] ?? '';
  return items.map(([, number, unit], k) => {
    const titled = titleUnits.at(Math.min(k, titleUnits.length - 1));
    const fromTitle = k > 0 && /hz/i.test(titled ?? '') ? undefined : titled;
    return { number, unit: unit ?? fromTitle ?? (Number(number) > 0 && Number(number) <= 1 ? '' : shared) };
  });
}

function ratioOf({ number, unit }: Item): number {
  const value = Number(number);
  const ratio = unit === '%' ? value / 100 : /dB/i.test(unit) ? dbToPower(value) : unit === '' ? value : NaN;
  if (ratio > 0 && ratio <= 1) return ratio;
  const hint =
    unit === '' && value > 1 && value <= 100
      ? `Write ${number}% for per cent.`
      : unit === '' && value < 0
        ? `Write ${number} dB for decibels.`
        : 'It lies above 0 and up to 100 %, which is 0 dB.';
  return refuse(`${quote(number + unit)} is not an efficiency. ${hint}`);
}
