// Values and problems as JSON holds them.
import { withTypedWays } from '../analysis/problems/waysOut';
import type { Problem } from '../common/problem';
import type { Range } from '../common/range';
import type { Complex } from '../compute/numerics/complex';

export function nullIfUndefined(value: number | Range | Complex): unknown {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  const isUndefined = 're' in value ? Number.isNaN(value.re) && Number.isNaN(value.im) : value.every(Number.isNaN);
  return isUndefined ? null : value;
}

export function jsonProblems(problems: readonly Problem[]): object[] {
  return problems.map((problem) => ({
    code: problem.code,
    severity: problem.severity,
    message: withTypedWays(problem),
    line: problem.line === undefined ? null : problem.line + 1,
  }));
}
