import type { Pace } from '../../common/pace';
import { type Circuit, isBlank, placesFor } from '../circuit/circuit';
import type { Load } from '../circuit/load';
import { bandCount, mergeLoads, subsample } from '../circuit/subsample';
import { exhaustiveSearch, canEnumerate } from './exhaustive';
import { penalisedMerit } from './ranking';
import { refine } from './refine';
import { Screen } from './screen';
import { type Pause, type Task, meritOf } from './task';
import type { Tuned } from './tuner';
import { MAX_TIE_DB, leastGain, leastSensitive, verify } from './verify';

// The best circuit for each count of parts. Topologies are screened and refined on a bounded set of loads, and then
// verified on all.

export interface SearchScope {
  readonly maxParts: number;
  readonly allowsBridge: boolean;
  /** Of the random starts. The designs should hardly depend on it. */
  readonly seed?: number;
}

/** Values from stock reorder the circuits, so more of them are refined. */
const REFINED = { plain: 10, sold: 16, measured: 24 };
const WORKING_LOADS = 64;
const WORKING_LOADS_PER_BAND = 24;
const MAX_VERIFICATIONS = 5;

/** A design is refined again if the other loads make it this much worse. */
const VERIFIED_DB = 0.02;

const workingLoads = ({ loads }: Task): Load[] =>
  subsample(loads, Math.max(WORKING_LOADS, WORKING_LOADS_PER_BAND * bandCount(loads)));

const mostParts = ({ footprint }: Task, { maxParts }: SearchScope): number =>
  Math.min(maxParts, footprint?.filter(isBlank).length ?? Infinity);

const hasNoParts = ({ stock: { values } }: Task): boolean =>
  values?.inductor.length === 0 && values.capacitor.length === 0;

/** The promising circuits of one size after another. It needs nothing from the later stages, and so can run beside them. */
export async function* screenSizes(task: Task, scope: SearchScope, pause: Pause): AsyncGenerator<readonly Circuit[]> {
  if (hasNoParts(task) || canEnumerate(task)) return;
  const screen = new Screen(
    { ...task, loads: workingLoads(task) },
    placesFor(task.rails, scope.allowsBridge),
    scope.seed ?? 0,
    pause,
  );
  const { values, measured } = task.stock;
  const finalists = REFINED[measured ? 'measured' : values ? 'sold' : 'plain'];
  for (let count = 1; count <= mostParts(task, scope); count++)
    yield (await screen.next(Math.min(finalists, 5 * count))).map(({ circuit }) => circuit);
}

/**
 * The best circuit for each count of parts that gains something, in order. It depends on its arguments alone, and a
 * higher `maxParts` only adds to it.
 */
export async function* searchCircuits(
  task: Task,
  scope: SearchScope,
  pace: Pace,
  candidates?: AsyncIterable<readonly Circuit[]>,
): AsyncGenerator<Circuit, void> {
  if (canEnumerate(task)) return yield* exhaustiveSearch(task, scope.maxParts, () => pace(0.5));
  let count = 1;
  const pause: Pause = () => pace(((Math.min(count, mostParts(task, scope)) - 0.5) / mostParts(task, scope)) ** 2);
  const bare = await verify([], task, pause);
  let working: Task = { ...task, loads: mergeLoads(workingLoads(task), bare.worstLoads) };

  /** Adds the loads at which a design is worse than it seemed to the working ones, and refines it again. */
  async function verified(design: Tuned): Promise<Tuned> {
    let best: Tuned | undefined;
    let next: Tuned | undefined = design;
    for (let round = 0; next && round < MAX_VERIFICATIONS; round++) {
      const { worstLoads, ...score } = await verify(next.circuit, task, pause);
      if (!best || meritOf(score) < meritOf(best)) best = { ...score, circuit: next.circuit };
      working = { ...task, loads: mergeLoads(working.loads, worstLoads) };
      if (meritOf(score) <= meritOf(next) + (next.excessDb > 0 ? leastGain(next) : VERIFIED_DB)) break;
      next = await refine(next.circuit, working, meritOf(best), pause);
    }
    return best ?? design;
  }

  let toBeat = meritOf(bare) - leastGain(bare);
  for await (const circuits of candidates ?? screenSizes(task, scope, pause)) {
    const refined: Tuned[] = [];
    for (const circuit of circuits) {
      const bound = Math.min(toBeat, ...refined.map((other) => penalisedMerit(other) + MAX_TIE_DB));
      const design = await refine(circuit, working, bound, pause);
      if (design && penalisedMerit(design) < toBeat) refined.push(design);
    }
    count++;
    if (refined.length === 0) continue;
    refined.sort((a, b) => penalisedMerit(a) - penalisedMerit(b));
    const chosen = await leastSensitive(refined, working, pause);
    const design = await verified(chosen);
    if (meritOf(design) >= toBeat) continue;
    // What was given up for a less sensitive design is not for the next part to win back.
    toBeat = meritOf(design) - Math.max(0, meritOf(chosen) - meritOf(refined[0])) - leastGain(design);
    yield design.circuit;
  }
}
