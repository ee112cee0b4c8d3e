import type { Command } from 'commander';
import { LIMITED_METRICS } from '../analysis/metrics';
import type { Metric } from '../analysis/metrics/metric';
import { requirePair } from '../analysis/study';
import { judgeSource } from '../analysis/subject/judge';
import { unpaced } from '../common/pace';
import { Refusal } from '../common/problem';
import { CHECK_TITLES, CHECK_WRITERS, verdictOf } from '../report/checkResults';
import { PROJECT_FILE } from '../setup/project/name';
import type { Setup } from '../setup/setup';
import { currentRun } from './invocation';
import { EXIT, print, tell } from './io';
import { type Format, formatOption, joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, nameOf, sourcesOf } from './studies';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('hold every pair to limits in bands; the status is 1 unless all pass')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .addOption(joinOption());
  addSetupFlags(command).addOption(formatOption()).action(run);
}

const limitedIn = ({ limits }: Setup): Metric[] =>
  LIMITED_METRICS.filter(({ limit }) => limits?.[limit.key] !== undefined);

async function run(
  files: string[],
  { format, maxEcc, maxCoupling }: { format: Format; maxEcc?: unknown; maxCoupling?: unknown },
  command: Command,
): Promise<void> {
  const sources = await sourcesOf(files, command);
  const unlimited = sources.find(({ setup }) => limitedIn(setup).length === 0);
  if (unlimited) {
    throw new Refusal(
      'bad-value',
      `There is nothing to check ${nameOf(unlimited)} against. Give --max-ecc, --max-reflection or --max-coupling, or “limits” in ${PROJECT_FILE}.`,
    );
  }
  if (format === 'csv') await print([CHECK_TITLES]);
  await forEachStudy(
    sources,
    async (opened) => {
      const { file, study, setup } = opened;
      // A project's limits are for all its files, but a flag asks about these.
      if (maxEcc || maxCoupling || setup.limits?.reflectionDb === undefined) requirePair(study);
      const question = { bands: setup.bands ?? [], pairs: 'judged', metrics: limitedIn(setup) } as const;
      const { bands, problems } = await judgeSource(opened, question, unpaced);
      tell(file, problems);
      if (verdictOf(bands) !== 'pass') currentRun().status ??= EXIT.limitFailed;
      if (bands.length > 0)
        await print([CHECK_WRITERS[format]({ file, study, bands, problems: [...opened.problems, ...problems] })]);
    },
    'bands',
  );
}
