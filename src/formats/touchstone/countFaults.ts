// Finds the line to blame when a record has too few or too many numbers.
import { error, plural, type Problem } from '../../common/problem';
import type { RecordFormat } from './layout';

export interface RecordLine {
  readonly line: number;
  readonly count: number;
}

/** How the `total` numbers of a record are spread over its lines, from the ordinals that the reader keeps. */
export function recordLines(ordinals: Uint32Array, firstLine: number, lastLine: number, total: number): RecordLine[] {
  const lines: RecordLine[] = [];
  for (let line = lastLine, end = total; line >= firstLine; line--) {
    if (ordinals[line] === 0) continue;
    lines.push({ line, count: end - (ordinals[line] - 1) });
    end = ordinals[line] - 1;
  }
  return lines.reverse();
}

/** Blames the first line that differs from the same line of a good record, or else the record as a whole. */
export function countFault(
  { ports, size }: RecordFormat,
  lines: readonly RecordLine[],
  usual: readonly RecordLine[],
): Problem {
  const record = `${ports === 2 ? 'two' : ports}-port record needs ${size}`;
  const odd = usual.length > 1 ? lines.findIndex(({ count }, k) => k < usual.length && count !== usual[k].count) : -1;
  if (odd >= 0) {
    const { line, count } = lines[odd];
    const message = `Line ${line + 1} has ${plural(count, 'number')} where the record before has ${usual[odd].count}; a ${record} in all.`;
    return error('wrong-number-count', message, line);
  }
  const blamed = usual.length === 1 ? lines.slice(0, 1) : lines;
  const total = blamed.reduce((sum, { count }) => sum + count, 0);
  const [first, last] = [blamed[0].line, blamed[blamed.length - 1].line];
  const subject = last > first ? `Lines ${first + 1} to ${last + 1} have` : `Line ${first + 1} has`;
  const hint = total < size ? 'Is the file cut short?' : 'Is the port count right?';
  return error('wrong-number-count', `${subject} ${plural(total, 'number')}; a ${record}. ${hint}`, last);
}
