// Long work that shares the extension host with every other extension.
import { CANCELLED, type Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';

/** How long to hold the thread before handing it back. */
const SLICE_MS = 12;

/** Work that ends sooner than this shows no progress. */
const PROGRESS_AFTER_MS = 700;

/** Edits and file changes settle for this long before anything is read again. */
export const DEBOUNCE_MS = 150;

/** A pace that hands the thread back now and then, and calls `onResume`, which may throw to stop the work. */
export function slicedPace(onResume: (fractionDone: number) => void): Pace {
  let resumed = performance.now();
  return async (fractionDone) => {
    if (performance.now() - resumed < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    resumed = performance.now();
    onResume(fractionDone);
  };
}

export interface Progress {
  readonly cancelled: boolean;
  report(fractionDone: number): void;
  close(): void;
}

/**
 * Runs work in slices, with a progress notification if it takes long. It rejects with a `supersededError` when
 * `superseded` says that nobody wants the result, and with a `Refusal` when the user cancels.
 */
export type RunJob = <T>(title: string, work: (pace: Pace) => Promise<T>, superseded?: () => boolean) => Promise<T>;

export const jobRunner =
  (showProgress: (title: string) => Progress): RunJob =>
  async (title, work, superseded) => {
    const started = performance.now();
    let notification: Progress | undefined;
    const pace = slicedPace((fractionDone) => {
      if (superseded?.()) throw supersededError();
      if (performance.now() - started > PROGRESS_AFTER_MS) (notification ??= showProgress(title)).report(fractionDone);
      if (notification?.cancelled) throw new Refusal(CANCELLED, `${title} was cancelled. Run Show Plots to try again.`);
    });
    try {
      return await work(pace);
    } finally {
      notification?.close();
    }
  };

/** VS Code knows a cancellation by this name and message, and reports none. */
const CANCELED = 'Canceled';

export const supersededError = (): Error => Object.assign(new Error(CANCELED), { name: CANCELED });

/** For `catch`: work that a newer revision made pointless ends quietly. */
export function ignoreSuperseded(thrown: unknown): undefined {
  if (!(thrown instanceof Error && thrown.name === CANCELED)) throw thrown;
  return undefined;
}
