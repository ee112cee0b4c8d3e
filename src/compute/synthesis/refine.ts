// The second stage of a search: from a promising topology to values that can be bought, judged at every load of a task.
import { type Circuit, type Part, inStandardOrder } from '../circuit/circuit';
import { bandCount, mergeLoads, subsample } from '../circuit/subsample';
import { fromStock } from './rounding';
import { Scorer } from './scorer';
import { type Pause, type Task, meritOf, meritLowerBound } from './task';
import { type DescentOptions, type Tuned, Tuner } from './tuner';

const ROUGH: DescentOptions = { steps: 40, precisionDb: 1e-5, sharpnessPerDb: 80, penaltyPerDb: 20, isFree: false };
const FINE: DescentOptions = { ...ROUGH, steps: 70, precisionDb: 1e-6, sharpnessPerDb: 500 };
/** For limits that cost so much efficiency that a mild penalty gives way. */
const STRICT: DescentOptions = { ...FINE, steps: 40, precisionDb: 1e-2, penaltyPerDb: 1000 };

const FIRST_LOADS = 9;
const FIRST_LOADS_PER_BAND = 4;
const MAX_EXCHANGES = 6;
const CONFIRMED_DB = 0.002;
/** Plain values are given to this many digits. */
const DIGITS = 5;

/** Undefined if the circuit cannot come under `meritToBeat`. */
export async function refine(
  start: Circuit,
  task: Task,
  meritToBeat: number,
  pause: Pause,
): Promise<Tuned | undefined> {
  // It is tuned at a few frequencies, to which those are added at which it then turns out to be worse.
  const modelled = new Scorer({ ...task, stock: { ...task.stock, measured: undefined } });
  let loads = subsample(task.loads, Math.max(FIRST_LOADS, FIRST_LOADS_PER_BAND * bandCount(task.loads)));
  let circuit = start;
  let best: Tuned | undefined;
  for (let exchange = 0; exchange <= MAX_EXCHANGES; exchange++) {
    await pause();
    const tuned = polished(circuit, new Tuner({ ...task, loads }), exchange === 0 ? [ROUGH, FINE] : [FINE]);
    // More loads only make it worse. A maker's parts may be better than their model, though.
    if (!task.stock.measured && meritLowerBound(tuned) > meritToBeat) break;
    circuit = tuned.circuit.map(rounded);
    const score = modelled.score(circuit);
    if (!best || meritOf(score) < meritOf(best)) best = { circuit, lossDb: score.lossDb, excessDb: score.excessDb };
    const slack = tuned.excessDb > 0 ? 100 * CONFIRMED_DB : CONFIRMED_DB;
    const more = mergeLoads(loads, score.worstLoads);
    if (meritOf(score) <= meritOf(tuned) + slack || more.length === loads.length) break;
    loads = more;
  }
  if (best && task.stock.values)
    best = await fromStock(best.circuit, new Tuner({ ...task, loads }), task, meritToBeat, pause);
  return best && { ...best, circuit: inStandardOrder(best.circuit) };
}

function polished(circuit: Circuit, tuner: Tuner, efforts: readonly DescentOptions[]): Tuned {
  const tuned = tuner.tune(circuit, efforts);
  return tuned.excessDb > 0 ? tuner.tune(tuned.circuit, [STRICT]) : tuned;
}

const rounded = (part: Part): Part => ({ ...part, value: Number(part.value.toPrecision(DIGITS)) });
