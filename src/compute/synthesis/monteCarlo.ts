// Monte Carlo analysis of a design over the tolerances of its parts.
import { type Circuit, type Part, isPart } from '../circuit/circuit';
import { abcdOf } from '../circuit/components';
import { pointAt } from '../circuit/evaluate';
import { laidOut } from '../circuit/footprint';
import { toleranceOf } from '../circuit/parts';
import { subsample } from '../circuit/subsample';
import { seededRandom } from '../numerics/random';
import { Scorer } from './scorer';
import { type Task, adjustedBareLossDb, isConstrained } from './task';

export interface YieldEstimate {
  /** The worst efficiency in band that 95 % of boards reach, with the heat that the loads have. */
  readonly efficiencyDb: number;
  /** The share of boards that meet the limits; NaN if there are none. */
  readonly yield: number;
}

const TRIALS = 400;
const MAX_LOADS = 24;

/** Each value is drawn evenly from its tolerance. The draws are the same for every design, so that they compare fairly. */
export function monteCarlo(circuit: Circuit, task: Task, most = TRIALS): YieldEstimate {
  const layout = laidOut(circuit, task.footprint);
  const parts = layout.filter(isPart);
  const scorer = new Scorer(task);
  const loads = [...new Set([...subsample(task.loads, MAX_LOADS), ...scorer.score(circuit).worstLoads])];
  const scoreOn = scorer.of(circuit);
  const random = seededRandom(parts.length);
  const trials = Array.from({ length: parts.length > 0 ? most : 1 }, () => {
    const errors = parts.map((part) => {
      const factor = 1 + Math.min(0.9, toleranceOf(part, task.stock)) * (2 * random() - 1);
      return part.kind === 'inductor' ? factor : 1 / factor;
    });
    return { errors, ...scoreOn(loads, errors) };
  }).sort((a, b) => a.lossDb - b.lossDb);
  // The fast code has picked the trial, and the plain evaluation gives its figure.
  const {
    errors,
    worstLoads: [load],
  } = trials[Math.ceil(0.95 * trials.length) - 1];
  const { gainDb } = pointAt(layout, task, load, (component) =>
    abcdOf(component, task.stock, load.frequencyHz, errors[parts.indexOf(component as Part)]),
  );
  const passed = trials.filter(({ excessDb }) => excessDb === 0).length;
  return { efficiencyDb: gainDb - adjustedBareLossDb(load), yield: isConstrained(task) ? passed / trials.length : NaN };
}
