// What the readers of far-field formats share.
import type { Pace } from '../../common/pace';
import { Refusal, plural, quote } from '../../common/problem';
import type { Vector } from '../../compute/farField/farField';
import type { LineScanner } from '../text/scanner';
import type { Samples } from './samples';

export interface Written {
  readonly blocks: readonly Samples[];
  readonly isRaw?: boolean;
  /** The solver says that there is a ground plane, so a hemisphere is all there is. */
  readonly hasGround?: boolean;
}

export interface PatternFormat {
  readonly name: string;
  /** From the first lines of a file. */
  readonly recognises: (head: readonly string[]) => boolean;
  readonly read: (scanner: LineScanner, pace: Pace) => Promise<Written>;
}

export function refuseLine(scanner: LineScanner, reason: string): never {
  throw new Refusal('bad-pattern', `Line ${scanner.line + 1} ${reason}`, scanner.line);
}

/** The numbers of the current line, of which there must be from `least` to `most`. */
export function rowOf(scanner: LineScanner, least: number, most = least): Float64Array {
  if ((scanner.numeric || scanner.respell()) && scanner.count >= least && scanner.count <= most) return scanner.values;
  return refuseLine(
    scanner,
    `should have ${plural(least, 'number')}, but has ${quote(scanner.text())}. Is the file cut short?`,
  );
}

export function checkCount(what: string, found: number, declared: number, line: number): void {
  if (found === declared) return;
  throw new Refusal(
    'bad-pattern',
    `The file has ${plural(found, what)} from line ${line + 1} on, but declares ${declared}. Is it cut short?`,
    line,
  );
}

export const numbersIn = (line = ''): number[] =>
  line
    .trim()
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);

/** A point or a direction that a header states, with or without brackets. Undefined if it states none. */
export function vectorIn(text: string | undefined, name: string, scanner: LineScanner): Vector | undefined {
  if (text === undefined) return undefined;
  const bare = text.replace(/[()]/g, '');
  if (!hasNumbers(bare, 3)) refuseLine(scanner, `follows ${name} ${quote(text)}, which should be three numbers.`);
  const [x, y, z] = numbersIn(bare);
  return [x, y, z];
}

export const hasNumbers = (line: string | undefined, count: number): boolean =>
  numbersIn(line).length === count && numbersIn(line).every(Number.isFinite);
