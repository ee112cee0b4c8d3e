import type { Circuit } from '../circuit/circuit';
import type { Load } from '../circuit/load';
import { penalisedMerit } from './ranking';
import { type WorstScore, Scorer } from './scorer';
import type { Pause, Score, Task } from './task';
import { monteCarlo } from './monteCarlo';
import type { Tuned } from './tuner';

// The last stage of a search: a design that was refined on some of the loads is held to all of them.

const LOADS_PER_PAUSE = 1000;

/** Designs count as equal within this share of their loss, up to `MAX_TIE_DB`, and the less sensitive is preferred. */
const TIE_SHARE = 0.02;
export const MAX_TIE_DB = 0.015;
const MAX_TIED = 4;
const TIE_TRIALS = 40;

/** The merit that a part has to earn: in dB, or more where it only brings a design closer to its limits. */
export const leastGain = ({ excessDb }: Score): number => (excessDb > 0 ? 0.3 : 0.005);

export async function verify(circuit: Circuit, task: Task, pause: Pause): Promise<WorstScore> {
  const scorer = new Scorer(task);
  const worst: Load[] = [];
  for (let from = 0; from < task.loads.length; from += LOADS_PER_PAUSE) {
    await pause();
    worst.push(...scorer.score(circuit, task.loads.slice(from, from + LOADS_PER_PAUSE)).worstLoads);
  }
  return scorer.score(circuit, worst);
}

/** Of the designs that are about as good as the first. */
export async function leastSensitive(sorted: readonly Tuned[], task: Task, pause: Pause): Promise<Tuned> {
  const [first] = sorted;
  const tieDb = Math.min(MAX_TIE_DB, TIE_SHARE * Math.abs(first.lossDb));
  const equals = sorted.filter((design) => penalisedMerit(design) <= penalisedMerit(first) + tieDb).slice(0, MAX_TIED);
  if (equals.length === 1) return first;
  const runs = [];
  for (const design of equals) {
    await pause();
    runs.push({ design, ...monteCarlo(design.circuit, task, TIE_TRIALS) });
  }
  return runs.sort((a, b) => b.yield - a.yield || b.efficiencyDb - a.efficiencyDb)[0].design;
}
