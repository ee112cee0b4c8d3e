// What becomes of each member of a setup. `analysis/accounting.ts` holds every source to this table.
//
// It fails closed: a member of `Setup` does not compile without a row, and one that arrives without, as in state that a
// later release stored, withholds every pass.
import type { Setup } from './setup';

export interface Role {
  /**
   * The step that applies it. Verdicts on a file as it is rest on the first three, and those on a design on the fourth
   * too. The last two only steer a search or a view, and so are harmless to any verdict.
   */
  readonly step: 'reading' | 'study' | 'verdict' | 'design' | 'search' | 'view';
  /**
   * Where one network serves several states. `own`: it describes one measurement. `inherited`: a state has its own, or
   * else that of the first. `shared`: there is one for all, so another value in a further state withholds a pass.
   * `first`: it says which design is wanted, and that is judged in every state.
   */
  readonly amongStates: 'own' | 'inherited' | 'shared' | 'first';
  /** If it is given port by port, what one entry is called. */
  readonly ofPort?: string;
}

const READING: Role = { step: 'reading', amongStates: 'own' };
const STUDY: Role = { step: 'study', amongStates: 'own' };
const VERDICT: Role = { step: 'verdict', amongStates: 'inherited' };
const BOARD: Role = { step: 'design', amongStates: 'shared' };
const CHOICE: Role = { step: 'design', amongStates: 'first' };
const SEARCH: Role = { step: 'search', amongStates: 'first' };
const VIEW: Role = { step: 'view', amongStates: 'own' };

const ROLES: Readonly<Record<keyof Setup, Role>> = {
  portCount: READING,
  columns: READING,
  joinedPorts: READING,

  feeds: { ...STUDY, ofPort: 'feed' },
  analyser: STUDY,
  pair: STUDY,
  antenna: STUDY,
  referenceOhms: STUDY,
  assumeSymmetric: STUDY,
  efficiency: STUDY,
  drivePhaseDegrees: STUDY,
  patterns: { ...STUDY, ofPort: 'pattern' },
  hasSamePhaseReference: STUDY,
  patternColumns: STUDY,
  patternFrequencyHz: STUDY,
  positions: STUDY,
  environment: STUDY,

  bands: VERDICT,
  limits: VERDICT,
  requirements: VERDICT,
  tuner: VERDICT,

  radios: { step: 'design', amongStates: 'inherited', ofPort: 'radio' },
  traceSeconds: { step: 'design', amongStates: 'inherited', ofPort: 'trace' },
  stopBands: { step: 'design', amongStates: 'inherited' },
  fitted: { step: 'design', amongStates: 'inherited' },
  builds: BOARD,
  footprint: BOARD,
  parts: BOARD,
  inductorQ: BOARD,
  capacitorEsrOhms: BOARD,
  tolerance: BOARD,
  noBridge: CHOICE,
  together: CHOICE,
  design: CHOICE,
  designPair: CHOICE,

  maxParts: SEARCH,
  withinLimits: SEARCH,
  values: SEARCH,

  spacingMetres: VIEW,
  spacingParameter: VIEW,
};

export const roleOf = (key: string): Role | undefined =>
  Object.hasOwn(ROLES, key) ? ROLES[key as keyof Setup] : undefined;

/** The members that are given, and whose role suits. */
export const membersWhere = (setup: Setup, suits: (role: Role | undefined, key: keyof Setup) => boolean): Setup =>
  Object.fromEntries(
    Object.entries(setup).filter(([key, value]) => value !== undefined && suits(roleOf(key), key as keyof Setup)),
  );

/** Those that change a study. The others only ask something of it. */
export const studiedMembers = (setup: Setup): Setup =>
  membersWhere(setup, (role) => role?.step === 'reading' || role?.step === 'study');
