// The S-parameters themselves, and the customary ways to state them.
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../../common/units';
import { sizeRange } from '../../compute/bench/analyser';
import { type Term, isBelowCutoff, powerAt, referenceAt, termAt, termOffset } from '../../compute/network/network';
import { type Complex, divide } from '../../compute/numerics/complex';
import { type Antennas, type Metric, type MetricSweep, type Value, derived, mapValue } from './metric';
import { measuredSweep } from './sweeps';
import { COEFFICIENT, DECIBELS, RATIO, unitOf } from './units';

/** A term that the data lacks altogether has none. */
function termSweeps({ network }: Antennas, term: Term): MetricSweep[] {
  const { s, ports, errors, frequenciesHz, referenceOhms } = network;
  const [first, stride] = [termOffset(ports, 0, ...term), termOffset(ports, 1, 0, 0)];
  let known = first;
  while (known < s.length && Number.isNaN(s[known])) known += stride;
  if (known >= s.length) return [];
  const hasCutoff = referenceOhms.some((ohms) => ohms <= 0);
  const at = (index: number): Value => {
    if (hasCutoff && isBelowCutoff(network, index)) return NaN;
    return errors
      ? mapValue(sizeRange(network, index, term), amplitudeToDb)
      : powerToDb(powerAt(s, first + index * stride));
  };
  return [{ frequenciesHz, at }];
}

/** A positive limit is most likely a return loss or an isolation, and would pass anything. */
const NEGATIVE_DB = [-300, 0] as const;
const POSITIVE_DB = [0, 300] as const;

export const REFLECTION: Metric = {
  name: 'reflection',
  key: 'reflectionDb',
  label: 'Reflection',
  meaning: 'The magnitude of a reflection term, such as S₁₁.',
  unit: DECIBELS,
  scope: 'port',
  worse: 'higher',
  needs: 'a sweep with a reflection term',
  isOfOneAntenna: true,
  isTerm: true,
  allowed: NEGATIVE_DB,
  sweeps: (antennas, [port]) => termSweeps(antennas, [port, port]),
  limit: {
    key: 'reflectionDb',
    flag: '--max-reflection <db>',
    meaning: 'The highest reflection that passes: -10 asks for a return loss of 10 dB.',
    example: -10,
  },
};

export const COUPLING: Metric = {
  name: 'coupling',
  key: 'couplingDb',
  label: 'Coupling',
  meaning: 'The magnitude of a transmission term, such as S₂₁.',
  unit: DECIBELS,
  scope: 'path',
  worse: 'higher',
  needs: 'a sweep of two antennas with a transmission term',
  isTerm: true,
  allowed: NEGATIVE_DB,
  sweeps: (antennas, [from, to]) => termSweeps(antennas, [to, from]),
  limit: {
    key: 'couplingDb',
    flag: '--max-coupling <db>',
    meaning: 'The highest coupling that passes: -15 asks for an isolation of 15 dB.',
    example: -15,
  },
};

const RETURN_LOSS = derived(REFLECTION, (db) => -db, {
  name: 'return-loss',
  key: 'returnLossDb',
  label: 'Return loss',
  meaning: 'The reflection without its sign.',
  unit: DECIBELS,
  allowed: POSITIVE_DB,
  worse: 'lower',
  isOfOneAntenna: true,
  summary: { decimals: 1 },
});

/** A port that returns all its power, or more, has no finite one. */
export const vswrOf = (reflection: number): number =>
  reflection >= 1 ? Infinity : (1 + reflection) / (1 - reflection);

const VSWR = derived(REFLECTION, (db) => vswrOf(dbToAmplitude(db)), {
  name: 'vswr',
  key: 'vswr',
  label: 'VSWR',
  meaning: 'The voltage standing wave ratio.',
  unit: RATIO,
  worse: 'higher',
  allowed: [1, Infinity],
  toDecibels: (vswr) => amplitudeToDb(1 - 2 / (vswr + 1)),
  axisFrom: 1,
  isOfOneAntenna: true,
  summary: {},
});

const ISOLATION = derived(COUPLING, (db) => -db, {
  name: 'isolation',
  key: 'isolationDb',
  label: 'Isolation',
  meaning: 'The coupling without its sign.',
  unit: DECIBELS,
  allowed: POSITIVE_DB,
  worse: 'lower',
  summary: { decimals: 1 },
});

const COMPLEX_PARTS = [
  { key: 're', label: 'Real' },
  { key: 'im', label: 'Imaginary' },
];

export const REFLECTION_COEFFICIENT: Metric = {
  name: 'reflection-coefficient',
  key: 'reflectionCoefficient',
  label: 'Reflection coefficient',
  meaning: 'The real and imaginary parts of a reflection term, which the Smith chart draws.',
  unit: COEFFICIENT,
  scope: 'port',
  needs: 'S-parameters with phases',
  parts: COMPLEX_PARTS,
  sweeps(antennas, [port]) {
    const { s, ports, hasPhase } = antennas.network;
    return (hasPhase ? COMPLEX_PARTS : []).map((part, k) => ({
      ...measuredSweep(antennas, (index) => s[termOffset(ports, index, port, port) + k]),
      part,
    }));
  },
};

/** Over the reference. */
export const normalisedImpedanceOf = ({ re, im }: Complex): Complex =>
  divide({ re: 1 + re, im }, { re: 1 - re, im: -im });

const IMPEDANCE_PARTS = [
  { key: 're', label: 'R' },
  { key: 'im', label: 'X' },
] as const;

const IMPEDANCE: Metric = {
  name: 'impedance',
  key: 'impedance',
  label: 'Impedance',
  meaning: 'The input impedance R + jX of a port, with the others terminated.',
  unit: unitOf('Ω', 1),
  scope: 'port',
  needs: 'S-parameters with phases and a stated reference',
  isOfOneAntenna: true,
  parts: IMPEDANCE_PARTS,
  sweeps(antennas, [port]) {
    const { network } = antennas;
    if (!network.hasPhase || Number.isNaN(referenceAt(network, 0, port))) return [];
    const at = (index: number, part: keyof Complex): number =>
      (referenceAt(network, index, port) || NaN) * normalisedImpedanceOf(termAt(network, index, [port, port]))[part];
    return IMPEDANCE_PARTS.map((part) => ({ ...measuredSweep(antennas, (index) => at(index, part.key)), part }));
  },
};

export const SCATTERING_METRICS = [
  REFLECTION,
  RETURN_LOSS,
  VSWR,
  IMPEDANCE,
  REFLECTION_COEFFICIENT,
  COUPLING,
  ISOLATION,
];
