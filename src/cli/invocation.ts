// One run of the command line: what it was given, and all the state that it has.
import type { Readable, Writable } from 'node:stream';
import { Output } from './output';

export interface Invocation {
  /** The words after `antcorr`. */
  readonly args: readonly string[];
  /** Where relative names start. `.` leaves the process where it is. */
  readonly folder: string;
  /** A function, since merely opening standard input takes time. */
  readonly stdin: () => Readable;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

interface Run extends Pick<Invocation, 'args' | 'stdin'> {
  readonly stdout: Output;
  readonly stderr: Output;
  /** The exit status, once there is a reason for any but 0. */
  status?: number;
  /** The status of `check` is its verdict, so it goes on when nobody reads. Other commands have nothing left to do. */
  isJudging?: boolean;
}

let current: Run | undefined;

export function currentRun(): Run {
  if (!current) throw new Error('The command line is not running.');
  return current;
}

/** A value that each run makes anew when it first needs it. */
export function perRun<T extends object>(make: () => T): () => T {
  const values = new WeakMap<Run, T>();
  return () => {
    const value = values.get(currentRun()) ?? make();
    values.set(currentRun(), value);
    return value;
  };
}

/** Does `work` as a run, and returns its status. A process has one working folder, so runs cannot overlap. */
export async function asRun(invocation: Invocation, work: () => Promise<void>): Promise<number> {
  if (current) throw new Error('The command line is already running.');
  const { args, folder, stdin, stdout, stderr } = invocation;
  const folderBefore = folder === '.' ? undefined : process.cwd();
  if (folderBefore) process.chdir(folder);
  const run: Run = (current = { args, stdin, stdout: new Output(stdout), stderr: new Output(stderr) });
  try {
    await work();
    // A write that fails late still decides the status.
    await run.stdout.settled;
    await run.stderr.settled;
    return run.status ?? 0;
  } finally {
    current = undefined;
    if (folderBefore) process.chdir(folderBefore);
  }
}
