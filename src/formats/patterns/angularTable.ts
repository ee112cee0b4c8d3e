// A table over angles, with what each column holds: by its title, or by the user's word.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, plural, quote, warning } from '../../common/problem';
import { hertzPer, toHertz } from '../../common/units';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { type Members, extremesOf, picked } from '../containers/delimited/grid';
import { type NumberTable, shapeOf, sheetsOf, startOf, textOf, textTables } from '../containers/numberTables';
import { binaryKindOf } from '../containers/signs';
import type { Input } from '../reading';
import { type AngleAxis, type AngularTitle, type Constants, angularTitle, givenTitle } from '../titles/angular';
import { assumedUnitHz } from '../titles/openParts';
import { guessedColumns } from './guess';

export interface AngularTable extends NumberTable {
  readonly meanings: readonly AngularTitle[];
  /** The meanings are the user's word. */
  readonly isGiven: boolean;
}

const namesAngle = (titles: readonly string[]): boolean => titles.some((title) => angularTitle(title).kind === 'angle');

const ANGLE_WORDS = ['theta', 'phi', 'angle'];

/** Every table of a file that has an angle in its titles, or else all that are wanted `anyway`. */
export async function numberTablesOf(input: Input, anyway: boolean, pace: Pace): Promise<NumberTable[]> {
  const binary = binaryKindOf(input.name, startOf(input));
  const kind = binary ?? (/\.json$/i.test(input.name) ? 'json' : undefined);
  if (kind && kind !== 'workbook') return (await import('./arrayTables')).arrayTables(kind, input, pace);
  const plain = kind ? undefined : textOf(input);
  const shape = plain && shapeOf(plain.head);
  const texts = plain ? (shape ? [{ title: '', text: plain.whole, shape }] : []) : await sheetsOf(input.bytes, pace);
  const titled = texts.filter((each) => namesAngle(each.shape.titles));
  const tables: NumberTable[] = [];
  for (const { title, text, shape: own } of titled.length > 0 || !anyway ? titled : texts) {
    const sheet = texts.length > 1 ? title : undefined;
    for (const table of await textTables(text, own, namesAngle, pace)) tables.push({ ...table, sheet });
  }
  return tables;
}

/** None unless the file is a table over angles. One direction against frequency is a curve. */
export async function angularTablesOf(
  input: Input,
  words: readonly string[] | undefined,
  pace: Pace,
): Promise<AngularTable[]> {
  const isGiven = words?.some((word) => ANGLE_WORDS.includes(word) || word.startsWith('E')) ?? false;
  const tables = (await numberTablesOf(input, isGiven, pace)).map((table): AngularTable => {
    if (words && isGiven && words.length !== table.titles.length) {
      const message = `The list of columns has ${plural(words.length, 'word')}, but the table has ${plural(table.titles.length, 'column')}.`;
      throw new Refusal('bad-value', message, table.lines?.[0]);
    }
    const meanings = table.titles.map((text, k) =>
      words && isGiven ? givenTitle(words[k], text) : angularTitle(text),
    );
    return { ...table, meanings, isGiven };
  });
  return tables.filter((table) => isGiven || isOverAngles(table.meanings, table.columns));
}

/** Fewer angles than this beside a sweep of frequency are the directions of some curves. */
const LEAST_ANGLES = 5;

export function isOverAngles(meanings: readonly AngularTitle[], columns: readonly ArrayLike<unknown>[]): boolean {
  const takes = (kind: AngularTitle['kind'], count: number): boolean =>
    meanings.some((meaning, k) => {
      const seen = new Set<unknown>();
      for (let row = 0; meaning.kind === kind && row < columns[k].length && seen.size < count; row++)
        seen.add(columns[k][row]);
      return seen.size >= count;
    });
  return takes('angle', LEAST_ANGLES) || (takes('angle', 1) && !takes('frequency', 2));
}

/** Asks what the columns hold, with a guess that fits their values. */
export function askAbout(table: NumberTable, reason: string, code = 'unclear-column'): Refusal {
  const guess = guessedColumns(table.titles, table.columns).join();
  return new Refusal(code, reason, table.lines && Math.max(0, table.lines[0] - 1), [
    { kind: 'pattern-columns', guess },
  ]);
}

/** A column that is used must hold nothing but numbers and blanks. */
export function usedColumn(table: NumberTable, cell: number): Float64Array {
  const fault = table.faults.at(cell);
  if (fault) throw new Refusal('bad-pattern', fault.message, fault.line);
  return table.columns[cell];
}

export function refuseBlank(table: NumberTable, cell: number, row: number): never {
  const line = table.lines?.[row];
  const place = line === undefined ? `Sample ${row + 1}` : `Line ${line + 1}`;
  throw new Refusal(
    'bad-pattern',
    `${place} has no number under ${quote(table.titles[cell] || `column ${cell + 1}`)}.`,
    line,
  );
}

/** The rows of one frequency and one variation. */
interface RowSet {
  readonly frequencyHz: number;
  readonly variables: Constants['variables'];
  readonly members: Members;
}

const FREQUENCY_ABOVE = /\bfreq(?:uency)?\b[\s:=,;"]*([\d.]+(?:e[-+]?\d+)?)[\s,;"]*([kmgt]?hz)\b/i;

/** HFSS writes a design's variables before the angles and the frequency. */
export function designCells({ titles, meanings, isGiven }: AngularTable): number[] {
  const last = meanings.findLastIndex(({ kind }) => kind === 'angle' || kind === 'frequency');
  return isGiven
    ? []
    : [...titles.keys()].filter(
        (k) => k < last && meanings[k].kind === 'other' && /^\$?\w+\s*\[[^\]]*\]$/.test(titles[k]),
      );
}

