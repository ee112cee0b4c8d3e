import { type Antennas, type Load, leastProvableCorrelation } from '../circuit/load';
import type { Stock } from '../circuit/parts';
import type { Limits } from '../network/limits';

/** What a network is designed for. */
export interface Task extends Antennas {
  readonly stock: Stock;
  readonly limits: Limits;
}

/** How a circuit does at its worst. */
export interface Score {
  readonly lossDb: number;
  /** Over the limits; 0 if all are met. */
  readonly excessDb: number;
}

export const hasLimits = ({ limits, rails }: Task): boolean =>
  limits.reflectionDb !== undefined || (rails > 1 && (limits.couplingDb ?? limits.ecc) !== undefined);

/** What is interpolated is not quite known, so it may be this much worse than the file's own points before it counts. */
const ALLOWANCE_DB = { point: 0, between: 0.05, beyond: 0.2 };

export const countedBareLossDb = ({ bareLossDb, origin }: Load): number => bareLossDb - ALLOWANCE_DB[origin];

/** One figure to sort by: whatever meets the limits comes before all that does not, of which the closest comes first. */
export const meritOf = ({ lossDb, excessDb }: Score): number =>
  excessDb > 0 ? 1000 + 10 * excessDb + lossDb / 100 : lossDb;

/** A descent that weighs the limits by a penalty may leave this much excess that a stricter one would remove. */
const REMOVABLE_EXCESS_DB = 0.05;

/** The merit that a circuit may yet reach. */
export const optimismOf = ({ lossDb, excessDb }: Score): number =>
  meritOf({ lossDb, excessDb: excessDb - REMOVABLE_EXCESS_DB });

/** Where loss leaves too much open for any network to prove the limit on ECC, the search aims at the lossless figure. */
export function attainable(task: Task): Task {
  const { ecc = 1 } = task.limits;
  if (task.loads.every((load) => leastProvableCorrelation(load) ** 2 <= ecc)) return task;
  return { ...task, loads: task.loads.map((load) => ({ ...load, lossy: undefined })) };
}
