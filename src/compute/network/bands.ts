// A band, and how the points of a sweep lie in it.
import { type Network, type Sampled, ascendingPoints, spanHz, termOffset } from './network';

export interface Band {
  readonly name: string;
  readonly fromHz: number;
  readonly toHz: number;
}

/** Frequencies that are equal in the file and in the band may differ in their last bits. */
const EDGE = 1e-9;

/** A step this many times those on both sides of it is the gap between two segments of a sweep. */
const GAP_RATIO = 5;

export function isInBand(band: Band | undefined, frequencyHz: number): boolean {
  return !band || (frequencyHz >= band.fromHz * (1 - EDGE) && frequencyHz <= band.toHz * (1 + EDGE));
}

/** Whether one of `bands` has the edges of `band`, under whatever name. */
export const hasBand = (bands: readonly Band[], band: Band): boolean =>
  bands.some(({ fromHz, toHz }) => fromHz === band.fromHz && toHz === band.toHz);

/** Whether the sweep reaches both edges, has a point between them, and leaves no gap there. */
export function covers(network: Sampled, band: Band | undefined): boolean {
  if (!band) return true;
  const [lowHz, highHz] = spanHz(network);
  if (!(lowHz <= band.fromHz * (1 + EDGE) && highHz >= band.toHz * (1 - EDGE))) return false;
  const { frequenciesHz } = network;
  let hasPoint = false;
  for (let point = 0; point < frequenciesHz.length; point++) {
    hasPoint ||= isInBand(band, frequenciesHz[point]);
    if (
      point === 0 ||
      frequenciesHz[point] <= band.fromHz * (1 + EDGE) ||
      frequenciesHz[point - 1] >= band.toHz * (1 - EDGE)
    )
      continue;
    if (isAfterGap(frequenciesHz, point)) return false;
  }
  return hasPoint;
}

/** Whether a point starts a new segment of its sweep. */
export function isAfterGap(frequenciesHz: Float64Array, point: number): boolean {
  const before = point > 1 ? frequenciesHz[point - 1] - frequenciesHz[point - 2] : 0;
  const after = point + 1 < frequenciesHz.length ? frequenciesHz[point + 1] - frequenciesHz[point] : 0;
  const neighbour = Math.max(before, after);
  return point > 0 && neighbour > 0 && frequenciesHz[point] - frequenciesHz[point - 1] > GAP_RATIO * neighbour;
}

/** The stretches of a sweep that lie between its gaps and the points where a term among `ports` is undefined, ascending. */
export function segmentsOf(network: Network, ports: readonly number[]): Band[] {
  const points = ascendingPoints(network);
  const ascendingHz = Float64Array.from(points, (point) => network.frequenciesHz[point]);
  const segments: { name: string; fromHz: number; toHz: number }[] = [];
  let wasDefined = false;
  ascendingHz.forEach((hertz, k) => {
    const isDefined = ports.every((row) =>
      ports.every((column) => !Number.isNaN(network.s[termOffset(network.ports, points[k], row, column)])),
    );
    if (isDefined && (!wasDefined || isAfterGap(ascendingHz, k)))
      segments.push({ name: '', fromHz: hertz, toHz: hertz });
    if (isDefined) segments[segments.length - 1].toHz = hertz;
    wasDefined = isDefined;
  });
  return segments;
}

/** A band's edge that lies between two points: `share` of the way from the one inside to the one outside. */
export interface Edge {
  readonly inside: number;
  readonly outside: number;
  readonly share: number;
}

export function edgesBetweenPoints({ frequenciesHz }: Sampled, band: Band | undefined): Edge[] {
  if (!band) return [];
  const edgeAt = (edgeHz: number, outwards: 1 | -1): Edge[] => {
    const beyond = (point: number): number => outwards * (frequenciesHz[point] - edgeHz);
    let inside = -1;
    let outside = -1;
    for (let point = 0; point < frequenciesHz.length; point++) {
      if (isInBand(band, frequenciesHz[point])) {
        if (inside < 0 || beyond(point) > beyond(inside)) inside = point;
      } else if (beyond(point) > 0 && (outside < 0 || beyond(point) < beyond(outside))) outside = point;
    }
    if (inside < 0 || outside < 0 || beyond(inside) >= -EDGE * edgeHz) return [];
    return [{ inside, outside, share: beyond(inside) / (beyond(inside) - beyond(outside)) }];
  };
  return [...edgeAt(band.fromHz, -1), ...edgeAt(band.toHz, 1)];
}
