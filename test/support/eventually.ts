import { setTimeout } from 'node:timers/promises';

/**
 * Only a failing check waits this long, so it allows for a slow and busy machine. While a test is being written, the
 * environment variable of the same name can shorten it.
 */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS) || 60_000;

/** Repeats a check until it stops throwing, and returns its result. Most pass soon, so the pauses start short. */
export async function eventually(check) {
  const end = Date.now() + PATIENCE_MS;
  for (let pause = 15; ; pause = Math.min(1.5 * pause, 100)) {
    try {
      return await check();
    } catch (thrown) {
      if (Date.now() > end) throw thrown;
    }
    await setTimeout(pause);
  }
}
