// The frequencies at which a design is judged: the points of the sweep, and more between them, so that no design can
// hide a resonance in a gap.
import { sameFrequency } from '../../common/units';
import { type Band, isInBand } from '../network/bands';
import { type Network, ascendingPoints, floorIndex } from '../network/network';
import { type Complex, add, magnitude } from '../numerics/complex';
import { lagrangeWeights } from '../numerics/interpolation';
import type { Matrix } from '../numerics/smallMatrix';
import type { Efficiency } from '../pair/loss';
import { PairPoint } from '../pair/pairPoint';
import { scaled } from './abcd';
import { type AntennaSample, sampleAt } from './antennaSample';
import { type Load, loadOf } from './load';
import type { PatternCorrelation } from './patternCorrelation';
import { type Waves, cascade } from './waves';

/** The antennas where their efficiencies and patterns were taken, on the same points as the target. */
export interface Plane extends Pick<MatchTarget, 'network' | 'efficiency' | 'patternAt'> {
  /** What leads from there to the target, in order. `point` is the nearest of the sweep. */
  readonly stepsAt: (frequencyHz: number, point: number) => readonly Waves[];
}

/** What is matched: one port, or two of a network whose other ports stay terminated. */
export interface MatchTarget {
  readonly network: Network;
  readonly ports: readonly number[];
  readonly traceSeconds: readonly number[];
  readonly efficiency?: Efficiency;
  readonly patternAt?: (frequencyHz: number) => PatternCorrelation | undefined;
  /** If the efficiencies and patterns belong to another plane than that of `network`. */
  readonly planes?: readonly Plane[];
  /** The impedance of each port's radio. */
  readonly radiosAt: (frequencyHz: number) => readonly Complex[];
}

/** A band is looked at in at least this many steps. */
const MIN_STEPS = 40;

/**
 * At a frequency between two points, where the antennas have `s`. A total efficiency curves with the mismatch, so
 * where its table only joins the two points, it is the radiation efficiency that is taken as linear.
 */
function efficienciesBetween(
  at: PairPoint,
  samples: readonly AntennaSample[],
  frequencyHz: number,
  s: Matrix,
): readonly number[] | undefined {
  const below = samples.findLast((each) => each.frequencyHz <= frequencyHz) ?? samples[0];
  const above = samples.find((each) => each.frequencyHz >= frequencyHz) ?? below;
  if (!at.of.efficiency || below === above) return below.radiationEfficiencies;
  const share = (frequencyHz - below.frequencyHz) / (above.frequencyHz - below.frequencyHz);
  const linear = (first = NaN, second = NaN): number => first + share * (second - first);
  const [own, before, after] = [frequencyHz, below.frequencyHz, above.frequencyHz].map((hertz) =>
    at.efficienciesOver([1, 1], hertz),
  );
  const accepted = (rail: number): number => s.reduce((rest, row) => rest - magnitude(row[rail]) ** 2, 1);
  return at
    .efficienciesOver([accepted(0), accepted(s[0].length - 1)], frequencyHz)
    .map((exact, k) =>
      Math.abs(own[k] - linear(before[k], after[k])) < 1e-9
        ? linear(below.radiationEfficiencies?.[k], above.radiationEfficiencies?.[k])
        : Math.min(1, exact),
    );
}

