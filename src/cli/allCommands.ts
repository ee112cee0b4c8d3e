import { addAnalyze } from './analyze';
import { addCheck } from './check';
import { addConvert } from './convert';
import { addMatch } from './match';
import { addPatterns } from './patterns';
import { addPlot } from './plot';
import { runProgram } from './program';
import { addReport } from './report';
import { addSpacing } from './spacing';
import { addSummary } from './summary';

runProgram([addAnalyze, addSpacing, addPatterns, addCheck, addSummary, addMatch, addConvert, addPlot, addReport]);
