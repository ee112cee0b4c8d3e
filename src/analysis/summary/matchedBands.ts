import { amplitudeToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import { type Band, isAfterGap } from '../../compute/network/bands';
import { type Network, ascendingPoints } from '../../compute/network/network';

// The bands in which every port keeps a limit on reflection.

export interface MatchedBand extends Band {
  /** It reaches an end of the sweep or of one of its segments, and so may be wider. */
  readonly isOpenEnded: boolean;
}

/** Their edges lie on straight lines in dB between the points. With an error, it is the worst case that has to keep it. */
export function matchedBands(network: Network, ports: readonly number[], limitDb: number): MatchedBand[] {
  const points = [...ascendingPoints(network)];
  const frequenciesHz = Float64Array.from(points, (point) => network.frequenciesHz[point]);
  const segments: Sample[][] = [[]];
  points.forEach((point, k) => {
    if (isAfterGap(frequenciesHz, k)) segments.push([]);
    let worst = 0;
    for (const port of ports) worst = Math.max(worst, sizeRange(network, point, [port, port])[1]);
    // A point with no value does not end a band, whose figures then say that it is there.
    if (!Number.isNaN(worst))
      segments[segments.length - 1].push({ hertz: frequenciesHz[k], excessDb: amplitudeToDb(worst) - limitDb });
  });
  return segments.flatMap(bandsOfSegment);
}

interface Sample {
  readonly hertz: number;
  readonly excessDb: number;
}

function bandsOfSegment(points: readonly Sample[]): MatchedBand[] {
  const hertzAt = (k: number): number => points[k].hertz;
  const excesses = points.map(({ excessDb }) => excessDb);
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
