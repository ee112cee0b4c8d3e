// A matching network is a ladder: one rail from each antenna to its feed, with parts in order from the antennas outwards.

export const MAX_PARTS = 8;

/** Of a footprint: its pads, traces and fixed parts. */
export const MAX_COMPONENTS = 24;

export type Kind = 'inductor' | 'capacitor';

/** Where a part sits. Shunts and the bridge come first; a shunt or a series part of rail 2 follows that of rail 1. */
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
  /** Its place in the footprint's list, from 0. */
  readonly pad?: number;
  /** It belongs to the footprint, and is not for a design to choose. */
  readonly isFixed?: boolean;
  /** Its true value over its label, in a fit or in a Monte Carlo trial. */
  readonly valueScale?: number;
}

/** The parts that a design chooses. */
export type Circuit = readonly Part[];

/** A pad with no part: a link (0 Ω) if it is in series, and otherwise nothing. */
export interface Blank {
  readonly place: Place;
  readonly kind: 'link' | 'empty';
  readonly pad?: number;
}

/** A trace or a cable along a rail. Its loss grows as the root of the frequency. */
export interface BoardLine {
  readonly place: Place;
  readonly kind: 'line';
  readonly seconds: number;
  readonly ohms: number;
  readonly lossDbAt1GHz?: number;
  readonly pad?: number;
}

/** A capacitance that is no part, such as that of a connector's launch. */
export interface Stray {
  readonly place: Place;
  readonly kind: 'stray';
  readonly farads: number;
  readonly pad?: number;
}

/** Every one of these is a two-port. */
export type Component = Part | Blank | BoardLine | Stray;

/** The components on the board, from the antennas outwards. A footprint is a layout whose blanks may take parts. */
export type Layout = readonly Component[];

export const isPart = (component: Component): component is Part =>
  component.kind === 'inductor' || component.kind === 'capacitor';

export const isBlank = (component: Component): component is Blank =>
  component.kind === 'link' || component.kind === 'empty';

export const blankAt = (place: Place, pad?: number): Blank => ({
  place,
  kind: isSeries(place) ? 'link' : 'empty',
  pad,
});

export const seriesOn = (rail: number): Place => (rail === 0 ? Place.Series1 : Place.Series2);
export const shuntOn = (rail: number): Place => (rail === 0 ? Place.Shunt1 : Place.Shunt2);

export const isSeries = (place: Place): boolean => place >= Place.Series1;

/** A bridge starts on rail 1. */
export const railOf = (place: Place): 0 | 1 => (place === Place.Shunt2 || place === Place.Series2 ? 1 : 0);

export function placesFor(rails: number, allowsBridge: boolean): Place[] {
  if (rails === 1) return [Place.Shunt1, Place.Series1];
  return [Place.Shunt1, Place.Shunt2, ...(allowsBridge ? [Place.Bridge] : []), Place.Series1, Place.Series2];
}

export const fitsRails = (layout: Layout, rails: number): boolean =>
  layout.every(({ place }) => placesFor(rails, true).includes(place));

/** Whether two neighbours can change places without changing the network. */
function commute(a: Place, b: Place): boolean {
  return isSeries(a) === isSeries(b) || (a !== Place.Bridge && b !== Place.Bridge && railOf(a) !== railOf(b));
}

const rankOf = ({ place, kind, pad }: Part): number => 2 * (pad ?? place) + Number(kind === 'capacitor');

/** The same network with its parts in a standard order, so that equal networks look equal. */
export function inStandardOrder(circuit: Circuit): Part[] {
  const rest = [...circuit];
  if (circuit.at(0)?.pad !== undefined) return rest;
  const ordered: Part[] = [];
  while (rest.length > 0) {
    let next = 0;
    for (let k = 1; k < rest.length; k++) {
      if (rankOf(rest[k]) >= rankOf(rest[next])) continue;
      let before = 0;
      while (before < k && commute(rest[before].place, rest[k].place)) before++;
      if (before === k) next = k;
    }
    ordered.push(rest[next]);
    rest.copyWithin(next, next + 1).pop();
  }
  return ordered;
}

/** Equal for networks that differ in their values alone. */
export function topologyOf(circuit: Circuit): string {
  let topology = '';
  for (const part of inStandardOrder(circuit)) topology += String.fromCharCode(48 + rankOf(part));
  return topology;
}

export interface Netlist {
  /** For each part, its two ends. "0" is ground. */
  readonly nodes: readonly (readonly [string, string])[];
  readonly antennaNodes: readonly string[];
  readonly feedNodes: readonly string[];
}

export function netlistOf(circuit: Layout, rails: number): Netlist {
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

const LETTERS = { inductor: 'L', capacitor: 'C', link: 'R', empty: 'Z', line: 'TL', stray: 'CS' };

/** L1, C1, C2 and so on, in order from the antennas. */
export function designatorsOf(layout: Layout): string[] {
  return layout.map(
    ({ kind }, k) => `${LETTERS[kind]}${layout.filter((each, at) => at <= k && each.kind === kind).length}`,
  );
}
