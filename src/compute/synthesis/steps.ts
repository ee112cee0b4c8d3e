import { type Abcd, lineAbcd, piOf, reciprocal, scaled, teeOf } from '../circuit/abcd';
import {
  type BoardLine,
  type Circuit,
  type Component,
  type Layout,
  MAX_COMPONENTS,
  Place,
  isPart,
  isSeries,
  railOf,
  seriesOn,
  shuntOn,
} from '../circuit/circuit';
import { abcdOf, isShuntPlace, twoPortFile } from '../circuit/components';
import type { CircuitContext } from '../circuit/evaluate';
import { laidOut, leadOf, mounted } from '../circuit/footprint';
import type { Load } from '../circuit/load';
import { type Complex, TAU } from '../numerics/complex';
import type { Task } from './task';

// The fast code knows only single impedances and admittances. Any other two-port is three of those, as a π or a T.

/** A footprint's components and their gaps, three steps each, with the leads and the radios. */
export const MAX_STEPS = 6 * MAX_COMPONENTS + 16;

export interface LadderSteps {
  readonly places: readonly Place[];
  /** For each place, normalised: an impedance if it is in series, and otherwise an admittance. */
  readonly at: (load: Load) => readonly Complex[];
}

const NOTHING: LadderSteps = { places: [], at: () => [] };

/** A line of whole half waves has no π, so it is made longer by a trifle. */
function lineAt(line: BoardLine, hertz: number): Abcd {
  const isSingular = Math.abs(Math.sin(TAU * hertz * line.seconds)) < 1e-5;
  return lineAbcd(isSingular ? { ...line, seconds: line.seconds + 2e-5 / (TAU * hertz) } : line, hertz);
}

export function stepsOf(component: Component, { stock, ohms }: CircuitContext): LadderSteps {
  const { place } = component;
  if (component.kind === 'empty' || (component.kind === 'link' && stock.model.linkHenries === 0)) return NOTHING;
  const abcdAt = ({ frequencyHz }: Load): Abcd =>
    component.kind === 'line' ? lineAt(component, frequencyHz) : abcdOf(component, stock, frequencyHz);
  const normalised = (own: Place, value: Complex): Complex => scaled(value, isSeries(own) ? 1 / ohms : ohms);
  const main = (value: Complex): Complex => (place === Place.Bridge ? reciprocal(value) : value);
  if (component.kind !== 'line' && !(isPart(component) && twoPortFile(component, stock)))
    return { places: [place], at: (load) => [normalised(place, main(abcdAt(load)[isShuntPlace(place) ? 2 : 1]))] };
  const end = (isShuntPlace(place) ? seriesOn : shuntOn)(railOf(place));
  const places = [place === Place.Bridge ? Place.Shunt2 : end, place, end];
  return {
    places,
    at: (load) =>
      (isShuntPlace(place) ? teeOf : piOf)(abcdAt(load)).map((value, k) =>
        normalised(places[k], k === 1 ? main(value) : value),
      ),
  };
}

/** A radio's reactance is one more step. Its resistance is left to `rootsOf`. */
export function radioSteps({ loads, rails, ohms }: Task): LadderSteps {
  if (loads.every(({ radios }) => radios.every(({ im }) => im === 0))) return NOTHING;
  return {
    places: [Place.Series1, Place.Series2].slice(0, rails),
    at: ({ radios }) => radios.map(({ im }) => ({ re: 0, im: im / ohms })),
  };
}

/** For each of two rails, the root of the radio's normalised resistance. */
export const rootsOf = ({ radios }: Load, ohms: number): Float64Array =>
  Float64Array.of(Math.sqrt(radios[0].re / ohms), Math.sqrt((radios.at(1)?.re ?? ohms) / ohms));

/** Gives the whole layout for a circuit. Fixed components keep their identity, since caches are keyed by it. */
export function layoutBuilder({ footprint, board }: Task): (circuit: Circuit) => Layout {
  const fixed = footprint ? mounted(footprint, board) : leadOf(board);
  if (footprint) return (circuit) => laidOut(circuit, fixed);
  return (circuit) => (fixed.length === 0 ? circuit : [...circuit, ...fixed]);
}
