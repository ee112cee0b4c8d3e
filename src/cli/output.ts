// Standard output and standard error, either of which may fail at any time without changing a verdict.
import type { Writable } from 'node:stream';

/** A stream that takes no more text once a write to it has failed. */
export class Output {
  failure?: NodeJS.ErrnoException;
  onFailure?: (failure: NodeJS.ErrnoException) => void;
  /** Settles when the last write has. */
  settled = Promise.resolve();

  constructor(private readonly stream: Writable) {
    stream.on('error', (thrown: Error) => this.fail(thrown));
  }

  /** Settles when the text is written, or never will be. Going on sooner would keep every piece of a file in memory. */
  write(text: string): Promise<void> {
    this.settled = new Promise((resolve) => {
      const written = (thrown?: Error | null): void => {
        if (thrown) this.fail(thrown);
        resolve();
      };
      if (this.failure) resolve();
      else this.stream.write(text, written);
    });
    return this.settled;
  }

  private fail(failure: Error): void {
    if (this.failure) return;
    this.failure = failure;
    this.onFailure?.(failure);
  }
}
