// A remark that holds for many runs, columns or sheets is made once.
import { type Problem, isError, listOf } from '../../common/problem';
import { groupBy } from './variations';

const QUOTED = /“[^”]*”/g;

/** Remarks that differ only in their lines and in the titles that they quote become the first, which names the others. */
export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const alike = groupBy(problems, (problem) =>
    isError(problem) ? problem : `${problem.code} ${problem.severity} ${problem.message.replace(QUOTED, '')}`,
  );
  return [...alike.values()].map(([first, ...others]) => {
    const own: readonly string[] = first.message.match(QUOTED) ?? [];
    const names = new Set(
      others.flatMap(({ message }) => message.match(QUOTED)?.find((name, k) => name !== own[k]) ?? []),
    );
    return names.size > 0 ? { ...first, message: `${first.message} The same holds for ${listOf([...names])}.` } : first;
  });
}
