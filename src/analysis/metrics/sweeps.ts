// The ways in which the families of metrics make their sweeps.
import { ArrayPoint } from '../../compute/array/arrayPoint';
import { fixesCorrelation } from '../../compute/network/network';
import { PairPoint } from '../../compute/pair/pairPoint';
import { type Evidence, type PatternComparison, comparisonAt, isEvidence } from './evidence';
import type { Antennas, Metric, MetricSweep, Value } from './metric';

export const NEEDS_PAIR = 'a passive sweep of two antennas, with all four of their S-parameters';
export const NEEDS_PHASES = `${NEEDS_PAIR} and their phases`;

/** Of two ports, or of the only one. */
export function pairPointOf({ network, efficiency, drivePhaseDegrees }: Antennas, ports: readonly number[]): PairPoint {
  return new PairPoint({ network, efficiency, drivePhaseDegrees, pair: [ports[0], ports[ports.length - 1]] }, 0);
}

/** The sweep of a value that is taken from the S-parameters as they were measured. */
export function measuredSweep({ network }: Antennas, at: MetricSweep['at'], evidence?: Evidence): MetricSweep {
  return { frequenciesHz: network.frequenciesHz, at, evidence, isNominal: network.errors !== undefined };
}

/** A property of `PairPoint`, which a single antenna has too. */
export function ofPorts(read: (point: PairPoint) => number, evidence?: Evidence): Metric['sweeps'] {
  return (antennas, ports) => {
    const point = pairPointOf(antennas, ports);
    return [measuredSweep(antennas, (index) => read(point.moveTo(index)), evidence)];
  };
}

/** One that needs two antennas and their phases. */
export function ofPair(read: (point: PairPoint) => number, evidence?: Evidence): Metric['sweeps'] {
  return (antennas, ports) =>
    ports.length === 2 && fixesCorrelation(antennas.network) ? ofPorts(read, evidence)(antennas, ports) : [];
}

/** A property of `ArrayPoint`. It is of all ports of the network, so a pair of an array has none. */
export function ofArray(read: (point: ArrayPoint) => number, evidence?: Evidence): Metric['sweeps'] {
  return (antennas, ports) => {
    const { network, drivePhaseDegrees } = antennas;
    if (ports.length < Math.max(2, network.ports) || !fixesCorrelation(network)) return [];
    const at = (index: number): number => read(new ArrayPoint(network, index, drivePhaseDegrees));
    return [{ ...measuredSweep(antennas, at, evidence), cost: 10 * network.ports ** 3 + 500 * network.ports ** 2 }];
  };
}

/** One metric with a formula for a pair, and another for more ports. */
export function byPortCount(forPair: Metric['sweeps'], forArray: Metric['sweeps']): Metric['sweeps'] {
  return (antennas, ports) => (ports.length > 2 ? forArray : forPair)(antennas, ports);
}

/** At the frequencies of the patterns that these ports have. One that cannot be relied on is a gap. */
export function patternSweeps(
  antennas: Antennas,
  ports: readonly number[],
  read: (comparison: PatternComparison) => Value,
): MetricSweep[] {
  const { comparisons = [], pair } = antennas;
  if (!ports.every((port) => pair.includes(port)) || !comparisons.some(isEvidence)) return [];
  const point = pairPointOf(antennas, pair);
  const atPoint = (index: number): Value => {
    const comparison = comparisonAt(comparisons, point.moveTo(index));
    return comparison && isEvidence(comparison) ? read({ pattern: comparison.pattern, point }) : NaN;
  };
  return [
    {
      evidence: 'patterns',
      frequenciesHz: Float64Array.from(comparisons, ({ pattern }) => pattern.frequencyHz),
      at: (sample) => (isEvidence(comparisons[sample]) ? read(comparisons[sample]) : NaN),
      offGrid: { points: comparisons.map((sample) => sample.point?.index ?? -1), atPoint },
    },
  ];
}
