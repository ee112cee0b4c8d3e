// Efficiencies as people type them: `60%, 48%`, `-2.2 dB`, `0.6`, or rows of a frequency and such values.
import { Refusal, quote } from '../common/problem';
import { dbToPower } from '../common/units';
import { withGaps } from '../compute/numerics/gaps';
import type { Efficiency } from '../compute/pair/loss';
import { plainNumbers } from './text/spelling';
import { DECIMAL, parseFrequency } from './text/typed';

/** Stands for a port or a frequency of which nothing is known. */
const UNKNOWN = 'unknown';

const ITEM = new RegExp(String.raw`(${DECIMAL}|${UNKNOWN})\s*(%|dB|[kmgt]?hz)?`, 'gi');

const refuse = (reason: string): never => {
  throw new Refusal('bad-efficiency', reason);
};

/** Rows are separated by line ends, or by semicolons before a frequency. With `titles` the text is a table, for `curves` to read. */
export function typedLines(text: string): { titles?: string; rows: string[] } {
  const lines = text
    .split(/[\r\n]+|;(?=\s*[\d.]+\s*[kmgt]?hz)/i)
    .map(plainNumbers)
    .filter((line) => /[^\s,;]/.test(line) && !/^\s*[!#]/.test(line));
  const hasTitles = lines.length > 1 && /^\s*[^-+.\d\s]/.test(lines[0]) && !lines[0].startsWith(UNKNOWN);
  return hasTitles ? { titles: lines[0], rows: lines.slice(1) } : { rows: lines };
}

/** Refuses typed values that are wrong. A pasted table is checked when it is read. */
export function checkEfficiency(text: string, kind: Efficiency['kind']): void {
  if (typedLines(text).titles === undefined) parseEfficiency(text, kind);
}

export const efficiencyText = (ratio: number): string => (Number.isNaN(ratio) ? UNKNOWN : String(ratio));

export function parseEfficiency(text: string, kind: Efficiency['kind']): Efficiency {
  const { titles, rows: lines } = typedLines(text);
  const rows = [...(titles === undefined ? [] : [titles]), ...lines].map(itemsOf);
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
  if (table.some(({ frequencyHz }, k) => frequencyHz === table[k - 1]?.frequencyHz))
    refuse('Two rows of efficiencies have the same frequency.');
  const marksGaps = table.some(({ values }) => values.some(Number.isNaN));
  const spans = marksGaps
    ? table
    : withGaps(table, (frequencyHz) => ({ frequencyHz, values: table[0].values.map(() => NaN) }));
  return {
    kind,
    frequenciesHz: isTable ? spans.map(({ frequencyHz }) => frequencyHz) : [],
    rows: spans.map(({ values }) => values),
  };
}

interface Item {
  readonly number: string;
  readonly unit: string;
}

function itemsOf(written: string): Item[] {
  const line = written.includes(';') ? written.replace(/(?<=\d),(?=\d)/g, '.') : written;
  if (!line.match(ITEM) || /[^\s,;:]/.test(line.replace(ITEM, ' ').replace(/\band\b/g, ''))) {
    refuse(`${quote(written)} is not a list of efficiencies. Write them like 60%, -2.2 dB or 0.6.`);
  }
  if (/(^|[^\d.])\d+,\d+\s*(%|dB)/i.test(line))
    refuse(`The comma in ${quote(written)} could be a decimal mark. Write 60.5%, or give each value its unit.`);
  const items = [...line.matchAll(ITEM)];
  // In "-2, -3 dB" the last unit serves all.
  const shared = /%|dB/i.exec(items.at(-1)?.[2] ?? '')?.[0] ?? '';
  return items.map(([, number, unit]) => ({
    number,
    unit: unit ?? (Number(number) > 0 && Number(number) <= 1 ? '' : shared),
  }));
}

function ratioOf({ number, unit }: Item): number {
  if (number === UNKNOWN) return NaN;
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
