// Files as people have them, with answers that were worked out independently, through the built command line.
import { testCases } from '../support/cases';

for (const suite of ['cases', 'bench', 'trust', 'array', 'answers']) testCases(suite);
