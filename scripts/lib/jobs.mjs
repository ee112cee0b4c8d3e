// Runs Node programs side by side, one on each core.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { root } from './run.mjs';

export const secondsSince = (start) => (performance.now() - start) / 1000;

/** Its output is held back until it ends, so that no other job's is mixed into it. */
async function runJob(job) {
  const start = performance.now();
  const child = spawn(process.execPath, job.args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  const result = { ...job, hasPassed: status === 0, seconds: secondsSince(start) };
  console.log(`\n=== ${job.title}: ${result.hasPassed ? 'passed' : 'FAILED'} in ${result.seconds.toFixed(0)} s`);
  process.stdout.write(Buffer.concat(chunks));
  return result;
}

/** Starts each `{ title, args }` in its turn, and returns them with `hasPassed` and `seconds`. A failure stops no other. */
export async function runJobs(jobs) {
  const [waiting, results] = [[...jobs], []];
  const work = async () => {
    while (waiting.length > 0) results.push(await runJob(waiting.shift()));
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}
