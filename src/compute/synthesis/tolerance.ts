// How a design fares when it is built from parts that are not quite their values.
import type { Circuit } from '../circuit/circuit';
import { Built } from '../circuit/evaluate';
import { toleranceOf } from '../circuit/parts';
import { spreadOver } from '../circuit/spread';
import { seededRandom } from '../numerics/random';
import { type Task, hasLimits } from './task';

export interface Tolerance {
  /** The worst efficiency in band that 95 % of builds reach. */
  readonly efficiencyDb: number;
  /** The share of builds that meet the limits; NaN if there are none. */
  readonly yield: number;
}

const BUILDS = 400;
const MAX_LOADS = 24;

/** Each value is drawn evenly from its tolerance. The draws are the same for every design, so that they compare fairly. */
export function toleranceRun(circuit: Circuit, task: Task, builds = circuit.length > 0 ? BUILDS : 1): Tolerance {
  const built = new Built(circuit, task);
  const loads = [...new Set([...spreadOver(task.loads, MAX_LOADS), ...built.score().worstLoads])];
  const random = seededRandom(circuit.length);
  const losses = new Float64Array(builds);
  let passed = 0;
  for (let build = 0; build < builds; build++) {
    circuit.forEach((part, k) => {
      const factor = 1 + Math.min(0.9, toleranceOf(part)) * (2 * random() - 1);
      built.errors[k] = part.kind === 'inductor' ? factor : 1 / factor;
    });
    const { lossDb, excessDb } = built.score(loads);
    losses[build] = lossDb;
    passed += Number(excessDb === 0);
  }
  return { efficiencyDb: -losses.sort()[Math.ceil(0.95 * builds) - 1], yield: hasLimits(task) ? passed / builds : NaN };
}
