import { leftTable } from '../../assembly/accounting';
import type { Leftover } from '../../assembly/curve';
import { cellsOf } from '../../text/cells';
import type { Heading } from '../../titles/headings';

// Rows of numbers that stand under no titles that we know. They are kept, to be accounted for.

const KEPT_ROWS = 200;

/** Fewer untitled rows than this are an instrument's settings. */
const LEAST_UNTITLED_ROWS = 3;

export class LooseRows {
  private readonly tables: { heading?: Heading; line: number; lastLine: number; rows: string[][] }[] = [];

  /** `heading` is the last line of titles above it, if there is one. */
  add(text: string, line: number, heading: Heading | undefined): void {
    let table = this.tables.at(-1);
    if (!table || table.heading !== heading || (!heading && line > table.lastLine + 2))
      this.tables.push((table = { heading, line: heading?.line ?? line, lastLine: line, rows: [] }));
    table.lastLine = line;
    if (table.rows.length < KEPT_ROWS)
      table.rows.push(
        heading ? cellsOf(text, heading.delimiter) : text.trim().split(text.includes(';') ? ';' : /[\s,]+/),
      );
  }

  get leftovers(): Leftover[] {
    return this.tables
      .filter(({ heading, rows }) => heading ?? rows.length >= LEAST_UNTITLED_ROWS)
      .map(({ heading, rows, line }) => leftTable(heading?.texts ?? [], rows, line));
  }
}
