// Runs a search off the extension host's thread. One core screens the next size while another refines the last.
import type { MessagePort } from 'node:worker_threads';
import type { DesignMetrics, SearchRequest } from '../../analysis/matching/designMetrics';

export interface WorkerStart {
  readonly stage: 'screen' | 'refine';
  readonly job: SearchRequest;
  /** From the one stage to the other. */
  readonly channel: MessagePort;
}

export interface WorkerReport {
  readonly fractionDone?: number;
  readonly figures?: DesignMetrics;
  readonly isDone?: boolean;
}

/** Returns what stops it, or nothing in a host without threads, such as a browser's. */
export function searchInThreads(
  { task, limits, alternatives, bareDb, scope }: SearchRequest,
  onReport: (report: WorkerReport) => void,
  onFault: (fault: Error) => void,
): (() => void) | undefined {
  // Asked for at run time, since the same source is bundled for the browser.
  const threads = (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.(
    'node:worker_threads',
  );
  if (!threads) return undefined;
  const { port1, port2 } = new threads.MessageChannel();
  const workers = (['screen', 'refine'] as const).map((stage, k) => {
    const workerData: WorkerStart = {
      stage,
      job: { task, limits, alternatives, bareDb, scope },
      channel: [port1, port2][k],
    };
    return new threads.Worker(`${__dirname}/searchWorker.js`, { workerData, transferList: [workerData.channel] })
      .on('message', onReport)
      .on('error', onFault);
  });
  return () => workers.forEach((worker) => void worker.terminate());
}
