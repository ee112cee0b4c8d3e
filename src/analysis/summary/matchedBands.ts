// The bands in which every port keeps a limit on reflection.
import { amplitudeToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import { type Band, isAfterGap, isInBand } from '../../compute/network/bands';
import { mismatchRatio, parabola } from '../../compute/network/betweenPoints';
import type { Network } from '../../compute/network/network';

export interface MatchedBand extends Band {
  /** It reaches an end of the sweep or of one of its segments, and so may be wider; or its steps leave its edges open. */
  readonly doubt?: 'open-ended' | 'coarse-edges';
}

/** With an error, or a frequency that is repeated, it is the worst case that has to keep the limit. */
export function matchedBands(network: Network, ports: readonly number[], limitDb: number): MatchedBand[] {
  const { frequenciesHz } = network;
  const samples: Sample[] = [];
  for (const point of Array.from(frequenciesHz.keys()).sort((a, b) => frequenciesHz[a] - frequenciesHz[b])) {
    const sample = { hertz: frequenciesHz[point], db: amplitudeToDb(highestReflection(network, ports, point)) };
    const repeated = samples.at(-1)?.hertz === sample.hertz ? samples.pop() : undefined;
    samples.push(repeated && !(sample.db > repeated.db || Number.isNaN(repeated.db)) ? repeated : sample);
  }
  const ascendingHz = Float64Array.from(samples, ({ hertz }) => hertz);
  const segments: Sample[][] = [[]];
  samples.forEach((sample, k) => {
    if (isAfterGap(ascendingHz, k)) segments.push([]);
    // A point with no value does not end a band, whose values then say that it is there.
    if (!Number.isNaN(sample.db)) segments[segments.length - 1].push(sample);
  });
  return segments.flatMap((segment) => bandsOfSegment(segment, limitDb));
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
  readonly db: number;
}

/**
 * The customary edges lie on straight lines in dB. If a single resonance would put one this share of the width away,
 * they are in doubt; beyond the second share they are plainly wrong, and give way to those of the resonance.
 */
const [DOUBTFUL_SHIFT, WRONG_SHIFT] = [0.05, 0.2];

function bandsOfSegment(samples: readonly Sample[], limitDb: number): MatchedBand[] {
  const keeps = (k: number): boolean => samples[k]?.db <= limitDb;
  const bands: MatchedBand[] = [];
  for (let first = 0, last; first < samples.length; first = last + 1) {
    for (last = first; keeps(first) && keeps(last + 1);) last++;
    if (!keeps(first)) continue;
    const [from, to] = [edgeOf(samples, first, -1, limitDb), edgeOf(samples, last, 1, limitDb)];
    const shiftHz = Math.max(...[from, to].map(({ onLine, ofResonance }) => Math.abs(onLine - ofResonance)));
    const shift = shiftHz / (to.onLine - from.onLine);
    const isOpenEnded = first === 0 || last === samples.length - 1;
    bands.push({
      name: '',
      fromHz: shift > WRONG_SHIFT ? from.ofResonance : from.onLine,
      toHz: shift > WRONG_SHIFT ? to.ofResonance : to.onLine,
      doubt: isOpenEnded ? 'open-ended' : shift > DOUBTFUL_SHIFT ? 'coarse-edges' : undefined,
    });
  }
  return bands;
}

/** Where the limit is crossed beyond the last point that keeps it. Three points give the curve of a single resonance. */
function edgeOf(
  samples: readonly Sample[],
  last: number,
  outwards: 1 | -1,
  limitDb: number,
): { onLine: number; ofResonance: number } {
  const [behind, inside, outside]: (Sample | undefined)[] = [-1, 0, 1].map((k) => samples[last + k * outwards]);
  const { hertz, db } = samples[last];
  if (!inside || !outside) return { onLine: hertz, ofResonance: hertz };
  const at = (share: number): number => hertz + share * (outside.hertz - hertz);
  const [near, far, limit] = [db, outside.db, limitDb].map(mismatchRatio);
  const curve = behind && parabola([behind.hertz, hertz, outside.hertz], [mismatchRatio(behind.db), near, far]);
  // The chord bounds a resonance, so the crossing lies at its share or beyond.
  let [kept, broken] = [(limit - near) / (far - near), 1];
  for (let step = 0; curve && step < 40; step++) {
    const middle = (kept + broken) / 2;
    if (curve.at(at(middle)) <= limit) kept = middle;
    else broken = middle;
  }
  return { onLine: at((db - limitDb) / (db - outside.db) || 0), ofResonance: at(kept) };
}
