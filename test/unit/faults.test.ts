// Inputs that once got a wrong answer, through the built command line.
import { testCases } from '../support/cases';

testCases('faults');
