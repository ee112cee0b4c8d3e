import type { Range } from '../../common/range';
import { amplitudeToDb } from '../../common/units';
import { type Complex, add, divide, magnitude, multiply, subtract } from '../numerics/complex';
import { type Matrix, determinant, inverse, matrixOf, real, times } from '../numerics/smallMatrix';
import { type Abcd, sumOfProducts, scaled } from './abcd';
import { type Component, type Layout, Place, railOf } from './circuit';
import { abcdOf } from './components';
import { type Board, mounted } from './footprint';
import type { Load } from './load';
import type { Stock } from './parts';
import { patternRange } from './patternCorrelation';
import { correlationOf, correlationRange, flatPair, behindNetwork, onToPlane } from './radiated';
import type { Waves } from './waves';

// Evaluates a circuit. Every value that is shown comes from here, and the search's fast code is tested against it.

/** What evaluating a circuit needs besides its antennas. */
export interface CircuitContext {
  readonly rails: 1 | 2;
  /** The reference of the antennas' S-parameters. */
  readonly ohms: number;
  readonly stock: Stock;
  readonly board?: Board;
}

export function onBoard(context: CircuitContext, board: Board | undefined): CircuitContext {
  if (!board) return context;
  const { viaHenries, linkHenries, bridgeHenries, reactanceScale, valueScale } = board;
  const model = { ...context.stock.model, viaHenries, linkHenries, bridgeHenries, reactanceScale, valueScale };
  return { ...context, board, stock: { ...context.stock, model } };
}

/** The antennas behind a network, at one frequency. All but the bounds hold for lossless antennas. */
export interface MatchedPoint {
  readonly frequencyHz: number;
  /** √det Q′: mismatch, coupling, heat in the parts and correlation in one figure. */
  readonly efficiencyDb: number;
  /** What the network adds to it, which holds for lossy antennas too. */
  readonly gainDb: number;
  readonly correlation: number;
  readonly ecc: number;
  readonly lossBounds: Range;
  /** Where the true correlation lies by the patterns, at their frequencies. */
  readonly patternBounds: Range;
  /** The share of each feed's power that is radiated. */
  readonly gains: readonly number[];
  readonly characteristicMismatch: number;
  readonly reflectionDb: number;
  readonly couplingDb: number;
  /** As the radios see it. */
  readonly s: Matrix;
}

/** Each component's two-port at one frequency. */
export type AbcdFor = (component: Component) => Abcd;

type Row = readonly { re: number; im: number }[];

/** V becomes a·V + b·I, and I becomes c·V + d·I. It works in place, since fitting a board spends its time here. */
function carry([a, b, c, d]: Abcd, voltages: Row, currents: Row): void {
  for (let k = 0; k < voltages.length; k++) {
    const { re: vRe, im: vIm } = voltages[k];
    const { re: iRe, im: iIm } = currents[k];
    voltages[k].re = a.re * vRe - a.im * vIm + b.re * iRe - b.im * iIm;
    voltages[k].im = a.re * vIm + a.im * vRe + b.re * iIm + b.im * iRe;
    currents[k].re = c.re * vRe - c.im * vIm + d.re * iRe - d.im * iIm;
    currents[k].im = c.re * vIm + c.im * vRe + d.re * iIm + d.im * iRe;
  }
}

/**
 * Carries voltages and currents from the antennas to the radios, and returns the waves that those send and get back.
 * Each row of `voltages` and `currents` is a rail, and each column an excitation. Both are overwritten.
 */
