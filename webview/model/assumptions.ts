// What is in force beyond the file, and where it comes from.
import { formatOhms } from '../../src/common/numbers';
import { listOf, plural } from '../../src/common/problem';
import type { Setup } from '../../src/setup/setup';
import { analyserText } from '../../src/setup/typed/bench';
import type { Store } from './store';

function inForce(setup: Setup): string[] {
  const feeds = Object.keys(setup.feeds ?? {}).length;
  const analyser = setup.analyser && analyserText(setup.analyser);
  return [
    setup.antenna !== undefined && `only port ${setup.antenna + 1}`,
    (setup.columns ?? setup.patternColumns) && 'columns',
    setup.joinedPorts && 'joined',
    feeds > 0 && `${plural(feeds, 'feed')} de-embedded`,
    analyser && (/^\d/.test(analyser) ? 'VNA uncertainty' : `${analyser} VNA`),
    setup.efficiency && 'efficiencies',
    Object.keys(setup.patterns ?? {}).length > 0 && 'patterns',
    setup.environment?.spreadDegrees !== undefined && 'Taga',
    setup.referenceOhms !== undefined && formatOhms(setup.referenceOhms),
    setup.assumeSymmetric && 'symmetric',
  ].flatMap((words) => words || []);
}

export function assumptionsTitle({ data: { setup, preview }, primarySweep }: Store): string {
  const active = [...(preview && !setup.columns ? ['columns guessed'] : []), ...inForce(setup)];
  return `De-embedding, loss and far fields: ${active.join(', ') || (primarySweep ? 'none' : 'uniform environment')}`;
}

const NAMES: Partial<Record<keyof Setup, string>> = {
  portCount: 'port count',
  referenceOhms: 'reference',
  assumeSymmetric: 'symmetry',
  drivePhaseDegrees: 'drive phase',
  maxParts: 'count of parts',
  noBridge: 'bridges',
  withinLimits: 'designing to the limits',
  designPair: 'design',
  traceSeconds: 'traces',
  inductorQ: 'Q',
  capacitorEsrOhms: 'ESR',
  stopBands: 'stop bands',
  together: 'states',
  fitted: 'fitted parts',
  patternColumns: 'columns of the far fields',
  joinedPorts: 'joined ports',
  spacingMetres: 'spacing',
  patternFrequencyHz: 'pattern frequency',
};

const isEmpty = (value: unknown): boolean => typeof value === 'object' && Object.keys(value ?? {}).length === 0;

export const ORIGINS = ['project', 'override', 'panel', 'settings'] as const;
export type Origin = (typeof ORIGINS)[number];

export function membersFrom({ data: { origins, setup } }: Store, origin: Origin): (keyof Setup)[] {
  return (Object.keys(origins) as (keyof Setup)[]).filter(
    (key) =>
      origins[key] === origin &&
      (origin === 'override' || !isEmpty(setup[key])) &&
      (key !== 'pair' || origin !== 'panel'),
  );
}

export const memberNames = (keys: readonly (keyof Setup)[]): string =>
  keys.length > 0 ? listOf([...new Set(keys.map((key) => NAMES[key] ?? key))]) : '';
