import type { Files } from '../../formats/files';

const POLL_MS = 1000;

/** More files than this are polled less often. */
const FILES_PER_POLL = 50;

/**
 * Notices when a solver rewrites a file. It polls, because solvers often write to network shares and to folders outside
 * the workspace, where file events are unreliable.
 */
export class DiskWatch {
  private stamps = new Map<string, Promise<string>>();
  private ticks = 0;
  private readonly timer = setInterval(() => {
    if (++this.ticks % Math.ceil(this.stamps.size / FILES_PER_POLL) === 0) void this.poll();
  }, POLL_MS);
  private isPolling = false;

  constructor(
    private readonly files: Files,
    private readonly onChange: (uri: string) => void,
  ) {}

  watchOnly(uris: readonly string[]): void {
    this.stamps = new Map(uris.map((uri) => [uri, this.stamps.get(uri) ?? this.files.stampOf(uri)]));
  }

  /** Takes the file as it is now for known, after VS Code itself has loaded or saved it. */
  accept(uri: string): void {
    if (this.stamps.has(uri)) this.stamps.set(uri, this.files.stampOf(uri));
  }

  dispose(): void {
    clearInterval(this.timer);
    this.stamps.clear();
  }

  async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    for (const [uri, known] of [...this.stamps]) {
      const stamp = await this.files.stampOf(uri);
      if (stamp === (await known) || this.stamps.get(uri) !== known) continue;
      this.stamps.set(uri, Promise.resolve(stamp));
      this.onChange(uri);
    }
    this.isPolling = false;
  }
}
