// Requirements with answers that were worked out independently, through the built command line.
import { testCases } from '../support/cases';
import { fixture, readJson } from '../support/files';

const isOfRequirements = ([, { args }]) => args[0] === 'check';
const cases = Object.entries<{ args }>(readJson(fixture('signoff/expected.json')));

testCases('signoff', { only: cases.filter(isOfRequirements).map(([name]) => name) });
