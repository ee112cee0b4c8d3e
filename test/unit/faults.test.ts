// Inputs that once got a wrong answer, through the built command line.
import { testCases } from '../support/cases';

/** The cases of `test/fixtures/faults/expected.json` that are run, in alphabetical order. */
const MENDED = [
  'feed-same-phase',
  'fitted-total-efficiency',
  'key-inside-a-band',
  'radio-other-port',
  'together-limits',
];

testCases('faults', { only: MENDED });
