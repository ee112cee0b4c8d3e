// Runs a search off the extension host's thread. One core screens the next size while another refines the last.
import type { MessagePort } from 'node:worker_threads';
import type { DesignMetrics, SearchRequest } from '../../analysis/matching/designMetrics';

export interface WorkerStart {
  readonly stage: 'screen' | 'refine';
  /** From the one stage to the other. */
  readonly channel: MessagePort;
}

export interface WorkerReport {
  readonly fractionDone?: number;
  readonly metrics?: DesignMetrics;
  readonly isDone?: boolean;
}

/** They serve one search, and wait until they are given it. */
export interface SearchThreads {
  search(request: SearchRequest, onReport: (report: WorkerReport) => void, onFault: (fault: Error) => void): void;
  stop(): void;
}

/** Undefined in a host without threads, such as a browser's. */
export function startSearchThreads(): SearchThreads | undefined {
  // Asked for at run time, since the same source is bundled for the browser.
  const threads = (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.(
    'node:worker_threads',
  );
  if (!threads) return undefined;
  const { port1, port2 } = new threads.MessageChannel();
  const workers = (['screen', 'refine'] as const).map((stage, k) => {
    const workerData: WorkerStart = { stage, channel: [port1, port2][k] };
    return new threads.Worker(`${__dirname}/searchWorker.js`, { workerData, transferList: [workerData.channel] });
  });
  const fault = new Promise<Error>((resolve) => workers.forEach((worker) => worker.on('error', resolve)));
  return {
    search({ task, limits, alternatives, bareDb, scope, bandsPerState }, onReport, onFault) {
      void fault.then(onFault);
      for (const worker of workers)
        worker.on('message', onReport).postMessage({ task, limits, alternatives, bareDb, scope, bandsPerState });
    },
    stop: () => workers.forEach((worker) => void worker.terminate()),
  };
}
