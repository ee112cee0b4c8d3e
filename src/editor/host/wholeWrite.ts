// Every file that the editor writes. As on the command line, it is written beside its place, checked, and only then
// given its name, so that a failure leaves the earlier file as it was.
import { Refusal } from '../../common/problem';
import { baseName, pathOf } from '../sources/sources';

/** By URI. */
export interface WritableDisk {
  readonly read: (uri: string) => PromiseLike<Uint8Array>;
  readonly write: (uri: string, bytes: Uint8Array) => PromiseLike<void>;
  readonly sizeOf: (uri: string) => PromiseLike<number>;
  /** Over any file of that name. */
  readonly rename: (from: string, to: string) => PromiseLike<void>;
  readonly remove: (uri: string) => PromiseLike<void>;
}

const ignore = (): undefined => undefined;

/** A browser may be allowed to write one file, and nothing beside it. */
const isForbidden = (thrown: unknown): boolean =>
  /^(NoPermissions|FileNotFound|Unavailable|EACCES|EPERM)$/.test(String((thrown as { code?: unknown }).code));

export async function writeWhole(disk: WritableDisk, uri: string, bytes: Uint8Array): Promise<void> {
  const draft = uri.replace(/[^/?#]*(?=[?#]|$)/, `.antcorr-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    const hasDraft = await writeChecked(disk, draft, bytes).then(
      () => true,
      (thrown: unknown) => {
        if (isForbidden(thrown)) return false;
        throw thrown;
      },
    );
    const isRenamed =
      hasDraft &&
      (await disk.rename(draft, uri).then(
        () => true,
        () => false,
      ));
    if (!isRenamed) await writeInPlace(disk, uri, bytes);
  } catch (thrown) {
    const reason = (thrown instanceof Error ? thrown.message : String(thrown)).replace(/\.$/, '');
    throw new Refusal('cannot-write', `${baseName({ path: pathOf(uri) })} cannot be written: ${reason}.`);
  } finally {
    await disk.remove(draft).then(ignore, ignore);
  }
}

async function writeChecked(disk: WritableDisk, uri: string, bytes: Uint8Array): Promise<void> {
  await disk.write(uri, bytes);
  if ((await disk.sizeOf(uri)) !== bytes.length) throw new Error('only a part of it reached the disk');
}

/** For a file system that cannot rename. After a failure the earlier content is put back. */
async function writeInPlace(disk: WritableDisk, uri: string, bytes: Uint8Array): Promise<void> {
  const earlier = await disk.read(uri).then(undefined, ignore);
  try {
    await writeChecked(disk, uri, bytes);
  } catch (thrown) {
    if (earlier) await disk.write(uri, earlier).then(ignore, ignore);
    throw thrown;
  }
}
