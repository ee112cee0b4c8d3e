// The way out of a problem: a flag on the command line, and in the editor a button or a quick fix.
import type { Problem, WayOut } from '../../common/problem';
import { PROJECT_FILE } from '../../setup/project/name';
import { PROBLEMS } from './table';

/** The commands that take a way out. Each is given the source. */
export type WayCommand =
  | 'assumeSymmetric'
  | 'useFirstPort'
  | 'joinBeside'
  | 'joinSwapped'
  | 'setPortCount'
  | 'correlatePatterns'
  | 'renormalise'
  | 'openProject';

interface Way {
  /** A sentence that names it as it is typed. */
  readonly typed?: (guess?: string) => string;
  /** Absent where the panel asks in a form, or has a field for it in plain view. */
  readonly button?: { readonly label: string; readonly command: WayCommand };
}

const WAYS: Record<WayOut['kind'], Way> = {
  'assume-symmetric': {
    typed: () => 'To assume a symmetric pair, give --assume-symmetric.',
    button: { label: 'Assume a symmetric, reciprocal pair', command: 'assumeSymmetric' },
  },
  join: {
    typed: (command) => (command ? `Run: ${command}` : 'To read several files as one network, give them with --join.'),
    button: { label: 'Join the other files…', command: 'joinBeside' },
  },
  'join-swapped': {
    typed: () => 'To join the two sweeps, give --join FORWARD SWAPPED --as 1,2 --as 2,1.',
    button: { label: 'Join the swapped sweep…', command: 'joinSwapped' },
  },
  'one-antenna': {
    typed: () => 'If it is a single antenna, give its port, like --ports 1.',
    button: { label: 'It is one antenna, on port 1', command: 'useFirstPort' },
  },
  'join-ports': {
    typed: (guess) => (guess ? `The names suggest: ${guess}` : 'Give --as once for each file, like --as 1,2.'),
  },
  columns: {
    typed: (guess) =>
      guess
        ? `Or say what each column holds. A guess to check: --columns ${guess}`
        : 'Or say what each column holds, with --columns.',
  },
  'pattern-columns': {
    typed: (guess = 'theta,phi,Etheta:re,Etheta:im,Ephi:re,Ephi:im') =>
      `If it is a table of a pattern, say what each column holds. With --pattern, that is “patternColumns” in ${PROJECT_FILE}. A guess to check: --columns ${guess}`,
  },
  patterns: {
    typed: () => 'Run: antcorr patterns FIRST SECOND',
    button: { label: 'Correlate far-field patterns…', command: 'correlatePatterns' },
  },
  'pattern-frequency': {
    typed: (guess = '2.45GHz') =>
      `Give --frequency, like --frequency ${guess}; for analyze, give “frequency” in ${PROJECT_FILE}.`,
  },
  'port-count': {
    typed: () => 'Give --port-count, like --port-count 4.',
    button: { label: 'Set the port count…', command: 'setPortCount' },
  },
  reference: {
    typed: () => 'For 50 Ω, give --reference 50.',
    button: { label: 'Renormalise to 50 Ω', command: 'renormalise' },
  },
  efficiency: { typed: () => 'Give --efficiency or --total-efficiency.' },
  project: { button: { label: `Open ${PROJECT_FILE}`, command: 'openProject' } },
};

/** A NanoVNA writes an `.s2p` for one antenna too. That needs only S11. */
export const asOneAntenna = (lacking: readonly (readonly [number, number])[]): WayOut[] =>
  lacking.some(([row, column]) => row === 0 && column === 0) ? [] : [{ kind: 'one-antenna' }];

function waysOutOf({ code, severity, ways }: Problem): readonly WayOut[] {
  return ways ?? (severity === 'info' ? [] : (PROBLEMS[code]?.ways ?? []).map((kind) => ({ kind })));
}

/** The message for the command line and for scripts. */
export const withTypedWays = (problem: Problem): string =>
  [problem.message, ...waysOutOf(problem).flatMap(({ kind, guess }) => WAYS[kind].typed?.(guess) ?? [])].join(' ');

/** Each button once, in the order of the problems. */
export const buttonsFor = (problems: readonly Problem[]): NonNullable<Way['button']>[] => [
  ...new Set(problems.flatMap(waysOutOf).flatMap(({ kind }) => WAYS[kind].button ?? [])),
];
