// S-parameters in anything but Touchstone: tables, workbooks and texts. Loaded only for those.
import type { Pace } from '../common/pace';
import { type Problem, Refusal, error, isError, problemOf } from '../common/problem';
import type { Table } from './assembly/curve';
import { type TableReader, explained, joinTables, ofFile, readTable, tableReader } from './containers';
import { readMarkdownTables } from './containers/markdown';
import { binaryKindOf } from './containers/signs';
import { workbookReader } from './containers/workbook';
import { leafOf } from './names';
import type { Input, Reading } from './reading';
import { decoded } from './text/decoded';
import { type PlainChunks, headLines } from './text/encoding';
import { LineScanner } from './text/scanner';
import { previewOf, withPreview } from './titles/guess';
import { firstHeading, hasTerms, noTermsRefusal } from './titles/headings';

type Columns = readonly string[] | undefined;

interface TextOptions {
  readonly columns?: Columns;
  readonly unasked?: boolean;
  /** It is prose or code, and so no table as a whole. */
  readonly isText: boolean;
}

async function binaryReader(input: Input, columns: Columns, pace: Pace): Promise<TableReader | undefined> {
  const kind = binaryKindOf(input.name, input.bytes);
  if (kind === 'workbook') return workbookReader(input, columns, pace);
  return kind && (await import('./containers/arrays')).arrayReader(kind, input, columns, pace);
}

async function jsonReader(input: Input, columns: Columns, pace: Pace): Promise<TableReader | undefined> {
  if (
    !/\.json$/i.test(input.name) &&
    !/^\s*(\[\s*)?\{\s*"[^"]*"\s*:\s*[[{\d]/.test(headLines(input.bytes, 256).join(''))
  )
    return undefined;
  return (await import('./containers/arrays')).arrayReader('json', input, columns, pace).catch((thrown: unknown) => {
    // Under another name it may be a script's dictionary, and so typed values.
    if (/\.json$/i.test(input.name) || problemOf(thrown).code !== 'bad-arrays') throw thrown;
    return undefined;
  });
}

/** A workbook, a MAT-file or NumPy's arrays. */
export async function readBinary(input: Input, columns: Columns, pace: Pace): Promise<Reading> {
  const reader = await binaryReader(input, columns, pace);
  return reader ? readTable(reader, pace) : { kind: 'unknown', dataSets: [], problems: [] };
}

/** Nothing unless it is a table that can be read chunk by chunk. */
export async function readLargeTable(
  name: string,
  { head, whole }: PlainChunks,
  columns: Columns,
  pace: Pace,
): Promise<Reading | undefined> {
  const reader = /\.json$/i.test(name) ? undefined : tableReader({ name, bytes: head }, columns, whole);
  return reader && !reader.hasOnlyCurves ? readTable(reader, pace) : undefined;
}

/** Nothing if there is no sign of S-parameters. The bytes are ASCII-compatible. */
export async function readTableOrText(input: Input, options: TextOptions, pace: Pace): Promise<Reading | undefined> {
  const tables = await readMarkdownTables(input, options, pace);
  const reader = options.isText || tables ? undefined : await textReader(input, options.columns, pace);
  if (reader && !reader.hasOnlyCurves) return readTable(reader, pace);
  const { readText } = await import('./blocks');
  const reading = withTables(await readText(input, options.unasked ?? false, pace), tables);
  // A far field has gains and frequencies too, and a note with typed values may have a table of them.
  if (reader && reading.dataSets.length === 0 && !(await import('./patterns/recognise')).farFieldName(input.bytes))
    return readTable(reader, pace);
  return reading.dataSets.length + reading.problems.length > 0 ? reading : undefined;
}

const textReader = async (input: Input, columns: Columns, pace: Pace): Promise<TableReader | undefined> =>
  (await jsonReader(input, columns, pace)) ?? tableReader(input, columns);

/** Of a table in any container. */
export const anyTableReader = async (input: Input, columns: Columns, pace: Pace): Promise<TableReader | undefined> =>
  (await binaryReader(input, columns, pace)) ?? textReader(decoded(input), columns, pace);

export async function unrecognised(input: Input, { isText, unasked }: TextOptions): Promise<Reading> {
  const farField = !(isText && unasked) && (await import('./patterns/recognise')).farFieldName(input.bytes);
  if (farField) {
    const message = `This is a far field (${farField}), and holds no S-parameters. Correlate it with the pattern of the other antenna.`;
    return {
      kind: 'unknown',
      dataSets: [],
      problems: [new Refusal('no-s-parameters', message, 0, [{ kind: 'patterns' }]).problem],
    };
  }
  const unknown: Reading = { kind: 'unknown', dataSets: [], problems: [whyUnrecognised(input).problem] };
  return withPreview(unknown, isText && unasked ? undefined : previewOf(input));
}

function withTables(text: Reading, tables: Reading | undefined): Reading {
  if (!tables) return text;
  const dataSets = [...text.dataSets, ...tables.dataSets].sort((a, b) => a.network.lines[0] - b.network.lines[0]);
  return { ...text, dataSets, problems: [...text.problems, ...tables.problems], preview: tables.preview };
}

export async function readJoinedTables(inputs: readonly Input[], columns: Columns, pace: Pace): Promise<Reading> {
  const tables: Table[] = [];
  let first: TableReader | undefined;
  for (const input of inputs) {
    const named = (problem: Problem): Problem => ofFile(input.name, problem);
    let reader: TableReader | undefined;
    try {
      reader = await anyTableReader(input, columns, pace);
      if (!reader) {
        const refusal = error(
          'cannot-join',
          'This is not a table whose titles name its terms. To join sweeps, say which ports each measured.',
        );
        const problems = [named({ ...refusal, ways: [{ kind: 'join-ports' }] })];
        return withPreview({ kind: 'table', dataSets: [], problems }, previewOf(decoded(input)));
      }
      const table = await reader.read(pace);
      if (table.curves.length === 0 && !table.stated?.columns.length && !table.problems.some(isError))
        throw new Refusal('no-data', 'The table has no rows of S-parameters.');
      const leftovers = table.leftovers.map((each) => ({ ...each, what: `${each.what} of ${leafOf(input.name)}` }));
      tables.push({ ...table, leftovers, problems: table.problems.map(named) });
      first ??= reader;
    } catch (thrown) {
      return explained({ kind: 'table', dataSets: [], problems: [named(problemOf(thrown))] }, reader);
    }
  }
  // One list of columns would give every file the same terms, so it is offered only to those who gave one.
  return explained(joinTables(tables), columns && first);
}

function whyUnrecognised({ name, bytes }: Input): Refusal {
  const heading = firstHeading(bytes, name);
  if (heading && (hasTerms(heading) || heading.texts.includes('|'))) {
    return new Refusal(
      'no-s-parameters',
      'A table inside a text is read only in Markdown’s form, with a rule under titles like “Frequency (GHz)” and “S21 (dB)”.',
      heading.line,
    );
  }
  if (heading) return noTermsRefusal(heading);
  const scanner = new LineScanner(bytes);
  if (!scanner.nextFilled()) return new Refusal('no-data', 'The file has no data.', 0);
  if (!scanner.numeric) {
    return new Refusal(
      'no-s-parameters',
      'No S-parameters were found: no Touchstone option line, no titles like “S21 (dB)”, and no values like “S21 = -15 dB ∠ 30°”.',
      0,
    );
  }
  return new Refusal(
    'no-s-parameters',
    'The numbers have no heading. Add an option line like “# GHz S MA R 50”, or titles like “Frequency (GHz)” and “S21 (dB)”.',
    scanner.line,
  );
}
