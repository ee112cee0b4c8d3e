// What mismatch, loss and correlation cost a MIMO link.
import type { Range } from '../../common/range';
import { ArrayPoint } from '../../compute/array/arrayPoint';
import { sizeRange } from '../../compute/bench/analyser';
import { fixesCorrelation } from '../../compute/network/network';
import type { PairPoint } from '../../compute/pair/pairPoint';
import { correlationSweeps } from './correlation';
import type { PatternComparison } from './evidence';
import { type Antennas, type Metric, type MetricSweep, type Provenance, type Value, asRange, mapValue } from './metric';
import { NEEDS_PAIR, NEEDS_PHASES, byPortCount, measuredSweep, ofArray } from './sweeps';
import { COEFFICIENT, PERCENT, POWER_IN_DB, unitOf } from './units';

/** The product of the shares of the incident power that the two ports accept, allowing for the VNA's uncertainty. */
function acceptedProduct({ of: { network, pair }, index }: PairPoint): Range {
  const accepted = (port: number, end: 0 | 1): number => {
    let gain = 1;
    for (let row = 0; row < network.ports; row++) gain -= sizeRange(network, index, [row, port])[1 - end] ** 2;
    return Math.max(0, gain);
  };
  return [accepted(pair[0], 0) * accepted(pair[1], 0), accepted(pair[0], 1) * accepted(pair[1], 1)];
}

/** det Q = η₁g₁η₂g₂(1 − c²), where Q is the matrix of radiated power. */
function determinant(
  correlation: Value,
  { point, pattern }: Partial<PatternComparison>,
  { evidence, isNominal }: Provenance,
): Value {
  if (!point) return NaN;
  const [first, second] =
    evidence === 'lossless' || !point.of.efficiency
      ? [1, 1]
      : point.radiationEfficiencies.map((ratio, side) => ratio || (pattern?.radiationEfficiency[side] ?? NaN));
  const accepted = point.of.network.errors && !isNominal ? acceptedProduct(point) : point.gain1 * point.gain2;
  if (typeof correlation === 'number' && typeof accepted === 'number')
    return first * second * accepted * (1 - correlation * correlation);
  const [[low, high], [least, most]] = [asRange(correlation), asRange(accepted)];
  return [first * second * least * (1 - high * high), first * second * most * (1 - low * low)];
}

function determinantSweeps(convert: (determinant: Value) => Value): Metric['sweeps'] {
  return (antennas, ports) =>
    correlationSweeps(antennas, ports, (correlation, at, provenance) =>
      convert(determinant(correlation, at, provenance)),
    ).map((sweep) => ({ ...sweep, omitsLoss: sweep.evidence === 'patterns' && !antennas.efficiency }));
}

const OF_ARRAY = { scope: 'array', isOfCorrelation: true, needs: NEEDS_PHASES } as const;

export const CAPACITY_LOSS: Metric = {
  ...OF_ARRAY,
  name: 'capacity-loss',
  key: 'capacityLoss',
  label: 'Capacity loss',
  symbol: 'CCL',
  meaning: 'Channel capacity loss (CCL): what mismatch and correlation cost at a high signal-to-noise ratio.',
  unit: { ...COEFFICIENT, symbol: 'bit/s/Hz', allowed: [0, Infinity] },
  worse: 'higher',
  needs: NEEDS_PAIR,
  sweeps: byPortCount(
    determinantSweeps((value) => mapValue(value, (each) => -Math.log2(each))),
    ofArray((point) => point.capacityLoss, 'lossless'),
  ),
  summary: { decimals: 2 },
};

const MULTIPLEXING_EFFICIENCY: Metric = {
  ...OF_ARRAY,
  name: 'multiplexing-efficiency',
  key: 'multiplexingEfficiency',
  label: 'Multiplexing efficiency',
  symbol: 'η mux',
  meaning: 'Power that ideal antennas need for the same capacity, relative to these.',
  unit: POWER_IN_DB,
  worse: 'lower',
  needs: NEEDS_PAIR,
  sweeps: byPortCount(
    determinantSweeps((value) => mapValue(value, Math.sqrt)),
    ofArray((point) => point.multiplexingEfficiency, 'lossless'),
  ),
};

const BITS = unitOf('bit/s/Hz', 2);

const IDEAL_CAPACITY: Metric = {
  ...OF_ARRAY,
  name: 'ideal-capacity',
  key: 'idealCapacity',
  label: 'Ideal capacity',
  legend: 'Ideal array',
  meaning: 'The ergodic capacity of matched, lossless and uncorrelated antennas.',
  unit: BITS,
  sweeps: ofArray((point) => point.idealCapacity, 'lossless'),
};

const ERGODIC_CAPACITY: Metric = {
  ...OF_ARRAY,
  name: 'ergodic-capacity',
  key: 'ergodicCapacity',
  label: 'Ergodic capacity',
  symbol: 'Capacity',
  legend: 'This array',
  meaning: 'Mean capacity in Rayleigh fading, at a signal-to-noise ratio of 20 dB.',
  unit: BITS,
  worse: 'lower',
  needs: `${NEEDS_PHASES}, or all ports of an array`,
  sweeps: ofArray((point) => point.ergodicCapacity, 'lossless'),
  companions: [IDEAL_CAPACITY],
};

function modeSweeps(antennas: Antennas, { length: ports }: readonly number[]): MetricSweep[] {
  const { network } = antennas;
  if (ports < Math.max(3, network.ports) || !fixesCorrelation(network)) return [];
  // One eigenproblem gives every mode.
  const solved: Float64Array[] = [];
  return Array.from({ length: ports }, (_, mode) => ({
    ...measuredSweep(
      antennas,
      (index) => (solved[index] ??= new ArrayPoint(network, index).modes)[ports - 1 - mode],
      'lossless',
    ),
    part: { key: `${mode + 1}`, label: mode === 0 ? 'Best' : mode === ports - 1 ? 'Worst' : `Mode ${mode + 1}` },
    cost: mode === 0 ? 10 * ports ** 3 + 500 : undefined,
  }));
}

export const MODE_EFFICIENCY: Metric = {
  ...OF_ARRAY,
  name: 'modes',
  key: 'modeEfficiency',
  label: 'Eigenmode efficiency',
  axisFrom: 0,
  meaning: 'The share of its power that each eigenmode of the array radiates.',
  unit: PERCENT,
  worse: 'lower',
  needs: 'one data set with three or more ports, and phases',
  sweeps: modeSweeps,
};

export const CAPACITY_METRICS = [
  CAPACITY_LOSS,
  MULTIPLEXING_EFFICIENCY,
  ERGODIC_CAPACITY,
  IDEAL_CAPACITY,
  MODE_EFFICIENCY,
];
