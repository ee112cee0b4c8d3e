// The paper's metrics: how mismatched a pair is, and how well its correlation lets it be matched.
import type { Metric } from './metric';
import { NEEDS_PAIR, NEEDS_PHASES, ofPair, ofPorts } from './sweeps';
import { COEFFICIENT, DECIBELS, PERCENT } from './units';

const OF_PAIR = { scope: 'pair', worse: 'higher', needs: NEEDS_PHASES } as const;

export const CRITICAL_MISMATCH: Metric = {
  ...OF_PAIR,
  name: 'critical-mismatch',
  key: 'criticalMismatch',
  label: 'Critical mismatch',
  symbol: 't_cr',
  meaning: 'The least mismatch that a lossless pair with this correlation can have.',
  unit: COEFFICIENT,
  sweeps: ofPair((point) => point.criticalMismatch, 'lossless'),
};

export const MISMATCH: Metric = {
  ...OF_PAIR,
  name: 'mismatch',
  key: 'characteristicMismatch',
  label: 'Mismatch',
  symbol: 't_ch',
  meaning: 'One coefficient for all reflection and coupling: the root of half the reflected power.',
  unit: COEFFICIENT,
  needs: NEEDS_PAIR,
  sweeps: (antennas, ports) =>
    ports.length === 2 ? ofPorts((point) => point.characteristicMismatch)(antennas, ports) : [],
  companions: [CRITICAL_MISMATCH],
};

export const MIN_REFLECTED_POWER: Metric = {
  ...OF_PAIR,
  name: 'min-reflected-power',
  key: 'minReflectedPower',
  label: 'Minimum reflected power',
  symbol: '⟨P⟩min',
  legend: 'Minimum',
  meaning: 'The least reflected power at this correlation and gain asymmetry.',
  unit: PERCENT,
  sweeps: ofPair((point) => point.minReflectedPower, 'lossless'),
};

export const REFLECTED_POWER: Metric = {
  ...OF_PAIR,
  name: 'reflected-power',
  key: 'reflectedPower',
  label: 'Reflected power',
  symbol: '⟨P⟩',
  axisFrom: 0,
  meaning: 'Mean share of the incident power that comes back out of any port.',
  unit: PERCENT,
  needs: NEEDS_PAIR,
  sweeps: ofPorts((point) => point.reflectedPower),
  companions: [MIN_REFLECTED_POWER],
};

export const RECOVERABLE: Metric = {
  ...OF_PAIR,
  name: 'recoverable',
  key: 'recoverableDb',
  label: 'Recoverable',
  axisTitle: 'The most that a network could win back',
  legend: 'With any network, at most',
  meaning: 'The most that a matching and decoupling network could gain.',
  unit: DECIBELS,
  sweeps: ofPorts((point) => point.recoverableDb),
};

export const HEADROOM: Metric = {
  ...OF_PAIR,
  name: 'headroom',
  key: 'headroomDb',
  label: 'Headroom',
  meaning: 'What better matching could gain at this correlation.',
  unit: DECIBELS,
  sweeps: ofPair((point) => point.headroomDb, 'lossless'),
  companions: [RECOVERABLE],
};

/** In the order in which they are given. */
export const MISMATCH_METRICS = [
  MISMATCH,
  CRITICAL_MISMATCH,
  REFLECTED_POWER,
  MIN_REFLECTED_POWER,
  HEADROOM,
  RECOVERABLE,
];
