import { type Complex, TAU, add, divide, subtract } from '../numerics/complex';
import { real } from '../numerics/smallMatrix';
import type { BoardLine } from './circuit';

// Chain (ABCD) matrices, in ohms and siemens: V₁ = A·V₂ + B·I₂ and I₁ = C·V₂ + D·I₂, with port 1 towards the feed.

export type Abcd = readonly [a: Complex, b: Complex, c: Complex, d: Complex];

const [ZERO, ONE] = [real(0), real(1)];

export const THROUGH: Abcd = [ONE, ZERO, ZERO, ONE];

export const seriesAbcd = (ohms: Complex): Abcd => [ONE, ohms, ZERO, ONE];
export const shuntAbcd = (siemens: Complex): Abcd => [ONE, ZERO, siemens, ONE];

export const reciprocal = (z: Complex): Complex => divide(ONE, z);
export const scaled = ({ re, im }: Complex, factor: number): Complex => ({ re: factor * re, im: factor * im });

/** p·x + q·y. */
export const sumOfProducts = (p: Complex, x: Complex, q: Complex, y: Complex): Complex => ({
  re: p.re * x.re - p.im * x.im + q.re * y.re - q.im * y.im,
  im: p.re * x.im + p.im * x.re + q.re * y.im + q.im * y.re,
});

export const cascade = ([a, b, c, d]: Abcd, [e, f, g, h]: Abcd): Abcd => [
  sumOfProducts(a, e, b, g),
  sumOfProducts(a, f, b, h),
  sumOfProducts(c, e, d, g),
  sumOfProducts(c, f, d, h),
];

/** cosh γl, Z₀ sinh γl, sinh γl/Z₀, cosh γl. */
export function lineAbcd({ seconds, ohms, lossDbAt1GHz = 0 }: BoardLine, hertz: number): Abcd {
  const [nepers, radians] = [(lossDbAt1GHz * Math.sqrt(hertz / 1e9) * Math.LN10) / 20, TAU * hertz * seconds];
  const cosh = { re: Math.cosh(nepers) * Math.cos(radians), im: Math.sinh(nepers) * Math.sin(radians) };
  const sinh = { re: Math.sinh(nepers) * Math.cos(radians), im: Math.cosh(nepers) * Math.sin(radians) };
  return [cosh, scaled(sinh, ohms), scaled(sinh, 1 / ohms), cosh];
}

/** From S₁₁, S₁₂, S₂₁ and S₂₂ (Pozar, Microwave Engineering, table 4.2). */
export function abcdOfS([s11, s12, s21, s22]: readonly Complex[], ohms: number): Abcd {
  const term = (first: number, second: number, scale: number): Complex =>
    divide(
      sumOfProducts(add(ONE, scaled(s11, first)), add(ONE, scaled(s22, second)), scaled(s12, -first * second), s21),
      scaled(s21, 2 / scale),
    );
  return [term(1, -1, 1), term(1, 1, ohms), term(-1, -1, 1 / ohms), term(-1, 1, 1)];
}

/** The shunt admittance at port 2, the series impedance, and the admittance at port 1 of a reciprocal two-port. */
export const piOf = ([a, b, , d]: Abcd): [Complex, Complex, Complex] => [
  divide(subtract(a, ONE), b),
  b,
  divide(subtract(d, ONE), b),
];

/** Its series impedance at port 2, the shunt admittance, and the impedance at port 1. */
export const teeOf = ([a, , c, d]: Abcd): [Complex, Complex, Complex] => [
  divide(subtract(d, ONE), c),
  c,
  divide(subtract(a, ONE), c),
];
