// A workbook: each sheet is read as the tab-separated text that it would be saved as, so that lines are its rows.
import type { Pace } from '../../../common/pace';
import { type Problem, Refusal, info, listOf, problemOf, quote } from '../../../common/problem';
import { leftTable, unreadProblems } from '../../assembly/accounting';
import type { Curve, Leftover, StatedColumn, Table } from '../../assembly/curve';
import { type Input, checkSize } from '../../reading';
import { LOST_NUMBER, cellsOf } from '../../text/cells';
import { encode, headLines } from '../../text/encoding';
import { tableShapeOf } from '../../text/tableShape';
import { previewOf } from '../../titles/guess';
import { portIn } from '../../titles/stated';
import { parseTitle, termIn } from '../../titles/title';
import { type TableReader, tableReader } from '../index';

export async function workbookReader(
  { name, bytes }: Input,
  columns: readonly string[] | undefined,
  unpacking: Pace,
): Promise<TableReader> {
  checkSize(bytes.length);
  const { readSheets } = await import('./xlsx');
  const sheets = (await readSheets(bytes, unpacking)).map(({ title, text }) => {
    const input = { name: termIn(title) ? `${title}.tsv` : name, bytes: encode(text) };
    return { title, input, width: tableShapeOf(input.bytes)?.titles.length };
  });
  const fits = sheets.some(({ width }) => width === columns?.length);
  const tables = sheets.flatMap((sheet) => {
    const reader = tableReader(sheet.input, !fits || sheet.width === columns?.length ? columns : undefined);
    return reader ? { ...sheet, reader } : [];
  });
  const unread = sheets.filter(({ input }) => !tables.some((table) => table.input === input) && hasNumbers(input));
  // Sheets named "S11" and "S21", or "dB" and "Phase", are parts of one network.
  const ofTerms = tables.filter(({ reader }) => !reader.hasOnlyCurves);
  const areParts = ofTerms.every(({ title }) => {
    const parsed = parseTitle(title);
    return (parsed.kind === 'term' || parsed.kind === 'part') && !parsed.tag && !parsed.variation;
  });
  /** The sheet that the user is asked about: the first with a problem. */
  let doubtful: (typeof tables)[number] | undefined;
  return {
    isGiven: tables.some(({ reader }) => reader.isGiven),
    preview: () => {
      const table = doubtful ?? tables.find(({ reader }) => reader.isGiven) ?? tables.at(0);
      return table ? table.reader.preview?.() : unread[0] && previewOf(unread[0].input);
    },
    read: async (pace) => {
      if (tables.length === 0)
        throw new Refusal('no-s-parameters', 'No sheet has titles like “Frequency (GHz)” and “S21 (dB)”.', 0);
      const curves: Curve[] = [];
      const problems: Problem[] = [];
      const stated = { columns: [] as StatedColumn[], problems: [] as Problem[] };
      const leftovers = unread.map(leftSheet);
      for (const table of tables) {
        const { title, reader } = table;
        const read = await reader.read(pace).catch((thrown: unknown): Omit<Table, 'format'> => ({
          curves: [],
          leftovers: [],
          problems: [problemOf(thrown)],
        }));
        const sheet = (reader.hasOnlyCurves ? tables.length > 1 : ofTerms.length > 1 && !areParts) ? title : undefined;
        for (const curve of read.curves) curves.push({ ...curve, file: name, sheet });
        for (const leftover of read.leftovers)
          leftovers.push({ ...leftover, what: `${leftover.what} of sheet ${quote(title)}` });
        const placed = (problem: Problem): Problem =>
          sheets.length > 1 ? { ...problem, message: `Sheet ${quote(title)}: ${problem.message}` } : problem;
        problems.push(...read.problems.map(placed));
        stated.problems.push(...(read.stated?.problems.map(placed) ?? []));
        // A sheet for each antenna has the same titles on all.
        const port = tables.length > 1 ? portIn(title) : undefined;
        for (const column of read.stated?.columns ?? []) {
          const ports =
            column.title.ports ?? (port === undefined || column.title.quantity === 'ecc' ? undefined : [port]);
          stated.columns.push({ ...column, sheet, title: { ...column.title, ports } });
        }
        if (read.problems.length > 0) doubtful ??= table;
      }
      const others = unread.filter((sheet) => unreadProblems([leftSheet(sheet)], curves).length === 0);
      if (others.length > 0 && curves.length > 0)
        problems.push(
          info('unread-sheet', `No S-parameters are named in ${listOf(others.map(({ title }) => quote(title)))}.`, 0),
        );
      return { format: 'Workbook', curves, stated, leftovers, problems };
    },
  };
}

const firstRows = ({ bytes }: Input): string[][] => headLines(bytes, 1 << 15).map((line) => cellsOf(line, '\t'));

const isValue = (cell: string): boolean => /^[-+−]?\.?\d/.test(cell) || LOST_NUMBER.test(cell);

const holdsValues = (row: readonly string[]): boolean => row.filter(isValue).length >= 2;

const hasNumbers = (input: Input): boolean => firstRows(input).some(holdsValues);

const SAMPLED_CELLS = 200;

/** A sweep may also run along the rows, with its titles down the first column. */
function uprightRows(input: Input): string[][] {
  const rows = firstRows(input);
  const isSweep = (row: readonly string[]): boolean => {
    const [label = '', ...cells] = row.filter(Boolean).slice(0, SAMPLED_CELLS);
    return (
      parseTitle(label).kind === 'frequency' &&
      cells.length > 1 &&
      cells.slice(0, -1).every(isValue) &&
      isValue(cells[1])
    );
  };
  if (!rows.some(isSweep)) return rows;
  const lying = headLines(input.bytes, 1 << 24)
    .map((line) => line.split('\t', SAMPLED_CELLS).filter(Boolean))
    .filter(holdsValues)
    .slice(0, SAMPLED_CELLS);
  const upright = (lying.at(0) ?? []).map((_, k) => lying.map((row) => row.at(k) ?? ''));
  return upright.some(holdsValues) ? upright : rows;
}

function leftSheet({ title, input }: { title: string; input: Input }): Leftover {
  const rows = uprightRows(input);
  const first = rows.findIndex(holdsValues);
  const margin = Math.min(
    ...rows
      .slice(first)
      .map((row) => row.findIndex(Boolean))
      .filter((cell) => cell >= 0),
  );
  const [titles = [], ...values] = [rows[first - 1] ?? [], ...rows.slice(first)].map((row) => row.slice(margin));
  const captions = rows.slice(0, Math.max(0, first - 1)).flat();
  return { ...leftTable(titles, values, 0), what: `Sheet ${quote(title)}`, names: [title, ...captions] };
}
