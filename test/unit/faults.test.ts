// Inputs that once got a wrong answer, through the built command line.
import { testCases } from '../support/cases';

/** The cases of `test/fixtures/faults/expected.json` that are run, in alphabetical order. */
const MENDED = [
  'coarse-sweep-check',
  'coarse-sweep-summary',
  'coupling-without-s12',
  'feed-same-phase',
  'filler-port-passes',
  'fitted-total-efficiency',
  'guess-pattern-cut-as-sweep',
  'guess-return-loss-as-phase',
  'key-inside-a-band',
  'lead-local-minimum',
  'mat-cell-matrix',
  'mat-points-equal-ports',
  'mat-z0-free-space',
  'npz-many-runs-crash',
  'npz-y-withholds',
  'pair-build-bridge-trace',
  'radio-other-port',
  'shifted-trace',
  'stacked-sweeps-band',
  'together-limits',
  'warnings-quadratic',
  'wide-csv-refused',
  'xlsx-cdata',
  'xlsx-padded-format',
  'xlsx-part-name-case',
];

testCases('faults', { only: MENDED });
