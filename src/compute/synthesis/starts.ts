// The circuits from which descents start: random ones, and variations on good ones.
import { type Circuit, type Part, Place, railOf, topologyOf } from '../circuit/circuit';
import type { Angles } from './angles';

/** The largest angle of a random part: one in a new circuit, and one that is meant not to upset a good circuit. */
export const WIDE = 1.45;
export const GENTLE = 0.5;
/** How often a part is kept that would share its place with another, and how often it comes as a tuned resonator. */
const SHARING_ODDS = 0.12;
const RESONATOR_ODDS = 0.12;
/** The angles of the part that a resonator gains. */
const RESONATOR_ANGLES = [0.6, 1.5];
/** The share of circuits for a pair that get the same parts on both rails, as suits two antennas that are alike. */
const MIRRORED = 0.12;

const MIRRORS = [Place.Shunt2, Place.Shunt1, Place.Bridge, Place.Series2, Place.Series1];

/** Whether a part makes two places of one, by lying between them. */
const separates = (part: Place, place: Place): boolean =>
  part > Place.Bridge !== place > Place.Bridge &&
  (part === Place.Bridge || place === Place.Bridge || railOf(part) === railOf(place));

/** The parts that a further one would share its place with. */
export function neighboursIn(circuit: Circuit, place: Place): Part[] {
  const from = circuit.findLastIndex((part) => separates(part.place, place));
  return circuit.filter((part, k) => k > from && part.place === place);
}

/** Where a search gets its circuits from. */
export interface Starts {
  pick<T>(choices: readonly T[]): T;
  /** Adds random parts, until there are `count`. */
  filled(circuit: Circuit, count: number, guide?: Circuit): Circuit;
  /** Every distinct way to add a part. */
  grown(circuit: Circuit): Circuit[];
  /** A circuit of the same size that keeps something of this one, and perhaps of its mate. */
  varied(circuit: Circuit, mate: Circuit): Circuit;
}

export class LadderStarts implements Starts {
  /** The places of either rail alone, which chance would seldom keep to. */
  private readonly rails: readonly (readonly Place[])[];

  constructor(
    private readonly places: readonly Place[],
    private readonly angles: Angles,
    private readonly random: () => number,
  ) {
    this.rails = [0, 1].map((rail) => places.filter((place) => isOn(rail, place))).filter(({ length }) => length > 0);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  /** Adds random parts anywhere, until there are `count`. A rail gets more of them if `guide` has parts on it. */
  filled(circuit: Circuit, count: number, guide: Circuit = []): Circuit {
    const isMirrored = this.places.includes(Place.Series2) && this.random() < MIRRORED;
    const { places, rails } = this;
    const guided = guide.length > 0 ? rails[railOf(this.pick(guide).place)] : this.pick(rails);
    const region = isMirrored ? places : this.pick([places, places, this.pick(rails), guided]);
    let filled = circuit;
    while (filled.length < count) {
      const at = circuit.length === 0 ? filled.length : Math.floor(this.random() * (filled.length + 1));
      const place = this.pick(region);
      const sharers = neighboursIn(filled.slice(0, at), place).length;
      if (this.random() >= SHARING_ODDS ** (sharers * sharers)) continue;
      const part = this.part(place, WIDE);
      let added = [part];
      if (filled.length + 2 <= count) {
        if (isMirrored && place !== Place.Bridge)
          added = [part, { place: MIRRORS[place], kind: part.kind, value: part.value }];
        else if (sharers === 0 && this.random() < RESONATOR_ODDS) added = this.resonator(part);
      }
      filled = filled.toSpliced(at, 0, ...added);
    }
    return filled;
  }

  /** Every distinct way to add a part, and to make a resonator of one. */
  grown(circuit: Circuit): Circuit[] {
    const ways = new Map<string, Circuit>();
    for (let at = 0; at <= circuit.length; at++) {
      for (const place of this.places) {
        const way = topologyOf(circuit.toSpliced(at, 0, { place, kind: 'inductor', value: NaN }));
        if (!ways.has(way)) ways.set(way, circuit.toSpliced(at, 0, this.part(place, GENTLE)));
      }
    }
    return [...ways.values(), ...circuit.map((part, k) => circuit.toSpliced(k, 1, ...this.resonator(part)))];
  }

  /** A circuit of the same size that keeps something of this one, and perhaps of its mate. */
  varied(circuit: Circuit, mate: Circuit): Circuit {
    const rail = this.pick([0, 1]);
    const cut = Math.floor(this.random() * circuit.length);
    const kept = this.pick([
      () => this.thinned(circuit, circuit.length - 1),
      () => this.thinned(circuit, circuit.length - 2),
      () => this.thinned(circuit, circuit.length - 2),
      () => circuit.map((part) => (this.random() < 0.5 ? part : this.part(part.place, WIDE))),
      () => circuit.toSpliced(cut, 1).toSpliced(Math.floor(this.random() * circuit.length), 0, circuit[cut]),
      () => [...circuit.slice(0, cut), ...mate.slice(cut)],
      () => [...circuit.filter(({ place }) => isOn(rail, place)), ...mate.filter(({ place }) => !isOn(rail, place))],
    ])();
    return this.filled(this.thinned(kept, circuit.length), circuit.length);
  }

  /** An inductor and a capacitor that act as the part in the middle of the band, but change faster. */
  private resonator(part: Part): Part[] {
    const [least, most] = RESONATOR_ANGLES;
    const own = Math.tan(this.angles.of(part));
    const added = (own < 0 ? 1 : -1) * Math.tan(least + (most - least) * this.random());
    return [own - added, added].map((tangent) => this.angles.partAt(part.place, Math.atan(tangent)));
  }

  private thinned(circuit: Circuit, count: number): Circuit {
    let thinned = circuit;
    while (thinned.length > Math.max(0, count))
      thinned = thinned.toSpliced(Math.floor(this.random() * thinned.length), 1);
    return thinned;
  }

  private part(place: Place, reach: number): Part {
    return this.angles.partAt(place, reach * (2 * this.random() - 1));
  }
}

const isOn = (rail: number, place: Place): boolean => place !== Place.Bridge && railOf(place) === rail;
