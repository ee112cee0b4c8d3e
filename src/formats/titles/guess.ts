// The start of a table with a guess at each column, for the user to confirm or correct.
import { type Problem, isError } from '../../common/problem';
import { frequencyUnitFor } from '../../common/units';
import { ungrouped, valueOfCell } from '../containers/delimited/values';
import type { Input, Reading, TablePreview } from '../reading';
import { type TableShape, tableShapeOf } from '../text/tableShape';
import { type ColumnPart, COLUMN_PARTS } from './columnWords';
import { PART_OF_WORD } from './given';
import { firstHeading, hasTerms, headingFromName, titlesOf } from './headings';
import { likelyUnit, looksLikeDb } from './openParts';
import { namesOtherResult, suggestsTerm } from './otherResults';
import { type TermPart, type Title, partIn } from './title';

const SHOWN_ROWS = 5;

export function previewOf(
  { name, bytes }: Input,
  given?: readonly string[],
  layout = tableShapeOf(bytes),
): TablePreview | undefined {
  if (!layout) return undefined;
  const found = firstHeading(bytes, name);
  const heading = found && hasTerms(found) ? found : headingFromName(bytes, name);
  const titles = heading?.titles.length === layout.titles.length ? heading.titles : titlesOf(layout.titles, name);
  const columns = given?.length === titles.length ? given : guessedColumns(layout, titles);
  return { titles: layout.titles, rows: layout.rows.slice(0, SHOWN_ROWS), columns };
}

/** Adds the preview, and points to `--columns` from each refusal that a list of columns would mend. */
export function withPreview(reading: Reading, preview: TablePreview | undefined): Reading {
  if (!preview) return reading;
  const hasTerm = preview.columns.some((word) => word.includes(':'));
  const guess = hasTerm ? preview.columns.map((word) => word.replace(',', '_')).join() : undefined;
  const advised = (problem: Problem): Problem =>
    problem.code === 'likely-unread' ||
    (isError(problem) && /^(no-s-parameters|unclear-column|conflicting-columns|cannot-join)$/.test(problem.code))
      ? {
          ...problem,
          ways: [...(problem.ways ?? []), { kind: 'columns', guess: isError(problem) ? guess : undefined }],
        }
      : problem;
  return { ...reading, problems: reading.problems.map(advised), preview };
}

/** A guess never contradicts a title, nor a caption that stands over all columns. */
function guessedColumns({ titles: texts, caption = '', rows }: TableShape, titles: readonly Title[]): string[] {
  const columns = titles.map((title, k) =>
    Float64Array.from(rows, (row) => valueOfCell(ungrouped(row[k]), title).value).filter(
      (value) => !Number.isNaN(value),
    ),
  );
  const titled = titles.findIndex(({ kind }) => kind === 'frequency');
  const frequency = titled >= 0 ? titled : likelyFrequency(columns);
  const namesTerms = titles.some(({ kind }) => kind === 'term');
  const parts: (ColumnPart | undefined)[] = [];
  titles.forEach((title, k) => {
    const isCandidate = namesTerms
      ? title.kind === 'term'
      : k > frequency &&
        title.kind === 'other' &&
        !title.lookAlike &&
        (suggestsTerm(texts[k] || caption) || !namesOtherResult(texts[k] || caption));
    const stated = title.kind === 'term' ? title.part : texts[k] ? partIn(texts[k]) : onlyAngles(caption);
    parts.push(isCandidate ? likelyPart(stated, columns[k], parts.at(-1), columns.at(k + 1)) : undefined);
  });
  const starts = (part: ColumnPart | undefined): boolean => part === 'dB' || part === 'mag' || part === 're';
  const terms = usualTerms(parts.filter(starts).length);
  let count = 0;
  return titles.map((title, k) => {
    if (title.kind === 'frequency' && title.unitHz) return frequencyUnitFor(title.unitHz).name;
    if (title.kind === 'frequency' || k === frequency)
      return /[kmg]?hz/i.test(texts[k]) ? unitIn(texts[k]) : likelyUnit(columns[k]).name;
    if (starts(parts[k])) count++;
    const isNumbered = title.kind === 'term' && title.ports.every((port) => /^[1-9]\d*$/.test(port));
    const term = isNumbered
      ? `S${title.ports.join(title.ports.join('').length > 2 ? ',' : '')}`
      : count > 0 && terms.at(count - 1);
    return parts[k] && term ? `${term}:${parts[k]}` : 'skip';
  });
}

const onlyAngles = (caption: string): TermPart =>
  /db|mag|abs|\bre(al)?\b/i.test(caption) ? 'unknown' : partIn(caption);

const unitIn = (text: string): string => `${(/([kmg]?)hz/i.exec(text)?.[1] ?? '').toUpperCase().replace('K', 'k')}Hz`;

/** The first column that rises and does not just count the rows. */
function likelyFrequency(columns: readonly Float64Array[]): number {
  const rises = (values: Float64Array): boolean =>
    values.length > 0 && values[0] >= 0 && values.subarray(0, 3).every((value, k) => k === 0 || value > values[k - 1]);
  const counts = (values: Float64Array): boolean =>
    values[0] <= 1 && values.every((value, k) => value === values[0] + k);
  const best = columns.findIndex((values) => rises(values) && !counts(values) && values[values.length - 1] > 1);
  return best >= 0 ? best : Math.max(0, columns.findIndex(rises));
}

function likelyPart(
  stated: string,
  values: Float64Array,
  before: ColumnPart | undefined,
  next: Float64Array | undefined,
): ColumnPart | undefined {
  const within = (column: Float64Array, limit: number): boolean => column.every((value) => Math.abs(value) <= limit);
  const word = COLUMN_PARTS.find((each) => PART_OF_WORD[each] === stated);
  if (word) return word === 'mag' && looksLikeDb(values) ? 'dB' : word;
  if (stated === 'phase') return 'deg';
  if (values.length === 0 || !within(values, 360) || values.every((value) => value === 0))
    return before === 're' ? 'im' : undefined;
  if (before === 're') return 'im';
  const isAngle = !within(values, 1.05) && values.some((value) => value > 0.5 || value <= -60);
  if ((before === 'dB' && isAngle) || (before === 'mag' && !within(values, 1.05))) return 'deg';
  if (looksLikeDb(values)) return 'dB';
  if (!within(values, 1.05)) return undefined;
  const isPair = next && within(next, 1.05) && [...values, ...next].some((value) => value < 0);
  return isPair ? 're' : 'mag';
}

/** In the order in which people list so many terms. */
function usualTerms(count: number): string[] {
  if (count === 3) return ['S11', 'S21', 'S22'];
  const ports = Math.min(9, Math.max(2, Math.ceil(Math.sqrt(count))));
  return Array.from({ length: ports * ports }, (_, k) => `S${(k % ports) + 1}${Math.floor(k / ports) + 1}`);
}
