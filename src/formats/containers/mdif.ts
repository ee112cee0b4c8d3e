// MDIF: `VAR` lines name a variation, and a block has an option line, a `%` line of column names and rows.
import type { Pace } from '../../common/pace';
import { Refusal, plural, quote } from '../../common/problem';
import { hertzPer, toHertz } from '../../common/units';
import { leftColumn } from '../assembly/accounting';
import type { Curve, Leftover, Table } from '../assembly/curve';
import { LineScanner } from '../text/scanner';
import { type PortNames, parseTitle } from '../titles/title';

interface Block {
  readonly line: number;
  readonly variation: string;
  options?: string[];
  readonly names: string[];
  readonly values: number[];
  /** The line on which each record starts. */
  readonly lines: number[];
}

const PARTS = { RI: ['re', 'im'], MA: ['magnitude', 'degrees'], DB: ['db', 'degrees'] } as const;

function refuse(line: number, reason: string): never {
  throw new Refusal('bad-mdif', `Line ${line + 1} ${reason}`, line);
}

/** A complex column takes two numbers, and is named for each as `n21x` and `n21y` are. */
const namesIn = (text: string): string[] =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .flatMap((name) =>
      /\((complex|3)\)$/i.test(name)
        ? ['x', 'y'].map((half) => name.replace(/\(\w+\)$/, half))
        : name.replace(/\(\w+\)$/, ''),
    );

export async function readMdif(bytes: Uint8Array, file: string, pace: Pace): Promise<Table> {
  const scanner = new LineScanner(bytes, 0, false);
  const variables = new Map<string, string>();
  const blocks: Block[] = [];
  let block: Block | undefined;
  let isOpen = false as boolean;
  await scanner.forEachFilled(pace, () => {
    const { line, count } = scanner;
    if (block && scanner.numeric) {
      const filled = block.values.length % block.names.length;
      if (!(filled + count <= block.names.length))
        refuse(line, `runs past the ${plural(block.names.length, 'column')} that the % line names.`);
      if (filled === 0) block.lines.push(line);
      for (let k = 0; k < count; k++) block.values.push(scanner.values[k]);
      return;
    }
    const text = scanner.text().split('!')[0].trim();
    const variable = /^VAR\s+([^\s=(]+)[^=]*=(.*)/i.exec(text);
    if (variable) variables.set(variable[1], variable[2].trim().replaceAll('"', ''));
    else if (/^BEGIN\b/i.test(text)) {
      if (isOpen) refuse(line, 'starts a block before the last one has ended.');
      const variation = [...variables].map(([name, value]) => `${name} = ${value}`).join(', ');
      // Noise and power data have columns like those of S-parameters.
      block = /^BEGIN\s+(NDATA|IMTDATA|GCOMP)/i.test(text)
        ? undefined
        : { line, variation, names: [], values: [], lines: [] };
      if (block) blocks.push(block);
      isOpen = true;
    } else if (/^END/i.test(text)) {
      if (block && block.values.length % block.names.length > 0) refuse(line, 'ends a block in the middle of a row.');
      [block, isOpen] = [undefined, false];
    } else if (!isOpen && count > 0) refuse(line, 'has numbers outside any block.');
    else if (!block || /^REM\b/i.test(text)) return;
    else if (text.startsWith('#')) block.options = text.toUpperCase().split(/[\s#()]+/);
    else if (block.values.length === 0 && count === 0)
      for (const name of namesIn(text.replace(/^%/, ''))) block.names.push(name);
    else refuse(line, `has ${quote(text)} among the rows of numbers.`);
  });
  if (isOpen) refuse(scanner.line, 'is the last, but its block has no END. Is the file cut short?');
  const read = blocks.map((each) => ({ block: each, curves: curvesOf(each, file) }));
  const leftovers = read.flatMap(({ block: each, curves }) => leftoversOf(each, curves));
  return { format: 'MDIF', curves: read.flatMap(({ curves }) => curves), leftovers, problems: [] };
}

const columnOf = ({ names, values, lines }: Block, cell: number): Float64Array =>
  Float64Array.from(lines, (_, row) => values[row * names.length + cell]);

function leftoversOf(block: Block, curves: readonly Curve[]): Leftover[] {
  const { names, line } = block;
  const used = new Set(curves.map(({ cell }) => cell));
  const columns = names.flatMap((title, cell) => (used.has(cell) ? [] : { title, values: columnOf(block, cell) }));
  if (curves.length > 0) return columns.map((column) => leftColumn(column, line));
  return [{ what: `The block at line ${line + 1}`, line, place: 'apart', columns }];
}

function curvesOf(block: Block, file: string): Curve[] {
  const { line, variation, options, names, lines } = block;
  const terms = names.flatMap((name, cell): { ports: PortNames; half: number; cell: number }[] => {
    const match = /^(.+)([xy])$/i.exec(name);
    const title = match && parseTitle(match[1].replace(/^n/i, 'S'));
    return match && title?.kind === 'term' ? [{ ports: title.ports, half: Number(/y/i.test(match[2])), cell }] : [];
  });
  if (terms.length === 0 || lines.length === 0) return [];
  const parameter = options?.find((word) => /^[YZHG]$/.test(word));
  if (parameter) refuse(line, `starts a block of ${parameter}-parameters. Export S-parameters, or Touchstone.`);
  const frequency = names.findIndex((name) => /^f(req\w*)?$/i.test(name));
  const isGeneric = /^freq/i.test(names[frequency] ?? '');
  if (frequency < 0 || !(options ?? isGeneric))
    refuse(line, 'starts a block that lacks its frequencies or its option line.');
  const column = (cell: number): Float64Array => columnOf(block, cell);
  const unitHz = options ? (options.map(hertzPer).find(Boolean) ?? 1e9) : 1;
  const format = options ? ((['RI', 'DB'] as const).find((word) => options.includes(word)) ?? 'MA') : 'RI';
  const ohms = options && (options.includes('R') ? Number(options[options.indexOf('R') + 1]) : 50);
  const rows = {
    frequenciesHz: column(frequency).map((value) => toHertz(value, unitHz)),
    lines: Uint32Array.from(lines),
    delimiter: ' ' as const,
  };
  return terms.map(({ ports, half, cell }) => {
    const own = names.findIndex((name) => name.toUpperCase() === `PORTZ[${ports[0]}]X`);
    const reference =
      own >= 0
        ? { re: column(own), im: column(own + 1) }
        : ohms === undefined
          ? undefined
          : { re: new Float64Array(lines.length).fill(ohms) };
    return { file, ports, part: PARTS[format][half], variation, reference, rows, cell, values: column(cell) };
  });
}
