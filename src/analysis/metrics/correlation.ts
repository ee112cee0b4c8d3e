// The correlation of a pair, by every kind of evidence.
import { fixesCorrelation } from '../../compute/network/network';
import type { PairPoint } from '../../compute/pair/pairPoint';
import type { PatternComparison } from './evidence';
import { type Antennas, type Metric, type MetricSweep, type Provenance, type Value, derived, mapValue } from './metric';
import { curveSeries } from './portEvidence';
import { pointNear, sweepOf } from './portSeries';
import { NEEDS_PAIR, pairPointOf, patternSweeps } from './sweeps';
import { COEFFICIENT } from './units';

/** From |R₁₂| to a metric that rests on it. Patterns may lie where the sweep has no point. */
type FromCorrelation = (correlation: Value, at: Partial<PatternComparison>, provenance: Provenance) => Value;

/** The one place that says what is known of a pair's true correlation, and in which order it counts. */
export function correlationSweeps(antennas: Antennas, ports: readonly number[], of: FromCorrelation): MetricSweep[] {
  if (ports.length !== 2) return [];
  const { network, efficiency } = antennas;
  const point = pairPointOf(antennas, ports);
  const onSweep = { point };
  const sweep = (provenance: Provenance, correlation: (at: PairPoint) => Value): MetricSweep => ({
    ...provenance,
    frequenciesHz: network.frequenciesHz,
    at: (index) => of(correlation(point.moveTo(index)), onSweep, provenance),
  });
  const hasErrors = network.errors !== undefined;
  return [
    ...patternSweeps(antennas, ports, (each) => of(each.pattern.correlation, each, { evidence: 'patterns' })),
    ...gainBoundSweeps(antennas, ports, of),
    ...(efficiency ? [sweep({ evidence: 'efficiencies' }, (at) => at.lossBounds)] : []),
    sweep({ evidence: 'lossless' }, (at) => (at.status === 'ok' && !hasErrors ? at.correlation : at.losslessRange)),
    ...(hasErrors && fixesCorrelation(network)
      ? [sweep({ evidence: 'lossless', isNominal: true }, (at) => at.correlation)]
      : []),
  ];
}

/** Gains without phase leave the correlation anywhere from 0 to their bound. */
function gainBoundSweeps(antennas: Antennas, ports: readonly number[], of: FromCorrelation): MetricSweep[] {
  const { gainBounds: bounds = [], network, pair } = antennas;
  if (!ports.every((port) => pair.includes(port)) || !bounds.some(({ correlation }) => correlation >= 0)) return [];
  const point = pairPointOf(antennas, pair);
  const at = (sample: number): Value => {
    const { frequencyHz, correlation } = bounds[sample];
    const index = pointNear(network, frequencyHz);
    const where = { point: index < 0 ? undefined : point.moveTo(index) };
    return correlation >= 0 ? of([0, correlation], where, { evidence: 'patterns' }) : NaN;
  };
  const frequenciesHz = Float64Array.from(bounds, ({ frequencyHz }) => frequencyHz);
  return [sweepOf(antennas, { evidence: 'patterns', frequenciesHz, at })];
}

/** A stated ECC may be from S or from fields, and ρ or ρ². One that names no pair of the data may be of any. */
const statedEcc: Metric['sweeps'] = (antennas, ports) => {
  const { drawnCurves = [], radiation = [], network } = antennas;
  const curves = [...drawnCurves, ...ports.flatMap((port) => radiation[port]?.curves ?? [])].filter(
    ({ ports: named = [] }) => named.every((port) => ports.includes(port) || Math.max(...named) >= network.ports),
  );
  return curveSeries(curves, 'ecc').map((series) => sweepOf(antennas, series));
};

const square = (value: number): number => value * value;

export const ECC: Metric = {
  name: 'ecc',
  key: 'ecc',
  label: 'Envelope correlation',
  symbol: 'ECC',
  axisTitle: 'ECC',
  axisFrom: 0,
  meaning: 'The square of |R₁₂|.',
  unit: COEFFICIENT,
  scope: 'pair',
  worse: 'higher',
  needs: NEEDS_PAIR,
  isOfCorrelation: true,
  sweeps: (antennas, ports) => correlationSweeps(antennas, ports, (correlation) => mapValue(correlation, square)),
  drawnOnly: statedEcc,
  summary: {},
  limit: {
    key: 'ecc',
    flag: '--max-ecc <x>',
    meaning: 'The highest envelope correlation (ECC) that passes.',
    example: 0.5,
  },
};

export const CORRELATION = derived(ECC, Math.sqrt, {
  name: 'correlation',
  key: 'correlation',
  label: 'Correlation',
  symbol: '|R₁₂|',
  axisTitle: '|R₁₂|',
  axisFrom: 0,
  meaning: 'The magnitude of the correlation of two patterns.',
  unit: COEFFICIENT,
  worse: 'higher',
});

export const CORRELATION_METRICS = [CORRELATION, ECC];
