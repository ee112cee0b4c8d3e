import { type Circuit, isBlank } from '../circuit/circuit';
import { subsample } from '../circuit/subsample';
import { partsFor } from './exhaustive';
import { Scorer } from './scorer';
import { type Task, meritOf } from './task';
import { leastGain } from './verify';

// The best design that differs from a build in a single pad, which is the least rework.

const FIRST_LOADS = 12;

/** `task` has the footprint that `built` is on. Undefined if no change gains anything. */
export function bestSingleChange(built: Circuit, task: Task): Circuit | undefined {
  const scorer = new Scorer(task);
  const few = subsample(task.loads, FIRST_LOADS);
  const changes = (task.footprint ?? []).filter(isBlank).flatMap((blank) => {
    const others = built.filter(({ pad }) => pad !== blank.pad);
    return [
      others,
      ...partsFor(blank, task).map((part) => [...others, part].sort((a, b) => (a.pad ?? 0) - (b.pad ?? 0))),
    ];
  });
  const own = scorer.score(built);
  let best = { circuit: undefined as Circuit | undefined, merit: meritOf(own) - leastGain(own) };
  for (const { circuit, merit } of changes
    .map((each) => ({ circuit: each, merit: meritOf(scorer.score(each, few)) }))
    .sort((a, b) => a.merit - b.merit)) {
    // More loads only make it worse.
    if (merit >= best.merit) break;
    const verified = meritOf(scorer.score(circuit));
    if (verified < best.merit) best = { circuit, merit: verified };
  }
  return best.circuit;
}
