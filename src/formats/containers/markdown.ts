// Markdown tables inside a text. Each is read by itself.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal } from '../../common/problem';
import { leftTable, unreadProblems } from '../assembly/accounting';
import type { Leftover } from '../assembly/curve';
import { type Input, type Reading, MAX_TEXT_BYTES } from '../reading';
import { cellsOf } from '../text/cells';
import { decode, encode } from '../text/encoding';
import type { TableShape } from '../text/tableShape';
import { givenHeading } from '../titles/given';
import { previewOf } from '../titles/guess';
import { type Heading, hasTerms, titlesOf } from '../titles/headings';
import { Section } from './delimited/section';
import { type TableReader, readTable } from './index';

const isRule = (text: string): boolean => text.includes('|') && text.includes('-') && /^[\s>|:-]+$/.test(text);

/** Nothing if no table has S-parameters, so that an ordinary one is left alone. */
export async function readMarkdownTables(
  { name, bytes }: Input,
  { columns, unasked }: { readonly columns?: readonly string[]; readonly unasked?: boolean },
  pace: Pace,
): Promise<Reading | undefined> {
  if (bytes.length > MAX_TEXT_BYTES || !bytes.includes('|'.charCodeAt(0))) return undefined;
  const lines = decode(bytes).split(/\r\n|\r|\n/);
  const tables = lines.flatMap((text, rule) =>
    rule > 0 && isRule(text) && lines[rule - 1].includes('|') ? tableAt(lines, rule) : [],
  );
  const fitting = tables.filter(
    ({ layout }) =>
      layout.titles.length === columns?.length && layout.rows.some((row) => row.some((cell) => /^[-−]?\d/.test(cell))),
  );
  const readings: Reading[] = [];
  const unread: Leftover[] = [];
  for (const table of tables) {
    const { layout, heading } = table;
    const given = fitting.includes(table) || (fitting.length === 0 && isNumeric(layout)) ? columns : undefined;
    const hasFrequency = heading.titles.some(({ kind }) => kind === 'frequency');
    if (layout.rows.length === 0 || !(given ?? (hasFrequency && hasTerms(heading)))) {
      if (hasFrequency && isNumeric(layout)) unread.push(leftTable(heading.texts, layout.rows, heading.line));
      continue;
    }

    const reader = readerOf(name, lines, table, given);
    const reading = await readTable(reader, pace);
    const label = (own: string | undefined): string =>
      [`table at line ${heading.line + 1}`, own].filter(Boolean).join(', ');
    readings.push({
      ...reading,
      dataSets: reading.dataSets.map((dataSet) => ({ ...dataSet, label: label(dataSet.label) })),
    });
  }
  if (readings.length === 0) return undefined;
  const preview = readings.find((reading) => reading.preview)?.preview;
  return {
    kind: 'text',
    dataSets: readings.flatMap(({ dataSets }) => dataSets),
    problems: [...readings.flatMap(({ problems }) => problems), ...unreadProblems(unread, [])],
    preview: unasked && !columns ? undefined : preview,
  };
}

const isNumeric = ({ rows }: TableShape): boolean =>
  rows.some((row) => row.filter((cell) => /^[-−]?\d/.test(cell)).length >= 2);

interface MarkdownTable {
  readonly layout: TableShape;
  readonly heading: Heading;
}

function tableAt(lines: readonly string[], rule: number): MarkdownTable {
  let end = rule + 1;
  while (lines.at(end)?.includes('|') && !isRule(lines.at(end + 1) ?? '')) end++;
  const width = cellsOf(lines[rule], '|').length;
  const written = cellsOf(lines[rule - 1], '|');
  // People forget to escape the bars of a magnitude.
  const texts =
    written.length > width ? cellsOf(lines[rule - 1].replace(/\|(S[\w,{}]+)\|/g, '\\|$1\\|'), '|') : written;
  const rows = lines.slice(rule + 1, end).map((text) => cellsOf(text, '|'));
  return {
    layout: {
      delimiter: '|',
      line: rule + 1,
      titles: texts,
      rows: rows.map((row) => texts.map((_, k) => row.at(k) ?? '')),
    },
    heading: { delimiter: '|', line: rule - 1, texts, titles: titlesOf(texts, '') },
  };
}

function readerOf(
  file: string,
  lines: readonly string[],
  { layout, heading }: MarkdownTable,
  given: readonly string[] | undefined,
): TableReader {
  return {
    isGiven: given !== undefined,
    preview: () => previewOf({ name: '', bytes: encode('') }, given, layout),
    read: () => {
      const problems: Problem[] = [];
      const section = new Section(given ? givenHeading(layout, given) : heading, problems);
      layout.rows.forEach((cells, k) => {
        const line = layout.line + k;
        if (!section.addRow(lines[line], line) && cells.some((cell) => /\d/.test(cell)))
          throw new Refusal(
            'not-a-number',
            `Line ${line + 1} has no number where the table's titles ask for one.`,
            line,
          );
      });
      const curves = section.curves(file);
      return Promise.resolve({ format: 'Markdown table', curves, leftovers: section.leftovers(), problems });
    },
  };
}
