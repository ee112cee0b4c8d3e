// NEC-2 and 4nec2 output. Its sources are voltages, so it states no incident power.
import { Refusal } from '../../common/problem';
import { dbToPower, toHertz } from '../../common/units';
import { isotropicWatts } from '../../compute/farField/farField';
import type { Level } from '../../compute/farField/radiation';
import type { LineScanner } from '../text/scanner';
import { type PatternFormat, refuseLine } from './format';
import { Samples } from './samples';

const NUMBER = /[-+]?\d*\.\d+(?:E[-+]\d+)?/gi;

export const nec: PatternFormat = {
  name: 'NEC-2 output',
  recognises: (head) => head.some((line) => /NUMERICAL ELECTROMAGNETICS? CODE|- RADIATION PATTERNS -/i.test(line)),
  async read(scanner, pace) {
    const blocks: Samples[] = [];
    let table: Samples | undefined;
    let frequencyHz = NaN;
    let hasGround = false;
    let level: Level = 'ieee';
    await scanner.forEachFilled(pace, () => {
      if (table && scanner.count >= 2) return addRow(scanner, table, level);
      if (scanner.count > 0) return;
      const text = scanner.text();
      if (table?.count) table = undefined;
      const megahertz = /FREQUENCY\s*[=:]\s*([-+.\dE]+)\s*MHZ/i.exec(text)?.[1];
      if (megahertz) frequencyHz = toHertz(Number(megahertz), 1e6);
      if (/(POWER|DIRECTIVE) GAINS/i.test(text)) level = /DIRECTIVE/i.test(text) ? 'directivity' : 'ieee';
      hasGround ||= /^\s*(PERFECT|FINITE) GROUND/i.test(text);
      if (/-\s*RADIATION PATTERNS\s*-/i.test(text))
        blocks.push((table = Object.assign(new Samples(scanner.line), { frequencyHz })));
    });
    if (blocks.length === 0)
      throw new Refusal(
        'no-field',
        'This NEC output has no radiation pattern. Add a card like “RP 0 37 73 1000 0 0 5 5”.',
        0,
      );
    return { blocks, hasGround };
  },
};

/** θ and φ lead, and two magnitudes and phases end the row. The sense of polarisation between them may be blank. */
function addRow(scanner: LineScanner, table: Samples, level: Level): void {
  const theta = scanner.values[0];
  const phi = scanner.values[1];
  const leading = scanner.count;
  const totalDb = leading >= 7 ? scanner.values[4] : NaN;
  if (!scanner.numeric) scanner.readPastWord();
  let row: ArrayLike<number> = scanner.values;
  let end = scanner.count;
  if (!scanner.numeric || (leading === 7 ? end !== 4 : end !== 11)) {
    // Fortran's fixed columns can run two numbers together.
    row = scanner.text().match(NUMBER)?.map(Number) ?? [];
    end = row.length;
    if (end !== 11) refuseLine(scanner, `has ${end} numbers; a row of the pattern needs 11. Is the file cut short?`);
  }
  // The first gain that is no null tells the power which the gains refer to.
  if (!table.gainReference && totalDb > -100)
    table.gainReference = { level, watts: isotropicWatts(row[end - 4] ** 2 + row[end - 2] ** 2) / dbToPower(totalDb) };
  table.addPolar(theta, phi, row[end - 4], row[end - 3], row[end - 2], row[end - 1]);
}
