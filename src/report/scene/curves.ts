// Columns as charts take them: in order of frequency, thinned for drawing, and broken where the sweep has a gap.
import { type Provenance, provenanceOf } from '../../analysis/metrics/metric';
import type { Column } from '../../analysis/subject/curves';
import type { Range } from '../../common/range';
import { type Band, isAfterGap } from '../../compute/network/bands';
import { floorIndex } from '../../compute/network/network';
import { thin } from '../../compute/numerics/thin';

/** A gap in the sweep is a sample in the middle of it, with no value. */
export interface Curve extends Provenance {
  readonly frequenciesHz: Float64Array;
  readonly high: Float64Array;
  /** Absent if every value is exact. */
  readonly low?: Float64Array;
  /** For a path: what it is drawn against, and the network's point for each sample, or −1. */
  readonly against?: Float64Array;
  readonly points?: Int32Array;
  /** It is known at too few frequencies for a line between them. */
  readonly isSparse: boolean;
}

export interface CurveView {
  /** Stretches that each keep their extremes. */
  readonly buckets: number;
  readonly windowHz?: Range;
  /** Without a window, these keep their detail however narrow they are. */
  readonly bands?: readonly Band[];
}

/** Patterns at up to this many frequencies are dots, since nothing is known between them. A chamber's sweep is a curve. */
export const MAX_SPARSE_SAMPLES = 12;

/** The samples in order of frequency, and the places in that order which start a new segment of the sweep. */
interface Grid {
  readonly samples: Uint32Array;
  readonly frequenciesHz: Float64Array;
  readonly starts: readonly number[];
}

const grids = new WeakMap<Float64Array, Grid>();

function gridOf(given: Float64Array): Grid {
  const known = grids.get(given);
  if (known) return known;
  const samples = new Uint32Array(given.length);
  let isAscending = true;
  for (let sample = 1; sample < samples.length; sample++) {
    samples[sample] = sample;
    isAscending &&= given[sample] >= given[sample - 1];
  }
  if (!isAscending) samples.sort((a, b) => given[a] - given[b]);
  const frequenciesHz = isAscending ? given : Float64Array.from(samples, (sample) => given[sample]);
  const starts = [0];
  for (let place = 1; place < samples.length; place++) if (isAfterGap(frequenciesHz, place)) starts.push(place);
  const grid = { samples, frequenciesHz, starts };
  grids.set(given, grid);
  return grid;
}

/** Within the window and one sample beyond each end of it. */
export function curveOf({ sweep, low, high, against }: Column, { buckets, windowHz, bands = [] }: CurveView): Curve {
  const grid = gridOf(sweep.frequenciesHz);
  const columns = [high, low, against?.values].filter((column) => column !== undefined);
  const placesOf = (window: Range | undefined): Range => {
    const [from, to] = window?.map((hertz) => floorIndex(grid.frequenciesHz, hertz)) ?? [0, Infinity];
    return [Math.max(0, from), Math.min(high.length, to + 2)];
  };
  const stretches = [
    { places: placesOf(windowHz), share: 1 },
    ...(windowHz ? [] : bands).map((band) => ({
      places: placesOf([band.fromHz, band.toHz]),
      share: 0.25 / bands.length,
    })),
  ];
  const segments = grid.starts.map((start, k) => {
    const kept = stretches.flatMap(({ places: [first, last], share }) => {
      const samples = grid.samples.subarray(Math.max(start, first), Math.min(grid.starts[k + 1] ?? last, last));
      return [...thin(columns, samples, Math.ceil((buckets * share * samples.length) / (last - first)) || 1)];
    });
    return [...new Set(kept)].sort((a, b) => sweep.frequenciesHz[a] - sweep.frequenciesHz[b] || a - b);
  });
  const samples = segments.filter(({ length }) => length > 0).flatMap((each, k) => (k > 0 ? [-1, ...each] : each));
  const pick = (column: Float64Array): Float64Array => Float64Array.from(samples, (sample) => column[sample] ?? NaN);
  const frequenciesHz = pick(sweep.frequenciesHz).map((hertz, k, all) =>
    samples[k] < 0 ? (all[k - 1] + all[k + 1]) / 2 : hertz,
  );
  return {
    ...provenanceOf(sweep),
    frequenciesHz,
    high: pick(high),
    low: low && pick(low),
    against: against && pick(against.values),
    points: against && Int32Array.from(samples, (sample) => sweep.offGrid?.points[sample] ?? sample),
    isSparse: sweep.evidence === 'patterns' && high.length <= MAX_SPARSE_SAMPLES,
  };
}
