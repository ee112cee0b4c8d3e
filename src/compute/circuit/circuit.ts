// A matching network is a ladder: one rail from each antenna to its feed, with parts in order from the antennas outwards.

export const MAX_PARTS = 8;

export type Kind = 'inductor' | 'capacitor';

/** Where a part sits. The places across come first; a shunt or a series part of rail 2 follows that of rail 1. */
export const enum Place {
  Shunt1,
  Shunt2,
  Bridge,
  Series1,
  Series2,
}

export interface Part {
  readonly place: Place;
  readonly kind: Kind;
  /** In henries or farads. */
  readonly value: number;
}

export type Circuit = readonly Part[];

export const isSeries = (place: Place): boolean => place >= Place.Series1;

/** A bridge starts on rail 1. */
export const railOf = (place: Place): 0 | 1 => (place === Place.Shunt2 || place === Place.Series2 ? 1 : 0);

export function placesFor(rails: number, allowsBridge: boolean): Place[] {
  if (rails === 1) return [Place.Shunt1, Place.Series1];
  return [Place.Shunt1, Place.Shunt2, ...(allowsBridge ? [Place.Bridge] : []), Place.Series1, Place.Series2];
}

/** Whether two neighbours can change places without changing the network. */
function commute(a: Place, b: Place): boolean {
  return isSeries(a) === isSeries(b) || (a !== Place.Bridge && b !== Place.Bridge && railOf(a) !== railOf(b));
}

const rankOf = ({ place, kind }: Part): number => 2 * place + Number(kind === 'capacitor');

/** The same network with its parts in a standard order, so that equal networks look equal. */
export function inStandardOrder(circuit: Circuit): Part[] {
  const rest = [...circuit];
  const ordered: Part[] = [];
  while (rest.length > 0) {
    let next = 0;
    for (let k = 1; k < rest.length; k++) {
      if (rankOf(rest[k]) >= rankOf(rest[next])) continue;
      if (rest.every((before, at) => at >= k || commute(before.place, rest[k].place))) next = k;
    }
    ordered.push(...rest.splice(next, 1));
  }
  return ordered;
}

/** Equal for networks that differ in their values alone. */
export const topologyOf = (circuit: Circuit): string => inStandardOrder(circuit).map(rankOf).join('');

export interface Netlist {
  /** For each part, its two ends. "0" is ground. */
  readonly nodes: readonly (readonly [string, string])[];
  readonly antennaNodes: readonly string[];
  readonly feedNodes: readonly string[];
}

export function netlistOf(circuit: Circuit, rails: number): Netlist {
  const antennaNodes = ['a1', 'a2'].slice(0, rails);
  const feedNodes = [...antennaNodes];
  let count = 0;
  const nodes = circuit.map(({ place }): [string, string] => {
    const from = feedNodes[railOf(place)];
    if (isSeries(place)) return [from, (feedNodes[railOf(place)] = `n${++count}`)];
    return [from, place === Place.Bridge ? feedNodes[1] : '0'];
  });
  return { nodes, antennaNodes, feedNodes };
}

/** L1, C1, C2 and so on, in order from the antennas. */
export function designatorsOf(circuit: Circuit): string[] {
  const counts = { inductor: 0, capacitor: 0 };
  return circuit.map(({ kind }) => `${kind === 'inductor' ? 'L' : 'C'}${++counts[kind]}`);
}
