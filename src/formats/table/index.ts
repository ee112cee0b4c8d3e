import type { Pace } from '../../compute/pace';
import { isError, type Problem, problemOf } from '../../compute/problem';
import type { Input, Reading } from '../reading';
import { assemble } from './assemble';
import { looksLikeCiti, readCiti } from './citi';
import type { Table } from './curve';
import { readDelimited } from './delimited';
import { firstHeading, hasTerms, headingFromName } from './headings';

/** The curves of a file, or nothing if it is not a table of S-parameters. The bytes are ASCII-compatible. */
export function tableReader({ name, bytes }: Input): ((pace: Pace) => Promise<Table>) | undefined {
  if (looksLikeCiti(bytes)) return (pace) => readCiti(bytes, name, pace);
  const heading = firstHeading(bytes, name);
  if (heading && hasTerms(heading)) return (pace) => readDelimited(bytes, name, undefined, pace);
  const unwritten = headingFromName(bytes, name);
  return unwritten && ((pace) => readDelimited(bytes, name, unwritten, pace));
}

/** One reading of tables that each hold part of a network, or of a single one. */
export function joinTables(tables: readonly Table[]): Reading {
  const problems: Problem[] = tables.flatMap((table) => table.problems);
  try {
    const format = tables.length > 1 ? `${tables.length} joined tables` : tables[0].format;
    return {
      kind: 'table',
      dataSets: assemble(
        tables.flatMap(({ curves }) => curves),
        format,
      ),
      problems,
    };
  } catch (thrown) {
    const problem = problemOf(thrown);
    // A damaged row makes curves unequal, and saying so again would only hide the cause.
    return { kind: 'table', dataSets: [], problems: problems.some(isError) ? problems : [...problems, problem] };
  }
}
