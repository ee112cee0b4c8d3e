// The best circuit for each count of parts: explored and finished on a bounded set of loads, and confirmed on all.
import type { Pace } from '../../common/pace';
import { type Circuit, placesFor } from '../circuit/circuit';
import { Built } from '../circuit/evaluate';
import type { Load } from '../circuit/load';
import { bandCount, joined, spreadOver } from '../circuit/spread';
import { standingOf } from './ranking';
import { finish } from './refine';
import { type Pause, Explorer } from './screen';
import { type Score, type Task, meritOf } from './task';
import { toleranceRun } from './tolerance';
import type { Tuned } from './tuner';

export interface Scope {
  readonly maxParts: number;
  readonly allowsBridge: boolean;
  /** Of the random starts. The designs should hardly depend on it. */
  readonly seed?: number;
}

/** Values from stock reorder the circuits, so more of them are finished. */
const FINISHED = { plain: 10, sold: 16, measured: 24 };
const WORKING_LOADS = 64;
const WORKING_LOADS_PER_BAND = 24;
const LOADS_PER_PAUSE = 1000;
const MAX_CONFIRMATIONS = 5;
/** A design is finished again if the other loads make it this much worse. */
const CONFIRMED_DB = 0.02;

/** Designs count as equal within this share of their loss, up to `MAX_TIE_DB`, and the less sensitive is preferred. */
const TIE_SHARE = 0.02;
const MAX_TIE_DB = 0.015;
const MAX_TIED = 4;
const TIE_BUILDS = 40;
/** The merit that a part has to earn: in dB, or more where it only brings a design closer to its limits. */
const leastGain = ({ excessDb }: Score): number => (excessDb > 0 ? 0.3 : 0.005);

/**
 * The best circuit for each count of parts that gains something, in order. It depends on its arguments alone, and a
 * higher `maxParts` only adds to it.
 */
export async function* searchCircuits(
  task: Task,
  { maxParts, allowsBridge, seed = 0 }: Scope,
  pace: Pace,
): AsyncGenerator<Circuit> {
  if (task.stock.values?.inductor.length === 0 && task.stock.values.capacitor.length === 0) return;
  let fractionDone = 0;
  const pause: Pause = () => pace(fractionDone);
  const size = Math.max(WORKING_LOADS, WORKING_LOADS_PER_BAND * bandCount(task.loads));
  let working: Task = { ...task, loads: spreadOver(task.loads, size) };
  const explorer = new Explorer(working, placesFor(task.rails, allowsBridge), seed, pause);
  const { values, measured } = task.stock;
  const finalists = FINISHED[measured ? 'measured' : values ? 'sold' : 'plain'];

  /** Adds the loads at which a design is worse than it seemed to the working ones, and finishes it again. */
  async function confirmed(design: Tuned): Promise<Tuned> {
    let best: Tuned | undefined;
    let next: Tuned | undefined = design;
    for (let round = 0; next && round < MAX_CONFIRMATIONS; round++) {
      const { worstLoads, ...score } = await scoreOnAll(next.circuit, task, pause);
      if (!best || meritOf(score) < meritOf(best)) best = { ...score, circuit: next.circuit };
      working = { ...task, loads: joined(working.loads, worstLoads) };
      if (meritOf(score) <= meritOf(next) + (next.excessDb > 0 ? leastGain(next) : CONFIRMED_DB)) break;
      next = await finish(next.circuit, working, meritOf(best), pause);
    }
    return best ?? design;
  }

  const bare = await scoreOnAll([], task, pause);
  working = { ...task, loads: joined(working.loads, bare.worstLoads) };
  let toBeat = meritOf(bare) - leastGain(bare);
  for (let count = 1; count <= maxParts; count++) {
    fractionDone = ((count - 0.5) / maxParts) ** 2;
    const finished: Tuned[] = [];
    for (const { circuit } of await explorer.next(Math.min(finalists, 5 * count))) {
      const bound = Math.min(toBeat, ...finished.map((other) => standingOf(other) + MAX_TIE_DB));
      const design = await finish(circuit, working, bound, pause);
      if (design && standingOf(design) < toBeat) finished.push(design);
    }
    if (finished.length === 0) continue;
    finished.sort((a, b) => standingOf(a) - standingOf(b));
    const chosen = await leastSensitive(finished, working, pause);
    const design = await confirmed(chosen);
    if (meritOf(design) >= toBeat) continue;
    // What was given up for a less sensitive design is not for the next part to win back.
    toBeat = meritOf(design) - Math.max(0, meritOf(chosen) - meritOf(finished[0])) - leastGain(design);
    yield design.circuit;
  }
}

/** Of the designs that are about as good as the first. */
async function leastSensitive(sorted: readonly Tuned[], task: Task, pause: Pause): Promise<Tuned> {
  const [first] = sorted;
  const tieDb = Math.min(MAX_TIE_DB, TIE_SHARE * Math.abs(first.lossDb));
  const equals = sorted.filter((design) => standingOf(design) <= standingOf(first) + tieDb).slice(0, MAX_TIED);
  if (equals.length === 1) return first;
  const runs = [];
  for (const design of equals) {
    await pause();
    runs.push({ design, ...toleranceRun(design.circuit, task, TIE_BUILDS) });
  }
  return runs.sort((a, b) => b.yield - a.yield || b.efficiencyDb - a.efficiencyDb)[0].design;
}

/** As `Built.score`, in slices. */
async function scoreOnAll(circuit: Circuit, task: Task, pause: Pause): Promise<ReturnType<Built['score']>> {
  const built = new Built(circuit, task);
  const worst: Load[] = [];
  for (let from = 0; from < task.loads.length; from += LOADS_PER_PAUSE) {
    await pause();
    worst.push(...built.score(task.loads.slice(from, from + LOADS_PER_PAUSE)).worstLoads);
  }
  return built.score(worst);
}
