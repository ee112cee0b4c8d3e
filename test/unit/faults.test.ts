// Inputs that once got a wrong answer, through the built command line.
import { testCases } from '../support/cases';

/** The cases of `test/fixtures/faults/expected.json` that are run, in alphabetical order. */
const MENDED = [
  'feed-same-phase',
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
  'together-limits',
  'warnings-quadratic',
  'wide-csv-refused',
  'xlsx-cdata',
  'xlsx-padded-format',
  'xlsx-part-name-case',
];

testCases('faults', { only: MENDED });
