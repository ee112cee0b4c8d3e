import { type Design, withVerdicts } from '../../analysis/matching/design';
import { searchDesigns } from '../../analysis/matching/designMetrics';
import type { MatchPlan } from '../../analysis/matching/plan';
import { ignoreSuperseded, slicedPace, supersededError } from '../host/jobs';
import type { SearchThreads, WorkerReport } from './searchThreads';

export interface SearchListener {
  /** There is another design, or the search has ended. */
  readonly onChange: () => void;
  readonly onProgress: (fractionDone: number) => void;
  readonly onFault: (fault: Error) => void;
  /** Without it, the search shares the thread in slices. */
  readonly startThreads?: () => SearchThreads | undefined;
}

/** A search for designs that runs beside everything else, and can be read at any time. */
export class DesignSearch {
  readonly designs: Design[] = [];
  state: 'running' | 'cancelled' | 'done' = 'running';
  fractionDone = 0;

  constructor(
    private readonly plan: MatchPlan,
    private readonly listener: SearchListener,
    private readonly threads: SearchThreads | undefined,
  ) {
    const onFault = (fault: Error): void => {
      this.cancel();
      listener.onFault(fault);
    };
    if (threads) threads.search(plan, (report) => this.receive(report), onFault);
    else void this.runInSlices().catch(ignoreSuperseded).catch(onFault);
  }

  cancel(): void {
    this.end('cancelled');
  }

  private end(state: 'cancelled' | 'done'): void {
    if (this.state !== 'running') return;
    this.state = state;
    this.threads?.stop();
    this.listener.onChange();
  }

  private receive({ fractionDone = 0, metrics, isDone }: WorkerReport): void {
    if (this.state !== 'running') return;
    if (fractionDone > this.fractionDone) this.listener.onProgress((this.fractionDone = fractionDone));
    if (metrics && this.designs.push(withVerdicts(metrics, this.plan))) this.listener.onChange();
    if (isDone) this.end('done');
  }

  private async runInSlices(): Promise<void> {
    const pace = slicedPace((fractionDone) => {
      if (this.state !== 'running') throw supersededError();
      this.receive({ fractionDone });
    });
    for await (const metrics of searchDesigns(this.plan, pace)) this.receive({ metrics });
    this.receive({ isDone: true });
  }
}
