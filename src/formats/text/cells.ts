// Lines into cells.
import { dsvFormat } from 'd3-dsv';

/** A space stands for any run of white space, and a bar for a Markdown table. */
export type Delimiter = ';' | '\t' | ',' | ' ' | '|';

const PARSERS = { ';': dsvFormat(';'), '\t': dsvFormat('\t'), ',': dsvFormat(',') };

const BAR = /(?<!\\)\|/;
const ROW_START = /^[\s>]*\|?/;

function markdownCells(line: string): string[] {
  const cells = line.trimEnd().replace(ROW_START, '').split(BAR);
  if (cells.at(-1) === '') cells.pop();
  return cells.map((cell) => cell.replace(/<\/?\w+>|\\(?=[|_[\]])|[*`$]/g, '').trim());
}

export function cellsOf(line: string, delimiter: Delimiter): string[] {
  if (delimiter === '|') return markdownCells(line);
  if (delimiter === ' ' || !line.includes(delimiter)) return line.trim().split(/\s+/);
  const cells = line.includes('"') ? (PARSERS[delimiter].parseRows(line.trimStart())[0] ?? []) : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** Stands in for a comma that belongs to a title. */
const INNER_COMMA = '\ue000';

/** Titles are often left unquoted although they hold commas and spaces, so a header line can split in several ways. */
export function* waysToSplit(line: string): Generator<{ delimiter: Delimiter; titles: string[] }> {
  const text = line.replace(/^\s*("?)[!#%]+\s*(DATA\s+)?/, '$1');
  for (const delimiter of [';', '\t'] as const) {
    if (text.includes(delimiter)) yield { delimiter, titles: cellsOf(text, delimiter) };
  }
  const guarded = text
    .replace(/"[^"]*"|\([^()]*\)|\[[^[\]]*\]|\bS\d+,\d+(\/\w+,\w+)?|\/(abs|arg),\w+/gi, (part) =>
      part.replaceAll(',', INNER_COMMA),
    )
    .replaceAll('"', '');
  const restore = (title: string): string => title.replaceAll(INNER_COMMA, ',').trim();
  // CST's columns stand far apart, and its titles list parameters between commas.
  if (guarded.includes(',') && !/^\s*\w+ \/ \w+ {3,}[^\s,]/.test(guarded))
    yield { delimiter: ',', titles: guarded.split(',').map(restore) };
  yield {
    delimiter: ' ',
    titles: guarded
      .trim()
      .split(/\s{2,}/)
      .map(restore),
  };
  yield {
    delimiter: ' ',
    titles: guarded
      .trim()
      .split(/(?<![\s/])\s+(?![\s([/]|db\b|deg\b|[kmg]?hz\b)/i)
      .map(restore),
  };
}

/** The cell in which a column of the line lies. */
export function cellAt(line: string, column: number, delimiter: Delimiter): number {
  if (delimiter === '|')
    return (
      line
        .slice(0, column + 1)
        .replace(ROW_START, '')
        .split(BAR).length - 1
    );
  return cellsOf(`${line.slice(0, column + 1)}${delimiter === ' ' ? '' : ' '}`, delimiter).length - 1;
}

/** What the workbook reader puts for a formula that was never calculated. */
export const UNCALCULATED = 'a formula with no stored value';

/** What stands for a cell that a spreadsheet shows as a date, which it may have made of a number. */
export const DATE_CELL = 'a date';

/** A spreadsheet's error is no empty cell and no remark, but a number that was lost. */
export const LOST_NUMBER = new RegExp(`#(REF!|N/A|VALUE!|DIV/0!|NAME\\?|NUM!)|${UNCALCULATED}`);

/** The cells of a row under so many titles. A row may part some of its numbers by tabs and others by spaces. */
export function rowCells(line: string, delimiter: Delimiter, width: number): string[] {
  const cells = cellsOf(line, delimiter);
  if (delimiter !== '\t' || cells.length >= width) return cells;
  const words = cellsOf(line, ' ');
  return words.length === width && words.every((word) => Number.isFinite(Number(word))) ? words : cells;
}
