// CITIfile: a list of frequencies, then one BEGIN/END block for each declared array.
import type { Pace } from '../../compute/pace';
import { plural, quote, Refusal } from '../../compute/problem';
import { headLines } from '../encoding';
import { LineScanner } from '../scanner';
import { toNumber } from '../typed';
import type { Curve, Table } from './curve';
import { termIn } from './titles';

const PARTS: Partial<Record<string, readonly Curve['part'][]>> = {
  RI: ['re', 'im'],
  MAGANGLE: ['magnitude', 'degrees'],
  DBANGLE: ['db', 'degrees'],
  MAG: ['magnitude'],
  DB: ['db'],
};

export const looksLikeCiti = (bytes: Uint8Array): boolean =>
  headLines(bytes, 4096).some((line) => /^\s*CITIFILE\s/i.test(line));

export async function readCiti(bytes: Uint8Array, file: string, pace: Pace): Promise<Table> {
  const scanner = new LineScanner(bytes, 0, false);
  const curves: Curve[] = [];
  let declared: { name: string; format: string; line: number }[] = [];
  let frequenciesHz: number[] = [];
  let count: number | undefined;
  let packages = 0;
  const refuse = (reason: string, line = scanner.line): never => {
    throw new Refusal('bad-citi', `Line ${line + 1} ${reason}`, line);
  };
  const checkComplete = (): void => {
    if (declared.length > 0)
      refuse(`declares ${quote(declared[0].name)}, which has no BEGIN block. Is the file cut short?`, declared[0].line);
  };

  /** The rows up to a closing keyword, column by column. */
  const readBlock = (width: number): { columns: number[][]; lines: number[] } => {
    const block = { columns: Array.from({ length: width }, (): number[] => []), lines: [] as number[] };
    while (scanner.nextFilled() && (scanner.numeric || !/^\s*(VAR_LIST_)?END\b/i.test(scanner.text()))) {
      if (!scanner.numeric || scanner.count !== width)
        refuse(`should have ${plural(width, 'number')}, but has ${quote(scanner.text())}.`);
      block.columns.forEach((column, k) => column.push(scanner.values[k]));
      block.lines.push(scanner.line);
    }
    if (block.lines.length !== count)
      refuse(
        `ends a block of ${plural(block.lines.length, 'row')}, but VAR declares ${count ?? 'none'}. Is the file cut short?`,
      );
    return block;
  };

  while (scanner.nextFilled()) {
    const [keyword, ...words] = scanner.text().trim().split(/\s+/);
    switch (keyword.toUpperCase()) {
      case 'CITIFILE':
        checkComplete();
        [declared, frequenciesHz, count] = [[], [], undefined];
        packages++;
        break;
      case 'VAR':
        if (count !== undefined || !/^freq/i.test(words[0] ?? ''))
          refuse('sweeps something other than frequency, which cannot be read. Export one frequency sweep.');
        count = Number(words[2]);
        if (!(Number.isInteger(count) && count > 0 && 2 * count <= bytes.length))
          refuse('declares a count of points that this file cannot hold.');
        break;
      case 'DATA':
        declared.push({ name: words[0] ?? '', format: words[1]?.toUpperCase() ?? '', line: scanner.line });
        break;
      case 'VAR_LIST_BEGIN':
        frequenciesHz = readBlock(1).columns[0];
        break;
      case 'SEG': {
        const [start, stop, points] = words.map(toNumber);
        if (!(start >= 0 && stop >= 0 && Number.isInteger(points) && points + frequenciesHz.length <= (count ?? 0)))
          refuse('should give a start, a stop and a count that agrees with VAR.');
        for (let k = 0; k < points; k++) frequenciesHz.push(start + ((stop - start) * k) / Math.max(1, points - 1));
        break;
      }
      case 'BEGIN': {
        const { name, format, line } = declared.shift() ?? refuse('starts a block that no DATA line declares.');
        const parts = PARTS[format] ?? refuse(`has the unknown format ${quote(format)}.`, line);
        if (frequenciesHz.length !== count) refuse('starts a block before the frequencies are listed.');
        const { columns, lines } = readBlock(parts.length);
        const ports = termIn(name)?.ports;
        const rows = {
          frequenciesHz: Float64Array.from(frequenciesHz),
          lines: Uint32Array.from(lines),
          delimiter: ',' as const,
        };
        if (ports)
          curves.push(
            ...parts.map((part, cell) => ({
              file,
              ports,
              part,
              variation: packages > 1 ? `package ${packages}` : '',
              rows,
              cell,
              values: Float64Array.from(columns[cell]),
            })),
          );
        await pace(scanner.fractionDone);
      }
    }
  }
  checkComplete();
  return { format: 'CITIfile', curves, problems: [] };
}
