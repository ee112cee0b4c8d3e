import { parseChannelWidth } from '../../src/setup/typed/bands';
import type { Store } from './store';

/** Several files, or the runs of one. */
export const hasStates = ({ data: { sweeps, dataSets, target } }: Store): boolean =>
  (sweeps.length > 1 || dataSets.length > 1) &&
  !target.sources.some((each) => each.kind === 'file' && each.uri.startsWith('git:'));

/** With no `width`, one state serves a whole band. The name tells this tuner from others that are made in the panel. */
export function chooseTuner(store: Store, width: string): void {
  const { tuner, setup, sweeps } = store.data;
  const name = (tuner && setup.tuner?.name) ?? sweeps.map((sweep) => sweep.name).join(', ');
  store.setUp({ tuner: { name, channelHz: parseChannelWidth(width || 'band') } });
}
