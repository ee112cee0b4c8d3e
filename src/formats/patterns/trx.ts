// SatEnv's own .trx: four counts, metadata, the axes, the quantities, and rows with the last axis running fastest.
import { quote } from '../../common/problem';
import type { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { type PatternFormat, checkCount, refuseLine, rowOf } from './format';
import { type AxisRole, Measurement, refuseAxis, roleOf } from './satenv';

/** SatEnv's codes for hertz and radians. */
const UNIT_CODES: Record<AxisRole, number> = { frequency: 5, theta: 7, phi: 7 };

interface Axis {
  readonly role?: AxisRole;
  readonly count: number;
  readonly at: (index: number) => number;
}

export const trx: PatternFormat = {
  name: 'SatEnv .trx',
  recognises: (head) => head.slice(0, 3).some((line) => /^\s*TRXV\d/i.test(line)),
  async read(scanner, pace) {
    if (nextText(scanner).toUpperCase() !== 'TRXV5')
      refuseLine(scanner, 'gives a version other than TRXV5, which is the one that can be read. Export it as text.');
    const [axisCount, stored, derived, metadata] = repeated(4, () => (nextText(scanner), rowOf(scanner, 1)[0]));
    repeated(metadata, () => nextText(scanner));
    const axes = repeated(axisCount, () => readAxis(scanner)).reverse();
    const quantities = repeated(stored + derived, () => [nextText(scanner), nextText(scanner)][0]);
    const measurement = new Measurement(scanner, quantities.slice(0, stored));

    const firstRow = scanner.line + 1;
    const declared = axes.reduce((product, { count }) => product * count, 1);
    const at = { frequency: NaN, theta: 0, phi: 0 };
    let rows = 0;
    await scanner.forEachFilled(pace, () => {
      let rest = rows++;
      for (const axis of axes) {
        if (axis.role) at[axis.role] = axis.at(rest % axis.count);
        rest = Math.floor(rest / axis.count);
      }
      measurement.add(at, rowOf(scanner, stored), measurement.places);
    });
    checkCount('row', rows, declared, firstRow);
    return measurement.written;
  },
};

/** Grows as it reads, so a damaged count meets the end of the file before it fills the memory. */
function repeated<T>(count: number, read: () => T): T[] {
  const values: T[] = [];
  while (values.length < count) values.push(read());
  return values;
}

const nextText = (scanner: LineScanner): string =>
  scanner.nextFilled()
    ? scanner.text().trim()
    : refuseLine(scanner, 'ends the file within its header. Is it cut short?');

/** A name, then `unit count first last LIN`, or `LIST` and the values. */
function readAxis(scanner: LineScanner): Axis {
  const name = nextText(scanner);
  const role = roleOf(name);
  const words = nextText(scanner).toUpperCase().split(/\s+/);
  const [unit, count, first, last] = words.map(toNumber);
  if (!Number.isInteger(count) || count < 1) refuseLine(scanner, `should give the count of ${quote(name)}.`);
  if (!role && count > 1) refuseAxis(name, scanner);
  if (role && unit !== UNIT_CODES[role])
    refuseLine(scanner, `gives ${quote(name)} in a unit other than Hz or radians.`);
  if (words[4] === 'LIN' && Number.isFinite(first + last))
    return { role, count, at: (index) => first + ((last - first) * index) / Math.max(1, count - 1) };
  if (!words.includes('LIST')) refuseLine(scanner, 'should give a range that ends in LIN, or a LIST.');

  let values = words.slice(words.indexOf('LIST') + 1).map(toNumber);
  while (values.length < count) values = values.concat(nextText(scanner).split(/\s+/).map(toNumber));
  if (values.length > count || values.some(Number.isNaN))
    refuseLine(scanner, `should end a list of ${count} values of ${quote(name)}.`);
  return { role, count, at: (index) => values[index] };
}
