import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { Refusal } from '../compute/problem';
import { addAnalyze } from './analyze';
import { addCheck } from './check';
import { EXIT, tell } from './io';
import { addPatterns } from './patterns';
import { addSpacing } from './spacing';

const program = new Command('antcorr')
  .description('Correlation, matching limits and spacing of antenna pairs and arrays.')
  .version(version)
  .exitOverride();
addAnalyze(program);
addSpacing(program);
addPatterns(program);
addCheck(program);

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on('error', (thrown: NodeJS.ErrnoException) => {
  if (thrown.code !== 'EPIPE') throw thrown;
  process.exit();
});

program.parseAsync().catch((thrown: unknown) => {
  if (thrown instanceof Refusal) tell('antcorr', [thrown.problem]);
  else if (!(thrown instanceof CommanderError)) console.error(thrown);
  // Status 1 means that a limit failed, so nothing else may end with it.
  process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? EXIT.done : EXIT.badInput;
});
