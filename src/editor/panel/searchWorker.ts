// One stage of a search, on a thread of its own. This is a bundle of its own.
import { getPriority, platform, setPriority } from 'node:os';
import { on, once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { type SearchRequest, searchDesigns } from '../../analysis/matching/designMetrics';
import type { Pace } from '../../common/pace';
import type { Circuit } from '../../compute/circuit/circuit';
import { screenSizes } from '../../compute/synthesis/search';
import { relaxedTask } from '../../compute/synthesis/task';
import type { WorkerReport, WorkerStart } from './searchThreads';

const { stage, channel } = workerData as WorkerStart;

// Screening runs ahead, so with few cores it gives way to the editor. Only on Linux is a priority that of one thread.
if (stage === 'screen' && platform() === 'linux') setPriority(Math.max(getPriority(), 5));

const report = (message: WorkerReport): void => parentPort?.postMessage(message);

const screenedFor = ({ task, scope }: SearchRequest): AsyncGenerator<readonly Circuit[]> =>
  screenSizes(relaxedTask(task), scope, () => undefined);

async function screen(request: SearchRequest): Promise<void> {
  // Until the first design is out, which the user is waiting for, this would only take a core from it.
  await once(channel, 'message');
  const sizes = screenedFor(request);
  await sizes.next();
  for await (const circuits of sizes) channel.postMessage(circuits);
  channel.postMessage(null);
}

/** The first size is screened here, at full priority, and by code that the refinement must compile anyway. */
async function* candidates(request: SearchRequest): AsyncGenerator<readonly Circuit[]> {
  const first = await screenedFor(request).next();
  if (first.done) return;
  yield first.value;
  channel.postMessage('start');
  for await (const [circuits] of on(channel, 'message') as AsyncIterable<[readonly Circuit[] | null]>) {
    if (!circuits) return;
    yield circuits;
  }
}

async function refine(request: SearchRequest): Promise<void> {
  let reported = 0;
  const pace: Pace = (fractionDone) => {
    if (fractionDone > reported) report({ fractionDone: (reported = fractionDone) });
  };
  for await (const metrics of searchDesigns(request, pace, candidates(request))) report({ metrics });
  report({ isDone: true });
}

parentPort?.once('message', (request: SearchRequest) => void (stage === 'screen' ? screen(request) : refine(request)));
