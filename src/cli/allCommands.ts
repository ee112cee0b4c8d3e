import { addAnalyze } from './analyze';
import { addCheck } from './check';
import { addConvert } from './convert';
import { addMatch } from './match';
import { addPatterns } from './patterns';
import { runProgram } from './program';
import { addSpacing } from './spacing';
import { addSummary } from './summary';

runProgram([addAnalyze, addSpacing, addPatterns, addCheck, addSummary, addMatch, addConvert]);
