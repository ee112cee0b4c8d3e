import { add, multiply } from '../numerics/complex';
import { lagrangeWeights } from '../numerics/interpolation';
import { type Matrix, real } from '../numerics/smallMatrix';
import { type Network, ascendingPoints, floorIndex, termAt } from './network';

// A sweep between its points.

/** The terms among `ports` at any frequency of the sweep, by a cubic. Undefined beyond it, since it is never extended. */
export function interpolatedMatrix(
  network: Network,
  ports: readonly number[],
): (frequencyHz: number) => Matrix | undefined {
  const points = ascendingPoints(network);
  const ascendingHz = points.map((point) => network.frequenciesHz[point]);
  return (hertz) => {
    const below = floorIndex(ascendingHz, hertz * (1 + 1e-9));
    const isOnPoint = Math.abs(ascendingHz[below] - hertz) <= 1e-9 * hertz;
    if (below < 0 || (below === points.length - 1 && !isOnPoint)) return undefined;
    const near = isOnPoint ? [points[below]] : points.slice(Math.max(0, below - 1), below + 3);
    const weights = lagrangeWeights(
      near.map((point) => network.frequenciesHz[point]),
      hertz,
    );
    return ports.map((row) =>
      ports.map((column) =>
        near.map((point, k) => multiply(real(weights[k]), termAt(network, point, [row, column]))).reduce(add),
      ),
    );
  };
}
