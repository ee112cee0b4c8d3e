import type { Layout } from '../circuit/circuit';
import type { CircuitContext } from '../circuit/evaluate';
import { type Load, type LoadLimits, isPassBand, leastProvableCorrelation } from '../circuit/load';

/** What a network is designed for. */
export interface Task extends CircuitContext {
  /** By band, and ascending in each. */
  readonly loads: readonly Load[];
  /** The strictest of any load. With none, those of the loads do not count. */
  readonly limits: LoadLimits;
  /** Whether the loads in stop bands count. */
  readonly hasStopBands?: boolean;
  /** Without one, any ladder will do. */
  readonly footprint?: Layout;
}

/** The geometric middle of the pass bands. */
export function centreHz({ loads }: Task): number {
  const hertz = Float64Array.from(loads.filter(isPassBand), ({ frequencyHz }) => frequencyHz).sort();
  return Math.sqrt(hertz[0] * hertz[hertz.length - 1]);
}

/** Yields to the event loop. */
export type Pause = () => Promise<void> | void;

/** A circuit's worst case over the loads. */
export interface Score {
  readonly lossDb: number;
  /** Over the limits; 0 if all are met. */
  readonly excessDb: number;
}

/** One antenna has no coupling or ECC to limit. */
export const limitsApply = ({ limits, rails }: Pick<Task, 'limits' | 'rails'>): boolean =>
  (limits.reflectionDb ?? limits.efficiencyDb) !== undefined ||
  (rails > 1 && (limits.couplingDb ?? limits.ecc) !== undefined);

/** A search that aims at limits holds each band and state to its own. */
export const limitsAt = ({ limits }: Load, ofTask: LoadLimits): LoadLimits =>
  limits && (ofTask.reflectionDb ?? ofTask.couplingDb ?? ofTask.ecc ?? ofTask.efficiencyDb) !== undefined
    ? limits
    : ofTask;

export const isConstrained = (task: Task): boolean => task.hasStopBands === true || limitsApply(task);

/** An interpolated load is uncertain, so it may be this much worse than the file's own points before it counts. */
const ALLOWANCE_DB = { point: 0, between: 0.05, beyond: 0.2 };

export const adjustedBareLossDb = (load: Load): number =>
  isPassBand(load) ? load.bareLossDb + load.heatDb - ALLOWANCE_DB[load.origin] : -Infinity;

/** The sort key, lowest first: circuits that meet the limits by their loss, then the others by their excess. */
export const meritOf = ({ lossDb, excessDb }: Score): number =>
  excessDb > 0 ? 1000 + 10 * excessDb + lossDb / 100 : lossDb;

/** A descent that weighs the limits by a penalty may leave this much excess that a stricter one would remove. */
const REMOVABLE_EXCESS_DB = 0.05;

/** The best merit that further tuning could reach. */
export const meritLowerBound = ({ lossDb, excessDb }: Score): number =>
  meritOf({ lossDb, excessDb: excessDb - REMOVABLE_EXCESS_DB });

/**
 * Where loss leaves too much open for any network to prove the limit on ECC, the search aims at the patterns'
 * frequencies if there are any, and otherwise at the lossless figure.
 */
export function relaxedTask(task: Task): Task {
  const isProvable = (load: Load): boolean =>
    !isPassBand(load) || leastProvableCorrelation(load) ** 2 <= (limitsAt(load, task.limits).ecc ?? 1);
  if (task.loads.every(isProvable)) return task;
  const hasPatterns = task.loads.some(({ patternCandidates }) => patternCandidates);
  return {
    ...task,
    loads: task.loads.map((load) => ({
      ...load,
      patternCandidates: load.patternCandidates ?? (hasPatterns ? [] : [load.lossless]),
    })),
  };
}
