// One stage of a search, on a thread of its own. This is a bundle of its own.
import { getPriority, platform, setPriority } from 'node:os';
import { on, once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { searchDesigns } from '../../analysis/matching/designMetrics';
import type { Pace } from '../../common/pace';
import type { Circuit } from '../../compute/circuit/circuit';
import { screenSizes } from '../../compute/synthesis/search';
import { relaxedTask } from '../../compute/synthesis/task';
import type { WorkerReport, WorkerStart } from './searchThreads';

const { stage, job, channel } = workerData as WorkerStart;

// Screening runs ahead, so with few cores it gives way to the editor. Only on Linux is a priority that of one thread.
if (stage === 'screen' && platform() === 'linux') setPriority(Math.max(getPriority(), 5));

const report = (message: WorkerReport): void => parentPort?.postMessage(message);

async function screen(): Promise<void> {
  // It starts to run ahead only once the first design is out, which the user is waiting for.
  const isFirstDone = once(channel, 'message');
  for await (const circuits of screenSizes(relaxedTask(job.task), job.scope, () => undefined)) {
    channel.postMessage(circuits);
    await isFirstDone;
  }
  channel.postMessage(null);
}

async function* candidates(): AsyncGenerator<readonly Circuit[]> {
  for await (const [circuits] of on(channel, 'message') as AsyncIterable<[readonly Circuit[] | null]>) {
    if (!circuits) return;
    yield circuits;
    channel.postMessage('done');
  }
}

async function refine(): Promise<void> {
  let reported = 0;
  const pace: Pace = (fractionDone) => {
    if (fractionDone > reported) report({ fractionDone: (reported = fractionDone) });
  };
  for await (const figures of searchDesigns(job, pace, candidates())) report({ figures });
  report({ isDone: true });
}

void (stage === 'screen' ? screen() : refine());
