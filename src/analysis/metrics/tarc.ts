// The total active reflection coefficient, ‖Sa‖/‖a‖, for several drives a.
import { ArrayPoint } from '../../compute/array/arrayPoint';
import type { Metric } from './metric';
import { NEEDS_PAIR, NEEDS_PHASES, byPortCount, measuredSweep, ofArray, ofPair, ofPorts } from './sweeps';
import { AMPLITUDE_IN_DB } from './units';

const ANY_DRIVE = { unit: AMPLITUDE_IN_DB, scope: 'array', worse: 'higher', needs: NEEDS_PHASES } as const;

const TARC_BEST: Metric = {
  ...ANY_DRIVE,
  name: 'tarc-best',
  key: 'tarcBest',
  label: 'TARC, best phase',
  legend: 'Best phase',
  meaning: 'The least TARC of a pair over all phases.',
  sweeps: ofPair((point) => point.tarcBest),
};

const TARC_WORST: Metric = {
  ...ANY_DRIVE,
  name: 'tarc-worst',
  key: 'tarcWorst',
  label: 'TARC, worst phase',
  legend: 'Worst phase',
  meaning: 'The greatest TARC of a pair over all phases.',
  sweeps: ofPair((point) => point.tarcWorst),
};

const TARC_RANDOM: Metric = {
  ...ANY_DRIVE,
  name: 'tarc-random',
  key: 'tarcRandomPhases',
  label: 'TARC, random phases',
  legend: 'Random phases',
  meaning: 'The RMS of TARC over random phases.',
  needs: NEEDS_PAIR,
  // It needs no phases, unlike the others of all ports.
  sweeps: byPortCount(
    (antennas, ports) =>
      ports.length === 2 ? ofPorts((point) => Math.sqrt(point.reflectedPower))(antennas, ports) : [],
    (antennas) => [measuredSweep(antennas, (index) => new ArrayPoint(antennas.network, index).tarcRandomPhases)],
  ),
  summary: { decimals: 1 },
};

const TARC_WORST_DRIVE: Metric = {
  ...ANY_DRIVE,
  name: 'tarc-worst-drive',
  key: 'tarcWorstDrive',
  label: 'TARC, worst drive',
  legend: 'Worst drive',
  meaning: 'The greatest TARC of an array over all amplitudes and phases.',
  needs: 'all ports of an array, with phases',
  sweeps: byPortCount(
    () => [],
    ofArray((point) => point.tarcWorstDrive),
  ),
};

export const TARC: Metric = {
  ...ANY_DRIVE,
  name: 'tarc',
  key: 'tarc',
  label: 'TARC',
  legend: 'At the chosen phase',
  meaning: 'Total active reflection coefficient, with each port leading the one before it by the chosen phase.',
  sweeps: byPortCount(
    ofPair((point) => point.tarc),
    ofArray((point) => point.tarc),
  ),
  companions: [TARC_BEST, TARC_WORST, TARC_RANDOM, TARC_WORST_DRIVE],
  summary: { decimals: 1 },
};

export const TARC_METRICS = [TARC, TARC_BEST, TARC_WORST, TARC_RANDOM, TARC_WORST_DRIVE];
