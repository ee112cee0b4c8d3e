// Rounds optimal values to those in stock.
import type { Circuit, Part } from '../circuit/circuit';
import { impedanceOf } from '../circuit/components';
import { modelImpedance, steppedValue } from '../circuit/parts';
import { Scorer } from './scorer';
import { type Pause, type Task, centreHz, meritOf, meritLowerBound } from './task';
import type { DescentOptions, Tuned, Tuner } from './tuner';

const RETUNE: readonly DescentOptions[] = [
  { steps: 16, precisionDb: 3e-4, sharpnessPerDb: 80, penaltyPerDb: 10, isFree: false },
];
/** Twice the number of parts goes into the first design; the rest is for backtracking. */
const RETUNES_PER_PART = 5;
/** A maker's part may be this many places from where its label puts it. */
const CHOICES_EITHER_SIDE = 6;
/** Stepping is tried on a design whose merit comes this close. */
const WITHIN_REACH = 0.03;
const LEAST_STEP_DB = 2e-4;

/**
 * Takes one part at a time from stock, the most coarsely stepped first, and lets the others make up for it. It goes
 * back on a choice while the other could still do better. `tuner` has a few of the loads of `task`.
 */
export async function fromStock(
  ideal: Circuit,
  tuner: Tuner,
  task: Task,
  meritToBeat: number,
  pause: Pause,
): Promise<Tuned | undefined> {
  const scorer = new Scorer(task);
  const coarseness = ideal.map((part) => {
    const choices = choicesFor(part, task).map((choice) => tuner.angles.of(choice));
    return choices.length === 2 ? Math.abs(choices[0] - choices[1]) : Math.PI;
  });
  const order = [...ideal.keys()].sort((a, b) => coarseness[b] - coarseness[a]);
  let retunes = RETUNES_PER_PART * ideal.length;
  let best: Tuned | undefined;

  async function choose(circuit: Circuit, depth: number): Promise<void> {
    if (depth === order.length) {
      const tuned = scored(circuit, scorer);
      if (!best || meritOf(tuned) < meritOf(best)) best = tuned;
      return;
    }
    await pause();
    const held = circuit.map((_, k) => order.indexOf(k) <= depth);
    const branches = choicesFor(circuit[order[depth]], task)
      .map((part) => tuner.tune(circuit.with(order[depth], part), RETUNE, held))
      .sort((a, b) => meritLowerBound(a) - meritLowerBound(b));
    retunes -= branches.length;
    for (const branch of branches) {
      const bound = Math.min(meritToBeat + WITHIN_REACH, best ? meritOf(best) : Infinity);
      if (meritLowerBound(branch) < bound && (retunes > 0 || !best)) await choose(branch.circuit, depth + 1);
    }
  }
  await choose(ideal, 0);
  return best && stepDownhill(best, tuner, scorer, pause);
}

const withValue = ({ place, kind, pad }: Part, value: number): Part => ({ place, kind, value, pad });

function scored(circuit: Circuit, scorer: Scorer): Tuned {
  const { lossDb, excessDb } = scorer.score(circuit);
  return { circuit, lossDb, excessDb };
}

/** The parts in stock whose reactance is next below and above that of the model's part. */
function choicesFor(part: Part, task: Task): Part[] {
  const { stock } = task;
  const frequencyHz = centreHz(task);
  const wanted = modelImpedance(stock.model, part, frequencyHz).im;
  const values = stock.values?.[part.kind] ?? [];
  const above = values.findLastIndex((value) => value < part.value) + 1;
  const choices = values
    .slice(Math.max(0, above - CHOICES_EITHER_SIDE), above + CHOICES_EITHER_SIDE)
    .map((value) => ({ value, offset: impedanceOf(stock, withValue(part, value), frequencyHz).im - wanted }))
    .sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset));
  return [choices.find(({ offset }) => offset < 0), choices.find(({ offset }) => offset >= 0)].flatMap((choice) =>
    choice ? [withValue(part, choice.value)] : [],
  );
}

/** Steps one value, or two together, for as long as that helps. */
async function stepDownhill(start: Tuned, tuner: Tuner, scorer: Scorer, pause: Pause): Promise<Tuned> {
  const { task } = scorer;
  let best = start;
  // Most steps already fail at the loads where the start is worst.
  const sieves = [scorer.score(start.circuit).worstLoads, tuner.task.loads, task.loads];
  const consider = (circuit: Circuit): void => {
    const scoreOn = scorer.of(circuit);
    const least = best.excessDb > 0 ? 100 * LEAST_STEP_DB : LEAST_STEP_DB;
    if (sieves.every((loads) => meritOf(scoreOn(loads)) < meritOf(best) - least)) best = scored(circuit, scorer);
  };
  for (let from: Circuit | undefined; from !== best.circuit;) {
    from = best.circuit;
    const steps = from.flatMap((part, k) =>
      ([1, -1] as const).map((way) => ({ k, part: withValue(part, steppedValue(task.stock, part, way)) })),
    );
    for (const first of steps) {
      await pause();
      const single = from.with(first.k, first.part);
      consider(single);
      for (const second of steps) if (second.k > first.k) consider(single.with(second.k, second.part));
    }
  }
  return best;
}
