import type { Complex } from '../numerics/complex';
import { type Matrix, real } from '../numerics/smallMatrix';
import { type Network, type Term, ascendingPoints, floorIndex, termAt, termOffset } from './network';

// A sweep between its points, by a cubic. It is undefined beyond them, since it is never extended.

export function interpolatedTerm(network: Network, [row, column]: Term): (frequencyHz: number) => Complex | undefined {
  const { s, ports, frequenciesHz } = network;
  const points = ascendingPoints(network);
  const nodes = points.map((point) => frequenciesHz[point]);
  return (hertz) => {
    const below = floorIndex(nodes, hertz * (1 + 1e-9));
    if (Math.abs(nodes[below] - hertz) <= 1e-9 * hertz) return termAt(network, points[below], [row, column]);
    if (below < 0 || below === points.length - 1) return undefined;
    const [first, end] = [Math.max(0, below - 1), Math.min(points.length, below + 3)];
    let [re, im] = [0, 0];
    for (let k = first; k < end; k++) {
      let weight = 1;
      for (let other = first; other < end; other++)
        if (other !== k) weight *= (hertz - nodes[other]) / (nodes[k] - nodes[other]);
      const at = termOffset(ports, points[k], row, column);
      re += weight * s[at];
      im += weight * s[at + 1];
    }
    return { re, im };
  };
}

/** The terms among `ports`. */
export function interpolatedMatrix(
  network: Network,
  ports: readonly number[],
): (frequencyHz: number) => Matrix | undefined {
  const terms = ports.map((row) => ports.map((column) => interpolatedTerm(network, [row, column])));
  return (hertz) => terms[0][0](hertz) && terms.map((row) => row.map((term) => term(hertz) ?? real(NaN)));
}
