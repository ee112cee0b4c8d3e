import { type Problem, listOf, quote, warning } from '../../common/problem';
import { amplitudeToDb, dbToAmplitude } from '../../common/units';
import { extremesOf } from '../containers/delimited/grid';
import { LOST_NUMBER } from '../text/cells';
import { toNumber } from '../text/typed';
import { FREQUENCY_WORD } from '../titles/headings';
import { isLimitLine, namesOtherResult, namesSomethingElse, suggestsTerm } from '../titles/otherResults';
import { otherWordsIn, parseTitle, partIn, termIn } from '../titles/title';
import { vswrSubject } from '../titles/vswr';
import type { Curve, LeftColumn, Leftover } from './curve';
import { groupBy } from './variations';

// The one place that accounts for what a reader did not use. Each column, array, table or sheet that is left over is
// either known to be harmless, for one of the reasons below, or named in a warning that withholds a pass.

/** Below −120 dB nothing can break a limit. */
const NEGLIGIBLE = 1e-6;

/** In decibels, as a ratio or, if the title says dB, as a loss. */
function couldBeTerm({ title, values }: LeftColumn): boolean {
  const { lowest, highest } = extremesOf(values);
  const size = Math.max(-lowest, highest);
  // One value throughout is a parameter of the design, unless it looks like decibels.
  if (!(size > NEGLIGIBLE) || (lowest === highest && lowest >= 0 && partIn(title) !== 'db')) return false;
  return highest <= 1.05 || partIn(title) === 'db';
}

/** A column such as "Isolation (dB)" is mostly one of the terms again, with or without its sign. */
function repeats({ values, isOpaque }: LeftColumn, curves: readonly Curve[], sizeTolerance = 0.002): boolean {
  const isSame = (valueAt: (row: number) => number, tolerance: number): boolean =>
    values.every(
      (value, row) => Number.isNaN(value) || Math.abs(Math.abs(value) - Math.abs(valueAt(row))) <= tolerance,
    );
  const keyOf = ({ ports }: Curve): string => ports.join();
  const imaginary = groupBy(
    curves.filter(({ part }) => part === 'im'),
    keyOf,
  );
  return (
    !isOpaque &&
    curves.some((curve) => {
      const im = imaginary
        .get(keyOf(curve))
        ?.find(({ rows, variation }) => rows === curve.rows && variation === curve.variation);
      const sizeAt = (row: number): number =>
        curve.part === 'db'
          ? dbToAmplitude(curve.values[row])
          : Math.hypot(curve.values[row], (curve.part === 're' && im?.values[row]) || 0);
      if (curve.values.length < values.length || curve.part === 'degrees' || curve.part === 'radians') return false;
      return isSame((row) => amplitudeToDb(sizeAt(row)), 0.5) || isSame(sizeAt, sizeTolerance);
    })
  );
}

/** A trace that was moved up or down for a plot adds nothing to the curve that it was made from. */
function isParallel({ title, values }: LeftColumn, curves: readonly Curve[]): boolean {
  const term = termIn(title)?.ports.join();
  return curves.some((curve) => {
    if (curve.ports.join() !== term || curve.part !== 'db' || curve.values.length < values.length) return false;
    const { lowest, highest } = extremesOf(values.map((value, row) => value - curve.values[row]));
    return values.length > 1 && highest - lowest <= 0.11;
  });
}

/** What a VSWR with one decimal leaves open of the reflection. */
const VSWR_ROUNDING = 0.03;

/** A VSWR adds nothing if it is that of a port that is read, and in the state that is read. */
function isKnownVswr(column: LeftColumn, curves: readonly Curve[]): boolean {
  const { title, values } = column;
  const { port, ohms } = vswrSubject(title);
  if (!ohms && /\p{L}/u.test(otherWordsIn(title, /v?swr(\([^)]*\))?|ratio/gi)))
    return repeats({ ...column, values: values.map((vswr) => (vswr - 1) / (vswr + 1)) }, curves, VSWR_ROUNDING);
  return (
    port === undefined ||
    !/^\d+$/.test(port) ||
    curves.some(({ ports }) => ports.includes(port) || ports.includes(port[0])) ||
    curves.every(({ ports }) => !/^\d+$/.test(ports[0]))
  );
}

