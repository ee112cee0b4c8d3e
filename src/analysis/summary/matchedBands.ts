import { amplitudeToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import type { Band } from '../../compute/network/bands';
import { type Network, ascendingPoints } from '../../compute/network/network';

// The bands in which every port keeps a limit on reflection.

export interface MatchedBand extends Band {
  /** It reaches an end of the sweep, and so may be wider. */
  readonly isOpenEnded: boolean;
}

/** Their edges lie on straight lines in dB between the points. With an error, it is the worst case that has to keep it. */
export function matchedBands(network: Network, ports: readonly number[], limitDb: number): MatchedBand[] {
  const points = ascendingPoints(network);
  const hertzAt = (k: number): number => network.frequenciesHz[points[k]];
  const excesses = points.map((point) => {
    let worst = 0;
    for (const port of ports) worst = Math.max(worst, sizeRange(network, point, [port, port])[1]);
    return amplitudeToDb(worst) - limitDb;
  });
  const edge = (inside: number, outside: number): number => {
    const share = excesses[inside] / (excesses[inside] - excesses[outside]);
    return share >= 0 ? hertzAt(inside) + share * (hertzAt(outside) - hertzAt(inside)) : hertzAt(inside);
  };
  const bands: MatchedBand[] = [];
  for (let first = 0, last; first < points.length; first = last + 1) {
    for (last = first; excesses[first] <= 0 && excesses[last + 1] <= 0;) last++;
    if (excesses[first] <= 0)
      bands.push({
        name: '',
        fromHz: edge(first, first - 1),
        toHz: edge(last, last + 1),
        isOpenEnded: first === 0 || last === points.length - 1,
      });
  }
  return bands;
}
