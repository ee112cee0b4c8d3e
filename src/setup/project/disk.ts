// What only the disk knows: whether two names are one file. No rule about the operating system can tell, since macOS may
// mind letter case, and a Windows drive under Linux does not.

/** What a path leads to, through any links. A virtual file system tells only whether it is a file. */
export interface DiskEntry {
  readonly isFile: boolean;
  /** The same for every name of it. */
  readonly identity?: string;
  /** Its path without links. */
  readonly realPath?: string;
}

interface Listed {
  readonly name: string;
  readonly isLink: boolean;
  /** It is known to be a plain file, so a search need not look into it. */
  readonly isFile?: boolean;
}

/** A file system, by path or by URI. */
export interface Disk {
  readonly find: (path: string) => Promise<DiskEntry | undefined>;
  /** Nothing if the folder cannot be read. */
  readonly list: (folder: string) => Promise<readonly Listed[]>;
}

export const isOneFile = (one: DiskEntry | undefined, other: DiskEntry | undefined): boolean =>
  one?.identity !== undefined && one.identity === other?.identity;

/** Whether a path is one of these files, under any name. */
export async function isAmong(path: string, files: readonly string[], { find }: Disk): Promise<boolean> {
  const entry = await find(path);
  return files.includes(path) || (await Promise.all(files.map(find))).some((other) => isOneFile(entry, other));
}

/** Some network drives give every file the number 0 or −1. */
export const identityOf = ({ dev, ino }: { dev: bigint; ino: bigint }, realPath: string): string =>
  BigInt.asIntN(64, ino) === 0n || BigInt.asIntN(64, ino) === -1n ? realPath : `${dev} ${ino}`;

/** Asks each question once, until it is told to forget. */
export class RememberedDisk implements Disk {
  private readonly entries = new Map<string, ReturnType<Disk['find']>>();
  private readonly folders = new Map<string, ReturnType<Disk['list']>>();

  /** On a disk that `changes`, a path that is new to us may be missing from the lists that we hold. */
  constructor(
    private readonly disk: Disk,
    private readonly changes = false,
  ) {}

  readonly find: Disk['find'] = (path) => {
    if (this.changes && !this.entries.has(path)) this.folders.clear();
    return remembered(this.entries, path, this.disk.find);
  };

  readonly list: Disk['list'] = (folder) => remembered(this.folders, folder, this.disk.list);

  wasAskedFor(path: string): boolean {
    return this.entries.has(path);
  }

  forget(): void {
    this.entries.clear();
    this.folders.clear();
  }
}

function remembered<T>(answers: Map<string, T>, path: string, ask: (path: string) => T): T {
  const answer = answers.get(path) ?? ask(path);
  answers.set(path, answer);
  return answer;
}
