// True lossy arrays, and what a bench makes of them. The algebra is mathjs's, and shares nothing with the product's.
import * as mathjs from 'mathjs';
import { seededRandom } from '../../src/compute/numerics/random';

const { add, subtract, multiply, complex, ctranspose, transpose, abs } = mathjs as Record<string, (...args) => never>;

export const FREQUENCIES_HZ = [2.4e9, 2.42e9, 2.44e9, 2.46e9, 2.48e9];

/** Directivity, source match, load match and tracking, from docs/bench.md. */
const ANALYSERS = { bench: [44, 38, 44, 0.05], pocket: [35, 30, 20, 0.2] };

export function dice(seed) {
  const random = seededRandom(seed);
  return {
    between: (low, high) => low + (high - low) * random(),
    pick: (choices) => choices[Math.floor(choices.length * random())],
    phased: (size) => complex({ abs: size, arg: 2 * Math.PI * random() }),
  };
}

const grid = (size, at) =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => at(row, column)));

/** Antennas that are the same at every frequency: their S, and the matrix Q of what they radiate. */
export function drawAntennas({ between, pick, phased }, ports, isLossy) {
  const size = pick([0.15, 0.4, 0.7]) / Math.sqrt(ports);
  const half = grid(ports, () => phased(between(0.02, size) / 2));
  const s = add(half, transpose(half));
  const accepted = subtract(
    grid(ports, (row, column) => complex(Number(row === column), 0)),
    multiply(ctranspose(s), s),
  );
  // Heat of rank one, which is the worst case, and less than the least that is accepted.
  const least = 1 - Math.min(0.95, mathjs.sum(s.flat().map((term) => abs(term) ** 2)));
  const heat = [s.map(() => phased(isLossy ? Math.sqrt((between(0.2, 0.9) * least) / ports) : 0))];
  const q = subtract(accepted, multiply(ctranspose(heat), heat));
  return { s, q, efficiencies: s.map((_, port) => q[port][port].re / accepted[port][port].re) };
}

export const eccOf = (q, i, j) => abs(q[i][j]) ** 2 / (q[i][i].re * q[j][j].re);
export const inDb = (term) => 20 * Math.log10(abs(term));

export function truthOf({ s, q }) {
  const pairs = s.flatMap((_, i) => s.slice(0, i).map((__, j) => [i, j]));
  return {
    ecc: Math.max(...pairs.map(([i, j]) => eccOf(q, i, j))),
    reflectionDb: Math.max(...s.map((row, port) => inDb(row[port]))),
    couplingDb: Math.max(...pairs.map(([i, j]) => inDb(s[i][j]))),
  };
}

/** The matrices that an analyser shows through these lines, with errors of most of the size that its terms allow. */
export function measured({ phased }, s, lines, analyser) {
  const [directivity, source, load] = (ANALYSERS[analyser] ?? []).map((db) => 10 ** (-db / 20));
  const tracking = 10 ** ((ANALYSERS[analyser]?.[3] ?? 0) / 20) - 1;
  return FREQUENCIES_HZ.map((hertz) => {
    const through = lines.map(({ lossDb, delayNs }) =>
      complex({ abs: 10 ** ((-lossDb * Math.sqrt(hertz / 2.45e9)) / 20), arg: -2e-9 * Math.PI * hertz * delayNs }),
    );
    const seen = grid(s.length, (i, j) => multiply(s[i][j], through[i], through[j]));
    const size = (i, j) => abs(seen[i][j]);
    const errorOf = (i, j) =>
      i === j
        ? directivity + size(i, i) * (tracking + source * size(i, i))
        : size(i, j) * (tracking + source * size(j, j) + load * size(i, i));
    return analyser ? grid(s.length, (i, j) => add(seen[i][j], phased(0.75 * errorOf(i, j)))) : seen;
  });
}
