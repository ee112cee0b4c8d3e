// The gains and efficiencies of each port, from its pattern.
import { powerToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import type { PatternComparison } from './evidence';
import type { Metric, Value } from './metric';
import { patternSweeps } from './sweeps';
import { DECIBELS, PERCENT, unitOf } from './units';

/** Of one side of the pair. */
type PortValue = (comparison: Pick<PatternComparison, 'pattern' | 'point'>, side: number) => number;

/** A file that states no power takes its efficiency from the setup. */
const totalEfficiency: PortValue = ({ pattern, point }, side) =>
  pattern.totalEfficiency[side] || (point ? point.radiationEfficiencies[side] * point.gains[side] : NaN);

const radiationEfficiency: PortValue = ({ pattern, point }, side) =>
  pattern.radiationEfficiency[side] || (point?.radiationEfficiencies[side] ?? NaN);

const realised =
  (directivityDbi: PortValue): PortValue =>
  (comparison, side) =>
    directivityDbi(comparison, side) + powerToDb(totalEfficiency(comparison, side));

const peakDirectivityDbi: PortValue = ({ pattern }, side) => pattern.peakDirectivityDbi[side];
const meanEffectiveGainDbi = realised(({ pattern }, side) => pattern.meanEffectiveDirectivityDbi[side]);

/** The first port's mean effective gain over the second's. */
export const gainRatioDb = (comparison: Parameters<PortValue>[0]): number =>
  meanEffectiveGainDbi(comparison, 0) - meanEffectiveGainDbi(comparison, 1);

const DBI = unitOf('dBi', 2);
const NEEDS_POWER = 'far-field patterns, attached with --pattern, that state their power or come with efficiencies';

const ofPort = (value: PortValue): Pick<Metric, 'scope' | 'needs' | 'sweeps'> => ({
  scope: 'port',
  needs: NEEDS_POWER,
  sweeps: (antennas, ports) => patternSweeps(antennas, ports, (each) => value(each, antennas.pair.indexOf(ports[0]))),
});

const PEAK_GAIN: Metric = {
  ...ofPort(realised(peakDirectivityDbi)),
  name: 'peak-gain',
  key: 'peakGainDbi',
  label: 'Peak gain',
  axisTitle: 'Peak realised gain',
  meaning: 'The highest realised gain in any direction.',
  unit: DBI,
  summary: { decimals: 1 },
};

export const PEAK_DIRECTIVITY: Metric = {
  ...ofPort(peakDirectivityDbi),
  name: 'peak-directivity',
  key: 'peakDirectivityDbi',
  label: 'Peak directivity',
  meaning: 'The highest directivity in any direction.',
  unit: DBI,
  needs: 'far-field patterns, attached with --pattern',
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

const TOTAL_EFFICIENCY: Metric = {
  ...ofPort(totalEfficiency),
  bounds: acceptedAtMost,
  name: 'efficiency',
  key: 'totalEfficiency',
  label: 'Total efficiency',
  meaning: 'Radiated over incident power.',
  unit: PERCENT,
  worse: 'lower',
  summary: { decimals: 0 },
};

const RADIATION_EFFICIENCY: Metric = {
  ...ofPort(radiationEfficiency),
  name: 'radiation-efficiency',
  key: 'radiationEfficiency',
  label: 'Radiation efficiency',
  meaning: 'Radiated over accepted power.',
  unit: PERCENT,
  worse: 'lower',
};

const MEG: Metric = {
  ...ofPort(meanEffectiveGainDbi),
  name: 'meg',
  key: 'meanEffectiveGainDbi',
  label: 'Mean effective gain',
  symbol: 'MEG',
  meaning: 'The realised gain, averaged over the directions and polarisations from which waves arrive.',
  unit: DBI,
  worse: 'lower',
  summary: { decimals: 1 },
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
  worse: 'higher',
  needs: NEEDS_POWER,
  sweeps: (antennas, ports) => patternSweeps(antennas, ports, (each) => Math.abs(gainRatioDb(each))),
  summary: { decimals: 1 },
};

export const RADIATION_METRICS = [PEAK_GAIN, PEAK_DIRECTIVITY, TOTAL_EFFICIENCY, RADIATION_EFFICIENCY, MEG, MEG_RATIO];
