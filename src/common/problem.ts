import type { Range } from './range';

/** What the user can do about a problem. `analysis/problems/waysOut.ts` words each as a flag and as a button. */
export interface WayOut {
  readonly kind:
    | 'assume-symmetric'
    | 'join'
    | 'join-swapped'
    | 'join-ports'
    | 'columns'
    | 'one-antenna'
    | 'pattern-columns'
    | 'patterns'
    | 'pattern-frequency'
    | 'port-count'
    | 'reference'
    | 'efficiency'
    | 'project';
  /** What to give with the flag, where the input suggests it. */
  readonly guess?: string;
}

/** Something the user should know about their input. Diagnostics, hover, panel and standard error all show it. */
export interface Problem {
  /** Stable: scripts match on it. `docs/problems.md` lists them all. */
  readonly code: string;
  /** An error means that data is missing from the result, and the command line refuses the file. */
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  /** Counted from 0, as everywhere inside the program. Absent when the problem is with the input as a whole. */
  readonly line?: number;
  /** The frequencies that it is about, if it says nothing of the others. */
  readonly spanHz?: Range;
  /** In the place of those that its code has in the table of problems. */
  readonly ways?: readonly WayOut[];
  /** Present only when the mend is certain: replace the first occurrence of `from` on the line. */
  readonly fix?: { readonly title: string; readonly from: string; readonly to: string };
}

const ofSeverity =
  (severity: Problem['severity']) =>
  (code: string, message: string, line?: number): Problem => ({ code, severity, message, line });

export const error = ofSeverity('error');
export const warning = ofSeverity('warning');
export const info = ofSeverity('info');

export const isError = (problem: Problem): boolean => problem.severity === 'error';

/** Thrown when input cannot be used at all. Any other exception is a bug. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly problem: Problem;

  constructor(code: string, message: string, line?: number, ways?: readonly WayOut[]) {
    super(message);
    this.problem = { ...error(code, message, line), ...(ways && { ways }) };
  }
}

/** The problem behind a refusal; anything else is thrown on. */
export function problemOf(thrown: unknown): Problem {
  if (thrown instanceof Refusal) return thrown.problem;
  throw thrown;
}

/** The user's own text, cut to a length that suits a message. */
export function quote(text: string): string {
  const trimmed = text.trim().replace(/\p{Cc}/gu, ' ');
  return `“${trimmed.length > 48 ? `${trimmed.slice(0, 47)}…` : trimmed}”`;
}

export function plural(count: number, noun: string): string {
  // Not by `toLocaleString`, whose first call takes 20 ms.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Joins names into a phrase, naming only the first few of a long list. */
export function listOf(names: readonly string[]): string {
  const shown = names.length > 8 ? [...names.slice(0, 7), `${names.length - 7} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}` : shown.join('');
}

/** "port 1", or "ports 1 and 2". */
export function portsText(ports: readonly number[]): string {
  const numbers = [...new Set(ports)].map((port) => String(port + 1));
  return `port${numbers.length > 1 ? 's' : ''} ${listOf(numbers)}`;
}
