import { amplitudeToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import { type Band, isAfterGap, isInBand } from '../../compute/network/bands';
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
    const worst = highestReflection(network, ports, point);
    // A point with no value does not end a band, whose figures then say that it is there.
    if (!Number.isNaN(worst))
      segments[segments.length - 1].push({ hertz: frequenciesHz[k], excessDb: amplitudeToDb(worst) - limitDb });
  });
  return segments.flatMap(bandsOfSegment);
}

function highestReflection(network: Network, ports: readonly number[], point: number): number {
  let highest = 0;
  for (const port of ports) highest = Math.max(highest, sizeRange(network, point, [port, port])[1]);
  return highest;
}

export interface Resonance {
  readonly frequencyHz: number;
  readonly reflectionDb: number;
}

/** The point of a band at which the worst of these ports is best matched. */
export function resonanceIn(network: Network, ports: readonly number[], band: Band | undefined): Resonance | undefined {
  let [frequencyHz, least] = [NaN, Infinity];
  network.frequenciesHz.forEach((hertz, point) => {
    const reflection = isInBand(band, hertz) ? highestReflection(network, ports, point) : NaN;
    if (reflection < least) [frequencyHz, least] = [hertz, reflection];
  });
  return ports.length > 0 && least < Infinity ? { frequencyHz, reflectionDb: amplitudeToDb(least) } : undefined;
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
