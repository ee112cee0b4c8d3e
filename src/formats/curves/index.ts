// The door for a file that is attached for its curves over frequency, through the one reader of tables.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, isError, listOf, problemOf, quote } from '../../common/problem';
import type { StatedCurve } from '../../compute/farField/radiation';
import type { Table } from '../assembly/curve';
import { withoutRepeats } from '../assembly/remarks';
import { shortened } from '../assembly/variations';
import { anyTableReader } from '../readOthers';
import type { Input } from '../reading';
import { unreadColumns } from './dataSets';
import { statedCurves } from './stated';

export interface ReadCurves {
  readonly format: string;
  readonly curves: readonly StatedCurve[];
  readonly problems: readonly Problem[];
}

/** Nothing unless its titles, or the `columns`, name a curve. Refuses a table that is damaged. */
export async function tableOfCurves(
  input: Input,
  columns: readonly string[] | undefined,
  pace: Pace,
): Promise<Table | undefined> {
  const reader = await anyTableReader(input, columns, pace);
  const table = await reader?.read(pace).catch((thrown: unknown) => {
    if (problemOf(thrown).code !== 'no-s-parameters') throw thrown;
    return undefined;
  });
  if (!table?.stated || table.stated.columns.length + table.stated.problems.length === 0) return undefined;
  const fault = [...table.problems, ...table.stated.problems].find(isError);
  if (fault) throw new Refusal(fault.code, fault.message, fault.line);
  const variations = [...new Set(table.stated.columns.map(({ variation }) => variation))].filter(Boolean);
  if (variations.length > 1)
    throw new Refusal(
      'conflicting-columns',
      `It holds the variations ${listOf(shortened(variations).map(quote))}. Export only the one that is meant.`,
      0,
    );
  return table;
}

/** Nothing if it has no curves. Where their titles leave a doubt, the refusal has a guess at the columns. */
export async function readCurves(
  input: Input,
  columns: readonly string[] | undefined,
  pace: Pace,
): Promise<ReadCurves | undefined> {
  const table = await tableOfCurves(input, columns, pace);
  if (!table?.stated) return undefined;
  const problems = [...table.stated.problems, ...(table.curves.length > 0 ? [] : unreadColumns(table.leftovers))];
  try {
    const curves = statedCurves(table.stated.columns, problems).map(({ curve }) => curve);
    return curves.length > 0 ? { format: table.format, curves, problems: withoutRepeats(problems) } : undefined;
  } catch (thrown) {
    const { code, message, line } = problemOf(thrown);
    const guess =
      code === 'unclear-column' && (await anyTableReader(input, undefined, pace))?.preview?.()?.columns.join();
    throw new Refusal(code, message, line, guess ? [{ kind: 'pattern-columns', guess }] : []);
  }
}
