// Columns of a table into stated curves: in order of frequency, band after band, with a NaN in each gap.
import { type Problem, Refusal, quote, warning } from '../../common/problem';
import { formatFrequency, sameFrequency } from '../../common/units';
import type { StatedCurve } from '../../compute/farField/radiation';
import { withGaps } from '../../compute/numerics/gaps';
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
function samplesOf(column: StatedColumn): Sample[] {
  const { rows, text, fault } = column;
  if (fault) throw new Refusal(fault.code, fault.message, fault.line);
  const sorted = Array.from(ratiosOf(column), (value, row) => ({
    frequencyHz: rows.frequenciesHz[row],
    value,
    line: rows.lines[row],
  })).sort((a, b) => a.frequencyHz - b.frequencyHz);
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
  const keyOf = ({ title, variation, direction }: StatedColumn): string =>
    JSON.stringify([title.quantity, title.ports, title.isLowerBound, variation, direction]);
  const curves = [...groupBy(filled, keyOf).values()].flatMap((alike) => {
    const pieces = alike.map(samplesOf);
    // Rows of one table that were only written out of order have no gap where they meet.
    const isOneColumn = alike.every(
      ({ text, line, sheet }) => text === alike[0].text && line === alike[0].line && sheet === alike[0].sheet,
    );
    const joined = joinedBands(pieces);
    if (!joined) return alike.map((column, k) => curveOf([column], pieces[k]));
    const own = new Set(pieces.flat());
    return curveOf(
      alike,
      isOneColumn && alike.length > 1
        ? withGaps(
            joined.filter((each) => own.has(each)),
            blank,
          )
        : joined,
    );
  });
  for (const { title, text, line } of filled.filter((column) => column.title.isKindAssumed)) {
    const other = title.quantity === 'gain' ? 'Realised gain' : 'Radiation efficiency';
    const message = `${quote(text)} does not say whether it includes mismatch, and is read as ${QUANTITY_NAMES[title.quantity]}. If it is not, title it ‘${other}’.`;
    problems.push(warning('assumed-columns', message, line));
  }
  return curves;
}
