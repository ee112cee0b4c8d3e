// Unpacks zip archives and deflated streams within a limit. Sizes are counted as they unpack, since a stated one may be false.
import { Unzip, UnzipInflate, Unzlib } from 'fflate';
import type { Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';
import { concatenated } from '../text/encoding';

const MAX_UNPACKED_MIB = 128;

/** Deflate expands by 1032 at most, so the limit is overrun by no more than 16 MiB before it is noticed. */
const STEP_BYTES = 1 << 14;

/** What is left of the limit for one file. */
export class Allowance {
  private used = 0;

  constructor(
    private readonly advice: string,
    private readonly mebibytes = MAX_UNPACKED_MIB,
  ) {}

  take(bytes: number): void {
    this.used += bytes;
    if (!(this.used <= this.mebibytes * 2 ** 20))
      throw new Refusal(
        'too-large',
        `The file unpacks to more than the limit of ${this.mebibytes} MiB. ${this.advice}`,
        0,
      );
  }
}

async function feed(sink: Unzip | Unzlib, bytes: Uint8Array, pace: Pace): Promise<void> {
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    if (at % (16 * STEP_BYTES) === 0) await pace(at / bytes.length);
    try {
      sink.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    } catch (thrown) {
      throw thrown instanceof Refusal ? thrown : damaged();
    }
  }
}

const damaged = (): Refusal => new Refusal('not-text', 'This archive is damaged or cut short. Save it again.', 0);

/** The members whose names match. */
export async function unzipped(
  bytes: Uint8Array,
  names: RegExp,
  allowance: Allowance,
  pace: Pace,
): Promise<Map<string, Uint8Array>> {
  const members = new Map<string, Uint8Array>();
  let unfinished = 0;
  const archive = new Unzip((file) => {
    if (!names.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (failure, chunk, isLast) => {
      if (failure) throw failure;
      allowance.take(chunk.length);
      chunks.push(chunk);
      if (!isLast || members.has(file.name)) return;
      members.set(file.name, concatenated(chunks.splice(0)));
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  await feed(archive, bytes, pace);
  // An archive that is cut between two members would otherwise seem whole.
  const hasEnd = bytes
    .subarray(-66_000)
    .some((byte, at, tail) => byte === 0x50 && tail[at + 1] === 0x4b && tail[at + 2] === 5 && tail[at + 3] === 6);
  if (unfinished > 0 || !hasEnd) throw damaged();
  return members;
}

export async function inflated(bytes: Uint8Array, allowance: Allowance, pace: Pace): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const sink = new Unzlib((chunk) => {
    allowance.take(chunk.length);
    chunks.push(chunk);
  });
  await feed(sink, bytes, pace);
  return concatenated(chunks);
}