export function rowSetsOf(table: AngularTable, problems: Problem[]): RowSet[] {
  const { meanings, titles, columns, preamble, isGiven } = table;
  const cell = meanings.findIndex(({ kind }) => kind === 'frequency');
  const meaning = meanings.at(cell);
  const designs = designCells(table);
  const keys = [...(cell < 0 ? [] : [usedColumn(table, cell)]), ...designs.map((k) => columns[k])];
  const [, above = NaN, unit = 'Hz'] = FREQUENCY_ABOVE.exec(preamble.join('\n')) ?? [];
  const column = { title: titles[cell], line: table.lines?.[0] ?? 0, isGiven, values: columns[cell] };
  const unitHz =
    meaning?.kind === 'frequency' && cell >= 0
      ? (meaning.unitHz ?? assumedUnitHz(column, (problem) => problems.push(problem)))
      : NaN;
  const runs = new Map<string, number[]>();
  const count = columns[0].length;
  for (let from = 0, to: number; from < count; from = to) {
    to = count;
    for (const values of keys) {
      let row = from + 1;
      const first = values[from];
      while (row < to && values[row] === first) row++;
      to = row;
    }
    if (cell >= 0 && !(columns[cell][from] >= 0)) refuseBlank(table, cell, from);
    const key = keys.map((values) => values[from]).join();
    const spans = runs.get(key) ?? [];
    runs.set(key, spans);
    spans.push(from, to);
  }
  return [...runs.values()].map((spans) => ({
    frequencyHz: cell < 0 ? toHertz(Number(above), hertzPer(unit) ?? 1) : toHertz(columns[cell][spans[0]], unitHz),
    variables: designs.map((k) => [titles[k], String(columns[k][spans[0]])] as const),
    members: runs.size > 1 ? rowsWithin(spans) : undefined,
  }));
}

function rowsWithin(spans: readonly number[]): Uint32Array {
  const rows = new Uint32Array(spans.reduce((sum, end, k) => sum + (k % 2 ? end : -end), 0));
  for (let k = 0, at = 0; k < spans.length; k += 2)
    for (let row = spans[k]; row < spans[k + 1]; row++) rows[at++] = row;
  return rows;
}

/** Brings the columns of angles to degrees, in place. */
export function settleAngles(table: AngularTable, problems: Problem[]): void {
  table.meanings.forEach((meaning, cell) => {
    if (meaning.kind !== 'angle') return;
    const [values, title] = [usedColumn(table, cell), quote(table.titles[cell] || `column ${cell + 1}`)];
    const { lowest, highest } = extremesOf(values);
    const reach = Math.max(-lowest, highest);
    const looksLikeRadians =
      reach < 6.3 && reach > 1.5 && values.some((value) => !Number.isInteger(4 * value) && !Number.isNaN(value));
    if (reach > (meaning.unit === 'rad' ? 13 : 720))
      throw askAbout(table, `${title} runs to ${reach}, which is no angle in its unit.`);
    if (!meaning.unit && looksLikeRadians)
      problems.push(warning('assumed-unit', `${title} has no unit. From its values it is read as radians.`));
    if (meaning.unit ? meaning.unit === 'rad' : looksLikeRadians)
      for (let row = 0; row < values.length; row++) values[row] /= RADIANS_PER_DEGREE;
  });
}

/**
 * The angles at which a column has its values. Of tables side by side, it belongs to the nearest on its left. With one
 * angle only, that is `thetas`, and there are no `phis`.
 */
export function anglesOf(
  table: AngularTable,
  cell: number,
  { theta, phi }: Constants,
  members: Members,
): { thetas: Float64Array; phis?: Float64Array } {
  const along = (...axes: AngleAxis[]): Float64Array | undefined => {
    const cells = [...table.meanings.entries()].flatMap(([k, meaning]) =>
      meaning.kind === 'angle' && axes.includes(meaning.axis) ? k : [],
    );
    const own = cells.findLast((k) => k < cell) ?? cells.at(0);
    if (own === undefined) return undefined;
    const [angles, values] = [table.columns[own], table.columns[cell]];
    const found = picked(angles, members);
    for (let k = 0; k < found.length; k++)
      if (Number.isNaN(found[k]) && !Number.isNaN(values[members?.[k] ?? k]))
        refuseBlank(table, own, members?.[k] ?? k);
    return found;
  };
  const constant = (degrees: number | undefined): Float64Array | undefined =>
    degrees === undefined ? undefined : new Float64Array(members?.length ?? table.columns[cell].length).fill(degrees);
  const [down, around, elevations, other] = [
    along('theta'),
    along('phi', 'azimuth'),
    along('elevation'),
    along('angle'),
  ];
  if (elevations && around && !down && elevations.some((angle) => Math.abs(angle) > 90.01))
    throw askAbout(table, 'The elevation runs beyond 90°, so it is not counted from the horizon. Is it θ?');
  const thetas =
    down ??
    (around && elevations?.map((angle) => 90 - angle)) ??
    constant(theta) ??
    (phi === undefined ? undefined : other);
  const phis = around ?? constant(phi) ?? (theta === undefined ? undefined : other);
  const only = down ?? around ?? elevations ?? other;
  if (!only) throw new Refusal('bad-value', 'The list of columns needs theta and phi, or angle.');
  return thetas && phis ? { thetas, phis } : { thetas: only };
}
