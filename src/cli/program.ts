import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { error, Refusal } from '../common/problem';
import { withListsRejoined, withWildcardsExpanded } from './arguments';
import { type Invocation, asRun, currentRun } from './invocation';
import { EXIT, OutputClosed, tell } from './io';
import { warnOfRepeatedFlags } from './repeatedFlags';

/** In the order of the help. Scripts run one command on file after file, so it does not wait for the others to load. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  analyze: async () => (await import('./analyze')).addAnalyze,
  spacing: async () => (await import('./spacing')).addSpacing,
  patterns: async () => (await import('./patterns')).addPatterns,
  check: async () => (await import('./check')).addCheck,
  summary: async () => (await import('./summary')).addSummary,
  match: async () => (await import('./match')).addMatch,
  convert: async () => (await import('./convert')).addConvert,
  plot: async () => (await import('./plot')).addPlot,
  report: async () => (await import('./report')).addReport,
};

/** The whole command line. It returns the exit status, and keeps nothing for the next call. */
export const runCommandLine = (invocation: Invocation): Promise<number> => asRun(invocation, runProgram);

async function runProgram(): Promise<void> {
  const run = currentRun();
  const program = new Command('antcorr')
    .description('Correlation, matching limits and spacing of antenna pairs and arrays.')
    .version(version)
    .configureOutput({
      writeOut: (text) => void run.stdout.write(text),
      writeErr: (text) => void run.stderr.write(text),
    })
    .exitOverride();
  const [name] = run.args;
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    (await load())(program);

  program.commands.forEach(warnOfRepeatedFlags);
  program.hook('preAction', async (_, command) => {
    run.isJudging = command.name() === 'check';
    const files: unknown = command.processedArgs[0];
    if (Array.isArray(files)) command.processedArgs[0] = await withWildcardsExpanded(files as string[]);
  });

  run.stdout.onFailure = ({ code, message }) => {
    // A reader such as `head` may close the pipe once it has seen enough. Any other failure loses results.
    if (code !== 'EPIPE') tell('antcorr', [error('unwritable-output', `The results cannot be written (${message}).`)]);
  };

  try {
    if (/^[^-].*\.\w+$/.test(run.args.at(0) ?? ''))
      throw new Refusal(
        'bad-value',
        `A command comes before the file, as in “antcorr analyze ${name}”. For all commands, give --help.`,
      );
    await program.parseAsync(withListsRejoined(run.args), { from: 'user' });
  } catch (thrown) {
    if (thrown instanceof OutputClosed || (thrown instanceof CommanderError && thrown.exitCode === 0)) return;
    if (thrown instanceof Refusal) tell('antcorr', [thrown.problem]);
    else if (!(thrown instanceof CommanderError)) void run.stderr.write(`${inspect(thrown)}\n`);
    // Status 1 means that a limit failed, so nothing else may end with it.
    run.status = EXIT.badInput;
  }
}
