// The gain and efficiency of one port, by each kind of evidence in turn: its patterns, the curves that its files state,
// and the efficiencies of the setup. All are power ratios here.
import { type Environment, UNIFORM, isUniform } from '../../compute/farField/patternIntegrals';
import type { Level, StatedCurve, StatedQuantity } from '../../compute/farField/radiation';
import { efficiencyAt } from '../../compute/pair/loss';
import type { PatternSample, PortEvidence } from './evidence';
import { type Antennas, type Value, asRange } from './metric';
import { type Series, acceptedNear, isKnown, product, reciprocal, scaled, someSample, valueNear } from './portSeries';

/** Patterns and curves count for the terminations that they were taken with. */
export function evidenceOf({ radiation }: Antennas, port: number): PortEvidence | undefined {
  return radiation?.[port]?.hasLapsed ? undefined : radiation?.[port];
}

const hasValues = (series: Series): boolean => someSample(series, isKnown);

/** Of the samples, by frequency. An unsound one is a gap. */
export function patternSeries(samples: readonly PatternSample[], read: (sample: PatternSample) => Value): Series[] {
  const series: Series = {
    evidence: 'patterns',
    frequenciesHz: Float64Array.from(samples, ({ frequencyHz }) => frequencyHz),
    at: (k) => (samples[k].isUnsound ? NaN : read(samples[k])),
    isCoarse: samples.some(({ isCoarse }) => isCoarse),
  };
  return hasValues(series) ? [series] : [];
}

/** Whole spheres, and apart from them all that only bounds a figure from below. */
function wholeAndPartial(samples: readonly PatternSample[], read: (sample: PatternSample) => Value): Series[] {
  const partial = samples.filter(({ isPartial }) => isPartial);
  return [
    ...patternSeries(
      samples.filter(({ isPartial }) => !isPartial),
      read,
    ),
    ...patternSeries(partial, read).map((series) => ({ ...series, isLowerBound: true })),
  ];
}

/** Several curves of one figure are told apart by their titles. */
export function curveSeries(curves: readonly StatedCurve[], ...quantities: StatedQuantity[]): Series[] {
  return curves
    .filter(({ quantity }) => quantities.includes(quantity))
    .map(({ label, frequenciesHz, values, isLowerBound, quantity }, k, all) => ({
      evidence: 'stated',
      frequenciesHz,
      at: (sample) => values[sample],
      isLowerBound,
      isIeeeGain: quantity === 'gain',
      part: all.some((other) => other.label !== label) ? { key: `${k + 1}`, label } : undefined,
    }));
}

const statedSeries = (antennas: Antennas, port: number, ...quantities: StatedQuantity[]): Series[] =>
  curveSeries(evidenceOf(antennas, port)?.curves ?? [], ...quantities);

/** The setup's efficiencies of one kind, at the points of the sweep. Those that the S-parameters refute are unknown. */
function givenSeries(antennas: Antennas, port: number, kind: 'radiation' | 'total'): Series[] {
  const { efficiency, isEfficiencyDerived, network, pair } = antennas;
  if (efficiency?.kind !== kind || isEfficiencyDerived) return [];
  const width = efficiency.rows[0].length;
  const column = width === network.ports ? port : width === 1 ? 0 : pair.indexOf(port);
  if (column < 0) return [];
  const over = (frequenciesHz: Float64Array): Series => ({
    evidence: 'efficiencies',
    frequenciesHz,
    at(sample) {
      const ratio = efficiencyAt(efficiency, frequenciesHz[sample], column);
      const most = kind === 'total' ? asRange(acceptedNear(antennas, port, frequenciesHz[sample]))[1] : 1;
      return ratio > most * (1 + 1e-9) ? NaN : ratio;
    },
  });
  return [{ ...over(network.frequenciesHz), table: over(Float64Array.from(efficiency.frequenciesHz)) }];
}

/** From stated curves, and then from the setup. Total efficiency is radiation efficiency times gᵢ. */
export function tabulated(antennas: Antennas, port: number, kind: 'radiation' | 'total'): Series[] {
  const accepted = (hertz: number): Value => acceptedNear(antennas, port, hertz);
  const inKind = (total: Series[], radiation: Series[]): Series[] =>
    kind === 'total'
      ? [...total, ...radiation.map((series) => scaled(series, accepted))]
      : [...radiation, ...total.map((series) => scaled(series, (hertz) => reciprocal(accepted(hertz))))];
  return [
    ...inKind(statedSeries(antennas, port, 'efficiency'), statedSeries(antennas, port, 'radiation-efficiency')),
    ...inKind(givenSeries(antennas, port, 'total'), givenSeries(antennas, port, 'radiation')),
  ].filter(hasValues);
}