function isHarmless(column: LeftColumn, curves: readonly Curve[]): boolean {
  const { title, values, isOpaque } = column;
  if (!isOpaque && values.every(Number.isNaN)) return true;
  const parsed = parseTitle(title);
  if (parsed.kind !== 'term' && isLimitLine(title)) return true;
  const lookAlike = parsed.kind === 'other' ? parsed.lookAlike : undefined;
  const hasPort = (port: string): boolean => curves.some(({ ports }) => ports.includes(port));
  if (lookAlike === 'limit') return repeats(column, curves);
  if (lookAlike === 'shifted') return isParallel(column, curves);
  // A figure of a port that is read adds nothing. One of another port shows that terms are missing.
  if (lookAlike) return termIn(title)?.ports.every(hasPort) ?? true;
  if (/swr/i.test(title) && !/active/i.test(title)) return isKnownVswr(column, curves);
  if (suggestsTerm(title)) return repeats(column, curves);
  return namesSomethingElse(title) || (!isOpaque && !couldBeTerm(column)) || repeats(column, curves);
}

/** A table apart matters if it speaks of terms, or is a sweep of frequency and does not say that it is of something else. */
function matters({ place, names = [], columns }: Leftover): boolean {
  if (place === 'beside' || columns.some(({ title }) => suggestsTerm(title))) return true;
  if (names.slice(0, 1).some(namesOtherResult)) return false;
  const { title, values } = columns[Number(columns.length > 2 && isRowNumber(columns[0]))];
  const couldBeSweep = values[0] > 0 && values[1] > 0 && values[1] !== values[0] && !namesSomethingElse(title);
  return columns.some((column) => FREQUENCY_WORD.test(column.title)) || couldBeSweep;
}

const isRowNumber = ({ values }: LeftColumn): boolean =>
  values[0] <= 1 && values.every((value, row) => Number.isNaN(value) || value === values[0] + row);

/** Without a title that says so, the first column of a table apart is taken for its frequencies. */
function valuesOf({ place, columns }: Leftover): readonly LeftColumn[] {
  const isNamed = columns.some(({ title }, k) => FREQUENCY_WORD.test(title) || (k === 0 && suggestsTerm(title)));
  return place === 'apart' && !isNamed ? columns.slice(1) : columns;
}

/** `curves` is all that was read from the same source. */
export function unreadProblems(leftovers: readonly Leftover[], curves: readonly Curve[]): Problem[] {
  const isUnread = (leftover: Leftover): boolean =>
    leftover.names?.some(suggestsTerm) === true ||
    (valuesOf(leftover).some((column) => !isHarmless(column, curves)) && matters(leftover));
  const unread = [...new Map(leftovers.filter(isUnread).map((each) => [each.what, each])).values()];
  if (unread.length === 0) return [];
  const [{ what, line }, ...others] = unread;
  const names = listOf([what, ...others.map((each) => each.what.replace(/^./, (first) => first.toLowerCase()))]);
  const [is, it] = others.length > 0 ? ['are', 'them'] : ['is', 'it'];
  const message = `${names} may hold S-parameters, but ${is} not read, so no limit can pass. Give ${it} titles like “Frequency (GHz)” and “S21 (dB)”, or remove ${it}.`;
  return [warning('likely-unread', message, line)];
}

export const leftColumn = (column: LeftColumn, line: number, noun = 'column'): Leftover => ({
  what: `The ${noun} ${quote(column.title)}`,
  line,
  place: 'beside',
  columns: [column],
});

/** From the titles and the first rows of a table, as they are written. */
export function leftTable(titles: readonly string[], rows: readonly (readonly string[])[], line: number): Leftover {
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), titles.length);
  const columns = Array.from({ length: width }, (_, k) => ({
    title: titles.at(k) ?? '',
    values: Float64Array.from(rows, (row) => toNumber((row.at(k) ?? '').replace(/\s*([kmgt]?hz|db)$/i, ''))),
    isOpaque: rows.some((row) => LOST_NUMBER.test(row.at(k) ?? '')),
  }));
  return { what: `The table at line ${line + 1}`, line, place: 'apart', columns };
}
