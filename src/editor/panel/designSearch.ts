import { type Design, withVerdicts } from '../../analysis/matching/design';
import { searchDesigns } from '../../analysis/matching/designMetrics';
import type { MatchPlan } from '../../analysis/matching/plan';
import { ignoreSuperseded, slicedPace, supersededError } from '../host/jobs';
import type { WorkerReport, searchInThreads } from './searchThreads';

export interface SearchListener {
  /** There is another design, or the search has ended. */
  readonly onChange: () => void;
  readonly onProgress: (fractionDone: number) => void;
  readonly onFault: (fault: Error) => void;
  /** Without it, the search shares the thread in slices. */
  readonly inThreads?: typeof searchInThreads;
}

/** A search for designs that runs beside everything else, and can be read at any time. */
export class DesignSearch {
  readonly designs: Design[] = [];
  state: 'running' | 'cancelled' | 'done' = 'running';
  fractionDone = 0;
  private readonly stopThreads?: () => void;

  constructor(
    private readonly plan: MatchPlan,
    private readonly listener: SearchListener,
  ) {
    const onFault = (fault: Error): void => {
      this.cancel();
      listener.onFault(fault);
    };
    this.stopThreads = listener.inThreads?.(plan, (report) => this.receive(report), onFault);
    if (!this.stopThreads) void this.runInSlices().catch(ignoreSuperseded).catch(onFault);
  }

  cancel(): void {
    this.end('cancelled');
  }

  private end(state: 'cancelled' | 'done'): void {
    if (this.state !== 'running') return;
    this.state = state;
    this.stopThreads?.();
    this.listener.onChange();
  }

  private receive({ fractionDone = 0, figures, isDone }: WorkerReport): void {
    if (this.state !== 'running') return;
    if (fractionDone > this.fractionDone) this.listener.onProgress((this.fractionDone = fractionDone));
    if (figures && this.designs.push(withVerdicts(figures, this.plan))) this.listener.onChange();
    if (isDone) this.end('done');
  }

  private async runInSlices(): Promise<void> {
    const pace = slicedPace((fractionDone) => {
      if (this.state !== 'running') throw supersededError();
      this.receive({ fractionDone });
    });
    for await (const figures of searchDesigns(this.plan, pace)) this.receive({ figures });
    this.receive({ isDone: true });
  }
}
