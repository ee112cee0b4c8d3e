// Requirements with answers that were worked out independently, through the built command line.
import { testCases } from '../support/cases';

testCases('signoff');
