import type { Range } from '../../common/range';
import { dbToAmplitude, powerToDb } from '../../common/units';
import { scaled } from '../circuit/abcd';
import { interpolatedMatrix, interpolatedTerm } from '../network/interpolated';
import { type Network, type Pair, spanHz, termAt } from '../network/network';
import { type Complex, add, divide, magnitude, multiply, subtract } from '../numerics/complex';
import { real } from '../numerics/smallMatrix';

// What a pair could become once it is matched: its coupling, and the bandwidth of each port and of each mode.

/** The coupling with both ports conjugately matched, from the 2×2 corner of S: Rahola's electromagnetic isolation. */
export function matchedCouplingDb(network: Network, point: number, [first, second]: Pair): number {
  if (!network.hasPhase || first === second) return NaN;
  const term = (row: number, column: number): Complex => termAt(network, point, [row, column]);
  const through = multiply(term(first, second), term(second, first));
  const [a, b] = [term(first, first), term(second, second)];
  const k =
    (1 - magnitude(a) ** 2 - magnitude(b) ** 2 + magnitude(subtract(multiply(a, b), through)) ** 2) /
    (2 * magnitude(through));
  // K − √(K² − 1), in the form that keeps its digits for a large K.
  return k >= 1 - 1e-9 && Math.max(magnitude(a), magnitude(b)) < 1
    ? -powerToDb(k + Math.sqrt(Math.max(0, k * k - 1)))
    : NaN;
}

export interface Bandwidth {
  /** Of the centre frequency. */
  readonly share: number;
  /** The sweep ended before the match did. */
  readonly isLowerBound: boolean;
}

/** A reflection at any frequency of its sweep. */
type Reflection = (frequencyHz: number) => Complex;

/** A reactance that is an inductor's if it is positive, or a susceptance that is a capacitor's, at another frequency. */
const scaledBy = (value: number, ratio: number): number => (value > 0 ? value * ratio : value / ratio);

const inverted = (z: Complex): Complex => divide(real(1), z);

const FIRST_STEP = 0.001;
const GROWTH = 1.15;
const BISECTIONS = 11;

/** The widest band about a frequency in which a lossless two-part conjugate match there keeps the limit. */
function bandwidthOf(reflection: Reflection, centreHz: number, [lowHz, highHz]: Range, limitDb: number): Bandwidth {
  const reach = Math.min(highHz / centreHz - 1, 1 - lowHz / centreHz);
  const limit = dbToAmplitude(limitDb);
  // A shunt part at the antenna is a series one in admittances, so one formula serves both kinds of L network.
  const immittance = (hertz: number, sign: number): Complex => {
    const { re, im } = reflection(hertz);
    return divide({ re: 1 + sign * re, im: sign * im }, { re: 1 - sign * re, im: -sign * im });
  };
  const widths = [1, -1].flatMap((sign) => {
    const { re, im } = immittance(centreHz, sign);
    return (re > 0 && re <= 1 ? [1, -1] : []).map((root) => {
      const [first, second] = [root * Math.sqrt(re * (1 - re)) - im, root * Math.sqrt((1 - re) / re)];
      const holdsAt = (ratio: number): boolean => {
        const own = immittance(ratio * centreHz, sign);
        const seen = inverted({ re: own.re, im: own.im + scaledBy(first, ratio) });
        const total = seen.im + scaledBy(second, ratio);
        return Math.hypot(seen.re - 1, total) <= limit * Math.hypot(seen.re + 1, total);
      };
      const holds = (offset: number): boolean => holdsAt(1 - offset) && holdsAt(1 + offset);
      let [good, bad] = [0, Math.min(reach, FIRST_STEP)];
      while (good < reach && holds(bad)) [good, bad] = [bad, Math.min(reach, GROWTH * bad + FIRST_STEP)];
      for (let step = 0; step < BISECTIONS && good < bad; step++) {
        const middle = (good + bad) / 2;
        if (holds(middle)) good = middle;
        else bad = middle;
      }
      return good;
    });
  });
  const widest = widths.length > 0 ? Math.max(...widths) : NaN;
  return { share: 2 * widest, isLowerBound: widest >= reach };
}

export interface PairPotential {
  readonly matchedCouplingDb: number;
  /** Of each port, with the others terminated. */
  readonly ports: readonly Bandwidth[];
  /** Even and odd. Absent unless the pair is symmetric. */
  readonly modes?: readonly Bandwidth[];
}

/** The two antennas count as alike if their reflections are this close. */
const SYMMETRY = 0.03;

export const POTENTIAL_LIMIT_DB = -10;

export function potentialOf(
  network: Network,
  pair: Pair,
  limitDb = POTENTIAL_LIMIT_DB,
): (point: number) => PairPotential {
  const ports = [...new Set(pair)];
  const sweep = interpolatedMatrix(network, ports);
  const span = spanHz(network);
  const term = (row: number, column: number): Reflection => {
    const own = interpolatedTerm(network, [ports[row], ports[column]]);
    return (hertz) => own(hertz) ?? real(NaN);
  };
  const own = ports.map((_, side) => term(side, side));
  const coupling = term(ports.length - 1, 0);
  const modes = [1, -1].map(
    (sign): Reflection =>
      (hertz) =>
        add(scaled(add(own[0](hertz), own[own.length - 1](hertz)), 0.5), scaled(coupling(hertz), sign)),
  );
  return (point) => {
    const hertz = network.frequenciesHz[point];
    const s = network.hasPhase && hertz > 0 ? sweep(hertz) : undefined;
    const widthOf = (reflection: Reflection): Bandwidth =>
      s ? bandwidthOf(reflection, hertz, span, limitDb) : { share: NaN, isLowerBound: false };
    const isSymmetric = s?.length === 2 && magnitude(subtract(s[0][0], s[1][1])) <= SYMMETRY;
    return {
      matchedCouplingDb: matchedCouplingDb(network, point, pair),
      ports: own.map(widthOf),
      modes: isSymmetric ? modes.map(widthOf) : undefined,
    };
  };
}
