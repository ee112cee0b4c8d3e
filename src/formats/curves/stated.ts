// Columns of a table into stated curves: in order of frequency, band after band, with a NaN in each gap.
import { type Problem, Refusal, quote, warning } from '../../common/problem';
import { formatFrequency, sameFrequency } from '../../common/units';
import type { StatedCurve } from '../../compute/farField/radiation';
import { withGaps } from '../../compute/numerics/gaps';
import { withoutBand } from '../assembly/bandColumns';
import type { StatedColumn } from '../assembly/curve';
import { groupBy } from '../assembly/variations';
import { QUANTITY_NAMES, ratiosOf } from './values';

/** A curve, and the columns in which it is written: one, or one for each band. */
export interface WrittenCurve {
  readonly curve: StatedCurve;
  readonly columns: readonly StatedColumn[];
}

interface Sample {
  readonly frequencyHz: number;
  readonly value: number;
}

const blank = (frequencyHz: number): Sample => ({ frequencyHz, value: NaN });

/** A cell that is left blank between two values is a gap too. */
function samplesOf(runs: readonly StatedColumn[]): Sample[] {
  const [{ text, fault }] = runs;
  if (fault) throw new Refusal(fault.code, fault.message, fault.line);
  const ratios = ratiosOf({ ...runs[0], values: Float64Array.from(runs.flatMap(({ values }) => [...values])) });
  const sorted = runs
    .flatMap(({ rows }) =>
      Array.from(rows.frequenciesHz, (frequencyHz, row) => ({ frequencyHz, line: rows.lines[row] })),
    )
    .map((place, k) => ({ ...place, value: ratios[k] }))
    .sort((a, b) => a.frequencyHz - b.frequencyHz);
  const distinct = sorted.filter(({ frequencyHz, value, line }, k) => {
    if (k === 0 || !sameFrequency(frequencyHz, sorted[k - 1].frequencyHz)) return true;
    if (Object.is(value, sorted[k - 1].value) || Math.abs(value / sorted[k - 1].value - 1) < 1e-3) return false;
    throw new Refusal(
      'conflicting-columns',
      `${quote(text)} has two values at ${formatFrequency(frequencyHz)}. Keep one of them.`,
      line,
    );
  });
  const isFilled = ({ value }: Sample): boolean => !Number.isNaN(value);
  return withGaps(distinct.slice(distinct.findIndex(isFilled), distinct.findLastIndex(isFilled) + 1), blank);
}

/** Runs of one column that have no frequency twice are only rows that were written in another order. */
function areOutOfOrder(runs: readonly StatedColumn[]): boolean {
  const frequenciesHz = runs.flatMap(({ rows }) => [...rows.frequenciesHz]);
  const places = new Set(runs.map(({ sheet, line, cell }) => `${sheet} ${line} ${cell}`));
  return places.size === 1 && new Set(frequenciesHz).size === frequenciesHz.length;
}

/** Pieces that have no frequency in common as one, with nothing said between them. Nothing if they overlap. */
function joinedBands(pieces: readonly Sample[][]): Sample[] | undefined {
  const [first, ...others] = pieces.toSorted((a, b) => a[0].frequencyHz - b[0].frequencyHz);
  let joined = first;
  for (const piece of others) {
    const [end, start] = [joined[joined.length - 1].frequencyHz, piece[0].frequencyHz];
    if (start <= end) return undefined;
    joined = [...joined, blank((end + start) / 2), ...piece];
  }
  return joined;
}

function curveOf(columns: readonly StatedColumn[], samples: readonly Sample[]): WrittenCurve {
  const [{ title, text, direction }] = columns;
  const { quantity, ports, isLowerBound } = title;
  return {
    columns,
    curve: {
      quantity,
      label: [text, direction].filter(Boolean).join(', '),
      ports,
      isLowerBound,
      frequenciesHz: Float64Array.from(samples, ({ frequencyHz }) => frequencyHz),
      values: Float64Array.from(samples, ({ value }) => value),
    },
  };
}

/** Refuses a column that is damaged or unclear. */
export function statedCurves(columns: readonly StatedColumn[], problems: Problem[]): WrittenCurve[] {
  const filled = columns.filter(({ values, fault }) => fault ?? values.some((value) => !Number.isNaN(value)));
  const keyOf = ({ title, text, variation, direction }: StatedColumn): string =>
    JSON.stringify([title.quantity, title.ports, withoutBand(text).replace(/_\d+|\W/g, ''), variation, direction]);
  const curves = [...groupBy(filled, keyOf).values()].flatMap((alike) => {
    if (areOutOfOrder(alike)) return curveOf(alike, samplesOf(alike));
    const pieces = alike.map((column) => samplesOf([column]));
    const joined = joinedBands(pieces);
    return joined ? curveOf(alike, joined) : alike.map((column, k) => curveOf([column], pieces[k]));
  });
  for (const { title, text, line } of filled.filter((column) => column.title.isKindAssumed)) {
    const other = title.quantity === 'gain' ? 'Realised gain' : 'Radiation efficiency';
    const message = `${quote(text)} does not say whether it includes mismatch, and is read as ${QUANTITY_NAMES[title.quantity]}. If it is not, title it ‘${other}’.`;
    problems.push(warning('assumed-columns', message, line));
  }
  return curves;
}
