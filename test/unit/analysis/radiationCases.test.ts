import { testCases } from '../../support/cases';

testCases('radiation');
