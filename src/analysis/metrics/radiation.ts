// The gains, efficiencies and beam of each port.
import { amplitudeToDb, powerToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import type { StatedQuantity } from '../../compute/farField/radiation';
import type { PatternComparison, PatternSample } from './evidence';
import { type Antennas, type Metric, type MetricSweep, type Value, asRange, mapValue } from './metric';
import {
  curveSeries,
  directivitySeries,
  efficiencySeries,
  evidenceOf,
  meanEffectiveGainSeries,
  patternSeries,
  peakGainSeries,
  tabulated,
} from './portEvidence';
import { type Series, acceptedNear, interpolated, product, reciprocal, scaled, sweepOf, valueNear } from './portSeries';
import { DECIBELS, PERCENT, unitOf } from './units';

interface PortFigure {
  readonly series: (antennas: Antennas, port: number) => Series[];
  /** The curves that state it. */
  readonly quantities?: readonly StatedQuantity[];
  /** From a ratio to the value of the metric. */
  readonly convert?: (ratio: number) => number;
  /** It is in proportion to the power that the port accepts. */
  readonly followsMismatch?: boolean;
  /** The highest ratio that is possible. */
  readonly most?: number;
}

/** The rows of a table, where it has any. */
const finest = (series: Series): Series => (series.table?.frequenciesHz.length ? series.table : series);

/** A sweep of S or a table of efficiency is often finer than patterns, and shows what happens between their frequencies. */
function betweenSamples(antennas: Antennas, port: number, series: Series): Series {
  const following = (frequenciesHz: Float64Array, factorAt: (hertz: number) => Value): Series => {
    const rest = scaled(series, (hertz) => reciprocal(factorAt(hertz)));
    return scaled({ frequenciesHz, at: (sample) => interpolated(rest, frequenciesHz[sample]) }, factorAt);
  };
  const tables = series.evidence === 'patterns' ? tabulated(antennas, port, 'total').map(finest) : [];
  return tables
    .map((table) => following(table.frequenciesHz, (hertz) => asRange(valueNear(antennas, table, hertz))[1]))
    .reduce(
      concatenated,
      following(antennas.network.frequenciesHz, (hertz) => asRange(acceptedNear(antennas, port, hertz))[1]),
    );
}

/** Its frequencies are in no order. */
function concatenated(first: Series, second: Series): Series {
  const { length } = first.frequenciesHz;
  const frequenciesHz = new Float64Array(length + second.frequenciesHz.length);
  frequenciesHz.set(first.frequenciesHz);
  frequenciesHz.set(second.frequenciesHz, length);
  return { frequenciesHz, at: (sample) => (sample < length ? first.at(sample) : second.at(sample - length)) };
}

function ofPort(figure: PortFigure): Pick<Metric, 'scope' | 'isOfRadiation' | 'sweeps' | 'drawnOnly'> {
  const { quantities = [], convert = (ratio) => ratio, followsMismatch, most = Infinity } = figure;
  const converted = (series: Series): Series => ({ ...series, at: (sample) => mapValue(series.at(sample), convert) });
  // An IEEE gain in one direction bounds the peak realised gain from neither side.
  const isUnbounded = ({ isLowerBound, isIeeeGain }: Series): boolean => Boolean(isLowerBound && isIeeeGain);

  function sweepAt(antennas: Antennas, port: number, series: Series): MetricSweep {
    const { isLowerBound, isIeeeGain, table } = series;
    const between = table ?? (followsMismatch && betweenSamples(antennas, port, series));
    const exact = { ...sweepOf(antennas, converted(series)), between: between ? converted(between) : undefined };
    if (!isLowerBound && !isIeeeGain) return exact;
    const at = (sample: number): Value => {
      const [low, high] = asRange(series.at(sample));
      return Number.isNaN(low) ? NaN : isLowerBound ? [low, Math.max(high, most)] : [0, high];
    };
    return { ...sweepOf(antennas, converted({ ...series, at })), knownEnd: exact, between: exact.between };
  }

  return {
    scope: 'port',
    isOfRadiation: true,
    sweeps: (antennas, [port]) =>
      figure.series(antennas, port).flatMap((series) => (isUnbounded(series) ? [] : sweepAt(antennas, port, series))),
    drawnOnly(antennas, [port]) {
      const { drawnCurves = [], network } = antennas;
      const own = drawnCurves.filter(({ ports: [named = 0] = [] }) => (named < network.ports ? named : 0) === port);
      const all = [...figure.series(antennas, port).filter(isUnbounded), ...curveSeries(own, ...quantities)];
      return all.map((series) => sweepOf(antennas, converted(series)));
    },
  };
}

const DBI = unitOf('dBi', 2);

export const PEAK_GAIN: Metric = {
  ...ofPort({
    series: peakGainSeries,
    quantities: ['realised-gain', 'gain'],
    convert: powerToDb,
    followsMismatch: true,
  }),
  name: 'peak-gain',
  key: 'peakGainDbi',
  label: 'Peak gain',
  axisTitle: 'Peak realised gain',
  meaning: 'The highest realised gain in any direction.',
  unit: DBI,
  needs: 'each port’s realised gain over the whole sphere, or a curve of its peak, attached as the port’s pattern',
  summary: { decimals: 1 },
};

const PEAK_DIRECTIVITY: Metric = {
  ...ofPort({ series: directivitySeries, quantities: ['directivity'], convert: powerToDb }),
  name: 'peak-directivity',
  key: 'peakDirectivityDbi',
  label: 'Peak directivity',
  meaning: 'The highest directivity in any direction.',
  unit: DBI,
  needs: 'each port’s pattern over the whole sphere, or a curve of its directivity',
  summary: { decimals: 1, unless: PEAK_GAIN },
};

/** A port radiates no more than it accepts. A term that is not known may be zero. */
const acceptedAtMost: Metric['sweeps'] = ({ network }, [port]) => {
  const at = (index: number): Value => {
    let accepted = 1;
    for (let row = 0; row < network.ports; row++) accepted -= sizeRange(network, index, [row, port])[0] ** 2 || 0;
    return accepted < 0 ? NaN : [0, accepted];
  };
  return [{ frequenciesHz: network.frequenciesHz, at }];
};

const NEEDS_EFFICIENCY = 'each port’s table of efficiency, or its gain over the whole sphere attached as its pattern';

export const TOTAL_EFFICIENCY: Metric = {
  ...ofPort({
    series: (antennas, port) => efficiencySeries(antennas, port, 'total'),
    quantities: ['efficiency'],
    followsMismatch: true,
    most: 1,
  }),
  bounds: acceptedAtMost,
  name: 'efficiency',
  key: 'totalEfficiency',
  label: 'Total efficiency',
  meaning: 'Radiated over incident power.',
  unit: PERCENT,
  worse: 'lower',
  needs: NEEDS_EFFICIENCY,
  summary: { decimals: 0 },
};

const RADIATION_EFFICIENCY: Metric = {
  ...ofPort({
    series: (antennas, port) => efficiencySeries(antennas, port, 'radiation'),
    quantities: ['radiation-efficiency'],
    most: 1,
  }),
  name: 'radiation-efficiency',
  key: 'radiationEfficiency',
  label: 'Radiation efficiency',
  meaning: 'Radiated over accepted power.',
  unit: PERCENT,
  worse: 'lower',
  needs: NEEDS_EFFICIENCY,
};

const NEEDS_MEG = 'each port’s gain over the whole sphere or, in a uniform environment, its table of efficiency';

const MEG: Metric = {
  ...ofPort({ series: meanEffectiveGainSeries, convert: powerToDb, followsMismatch: true }),
  name: 'meg',
  key: 'meanEffectiveGainDbi',
  label: 'Mean effective gain',
  symbol: 'MEG',
  meaning: 'The realised gain, averaged over the directions and polarisations from which waves arrive.',
  unit: DBI,
  worse: 'lower',
  needs: NEEDS_MEG,
  summary: { decimals: 1 },
};

/** In decibels, whichever of the two is greater. */
function ratioAlong({ frequenciesHz, at }: Series, otherAt: (hertz: number) => Value): Series {
  return {
    frequenciesHz,
    at(sample) {
      const [low, high] = asRange(product(at(sample), reciprocal(otherAt(frequenciesHz[sample])))).map(powerToDb);
      return low < high ? [Math.max(0, low, -high), Math.max(high, -low)] : Math.abs(high);
    },
  };
}

/** Each MEG of one port against the other's by the same evidence, or else by its best. */
const ratioSweeps: Metric['sweeps'] = (antennas, ports) => {
  if (ports.length !== 2) return [];
  const [firsts, seconds] = ports.map((port) =>
    meanEffectiveGainSeries(antennas, port).filter(({ isLowerBound }) => !isLowerBound),
  );
  return firsts.flatMap((first) => {
    const alike = seconds.filter(({ evidence }) => evidence === first.evidence);
    return (alike.length > 0 ? alike : seconds.slice(0, 1)).map((second) => {
      // Patterns have values at their own frequencies alone.
      const [sampled, other] = second.evidence === 'patterns' ? [second, first] : [first, second];
      const { at } = ratioAlong(sampled, (hertz) => valueNear(antennas, other, hertz));
      // Either may have rows between the samples.
      const [fine, otherFine] = [sampled, other].map(finest);
      const between = concatenated(
        ratioAlong(fine, (hertz) => valueNear(antennas, otherFine, hertz)),
        ratioAlong(otherFine, (hertz) => interpolated(fine, hertz)),
      );
      const isCoarse = Boolean(first.isCoarse) || second.isCoarse;
      return { ...sweepOf(antennas, { ...sampled, at, isCoarse }), between };
    });
  });
};

const MEG_RATIO: Metric = {
  name: 'meg-ratio',
  key: 'meanEffectiveGainRatioDb',
  label: 'Ratio of mean effective gains',
  symbol: 'MEG ratio',
  meaning: 'By how much the mean effective gains of two antennas differ.',
  unit: DECIBELS,
  allowed: [0, Infinity],
  scope: 'pair',
  isOfRadiation: true,
  worse: 'higher',
  needs: NEEDS_MEG,
  sweeps: ratioSweeps,
  summary: { decimals: 1 },
};

/** The first port's mean effective gain over the second's. A file that states no power takes the setup's efficiency. */
export function gainRatioDb({ pattern, point }: Pick<PatternComparison, 'pattern' | 'point'>): number {
  const [first, second] = [0, 1].map((side) => {
    const total =
      pattern.totalEfficiency[side] || (point ? point.radiationEfficiencies[side] * point.gains[side] : NaN);
    return pattern.meanEffectiveDirectivityDbi[side] + powerToDb(total);
  });
  return first - second;
}

/** One sample for each frequency, of those that have the figure. */
function samplesWith(antennas: Antennas, port: number, has: (sample: PatternSample) => boolean): PatternSample[] {
  const samples = evidenceOf(antennas, port)?.samples.filter((sample) => sample.isUnsound || has(sample)) ?? [];
  return samples.filter(({ frequencyHz }, k) => frequencyHz !== samples[k - 1]?.frequencyHz);
}

const AXIAL_RATIO: Metric = {
  ...ofPort({
    series: (antennas, port) => [
      ...patternSeries(
        samplesWith(antennas, port, ({ axialRatio }) => axialRatio() > 0),
        ({ axialRatio }) => axialRatio(),
      ),
      ...curveSeries(evidenceOf(antennas, port)?.curves ?? [], 'axial-ratio').map((series) => ({
        ...series,
        isLowerBound: false,
      })),
    ],
    quantities: ['axial-ratio'],
    convert: amplitudeToDb,
  }),
  name: 'axial-ratio',
  key: 'axialRatioDb',
  label: 'Axial ratio',
  axisFrom: 0,
  meaning: 'Major over minor axis of the polarisation ellipse: at θ = 0 for a pattern, and 0 dB if it is circular.',
  unit: DECIBELS,
  allowed: [0, Infinity],
  worse: 'higher',
  needs: 'each port’s curve of axial ratio, or its pattern with phases or circular components',
};

export const planesOf = (antennas: Antennas, port: number): string[] => [
  ...new Set(evidenceOf(antennas, port)?.samples.flatMap(({ cuts }) => [...cuts.keys()])),
];

/** A series for each plane. */
const inPlanes = (figure: 'beamwidthDegrees' | 'frontToBackDb'): PortFigure => ({
  series(antennas, port) {
    const all = planesOf(antennas, port).map((label) => {
      const samples = samplesWith(antennas, port, ({ cuts }) => cuts.has(label));
      const series = patternSeries(samples, ({ cuts }) => cuts.get(label)?.[figure] ?? NaN);
      return series.map((each) => ({ ...each, part: { key: label, label } }));
    });
    return all.flat();
  },
});

export const BEAMWIDTH: Metric = {
  ...ofPort(inPlanes('beamwidthDegrees')),
  name: 'beamwidth',
  key: 'beamwidthDegrees',
  label: 'Beamwidth',
  axisFrom: 0,
  meaning: 'The angle between the two points 3 dB below the peak, in each plane that has both.',
  unit: unitOf('°', 1),
  allowed: [0, 360],
  needs: 'each port’s pattern, or a cut of it, with both points 3 dB below the peak',
};

const FRONT_TO_BACK: Metric = {
  ...ofPort(inPlanes('frontToBackDb')),
  name: 'front-to-back',
  key: 'frontToBackDb',
  label: 'Front-to-back ratio',
  meaning: 'The peak of each plane over the level opposite it.',
  unit: DECIBELS,
  allowed: [0, Infinity],
  worse: 'lower',
  needs: 'each port’s pattern, or a cut of it, with the direction opposite the peak',
};

export const RADIATION_METRICS = [
  PEAK_GAIN,
  PEAK_DIRECTIVITY,
  TOTAL_EFFICIENCY,
  RADIATION_EFFICIENCY,
  MEG,
  MEG_RATIO,
  AXIAL_RATIO,
  BEAMWIDTH,
  FRONT_TO_BACK,
];
