// The table of problems: which verdicts each code withholds, and its way out.
//
// It fails closed. An error withholds every pass, and so does a code with no row, whatever its severity. A pass gets
// through only where a row says that the problem has no bearing on it.
import { type Problem, type WayOut, isError } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import type { Evidence } from '../metrics/evidence';

/** The passes that a problem withholds. */
export type Scope =
  | 'all'
  | 'none'
  /** ECC, and all else that rests on what is radiated. */
  | 'ecc'
  /** ECC, unless patterns prove it. */
  | 'ecc-from-s'
  /** ECC, unless patterns or efficiencies prove it. */
  | 'ecc-if-lossless'
  /** Gains and efficiencies, but not what rests on the correlation. */
  | 'gain'
  /** All that rests on phases: ECC, and any figure behind a fixture, a new reference or a design. */
  | 'phases'
  /** All that rests on the reference impedance: any figure behind a new reference or a design. */
  | 'reference'
  | 'designs';

/** Why a verdict is "cannot tell", if a problem is the reason. Scripts read these. */
export type ProblemDoubt =
  | 'incomplete-file'
  | 'incomplete-setup'
  | 'likely-misread'
  | 'copied-column'
  | 'sweeps-disagree'
  | 'patterns-differ'
  | 'patterns-unusable'
  | 'terminations-differ'
  | 'doubtful-data';

export interface ProblemRow {
  /** The severity from which it withholds. Where the code also comes as something milder, that is only a remark. */
  readonly severity: Problem['severity'];
  readonly withholds: Scope;
  readonly doubt?: ProblemDoubt;
  readonly ways?: readonly WayOut['kind'][];
}

function rows(codes: readonly string[], row: ProblemRow): Record<string, ProblemRow> {
  return Object.fromEntries(codes.map((code) => [code, row]));
}

const HARMLESS: ProblemRow = { severity: 'warning', withholds: 'none' };
const NOTE: ProblemRow = { severity: 'info', withholds: 'none' };
const MISREAD: ProblemRow = { severity: 'warning', withholds: 'all', doubt: 'likely-misread' };
const UNAPPLIED: ProblemRow = { severity: 'error', withholds: 'all', doubt: 'incomplete-setup' };

const warningOn = (withholds: Scope, doubt?: ProblemDoubt): ProblemRow => ({ severity: 'warning', withholds, doubt });

export const PROBLEMS: Readonly<Partial<Record<string, ProblemRow>>> = {
  // The points that these are about have no figures, which withholds the verdict on any band that holds one.
  ...rows(['missing-terms', 'unmeasured-terms', 'half-term', 'not-passive', 'below-cutoff'], HARMLESS),
  ...rows(['efficiency-contradiction', 'band-not-covered'], HARMLESS),
  // Every point and every curve is still judged.
  ...rows(['repeated-frequency', 'unordered-frequency', 'not-reciprocal', 'conflicting-columns'], HARMLESS),
  // Too much loss removed makes every figure worse, and so cannot earn a pass.
  'too-much-removed': HARMLESS,
  // Defaults of the standard, and guesses that the values leave no room to doubt.
  ...rows(['no-option-line', 'extra-option-line', 'no-data-order', 'assumed-unit', 'assumed-columns'], HARMLESS),
  ...rows(['assumed-reference', 'nearest-point', 'feed-already-removed'], HARMLESS),
  // The verdict on patterns weighs these frequency by frequency.
  ...rows(['coarse-grid', 'raw-probe-data', 'files-contradict', 'lone-pattern', 'paired-in-order'], HARMLESS),
  'no-pattern-frequency': { ...HARMLESS, ways: ['pattern-frequency'] },
  // These are about the search and its parts, and a design is judged with the parts that it has.
  ...rows(['coarse-sweep', 'nothing-helps', 'limits-not-met', 'bad-design', 'not-in-stock'], HARMLESS),
  ...rows(['bad-part', 'no-parts', 'bad-value'], HARMLESS),
  // A band of the settings that cannot be read is not judged.
  'bad-band': warningOn('all', 'incomplete-setup'),

  ...rows(['magnitudes-only', 'one-column', 'assumed-symmetric', 'low-power', 'active-device'], NOTE),
  ...rows(['efficiency-unknown', 'ignored-text', 'real-values', 'unread-sheet', 'frequencies-differ'], NOTE),
  ...rows(['feed-removed', 'joined', 'analyser-error', 'earlier-corrections', 'parts-left-out', 'active-parts'], NOTE),
  ...rows(
    ['feed-misfit', 'one-port', 'between-points', 'parts-removed', 'band-too-wide', 'patterns-not-carried'],
    NOTE,
  ),
  // What these leave open is in the ranges of each design.
  ...rows(['rounded-parts', 'inexact-export', 'poor-board-fit', 'phase-reference-differs'], HARMLESS),
  ...rows(['other-parts-fit', 'unresolved-sweep'], warningOn('designs')),
  ...rows(['assumed-level', 'unread-pattern-column', 'frequency-in-name'], NOTE),
  ...rows(['hemisphere', 'positions-found', 'own-origin', 'turned-axes', 'assumed-basis'], NOTE),
  ...rows(['unsaved-pattern'], HARMLESS),

  ...rows(['likely-wrong-format', 'likely-decibels', 'likely-sign', 'likely-degrees', 'negative-magnitude'], MISREAD),
  'likely-unread': MISREAD,
  'likely-radians': warningOn('phases', 'likely-misread'),
  'conflicting-values': warningOn('reference', 'likely-misread'),
  'copied-column': { ...warningOn('all', 'copied-column'), ways: ['join-swapped', 'assume-symmetric'] },
  'sweeps-disagree': warningOn('all', 'sweeps-disagree'),
  ...rows(['no-coupling', 'no-reflection'], warningOn('all')),
  'partial-array': warningOn('ecc-from-s'),
  'earlier-warning': warningOn('all'),
  'matched-export': warningOn('ecc'),
  'poor-feed-fit': warningOn('all'),
  'feed-too-narrow': warningOn('all'),
  'feed-removed-again': warningOn('designs'),
  ...rows(['setup-not-applied', 'other-port', 'states-differ', 'needs-network'], warningOn('all', 'incomplete-setup')),
  'other-pattern': warningOn('ecc-if-lossless', 'incomplete-setup'),
  'doubtful-attachment': warningOn('all'),
  'uneven-environment': { severity: 'info', withholds: 'ecc-from-s', doubt: 'patterns-differ' },
  'missing-source': { ...HARMLESS, ways: ['project'] },

  // Patterns were given because the S-parameters are not enough, so those do not pass in their place.
  ...rows(
    ['efficiency-above-one', 'power-differs', 'positions-missing', 'zero-phase', 'coverage-differs', 'partial-sphere'],
    warningOn('ecc-if-lossless', 'patterns-unusable'),
  ),
  'patterns-left-behind': warningOn('ecc-if-lossless', 'patterns-differ'),
  ...rows(['efficiencies-differ', 'unread-curve'], warningOn('gain')),
  'unread-evidence': warningOn('ecc'),
  'gains-contradict': warningOn('ecc', 'patterns-differ'),
  'gains-show-loss': warningOn('ecc-if-lossless', 'patterns-differ'),
  'port-differs': warningOn('ecc', 'patterns-unusable'),
  'terminations-differ': warningOn('ecc-if-lossless', 'terminations-differ'),
  'efficiency-lapsed': warningOn('ecc-from-s', 'terminations-differ'),

  ...rows(['bad-feed', 'bad-efficiency', 'cannot-renormalise', 'no-such-port', 'bad-pattern'], UNAPPLIED),
  ...rows(['not-a-pattern', 'no-phase', 'no-field', 'only-cuts', 'incomplete-grid', 'bad-positions'], UNAPPLIED),
  'idle-requirement': UNAPPLIED,
  'bad-project': { ...UNAPPLIED, ways: ['project'] },
  'unknown-port-count': { severity: 'error', withholds: 'all', ways: ['port-count'] },
};

