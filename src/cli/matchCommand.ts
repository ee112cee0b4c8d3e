import { addMatch } from './match';
import { runProgram } from './program';

runProgram([addMatch]);
