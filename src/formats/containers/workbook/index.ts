// A workbook: each sheet is read as the tab-separated text that it would be saved as, so that lines are its rows.
import { type Problem, Refusal, info, listOf, problemOf, quote } from '../../../common/problem';
import { OTHER_RESULTS, mayHoldTerms, showsTerm, unreadWarning } from '../../assembly/accounting';
import type { Curve } from '../../assembly/curve';
import { type Input, checkSize } from '../../reading';
import { encode, headLines } from '../../text/encoding';
import { layoutOf } from '../../text/layout';
import { previewOf } from '../../titles/guess';
import { parseTitle, termIn } from '../../titles/title';
import { type TableReader, tableReader } from '../index';

export async function workbookReader({ name, bytes }: Input, columns?: readonly string[]): Promise<TableReader> {
  checkSize(bytes.length);
  const { readSheets } = await import('./xlsx');
  const sheets = (await readSheets(bytes)).map(({ title, text }) => {
    const input = { name: termIn(title) ? `${title}.tsv` : name, bytes: encode(text) };
    const titles = layoutOf(input.bytes)?.titles;
    return { title, input, titles, width: titles?.length };
  });
  const fits = sheets.some(({ width }) => width === columns?.length);
  const tables = sheets.flatMap((sheet) => {
    const reader = tableReader(sheet.input, !fits || sheet.width === columns?.length ? columns : undefined);
    return reader ? { ...sheet, reader } : [];
  });
  const unread = sheets.filter(({ title, width }) => width && !tables.some((table) => table.title === title));
  // Sheets named "S11" and "S21", or "dB" and "Phase", are parts of one network.
  const areParts = tables.every(({ title }) => {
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
      for (const table of tables) {
        const { title, reader } = table;
        const read = await reader
          .read(pace)
          .catch((thrown: unknown) => ({ curves: [], problems: [problemOf(thrown)] }));
        const sheet = tables.length > 1 && !areParts ? title : undefined;
        for (const curve of read.curves) curves.push({ ...curve, file: name, sheet });
        for (const problem of read.problems)
          problems.push(
            sheets.length > 1 ? { ...problem, message: `Sheet ${quote(title)}: ${problem.message}` } : problem,
          );
        if (read.problems.length > 0) doubtful ??= table;
      }
      problems.push(
        ...unreadProblems(
          unread,
          tables.map(({ width }) => width),
        ),
      );
      return { format: 'Workbook', curves, problems };
    },
  };
}

interface Sheet {
  readonly title: string;
  readonly input: Input;
  readonly titles?: readonly string[];
}

function unreadProblems(unread: readonly Sheet[], widthsRead: readonly (number | undefined)[]): Problem[] {
  const likely = unread.filter(
    ({ title, input, titles = [] }) =>
      [title, ...headLines(input.bytes, 1 << 14).flatMap((line) => line.split('\t'))].some(showsTerm) ||
      (!OTHER_RESULTS.test(title) && mayHoldTerms(titles, widthsRead)),
  );
  const others = unread.filter((sheet) => !likely.includes(sheet)).map(({ title }) => quote(title));
  return [
    ...likely.map(({ title }) => unreadWarning(`Sheet ${quote(title)}`, 0)),
    ...(others.length > 0 ? [info('unread-sheet', `No S-parameters are named in ${listOf(others)}.`, 0)] : []),
  ];
}
