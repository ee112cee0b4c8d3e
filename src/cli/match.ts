import { type Command, Option } from 'commander';
import { requirePair } from '../analysis/study';
import { type DesignAnswer, type DesignRequest, design, withDesignPair } from '../analysis/subject/design';
import { unpaced } from '../common/pace';
import { Refusal, info, warning } from '../common/problem';
import { portsInName } from '../formats/touchstone/layout';
import { type DesignExport, DESIGN_EXPORTS } from '../report/matching/exports';
import { MATCH_TITLES, matchCsv, matchJson, matchText } from '../report/matching/results';
import { componentText } from '../setup/typed/circuits';
import { currentRun } from './invocation';
import { EXIT, print, tell } from './io';
import { type Format, formatOption, joinOption } from './options';
import { namesFile, outputOption, requireEnding, writeOutput } from './outputFile';
import type { Source } from './projects';
import { addSetupFlags, withLimitFlags } from './setupFlags';
import { attachments, forEachStudy, nameOf, sourcesOf } from './studies';

const WRITERS = { table: matchText, json: matchJson, csv: matchCsv };

export function addMatch(program: Command): void {
  const command = program
    .command('match')
    .description(
      'design the matching and decoupling network of one antenna or a pair, with its BOM and Monte Carlo yield',
    )
    .argument('<file...>', 'as for analyze, or a one-port')
    .addOption(joinOption());
  addSetupFlags(command)
    .addOption(formatOption())
    .addOption(
      new Option('--export <what>', "write this of the project's design, or else of the suggested one")
        .choices(Object.keys(DESIGN_EXPORTS))
        .conflicts('format'),
    )
    .addOption(outputOption())
    .action(run);
}

interface Flags {
  readonly format: Format;
  readonly export?: keyof typeof DESIGN_EXPORTS;
  readonly output?: string;
  readonly maxEcc?: unknown;
  readonly maxCoupling?: unknown;
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  const { output } = flags;
  if (!namesFile(output)) return designAll(files, flags, command, print);
  const results: string[] = [];
  await designAll(files, flags, command, (pieces) => void results.push([...pieces].join('')));
  // A file that lacked a result would look complete.
  if (currentRun().status === EXIT.badInput)
    throw new Refusal('cannot-write', `${output} was not written, because of the errors above.`);
  await writeOutput(output, results);
}

async function designAll(
  files: string[],
  flags: Flags,
  command: Command,
  take: (pieces: Iterable<string>) => Promise<void> | void,
): Promise<void> {
  const sources = (await sourcesOf(files, command)).map((source) => ({
    ...source,
    setup: withDesignPair(source.setup),
  }));

  let count = 0;
  const designFor = async (states: DesignRequest['states'], file: string): Promise<void> => {
    if (flags.export && count > 0)
      throw new Refusal('several-data-sets', '--export writes one design, and this is a further data set.');
    const request = { states, setup: withLimitFlags(states[0].setup, command) };
    const answer = await design(request, flags.export ? 'unless-chosen' : 'always', attachments(), unpaced);
    if (flags.export) requireEnding(flags.output, portsInName(DESIGN_EXPORTS[flags.export].suffix(answer.plan)));
    const isWholeSweep =
      answer.plan.bands[0].fromHz < answer.plan.bands[0].toHz && states.every(({ setup }) => !setup.bands?.length);
    if (isWholeSweep)
      tell(file, [
        info('bad-band', 'No band is given, so the design is for the whole sweep. Give your band with --band.'),
      ]);
    await take(rendered(answer, file, flags, count++ === 0));
  };
  const together: { state: DesignRequest['states'][number]; source: Source }[] = [];
  await forEachStudy(
    sources,
    async (opened, source) => {
      // A project's limits are for all its files, but a flag asks about these.
      if (flags.maxEcc || flags.maxCoupling) requirePair(opened.study);
      const state = { ...opened, name: [opened.file, opened.label].filter(Boolean).join(', ') };
      if (source.setup.together) together.push({ state, source });
      else await designFor([state], nameOf(source));
    },
    'bands',
  );
  // A network that left out a state that could not be read would not be for the worst of them.
  if (together.length === 0 || currentRun().status === EXIT.badInput) return;
  const names = [...new Set(together.map(({ source }) => nameOf(source)))];
  await designFor(
    together.map(({ state }) => state),
    names.join(' + '),
  );
}

function rendered(answer: DesignAnswer, file: string, flags: Flags, isFirst: boolean): Iterable<string> {
  const { plan, chosen, shown, problems } = answer;
  tell(file, problems);
  if (flags.export) {
    if (!shown) throw new Refusal('nothing-helps', 'There is no design to export.');
    if (shown.role === 'closest')
      throw new Refusal(
        'limits-not-met',
        `No design is suggested, so none is exported. For the closest, give --design "${shown.design.layout.map(componentText).join(', ')}".`,
      );
    const way: DesignExport = DESIGN_EXPORTS[flags.export];
    tell(file, way.problems?.(shown.design.layout, plan) ?? []);
    return way.write(shown.design.layout, plan, file);
  }
  if (flags.format === 'csv' && chosen)
    tell(file, [
      warning(
        'design-not-listed',
        'The rows are the designs that were found, and yours is not among them. For its figures and its verdict, give --format json or table.',
      ),
    ]);
  const before = flags.format === 'csv' && isFirst ? MATCH_TITLES : flags.format === 'table' && !isFirst ? '\n' : '';
  return [before, WRITERS[flags.format](file, answer)];
}
