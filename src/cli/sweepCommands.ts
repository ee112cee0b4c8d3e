import { addAnalyze } from './analyze';
import { addCheck } from './check';
import { runProgram } from './program';
import { addSummary } from './summary';

runProgram([addAnalyze, addCheck, addSummary]);
