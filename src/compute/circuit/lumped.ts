import { type Complex, TAU, add } from '../numerics/complex';
import { real } from '../numerics/smallMatrix';
import { type Abcd, shuntAbcd, cascade, seriesAbcd, piOf, reciprocal, teeOf } from './abcd';
import type { Kind, Part, Place } from './circuit';
import { abcdOf, isShuntPlace, twoPortFile } from './components';
import type { PartModel, Stock } from './parts';

// Plain resistors, inductors and capacitors that stand for a part, for simulators that read nothing else.

/** An element, or several in series or in parallel. */
export type Lumped =
  | { readonly kind: 'R' | 'L' | 'C'; readonly value: number; readonly role: string }
  | { readonly kind: 'series' | 'parallel'; readonly members: readonly Lumped[] };

/** The part itself, and for a maker's two-port what lies at its ends: the arms of a T if it is a shunt, or else of a π. */
export interface LumpedPart {
  readonly main: Lumped;
  readonly ends?: readonly [atAntenna: Lumped, atFeed: Lumped];
}

const one = (kind: 'R' | 'L' | 'C', value: number, role: string): Lumped[] =>
  Number.isFinite(value) && value !== 0 ? [{ kind, value, role }] : [];
const series = (...members: Lumped[][]): Lumped => ({ kind: 'series', members: members.flat() });
const parallel = (...members: Lumped[][]): Lumped => ({ kind: 'parallel', members: members.flat() });

function ohmsOf(lumped: Lumped, hertz: number): Complex {
  if ('value' in lumped) {
    const reactance = TAU * hertz * lumped.value;
    return lumped.kind === 'R' ? real(lumped.value) : { re: 0, im: lumped.kind === 'L' ? reactance : -1 / reactance };
  }
  const all = lumped.members.map((member) => ohmsOf(member, hertz));
  return lumped.kind === 'series' ? all.reduce(add, real(0)) : reciprocal(all.map(reciprocal).reduce(add, real(1e-30)));
}

export function lumpedAbcd({ main, ends }: LumpedPart, place: Place, hertz: number): Abcd {
  const [along, toGround] = [seriesAbcd, (ohms: Complex): Abcd => shuntAbcd(reciprocal(ohms))];
  const [own, atEnds] = isShuntPlace(place) ? [toGround, along] : [along, toGround];
  const abcd = own(ohmsOf(main, hertz));
  return ends ? cascade(atEnds(ohmsOf(ends[1], hertz)), cascade(abcd, atEnds(ohmsOf(ends[0], hertz)))) : abcd;
}

/** a and b in y = a·p + b·q, from two frequencies. */
function throughBoth(
  [y1, y2]: readonly number[],
  [p1, p2]: readonly number[],
  [q1, q2]: readonly number[],
): [number, number] {
  const determinant = p1 * q2 - p2 * q1;
  return [(y1 * q2 - y2 * q1) / determinant, (p1 * y2 - p2 * y1) / determinant];
}

/** With one frequency it has the model's parasitic, and with two whichever makes it exact at both. */
function mainOf(kind: Kind, impedances: readonly Complex[], omegas: readonly number[], model: PartModel): Lumped {
  const inverses = omegas.map((omega) => -1 / omega);
  const isAtOne = omegas.length === 1;
  if (kind === 'capacitor') {
    const reactances = impedances.map(({ im }) => im);
    const henries = isAtOne ? model.capacitorHenries : throughBoth(reactances, omegas, inverses)[0];
    const farads = 1 / (omegas[0] * (omegas[0] * henries - reactances[0]));
    // The loss of a dielectric falls with frequency, as that of a resistor across it does.
    const [ohms, siemens] = isAtOne
      ? [impedances[0].re, 0]
      : throughBoth(
          impedances.map(({ re }) => re),
          [1, 1],
          omegas.map((omega) => (omega * farads) ** -2),
        );
    return series(
      [parallel(one('C', farads, ''), one('R', 1 / siemens, 'RP'))],
      one('R', ohms, 'R'),
      one('L', henries, 'L'),
    );
  }
  const admittances = impedances.map(reciprocal);
  const farads = isAtOne
    ? model.inductorFarads
    : throughBoth(
        admittances.map(({ im }) => im),
        omegas,
        inverses,
      )[0];
  const coils = admittances.map(({ re, im }, k) => reciprocal({ re, im: im - omegas[k] * farads }));
  // The loss of a wire grows with frequency, as that of a resistor across it does.
  const [ohms, siemens] = isAtOne
    ? [coils[0].re, 0]
    : throughBoth(
        coils.map(({ re }) => re),
        [1, 1],
        coils.map(({ im }) => im * im),
      );
  const coil = series(
    [parallel(one('L', coils[0].im / omegas[0], ''), one('R', 1 / siemens, 'RP'))],
    one('R', Math.abs(ohms) < LEAST_OHMS ? LEAST_OHMS : ohms, 'R'),
  );
  return parallel([coil], one('C', farads, 'C'));
}

/** Joins two nodes, and is the least resistance of an inductor: SPICE cannot solve a loop with none at DC. */
export const LEAST_OHMS = 1e-6;

/** It is the part at one frequency, or at two. */
export function lumpedPart(part: Part, stock: Stock, frequenciesHz: readonly number[]): LumpedPart {
  const omegas = frequenciesHz.map((hertz) => TAU * hertz);
  const isShunt = isShuntPlace(part.place);
  const abcds = frequenciesHz.map((hertz) => abcdOf(part, stock, hertz));
  const main = mainOf(
    part.kind,
    abcds.map(([, b, c]) => (isShunt ? reciprocal(c) : b)),
    omegas,
    stock.model,
  );
  if (!twoPortFile(part, stock)) return { main };
  const [atAntenna, atFeed] = [0, 2].map((end) => {
    const values = abcds.map((abcd) => (isShunt ? teeOf : piOf)(abcd)[end]);
    const mean = (of: (value: Complex, k: number) => number): number =>
      values.reduce((sum, value, k) => sum + of(value, k), 0) / values.length;
    const [re, slope] = [mean((value) => value.re), mean(({ im }, k) => im / omegas[k])];
    return isShunt
      ? series(one('R', re || LEAST_OHMS, `R${end}`), one('L', slope, `L${end}`))
      : parallel(one('R', 1 / re, `R${end}`), one('C', slope, `C${end}`));
  });
  return { main, ends: [atAntenna, atFeed] };
}
