import type { Command } from 'commander';
import { requirementsOf } from '../analysis/metrics/requirement';
import {
  type Checked,
  checkSource,
  checkTuner,
  requireAntennas,
  tunerKeyOf,
  verdictOf,
} from '../analysis/subject/check';
import type { SourceStudy } from '../analysis/subject/subject';
import { unpaced } from '../common/pace';
import { Refusal } from '../common/problem';
import { CHECK_TITLES, CHECK_WRITERS } from '../report/checkResults';
import { PROJECT_FILE } from '../setup/project/name';
import { currentRun } from './invocation';
import { EXIT, errorsTold, print, tell } from './io';
import { type Format, formatOption, joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, nameOf, sourcesOf } from './studies';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('hold every pair to requirements in bands; the status is 1 unless all pass')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .addOption(joinOption());
  addSetupFlags(command).addOption(formatOption('markdown', 'junit')).action(run);
}

async function run(
  files: string[],
  { format, maxEcc, maxCoupling }: { format: Format | 'markdown' | 'junit'; maxEcc?: unknown; maxCoupling?: unknown },
  command: Command,
): Promise<void> {
  const sources = await sourcesOf(files, command);
  const isAnyLeftOut = currentRun().status === EXIT.badInput;
  const unlimited = sources.find(({ setup }) => requirementsOf(setup).length === 0);
  if (unlimited) {
    throw new Refusal(
      'bad-value',
      `There is nothing to check ${nameOf(unlimited)} against. Give --max-ecc, --max or --min, or “requirements” in ${PROJECT_FILE}.`,
    );
  }
  if (format === 'csv') await print([CHECK_TITLES]);
  const results: Checked[] = [];
  const write = async (checked: Checked): Promise<void> => {
    tell(checked.file, checked.found);
    if (verdictOf(checked.bands) !== 'pass') currentRun().status ??= EXIT.limitFailed;
    if (checked.bands.length === 0) return;
    if (format === 'markdown' || format === 'junit') results.push(checked);
    else await print([CHECK_WRITERS[format](checked)]);
  };
  for (const key of new Set(sources.map(({ setup }) => tunerKeyOf(setup)))) {
    const own = sources.filter(({ setup }) => tunerKeyOf(setup) === key);
    const states: SourceStudy[] = [];
    const work = async (opened: SourceStudy): Promise<void> => {
      // A project's limits are for all its files, but a flag asks about these.
      requireAntennas(opened, Boolean(maxEcc ?? maxCoupling));
      if (key) states.push(opened);
      else await write(await checkSource(opened, unpaced));
    };
    const isWhole = await forEachStudy(own, work, 'bands');
    if (states.length > 0) await write(await checkTuner(states, !isWhole || isAnyLeftOut, unpaced));
  }
  if (format === 'junit') await print([(await import('../report/junit')).junit(results, errorsTold())]);
  if (format === 'markdown')
    await print([(await import('../report/checkMarkdown')).checkMarkdown(results, errorsTold())]);
}
