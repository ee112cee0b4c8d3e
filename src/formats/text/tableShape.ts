// Finds rows of numbers by their shape alone, for a table whose titles are of no help.
import { ungrouped } from '../containers/delimited/values';
import { type Delimiter, cellsOf, waysToSplit } from './cells';
import { headLines } from './encoding';

export interface TableShape {
  readonly delimiter: Delimiter;
  /** The line of the first row. */
  readonly line: number;
  /** One for each column; empty where the table has none. */
  readonly titles: readonly string[];
  /** The line of words above the rows, where it cannot be split into titles. */
  readonly caption?: string;
  /** All lines above the rows. */
  readonly preamble?: readonly string[];
  /** As many as the start of the file holds. */
  readonly rows: readonly (readonly string[])[];
}

const NUMBER =
  /^[-+−(]?[.,]?\d[\d.,\u00a0\u202f]*( \d{3}[\d.,]*)*(e[-+−]?\d+)?( ?([kmgt]?hz|db|dbic?|%|deg|°|rad)|[-+\d.e]*[ij]\)?)?$/i;

const numbersIn = (cells: readonly string[]): number =>
  cells.filter((cell) => cell.length < 100 && NUMBER.test(ungrouped(cell))).length;
const widthOf = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;

export function tableShapeOf(
  bytes: Uint8Array,
  delimiters: readonly Delimiter[] = ['\t', ';', ',', ' '],
  headBytes = 1 << 17,
): TableShape | undefined {
  const lines = headLines(bytes, headBytes).slice(0, 600);
  const candidates = delimiters.flatMap((delimiter) => {
    const rows = lines.flatMap((text, line) => {
      if (/^\s*[!#%]/.test(text) || !(delimiter === ' ' || text.includes(delimiter))) return [];
      const cells = cellsOf(text, delimiter);
      const share = numbersIn(cells) / cells.filter(Boolean).length;
      return numbersIn(cells) >= 2 && share >= 0.5 ? { line, cells, share } : [];
    });
    return rows.length > 0 ? { delimiter, rows, score: rows.reduce((sum, { share }) => sum + share, 0) } : [];
  });
  const best = candidates.sort((a, b) => b.score - a.score).at(0);
  if (!best) return undefined;
  const { delimiter, rows } = best;
  const width = widthOf(
    rows.map(({ cells }) => cells).sort((a, b) => widthOf(a) - widthOf(b))[Math.floor(0.9 * rows.length)],
  );
  // A setting such as "Span,1,2" is narrower than the table, or does not start as its rows do.
  const startsWithNumber = numbersIn(rows[rows.length - 1].cells.slice(0, 1));
  const first =
    rows.find(({ cells }) => cells.length >= width && numbersIn(cells.slice(0, 1)) === startsWithNumber) ?? rows[0];
  let { line } = first;
  // A damaged row at the top is still a row, and is reported as one.
  while (line > 0 && numbersIn(cellsOf(lines[line - 1], delimiter).slice(0, 1)) > 0) line--;
  const titles = titlesAbove(lines.slice(Math.max(0, line - 6), line), delimiter, width);
  return {
    delimiter,
    line,
    titles,
    caption: titles.some(Boolean) ? undefined : lines[line - 1],
    preamble: lines.slice(0, line),
    rows: rows.filter((row) => row.line >= line).map(({ cells }) => titles.map((_, k) => cells.at(k) ?? '')),
  };
}

function titlesAbove(lines: readonly string[], delimiter: Delimiter, width: number): string[] {
  const ways = lines
    .filter((text) => /\p{L}/u.test(text))
    .reverse()
    .flatMap((text) =>
      delimiter === '|'
        ? [cellsOf(text, delimiter)]
        : [...waysToSplit(text)].flatMap((way) => (way.delimiter === delimiter ? [way.titles] : [])),
    );
  // A last column may have a title and no values.
  const titles =
    ways.find((cells) => widthOf(cells) === width) ??
    (delimiter === ' ' ? undefined : ways.find((cells) => cells.length >= width));
  return Array.from({ length: Math.max(width, widthOf(titles ?? [])) }, (_, k) => titles?.at(k) ?? '');
}