/** The bands are ascending and do not overlap, and the sweep reaches their edges. `edgesHz` are looked at too. */
export function loadsIn(target: MatchTarget, bands: readonly Band[], edgesHz: readonly number[] = []): Load[] {
  const { network, ports, traceSeconds, planes } = target;
  const { frequenciesHz } = network;
  const order = Array.from(frequenciesHz.keys()).sort((a, b) => frequenciesHz[a] - frequenciesHz[b]);
  const distinct = ascendingPoints(network);
  const ascendingHz = distinct.map((point) => frequenciesHz[point]);
  const pair = [ports[0], ports[ports.length - 1]] as const;
  const [pairPoint, ...atPlanes] = [target, ...(planes ?? [])].map(
    (each) => new PairPoint({ network: each.network, pair, efficiency: each.efficiency }, 0),
  );

  const blended = (frequencyHz: number, band: number, points: readonly number[], origin: Load['origin']): Load => {
    const weights = lagrangeWeights(
      points.map((point) => frequenciesHz[point]),
      frequencyHz,
    );
    const nearest = weights.indexOf(Math.max(...weights));
    const blend = (matrices: readonly Matrix[]): Matrix =>
      matrices.length === 1
        ? matrices[0]
        : matrices[0].map((terms, row) =>
            terms.map((_, column) => matrices.map((each, k) => scaled(each[row][column], weights[k])).reduce(add)),
          );
    const sampleOf = (at: PairPoint, patternAt: Plane['patternAt']): AntennaSample => {
      const all = points.map((point) => sampleAt(at.moveTo(point)));
      const others = all[nearest].others && blend(all.map((sample) => sample.others ?? []));
      const s = blend(all.map((sample) => sample.s));
      return {
        ...all[nearest],
        frequencyHz,
        s,
        radiationEfficiencies: efficienciesBetween(at, all, frequencyHz, s),
        others,
        pattern: patternAt?.(frequencyHz),
      };
    };
    const sampled = planes?.map(({ patternAt, stepsAt }, k) => ({
      sample: sampleOf(atPlanes[k], patternAt),
      waves: cascade(stepsAt(frequencyHz, points[nearest]), ports.length),
    }));
    return loadOf(
      { ...sampleOf(pairPoint, target.patternAt), planes: sampled },
      { traceSeconds, band, origin, radios: target.radiosAt(frequencyHz) },
    );
  };
  // A cubic follows a turning reflection better, but only a straight line is sure to stay passive.
  const between = (frequencyHz: number, band: number, origin: Load['origin']): Load => {
    const below = floorIndex(ascendingHz, frequencyHz);
    const cubic = blended(frequencyHz, band, distinct.slice(Math.max(0, below - 1), below + 3), origin);
    return Number.isFinite(cubic.bareLossDb)
      ? cubic
      : blended(frequencyHz, band, distinct.slice(below, below + 2), origin);
  };

  return bands.flatMap((band, index) => {
    const own = order.filter((point) => isInBand(band, frequenciesHz[point]));
    const loads = own.map((point) => blended(frequenciesHz[point], index, [point], 'point'));
    // A channel between two points has only its edges to stand for it.
    if (own.length === 0)
      loads.push(...[...new Set([band.fromHz, band.toHz])].map((hertz) => between(hertz, index, 'point')));
    const isAt = (edgeHz: number, load: Load | undefined): boolean =>
      load !== undefined && sameFrequency(load.frequencyHz, edgeHz);
    if (!isAt(band.fromHz, loads.at(0))) loads.unshift(between(band.fromHz, index, 'beyond'));
    if (!isAt(band.toHz, loads.at(-1))) loads.push(between(band.toHz, index, 'beyond'));
    for (const edgeHz of edgesHz) {
      const next = loads.findIndex(({ frequencyHz }) => frequencyHz > edgeHz);
      const around = [loads[next - 1], loads[next]];
      if (next < 1 || around.some((load) => isAt(edgeHz, load))) continue;
      loads.splice(
        next,
        0,
        between(edgeHz, index, around.some(({ origin }) => origin === 'beyond') ? 'beyond' : 'between'),
      );
    }
    return loads.flatMap((load, k) => {
      const gapHz = (loads.at(k + 1) ?? load).frequencyHz - load.frequencyHz;
      const origin = load.origin === 'beyond' || loads.at(k + 1)?.origin === 'beyond' ? 'beyond' : 'between';
      const steps = Math.ceil((MIN_STEPS * gapHz) / (band.toHz - band.fromHz) - 1e-6) || 1;
      return Array.from({ length: steps }, (_, step) =>
        step === 0 ? load : between(load.frequencyHz + (gapHz * step) / steps, index, origin),
      );
    });
  });
}
