import { addPlot } from './plot';
import { runProgram } from './program';
import { addReport } from './report';

runProgram([addPlot, addReport]);
