// CITIfile: a list of values for each variable, then one BEGIN/END block for each declared array.
import type { Pace } from '../../common/pace';
import { Refusal, plural, quote } from '../../common/problem';
import { leftColumn } from '../assembly/accounting';
import type { Curve, Leftover, Table } from '../assembly/curve';
import { headLines } from '../text/encoding';
import { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { parseTitle } from '../titles/title';
import { type Axis, slicesOf } from './axes';

const PARTS: Partial<Record<string, readonly Curve['part'][]>> = {
  RI: ['re', 'im'],
  MAGANGLE: ['magnitude', 'degrees'],
  DBANGLE: ['db', 'degrees'],
  MAG: ['magnitude'],
  DB: ['db'],
};

/** Momentum repeats its network at 50 Ω and at the lines' own impedance. */
const RENORMALISED = /^S_(50|Z0)(?=\[)/i;

export const looksLikeCiti = (bytes: Uint8Array): boolean =>
  headLines(bytes, 4096).some((line) => /^\s*CITIFILE\s/i.test(line));

export async function readCiti(bytes: Uint8Array, file: string, pace: Pace): Promise<Table> {
  const scanner = new LineScanner(bytes, 0, false);
  const curves: Curve[] = [];
  /** For each curve, the rows of its block that it takes. */
  const places: number[][] = [];
  let declared: { name: string; format: string; line: number }[] = [];
  let axes: (Axis & { count: number })[] = [];
  /** Where the curves of this package start, and its PORTZ arrays. */
  let firstCurve = 0;
  let references = new Map<string, number[][]>();
  let packages = 0;
  let hasOwnTerms = false;
  const leftovers: Leftover[] = [];
  const refuse = (reason: string, line = scanner.line): never => {
    throw new Refusal('bad-citi', `Line ${line + 1} ${reason}`, line);
  };
  const checkComplete = (): void => {
    if (declared.length > 0)
      refuse(`declares ${quote(declared[0].name)}, which has no BEGIN block. Is the file cut short?`, declared[0].line);
    for (let k = firstCurve; k < curves.length; k++) {
      const columns = references.get(curves[k].ports[0]);
      if (!columns || curves[k].reference) continue;
      const [re, im] = columns.map((column) => Float64Array.from(places[k], (at) => column[at]));
      curves[k] = { ...curves[k], reference: { re, im } };
    }
  };
  const unlisted = (): (typeof axes)[number] =>
    axes.find(({ values, count }) => values.length < count) ?? refuse('lists values that no VAR line declares.');

  /** The rows up to a closing keyword, column by column. */
  const readBlock = (width: number, count: number): { columns: number[][]; lines: number[] } => {
    const block = { columns: Array.from({ length: width }, (): number[] => []), lines: [] as number[] };
    while (scanner.nextFilled() && (scanner.numeric || !/^\s*(VAR_LIST_)?END\b/i.test(scanner.text()))) {
      if (!scanner.numeric || scanner.count !== width)
        refuse(`should have ${plural(width, 'number')}, but has ${quote(scanner.text())}.`);
      block.columns.forEach((column, k) => column.push(scanner.values[k]));
      block.lines.push(scanner.line);
    }
    if (block.lines.length !== count)
      refuse(`ends a block of ${plural(block.lines.length, 'row')}, but VAR declares ${count}. Is the file cut short?`);
    return block;
  };

  while (scanner.nextFilled()) {
    const [keyword, ...words] = scanner.text().trim().split(/\s+/);
    switch (keyword.toUpperCase()) {
      case 'CITIFILE':
        checkComplete();
        [declared, axes, firstCurve, references] = [[], [], curves.length, new Map<string, number[][]>()];
        packages++;
        hasOwnTerms = false;
        break;
      case 'VAR': {
        const count = Number(words[2]);
        if (!(Number.isInteger(count) && count > 0 && 2 * count <= bytes.length))
          refuse('declares a count of points that this file cannot hold.');
        // The last variable changes fastest.
        axes.push({ name: words[0], values: [], count });
        break;
      }
      case 'DATA':
        hasOwnTerms ||= /^S\[/i.test(words[0] ?? '');
        declared.push({ name: words[0] ?? '', format: words[1]?.toUpperCase() ?? '', line: scanner.line });
        break;
      case 'VAR_LIST_BEGIN':
        unlisted().values = readBlock(1, unlisted().count).columns[0];
        break;
      case 'SEG': {
        const [start, stop, points] = words.map(toNumber);
        const { values, count } = unlisted();
        if (!(Number.isFinite(start + stop) && Number.isInteger(points) && points + values.length <= count))
          refuse('should give a start, a stop and a count that agrees with VAR.');
        for (let k = 0; k < points; k++) values.push(start + ((stop - start) * k) / Math.max(1, points - 1));
        break;
      }
      case 'BEGIN': {
        const { name, format, line } = declared.shift() ?? refuse('starts a block that no DATA line declares.');
        const parts = PARTS[format] ?? refuse(`has the unknown format ${quote(format)}.`, line);
        if (axes.length === 0 || axes.some(({ values, count }) => values.length !== count))
          refuse('starts a block before the frequencies are listed.');
        const { columns, lines } = readBlock(
          parts.length,
          axes.reduce((product, { count }) => product * count, 1),
        );
        const slices =
          slicesOf([...axes].reverse(), lines, ',') ??
          refuse('starts a block that is no sweep of frequency. Export one that is.');
        const port = /^PORTZ\[(\d+)\]$/i.exec(name)?.[1];
        if (port && format !== 'RI') refuse('gives a reference impedance, which must be in the format RI.', line);
        if (port) references.set(port, columns);
        const isAt50 = !hasOwnTerms && /^S_50\[/i.test(name);
        const title = parseTitle(isAt50 ? name.replace(RENORMALISED, 'S') : name);
        const ports = title.kind === 'term' && (isAt50 || !RENORMALISED.test(name)) ? title.ports : undefined;
        if (!ports && !RENORMALISED.test(name))
          leftovers.push(leftColumn({ title: name, values: Float64Array.from(columns[0]) }, line, 'array'));
        for (const { variation, rows, members } of slices) {
          parts.forEach((part, cell) => {
            if (!ports) return;
            const values = Float64Array.from(members, (at) => columns[cell][at]);
            const reference = isAt50 ? { re: values.map(() => 50) } : undefined;
            curves.push({ file, ports, part, variation, sheet: `package ${packages}`, reference, rows, cell, values });
            places.push(members);
          });
        }
        await pace(scanner.fractionDone);
      }
    }
  }
  checkComplete();
  return {
    format: 'CITIfile',
    curves: packages > 1 ? curves : curves.map((curve) => ({ ...curve, sheet: undefined })),
    leftovers,
    problems: [],
  };
}