/** What a verdict is about. */
export interface Circumstances {
  readonly isOfCorrelation: boolean;
  /** It is more than the size of one term. */
  readonly isCompound?: boolean;
  readonly evidence?: Evidence;
  /** Absent for the whole sweep. */
  readonly bands?: readonly Band[];
  readonly isRenormalised: boolean;
  readonly hasFixture: boolean;
  readonly isDesign: boolean;
}

const REACHES: Record<Scope, (circumstances: Circumstances) => boolean> = {
  all: () => true,
  none: () => false,
  ecc: ({ isOfCorrelation, evidence }) => isOfCorrelation || evidence !== undefined,
  'ecc-from-s': (circumstances) => REACHES.ecc(circumstances) && circumstances.evidence !== 'patterns',
  'ecc-if-lossless': ({ evidence }) => evidence === 'lossless',
  gain: ({ isOfCorrelation, evidence }) => !isOfCorrelation && evidence !== undefined,
  phases: ({ isOfCorrelation, isCompound = false, isRenormalised, hasFixture, isDesign }) =>
    isOfCorrelation || isCompound || isRenormalised || hasFixture || isDesign,
  reference: ({ isRenormalised, isDesign }) => isRenormalised || isDesign,
  designs: ({ isDesign }) => isDesign,
};

const GRAVITY = { info: 0, warning: 1, error: 2 };

export function scopeOf({ code, severity }: Problem): Scope {
  const row = PROBLEMS[code];
  if (!row || severity === 'error') return 'all';
  if (row.severity === 'info') return severity === 'info' ? row.withholds : 'all';
  return GRAVITY[severity] < GRAVITY[row.severity] ? 'none' : row.withholds;
}

/** Whether it says anything of these bands. With none, the whole sweep is in question. */
export const bearsOn = ({ spanHz }: Problem, bands: readonly Band[] = []): boolean =>
  !spanHz || bands.length === 0 || bands.some(({ fromHz, toHz }) => fromHz <= spanHz[1] && toHz >= spanHz[0]);

/** Why these problems let nothing pass here, if they do not. */
export function doubtFrom(problems: readonly Problem[], circumstances: Circumstances): ProblemDoubt | undefined {
  const gravest = problems
    .filter((problem) => REACHES[scopeOf(problem)](circumstances) && bearsOn(problem, circumstances.bands))
    .sort((a, b) => GRAVITY[b.severity] - GRAVITY[a.severity])
    .at(0);
  return gravest && (PROBLEMS[gravest.code]?.doubt ?? (isError(gravest) ? 'incomplete-file' : 'doubtful-data'));
}
