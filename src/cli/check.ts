import type { Command } from 'commander';
import { requirePair } from '../analysis/study';
import { judgeGroups } from '../analysis/verdicts/ofArray';
import { unpaced } from '../common/pace';
import { Refusal } from '../common/problem';
import { type LimitKey, LIMIT_KEYS } from '../compute/network/limits';
import { CHECK_TITLES, CHECK_WRITERS, verdictOf } from '../report/checkResults';
import { PROJECT_FILE } from '../setup/project/name';
import type { Setup } from '../setup/setup';
import { currentRun } from './invocation';
import { EXIT, print } from './io';
import { type Format, formatOption, joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, nameOf, sourcesOf, toldGroups } from './studies';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('hold every pair to limits in bands; the status is 1 unless all pass')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .addOption(joinOption());
  addSetupFlags(command).addOption(formatOption()).action(run);
}

const keysOf = ({ limits }: Setup): LimitKey[] => LIMIT_KEYS.filter((key) => limits?.[key] !== undefined);

async function run(
  files: string[],
  { format, maxEcc, maxCoupling }: { format: Format; maxEcc?: unknown; maxCoupling?: unknown },
  command: Command,
): Promise<void> {
  const sources = await sourcesOf(files, command);
  const unlimited = sources.find(({ setup }) => keysOf(setup).length === 0);
  if (unlimited) {
    throw new Refusal(
      'bad-value',
      `There is nothing to check ${nameOf(unlimited)} against. Give --max-ecc, --max-reflection or --max-coupling, or “limits” in ${PROJECT_FILE}.`,
    );
  }
  if (format === 'csv') await print([CHECK_TITLES]);
  await forEachStudy(sources, async (study, source) => {
    const { setup } = source;
    // A project's limits are for all its files, but a flag asks about these.
    if (maxEcc || maxCoupling || setup.limits?.reflectionDb === undefined) requirePair(study);
    const groups = await toldGroups(study, source);
    const bands = [];
    for (const band of setup.bands?.length ? setup.bands : [undefined])
      bands.push({
        band,
        judgements: await judgeGroups(groups, { band, keys: keysOf(setup), limits: setup.limits ?? {} }, unpaced),
      });
    if (verdictOf(bands) !== 'pass') currentRun().status ??= EXIT.limitFailed;
    await print([CHECK_WRITERS[format]({ file: nameOf(source), study, bands })]);
  });
}
