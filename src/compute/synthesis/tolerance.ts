// How a design fares when it is built from parts that are not quite their values.
import { type Circuit, type Part, isPart } from '../circuit/circuit';
import { chainOf } from '../circuit/components';
import { pointAt } from '../circuit/evaluate';
import { laidOut } from '../circuit/footprint';
import { toleranceOf } from '../circuit/parts';
import { spreadOver } from '../circuit/spread';
import { seededRandom } from '../numerics/random';
import { Scorer } from './scorer';
import { type Task, countedBareLossDb, hasLimits } from './task';

export interface Tolerance {
  /** The worst efficiency in band that 95 % of builds reach. */
  readonly efficiencyDb: number;
  /** The share of builds that meet the limits; NaN if there are none. */
  readonly yield: number;
}

const BUILDS = 400;
const MAX_LOADS = 24;

/** Each value is drawn evenly from its tolerance. The draws are the same for every design, so that they compare fairly. */
export function toleranceRun(circuit: Circuit, task: Task, most = BUILDS): Tolerance {
  const layout = laidOut(circuit, task.footprint);
  const parts = layout.filter(isPart);
  const scorer = new Scorer(task);
  const loads = [...new Set([...spreadOver(task.loads, MAX_LOADS), ...scorer.score(circuit).worstLoads])];
  const scoreOn = scorer.of(circuit);
  const random = seededRandom(parts.length);
  const builds = Array.from({ length: parts.length > 0 ? most : 1 }, () => {
    const errors = parts.map((part) => {
      const factor = 1 + Math.min(0.9, toleranceOf(part)) * (2 * random() - 1);
      return part.kind === 'inductor' ? factor : 1 / factor;
    });
    return { errors, ...scoreOn(loads, errors) };
  }).sort((a, b) => a.lossDb - b.lossDb);
  // The fast code has picked the build, and the plain evaluation gives its figure.
  const {
    errors,
    worstLoads: [load],
  } = builds[Math.ceil(0.95 * builds.length) - 1];
  const { gainDb } = pointAt(layout, task, load, (component) =>
    chainOf(component, task.stock, load.frequencyHz, errors[parts.indexOf(component as Part)]),
  );
  const passed = builds.filter(({ excessDb }) => excessDb === 0).length;
  return { efficiencyDb: gainDb - countedBareLossDb(load), yield: hasLimits(task) ? passed / builds.length : NaN };
}
