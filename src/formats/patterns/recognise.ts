// Tells a pattern from the start of its file, and shows that start when the user is asked about it.
import type { Pace } from '../../common/pace';
import { shapeOf, sheetsOf } from '../containers/numberTables';
import { binaryKindOf } from '../containers/signs';
import type { Input, TablePreview } from '../reading';
import { asciiCompatible } from '../text/encoding';
import type { TableShape } from '../text/tableShape';
import { toNumber } from '../text/typed';
import { angularTitle } from '../titles/angular';
import { isOverAngles, numberTablesOf } from './angularTable';
import { formatOf } from './formats';
import { angleColumns, guessedColumns, looksLikeAngles } from './guess';

const SHOWN_ROWS = 5;

const numbersOf = ({ titles, rows }: TableShape): Float64Array[] =>
  titles.map((_, k) => Float64Array.from(rows, (row) => toNumber(row[k])));

/** Its format, if the first lines of a text say that it is a field, a gain over the sphere or a cut. */
export function patternName(bytes: Uint8Array): string | undefined {
  const format = formatOf(bytes);
  if (format) return format.name;
  const shape = shapeOf(asciiCompatible(bytes));
  const meanings = shape?.titles.map(angularTitle) ?? [];
  const isPattern =
    shape &&
    meanings.some(({ kind }) => kind === 'gain' || kind === 'field') &&
    isOverAngles(meanings, numbersOf(shape));
  return isPattern ? 'a table over angles' : undefined;
}

/** The same, or else what the numbers of a table without such titles suggest. */
export function farFieldName(bytes: Uint8Array): string | undefined {
  const shape = shapeOf(bytes);
  return (
    patternName(bytes) ??
    (shape && shape.titles.length > 3 && angleColumns(numbersOf(shape)) ? 'a table over two angles' : undefined)
  );
}

/** The start of a table that could be a pattern, with what its columns were said to hold, or else a guess. */
export async function patternPreview(
  input: Input,
  given: readonly string[] | undefined,
  pace: Pace,
): Promise<TablePreview | undefined> {
  const shape = await firstShapeOf(input, pace);
  if (!shape) return undefined;
  const [{ titles, rows }, numbers] = [shape, numbersOf(shape)];
  const isTitled = titles.some((title) => angularTitle(title).kind === 'angle');
  if (!given && !isTitled && titles.length < 6 && !angleColumns(numbers) && !numbers.some(looksLikeAngles))
    return undefined;
  const columns = given?.length === titles.length ? given : guessedColumns(titles, numbers);
  return { titles, rows: rows.slice(0, SHOWN_ROWS), columns };
}

async function firstShapeOf(input: Input, pace: Pace): Promise<TableShape | undefined> {
  const kind = binaryKindOf(input.name, input.bytes);
  if (kind === 'workbook') return (await sheetsOf(input.bytes, pace)).at(0)?.shape;
  if (!kind && !/\.json$/i.test(input.name)) return shapeOf(asciiCompatible(input.bytes));
  const table = (await numberTablesOf(input, true, pace)).at(0);
  if (!table) return undefined;
  const rows = Array.from(table.columns[0].subarray(0, 600), (_, row) =>
    table.columns.map((values) => String(Number(values[row].toPrecision(7)))),
  );
  return { delimiter: '\t', line: 0, titles: table.titles, rows };
}
