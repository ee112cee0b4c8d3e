// Which circuits go on to the next stage of a search.
import { type Circuit, inStandardOrder, topologyOf } from '../circuit/circuit';
import type { Angles } from './angles';
import { neighboursIn } from './starts';
import { type Score, meritOf } from './task';
import type { Tuned } from './tuner';

/** Two parts of one kind in one place are nearly one part, and have to gain this much to be worth showing. */
const DUPLICATE_PENALTY_DB = 0.035;
/** A part whose angle is smaller than this only trims a circuit. */
const TRIMMING_ANGLE = 0.12;
/** A part whose angle is larger than this transforms the impedance steeply. */
const STEEP_ANGLE = 1;

/** One topology can work in several ways. This is equal for circuits whose parts are also roughly of a size. */
export function basinOf(circuit: Circuit, angles: Angles): string {
  let basin = '';
  for (const part of inStandardOrder(circuit)) {
    const size = Math.abs(angles.of(part));
    basin += `${part.pad ?? part.place}${part.kind[0]}${size > STEEP_ANGLE ? 2 : Number(size > TRIMMING_ANGLE)}`;
  }
  return basin;
}

const hasDuplicateParts = (circuit: Circuit): boolean =>
  circuit.some(
    ({ place, kind, pad }, k) =>
      pad === undefined && neighboursIn(circuit.slice(0, k), place).some((other) => other.kind === kind),
  );

export type Rank = (tuned: Tuned) => number;

/** Lower is better. Where the limits are not met, the penalty counts as excess. */
export const penalisedMerit: Rank = (tuned) =>
  meritOf(tuned) + (hasDuplicateParts(tuned.circuit) ? DUPLICATE_PENALTY_DB * (tuned.excessDb > 0 ? 10 : 1) : 0);

/** While searching, a circuit that is nearly within its limits is worth keeping. */
export const mildPenaltyCost = ({ lossDb, excessDb }: Score): number => lossDb + excessDb;

/** Limits that cost much efficiency are met only by circuits that a mild penalty ranks low. */
export const strictPenaltyCost = ({ lossDb, excessDb }: Score): number => lossDb + 15 * excessDb;

/**
 * The best by each rank in turn, with no basin twice. A good circuit with a part that hardly matters comes in so
 * many topologies that it would crowd out all others, so only `perFamily` may differ in such parts alone.
 */
export function shortlist(
  circuits: readonly Tuned[],
  { count, perFamily, ranks, angles }: { count: number; perFamily: number; ranks: readonly Rank[]; angles: Angles },
): Tuned[] {
  const valid = circuits.filter(({ lossDb, excessDb }) => Number.isFinite(lossDb + excessDb));
  const orders = ranks.map((rank) => valid.toSorted((a, b) => rank(a) - rank(b)));
  const basins = new Set<string>();
  const families = new Map<string, number>();
  const kept: Tuned[] = [];
  for (let k = 0; k < valid.length * orders.length && kept.length < count; k++) {
    const tuned = orders[k % orders.length][Math.floor(k / orders.length)];
    const basin = basinOf(tuned.circuit, angles);
    if (basins.has(basin)) continue;
    basins.add(basin);
    const essential = tuned.circuit.filter((part) => Math.abs(angles.of(part)) > TRIMMING_ANGLE);
    // Parts of one kind in one place count once.
    const family = topologyOf(essential).replace(/(.)\1+/g, '$1');
    const members = families.get(family) ?? 0;
    families.set(family, members + 1);
    if (members < perFamily) kept.push(tuned);
  }
  return kept;
}