/** The first of them that has a value there. */
const firstNear = (antennas: Antennas, all: readonly Series[], hertz: number): Value =>
  all.map((series) => (series.isLowerBound ? NaN : valueNear(antennas, series, hertz))).find(isKnown) ?? NaN;

/** As a pattern's own file states it, or else from S. */
const acceptedBy = (antennas: Antennas, port: number, { accepted, frequencyHz }: PatternSample): Value =>
  accepted || acceptedNear(antennas, port, frequencyHz);

/** What turns the level of a pattern into realised gain. One that states no power takes an efficiency from a table. */
function toRealised(antennas: Antennas, port: number): (sample: PatternSample) => Value {
  let tables: Series[] | undefined;
  return (sample) => {
    const { level, frequencyHz, mean, isPartial } = sample;
    if (level === 'realised') return 1;
    if (level === 'ieee') return acceptedBy(antennas, port, sample);
    const total = firstNear(antennas, (tables ??= tabulated(antennas, port, 'total')), frequencyHz);
    return level === 'directivity' ? total : product(total, isPartial ? NaN : 1 / mean);
  };
}

const samplesOf = (antennas: Antennas, port: number, ...levels: Level[]): readonly PatternSample[] =>
  (evidenceOf(antennas, port)?.samples ?? []).filter(({ level }) => levels.length === 0 || levels.includes(level));

export function efficiencySeries(antennas: Antennas, port: number, kind: 'radiation' | 'total'): Series[] {
  const fromPattern = (sample: PatternSample): Value => {
    if ((sample.level === 'realised') === (kind === 'total')) return sample.mean;
    const accepted = acceptedBy(antennas, port, sample);
    return product(sample.mean, kind === 'total' ? accepted : reciprocal(accepted));
  };
  return [
    ...wholeAndPartial(samplesOf(antennas, port, 'realised', 'ieee'), fromPattern),
    ...tabulated(antennas, port, kind),
  ];
}

/** Realised. An IEEE gain that S cannot convert everywhere is also given as it is. */
export function peakGainSeries(antennas: Antennas, port: number): Series[] {
  const factor = toRealised(antennas, port);
  const accepted = (hertz: number): Value => acceptedNear(antennas, port, hertz);
  const isUnconverted = (series: Series): boolean =>
    someSample(series, (value, hertz) => isKnown(value) && !isKnown(accepted(hertz)));
  const stated = statedSeries(antennas, port, 'realised-gain', 'gain');
  const directivities = statedSeries(antennas, port, 'directivity');
  const totals = directivities.length > 0 ? efficiencySeries(antennas, port, 'total') : [];
  const ieee = [
    ...wholeAndPartial(samplesOf(antennas, port, 'ieee'), ({ peak }) => peak),
    ...stated.filter(({ isIeeeGain }) => isIeeeGain),
  ];
  return [
    ...wholeAndPartial(samplesOf(antennas, port), (sample) => product(sample.peak, factor(sample))),
    ...stated.map((series) => (series.isIeeeGain ? { ...scaled(series, accepted), isIeeeGain: false } : series)),
    ...directivities.map((series) => scaled(series, (hertz) => firstNear(antennas, totals, hertz))),
    ...ieee.filter(isUnconverted).map((series) => ({ ...series, isIeeeGain: true })),
  ].filter(hasValues);
}

export function directivitySeries(antennas: Antennas, port: number): Series[] {
  return [
    ...wholeAndPartial(samplesOf(antennas, port), ({ level, peak, mean, isPartial }) =>
      level === 'directivity' ? peak : isPartial ? NaN : peak / mean,
    ),
    ...statedSeries(antennas, port, 'directivity'),
  ];
}

/** In a uniform environment it is half the total efficiency, whatever the pattern. */
export function meanEffectiveGainSeries(antennas: Antennas, port: number): Series[] {
  const environment: Environment = antennas.environment ?? UNIFORM;
  const factor = toRealised(antennas, port);
  const whole = samplesOf(antennas, port).filter(({ isPartial }) => !isPartial);
  const tables = isUniform(environment) ? tabulated(antennas, port, 'total') : [];
  return [
    ...patternSeries(whole, (sample) => product(sample.meanEffectiveGain, factor(sample))),
    ...tables.map((series) => scaled(series, () => 0.5)),
  ];
}
