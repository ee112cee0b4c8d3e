// Inputs that once got a wrong answer, through the built command line.
import { testCases } from '../support/cases';

/** The cases of `test/fixtures/faults/expected.json` that are run, in alphabetical order. */
const MENDED = [];

testCases('faults', { only: MENDED });
