// What the antennas could become once they are matched.
import { type Bandwidth, type PairPotential, matchedCouplingDb, potentialOf } from '../../compute/array/potential';
import type { Pair } from '../../compute/network/network';
import type { Antennas, Metric, MetricSweep } from './metric';
import { COUPLING } from './scattering';
import { NEEDS_PHASES, measuredSweep, ofPair } from './sweeps';
import { DECIBELS, PERCENT } from './units';

const MATCHED_COUPLING: Metric = {
  name: 'matched-coupling',
  key: 'matchedCouplingDb',
  label: 'Coupling once matched',
  legend: 'Once matched',
  meaning: 'The coupling with both ports conjugately matched, which is also called electromagnetic isolation.',
  unit: DECIBELS,
  allowed: COUPLING.allowed,
  scope: 'pair',
  worse: 'higher',
  needs: NEEDS_PHASES,
  sweeps: ofPair(({ of: { network, pair }, index }) => matchedCouplingDb(network, index, pair)),
  companions: [COUPLING],
};

/** A bandwidth changes slowly and costs much, so a dense sweep has one for every so many points. */
const MAX_SAMPLES = 400;

function bandwidthSweeps(
  antennas: Antennas,
  pair: Pair,
  pick: (potential: PairPotential) => Bandwidth | undefined,
): MetricSweep[] {
  const { network, matchedBelowDb } = antennas;
  const { length } = network.frequenciesHz;
  if (!network.hasPhase || length < 2) return [];
  let potentialAt: ReturnType<typeof potentialOf> | undefined;
  const atPoint = (point: number): number =>
    pick((potentialAt ??= potentialOf(network, pair, matchedBelowDb))(point))?.share ?? NaN;
  const stride = Math.ceil(length / MAX_SAMPLES);
  const points = Array.from({ length: Math.ceil(length / stride) }, (_, k) => k * stride);
  return [
    {
      ...measuredSweep(antennas, (sample) => atPoint(points[sample])),
      frequenciesHz: Float64Array.from(points, (point) => network.frequenciesHz[point]),
      offGrid: { points, atPoint },
      cost: 100_000,
    },
  ];
}

const BANDWIDTH = {
  unit: PERCENT,
  worse: 'lower',
  caption: 'Near the ends of the sweep these are lower bounds.',
} as const;

const MODE_BANDWIDTH: Metric = {
  ...BANDWIDTH,
  name: 'mode-bandwidth',
  key: 'modeBandwidth',
  label: 'Bandwidth potential of the modes',
  meaning: 'A symmetric pair is two one-ports, its even and its odd mode. Decoupling has to match both.',
  scope: 'pair',
  needs: 'a sweep of a symmetric pair, with phases',
  sweeps: (antennas, [first, second]) =>
    (second === undefined ? [] : ['Even', 'Odd']).flatMap((name, mode) =>
      bandwidthSweeps(antennas, [first, second], ({ modes }) => modes?.[mode]).map((sweep) => ({
        ...sweep,
        part: { key: name.toLowerCase(), label: `${name} mode` },
      })),
    ),
};

const BANDWIDTH_POTENTIAL: Metric = {
  ...BANDWIDTH,
  name: 'bandwidth-potential',
  key: 'bandwidthPotential',
  label: 'Bandwidth potential',
  meaning: 'The widest band in which two lossless parts can match a port to the limit on reflection.',
  scope: 'port',
  needs: 'a sweep with phases',
  sweeps: (antennas, [port]) => bandwidthSweeps(antennas, [port, port], ({ ports }) => ports[0]),
  companions: [MODE_BANDWIDTH],
};

export const POTENTIAL_METRICS = [MATCHED_COUPLING, BANDWIDTH_POTENTIAL, MODE_BANDWIDTH];
