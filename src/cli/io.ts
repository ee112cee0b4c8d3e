// Files and standard streams.
import { readFileSync } from 'node:fs';
import { access, constants, readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { withTypedWays } from '../analysis/problems/waysOut';
import { type Problem, Refusal } from '../common/problem';
import type { Files } from '../formats/files';
import { type Input, checkSize } from '../formats/reading';
import { printable } from '../report/tables';
import { hasWildcard } from './arguments';
import { fileChunks } from './fileChunks';
import { currentRun, perRun } from './invocation';

export const EXIT = { limitFailed: 1, badInput: 2 } as const;

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read',
};

/** Data, attachments and projects: all that must not be written over. */
export const filesRead = perRun(() => new Set<string>());

export function load(name: string): Promise<Input> {
  filesRead().add(name === '-' ? '/dev/stdin' : name);
  return inputAt(name);
}

/** A file, or standard input for `-`. A file beyond the size limit is refused unread. */
export async function inputAt(name: string): Promise<Input> {
  try {
    if (name === '-') return { name, bytes: await readStandardInput() };
    const stats = await stat(name);
    checkSize(stats.size);
    await access(name, constants.R_OK);
    // A pipe has no size, and can be read only once.
    if (!stats.isFile()) return { name, bytes: readFileSync(name) };
    let whole: Uint8Array | undefined;
    return {
      name,
      chunked: fileChunks(name, stats.size),
      get bytes() {
        return (whole ??= readFileSync(name));
      },
    };
  } catch (thrown) {
    if (thrown instanceof Refusal) throw new Refusal(thrown.problem.code, `${name}: ${thrown.message}`);
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (code === 'ENOENT' && hasWildcard(name)) throw new Refusal('unreadable-file', `No file matches ${name}.`);
    throw code ? new Refusal('unreadable-file', `${name} ${REASONS[code] ?? `cannot be read (${message})`}.`) : thrown;
  }
}

export const FILES: Files = {
  load,
  nameOf: (file) => path.basename(file),
  // A run is too short for a file to change.
  stampOf: () => Promise.resolve(''),
  async within(folder, names) {
    const entries = await readdir(folder, { recursive: true }).catch(() => {
      throw new Refusal('unreadable-file', `${folder} is not a folder that can be read.`);
    });
    return entries.filter((name) => names.test(name)).map((name) => path.join(folder, name));
  },
  async beside(file, names) {
    const folder = path.dirname(file);
    const paths = (await readdir(folder).catch(() => []))
      .filter((name) => names.test(name))
      .map((name) => path.join(folder, name));
    return Promise.all(
      paths.map(async (each) => ({ path: each, size: (await stat(each).catch(() => undefined))?.size ?? 0 })),
    );
  },
};

async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of currentRun().stdin() as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Ends a command whose results nobody takes any more. */
export class OutputClosed extends Error {}

export async function print(pieces: Iterable<string>): Promise<void> {
  const { stdout, isJudging } = currentRun();
  for (const piece of pieces) {
    await stdout.write(piece);
    if (stdout.failure && !isJudging) throw new OutputClosed();
  }
}

/** The errors that have been told, for a format that must hold them too. */
export const errorsTold = perRun((): { file: string; message: string }[] => []);

const told = perRun(() => new Set<string>());

/**
 * Writes problems as compilers do, so that editors and CI can link them. An error sets the exit status. What was said
 * of an earlier data set of the same file is not said again.
 */
export function tell(file: string, problems: readonly Problem[]): void {
  const keyOf = ({ code, severity, message, line }: Problem): string =>
    JSON.stringify([file, code, message, severity === 'error' && [line]]);
  for (const problem of problems.filter((each) => !told().has(keyOf(each)))) {
    told().add(keyOf(problem));
    const { line, severity, code } = problem;
    const where = line === undefined ? file : `${file}:${line + 1}`;
    void currentRun().stderr.write(`${printable(`${where}: ${severity}: ${withTypedWays(problem)} [${code}]`)}\n`);
    if (severity !== 'error') continue;
    currentRun().status = EXIT.badInput;
    errorsTold().push({ file, message: `${line === undefined ? '' : `Line ${line + 1}: `}${withTypedWays(problem)}` });
  }
}