function toRadios(
  layout: Layout,
  abcdFor: AbcdFor,
  voltages: (readonly Complex[])[],
  currents: (readonly Complex[])[],
  radios: readonly Complex[],
): [sent: Matrix, returned: Matrix] {
  const mix = (p: Complex, x: readonly Complex[], q: Complex, y: readonly Complex[]): Complex[] =>
    x.map((each, k) => sumOfProducts(p, each, q, y[k]));
  for (const component of layout) {
    if (component.kind === 'empty') continue;
    const abcd = abcdFor(component);
    const rail = railOf(component.place);
    if (component.place === Place.Bridge) {
      const [a, b, c, d] = abcd;
      // By its admittances: Y₁₁ = D/B, Y₁₂ = C − AD/B, Y₂₁ = −1/B and Y₂₂ = A/B.
      const [y11, y21, y22] = [divide(d, b), divide(real(-1), b), divide(a, b)];
      const drawn = [
        mix(y11, voltages[0], subtract(c, multiply(a, y11)), voltages[1]),
        mix(y21, voltages[0], y22, voltages[1]),
      ];
      drawn.forEach((row, k) => (currents[k] = row.map((each, column) => add(each, currents[k][column]))));
    } else carry(abcd, voltages[rail], currents[rail]);
  }
  // A radio of impedance Z sends (V + Z·I)/(2√Re Z), and gets back (V − Z*·I)/(2√Re Z).
  const waves = (sign: number): Matrix =>
    radios.map(({ re, im }, rail) => {
      const scale = 1 / (2 * Math.sqrt(re));
      return mix(real(scale), voltages[rail], scaled({ re: sign * re, im }, scale), currents[rail]);
    });
  return [waves(1), waves(-1)];
}

const abcdsAt =
  ({ stock }: CircuitContext, hertz: number): AbcdFor =>
  (component) =>
    abcdOf(component, stock, hertz);

/** The network by itself, from the antennas' terminals to the radios. */
export function wavesOf(
  layout: Layout,
  context: CircuitContext,
  { frequencyHz, radios }: Pick<Load, 'frequencyHz' | 'radios'>,
): Waves {
  const { rails, ohms, board } = context;
  // The columns are a unit wave into each antenna, and then one out of each.
  const rows = (inwards: number, outwards: number): (readonly Complex[])[] => [
    ...matrixOf(rails, 2 * rails, (row, column) =>
      real(column === row ? inwards : column === rails + row ? outwards : 0),
    ),
  ];
  const root = Math.sqrt(ohms);
  const [sent, returned] = toRadios(
    mounted(layout, board),
    abcdsAt(context, frequencyHz),
    rows(root, root),
    rows(1 / root, -1 / root),
    radios,
  ).map((m): [Matrix, Matrix] => [m.map((row) => row.slice(0, rails)), m.map((row) => row.slice(rails))]);
  return { sent, returned };
}

export function pointAt(
  layout: Layout,
  context: CircuitContext,
  load: Load,
  abcdFor = abcdsAt(context, load.frequencyHz),
): MatchedPoint {
  const { rails, ohms, board } = context;
  // For a unit wave into each antenna, V = √Z₀(I + S) and the current is (I − S)/√Z₀.
  const rows = (sign: number, scale: number): (readonly Complex[])[] => [
    ...matrixOf(rails, rails, (row, column) =>
      scaled(add(real(Number(row === column)), scaled(load.sample.s[row][column], sign)), scale),
    ),
  ];
  const [sent, returned] = toRadios(
    mounted(layout, board),
    abcdFor,
    rows(1, Math.sqrt(ohms)),
    rows(-1, 1 / Math.sqrt(ohms)),
    load.radios,
  );
  const t = inverse(sent);
  const s = times(returned, t);
  const gainDb = amplitudeToDb(magnitude(determinant(t))) / rails;
  const flat = flatPair(t);
  const after = behindNetwork(flat, load.lossless);
  const isPair = rails === 2;
  const { pattern } = load.sample.planes?.[0].sample ?? load.sample;
  const toPlane = onToPlane(flat, load.toPlane);
  const correlation = isPair ? correlationOf(after) : NaN;
  return {
    frequencyHz: load.frequencyHz,
    efficiencyDb: gainDb - load.bareLossDb,
    gainDb,
    correlation,
    ecc: correlation * correlation,
    lossBounds: load.lossy && isPair ? correlationRange(toPlane, load.lossy) : [NaN, NaN],
    patternBounds: load.lossy && pattern ? patternRange(toPlane, pattern, load.lossy) : [NaN, NaN],
    gains: [after.gain1, after.gain2].slice(0, rails),
    characteristicMismatch: isPair ? Math.sqrt(Math.max(0, 2 - after.gain1 - after.gain2) / 4) : NaN,
    reflectionDb: amplitudeToDb(Math.max(magnitude(s[0][0]), magnitude(s[rails - 1][rails - 1]))),
    couplingDb: isPair ? amplitudeToDb(Math.max(magnitude(s[0][1]), magnitude(s[1][0]))) : NaN,
    s,
  };
}
