// Every file that the command line writes. It is written beside its place, checked, and only then given its name, so
// that a failure leaves the earlier file as it was.
import { access, constants, lstat, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { devNull } from 'node:os';
import path from 'node:path';
import { Option } from 'commander';
import { Refusal } from '../common/problem';
import { portsInName } from '../formats/touchstone/layout';
import { refuseInputs } from './projects';

type Pieces = Iterable<string | Uint8Array>;

export const outputOption = (): Option =>
  new Option('--output <file>', 'write to this file, in UTF-8, and not to standard output');

/** As elsewhere, `-` is the standard stream. */
export const namesFile = (output: string | undefined): output is string => output !== undefined && output !== '-';

const REASONS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'it or its folder is protected',
  EPERM: 'it is protected, or open in another program',
  EBUSY: 'it is open in another program',
  ENOSPC: 'the disk is full',
};

const cannotWrite = (file: string, reason: string): Refusal =>
  new Refusal('cannot-write', `${file} cannot be written: ${reason}.`);

/** Other programs take the count of ports from a Touchstone file's name. */
export function requireEnding(output: string | undefined, ports: number | undefined): void {
  if (output === undefined || ports === undefined || (portsInName(output) ?? ports) === ports) return;
  throw new Refusal('bad-value', `This network is a ${ports}-port, so --output must end in .s${ports}p.`);
}

/** Only ever to a file that the user has named, and never over one with their data, under whichever name. */
export async function writeOutput(output: string, pieces: Pieces): Promise<void> {
  if (output === '') throw new Refusal('bad-value', '--output needs the name of a file.');
  // Node would make a real file of this name, which the Explorer cannot delete.
  if (process.platform === 'win32' && /^nul$/i.test(output)) return writeFile(devNull, pieces);
  try {
    const earlier = await stat(output).catch(() => undefined);
    if (earlier?.isDirectory()) throw cannotWrite(output, 'it is a folder');
    // A device or a pipe holds nothing to lose, and must not be replaced.
    if (earlier?.isFile() === false) return await writeFile(output, pieces);
    if (earlier) await refuseInputs(output);
    // Renaming would pass over a file's protection.
    if (earlier) await access(output, constants.W_OK);
    await replace(await behindLinks(output), pieces, earlier?.mode);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (thrown instanceof Refusal || !code) throw thrown;
    throw cannotWrite(output, REASONS[code] ?? message);
  }
}

/** A link stays, and its target is written, also one that does not exist yet. */
async function behindLinks(file: string): Promise<string> {
  if (!(await lstat(file).catch(() => undefined))?.isSymbolicLink()) return file;
  return realpath(file).catch(async (thrown: unknown) => {
    if ((thrown as NodeJS.ErrnoException).code !== 'ENOENT') throw thrown;
    return behindLinks(path.resolve(await realpath(path.dirname(file)), await readlink(file)));
  });
}

async function replace(file: string, pieces: Pieces, mode: number | undefined): Promise<void> {
  const draft = path.join(path.dirname(file), `.antcorr-${Math.random().toString(36).slice(2)}.tmp`);
  const handle = await open(draft, 'wx', mode);
  try {
    try {
      let size = 0;
      for (const piece of pieces) {
        await handle.appendFile(piece);
        size += Buffer.byteLength(piece);
      }
      // A network drive may report a full disk only now.
      await handle.sync();
      if ((await handle.stat()).size !== size) throw cannotWrite(file, 'only a part of it reached the disk');
      // Some file systems have no modes.
      if (mode !== undefined) await handle.chmod(mode).catch(() => undefined);
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
