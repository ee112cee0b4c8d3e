// The keys and columns of `analyze`. Scripts count columns, so the released orders are spelt out, and new ones go last.
import { metricOf } from '../../analysis/metrics';
import { type Metric, asRange, valueAtPoint } from '../../analysis/metrics/metric';
import { type Unit, PERCENT } from '../../analysis/metrics/units';
import type { Study } from '../../analysis/study';
import { ArrayPoint } from '../../compute/array/arrayPoint';
import { type PairPotential, potentialOf } from '../../compute/array/potential';
import { isExact } from '../../compute/network/network';
import type { PairPoint } from '../../compute/pair/pairPoint';

/** These stand before the columns of text. */
export const LEADING_KEYS = [
  'correlation',
  'ecc',
  'r12',
  'characteristicMismatch',
  'criticalMismatch',
  'reflectedPower',
  'minReflectedPower',
  'headroomDb',
  'gains',
  'reflectedEigenvalues',
  'magnitudeOnlyBounds',
  'lossBounds',
  'reflectionDb',
  'couplingDb',
  'tarc',
  'tarcBest',
  'tarcWorst',
  'capacityLoss',
  'multiplexingEfficiency',
  'selectionDiversityGainDb',
  'maximumRatioDiversityGainDb',
  'customaryDiversityGain',
] as const satisfies readonly (keyof PairPoint)[];

export const TRAILING_KEYS = ['recoverableDb', 'measurementBounds'] as const satisfies readonly (keyof PairPoint)[];

export const POINT_KEYS = [...LEADING_KEYS, ...TRAILING_KEYS];
export type PointKey = (typeof POINT_KEYS)[number];

const LOW_HIGH = ['Low', 'High'];

/** The keys that hold two numbers: the names of those, and what they mean. Each of the others is a metric. */
const COMPOUND_KEYS: Partial<Record<PointKey, readonly [parts: string[], meaning: string]>> = {
  r12: [['Re', 'Im'], 'The correlation with its phase; the first port is conjugated.'],
  gains: [['1', '2'], 'Share of the incident power that each port of the pair accepts.'],
  reflectedEigenvalues: [LOW_HIGH, 'What the best and the worst excitation of the pair reflect.'],
  magnitudeOnlyBounds: [LOW_HIGH, 'Where |R₁₂| lies if only the magnitudes of S are known.'],
  lossBounds: [LOW_HIGH, 'Where the true |R₁₂| lies, given the efficiencies.'],
  measurementBounds: [LOW_HIGH, "Where the lossless |R₁₂| lies, given the VNA's uncertainty."],
};

export const titlesOf = (key: PointKey): string[] => COMPOUND_KEYS[key]?.[0].map((part) => key + part) ?? [key];
export const meaningOf = (key: PointKey): string => COMPOUND_KEYS[key]?.[1] ?? metricOf(key).meaning;

const BEST_EVIDENCE_KEYS = [
  'ecc',
  'selectionDiversityGainDb',
  'maximumRatioDiversityGainDb',
  'customaryDiversityGain',
  'capacityLoss',
  'multiplexingEfficiency',
];

/** The MIMO figures of a point by its best evidence. Undefined unless more is known than the one lossless value. */
export function bestEvidenceOf(study: Study): ((point: PairPoint) => object | null) | undefined {
  const { efficiency, patterns, network, pair } = study;
  if (!efficiency && !patterns && isExact(network)) return undefined;
  // All rest on the correlation, so they have the same kinds of evidence in the same order.
  const all = BEST_EVIDENCE_KEYS.map((key) => metricOf(key).sweeps(study, [...new Set(pair)]));
  return ({ index }) => {
    const best = all[0].findIndex((sweep) => !Number.isNaN(asRange(valueAtPoint(sweep, index))[0]));
    if (best < 0) return null;
    const ranges = all.map((sweeps, k) => [BEST_EVIDENCE_KEYS[k], asRange(valueAtPoint(sweeps[best], index))] as const);
    return { evidence: all[0][best].evidence, ...Object.fromEntries(ranges) };
  };
}

/** Values of a point that are only worked out when they are asked for. */
export interface Extra {
  /** In JSON. */
  readonly key: string;
  readonly json: (point: PairPoint) => unknown;
  /** For CSV and the table. */
  readonly heading: string;
  readonly columns: readonly { readonly key: string; readonly label: string; readonly unit: Unit }[];
  readonly numbers: (point: PairPoint) => number[];
}

const ARRAY_KEYS = [
  'tarc',
  'tarcRandomPhases',
  'tarcWorstDrive',
  'capacityLoss',
  'multiplexingEfficiency',
  'ergodicCapacity',
  'idealCapacity',
] as const satisfies readonly (keyof ArrayPoint)[];

const columnOf = ({ key, symbol, label, unit }: Metric): Extra['columns'][number] => ({
  key,
  label: symbol ?? label,
  unit,
});

export function arrayExtra({ network, drivePhaseDegrees }: Study): Extra {
  const numbers = ({ index }: PairPoint): number[] => {
    const point = new ArrayPoint(network, index, drivePhaseDegrees);
    return ARRAY_KEYS.map((key) => point[key]);
  };
  return {
    key: 'array',
    json: (point) => Object.fromEntries(numbers(point).map((value, k) => [ARRAY_KEYS[k], value])),
    heading: `All ${network.ports} ports together, if lossless`,
    columns: ARRAY_KEYS.map((key) => ({
      ...columnOf(metricOf(key)),
      key: `array${key[0].toUpperCase()}${key.slice(1)}`,
    })),
    numbers,
  };
}

const BANDWIDTH_COLUMNS = Object.entries({
  bandwidth1: 'First port',
  bandwidth2: 'Second port',
  evenBandwidth: 'Even mode',
  oddBandwidth: 'Odd mode',
}).map(([key, label]) => ({ key, label, unit: PERCENT }));

/** A bandwidth needs the sweep around its point, so `whole` is the study before any points were chosen. */
export function potentialExtra(whole: Study, limitDb: number | undefined): Extra {
  const potentialAt = potentialOf(whole.network, whole.pair, limitDb);
  const points = new Map(Array.from(whole.network.frequenciesHz, (hertz, point) => [hertz, point]));
  const at = ({ frequencyHz }: PairPoint): PairPotential => potentialAt(points.get(frequencyHz) ?? 0);
  return {
    key: 'potential',
    json(point) {
      const { matchedCouplingDb, ports, modes } = at(point);
      return {
        matchedCouplingDb,
        bandwidths: ports.map(({ share }) => share),
        modeBandwidths: modes?.map(({ share }) => share) ?? null,
        areLowerBounds: [...ports, ...(modes ?? [])].map(({ isLowerBound }) => isLowerBound),
      };
    },
    heading: 'What matching could make of the antennas',
    columns: [columnOf(metricOf('matchedCouplingDb')), ...BANDWIDTH_COLUMNS],
    numbers(point) {
      const { matchedCouplingDb, ports, modes = [] } = at(point);
      return [
        matchedCouplingDb,
        ...[ports.at(0), ports.at(1), ...modes, undefined, undefined].slice(0, 4).map((width) => width?.share ?? NaN),
      ];
    },
  };
}
