import { type Command, Option } from 'commander';
import {
  type Design,
  chosenDesign,
  designOf,
  withVerdicts,
  oneChangeDesign,
  outcomeProblems,
  roundingProblems,
  suggested,
} from '../analysis/matching/design';
import { searchDesigns } from '../analysis/matching/designMetrics';
import { type MatchPlan, type AntennaState, planMatch } from '../analysis/matching/plan';
import { unpaced } from '../common/pace';
import { Refusal, warning } from '../common/problem';
import { portsInName } from '../formats/touchstone/layout';
import { type DesignExport, DESIGN_EXPORTS } from '../report/matching/exports';
import { MATCH_TITLES, matchCsv, matchJson, matchText } from '../report/matching/results';
import type { Setup } from '../setup/setup';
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
  const sources = (await sourcesOf(files, command)).map(({ setup, ...source }) => ({
    ...source,
    setup: { ...setup, pair: setup.pair ?? setup.designPair },
  }));

  let count = 0;
  const design = async (states: readonly AntennaState[], setup: Setup, file: string): Promise<void> => {
    if (flags.export && count > 0)
      throw new Refusal('several-data-sets', '--export writes one design, and this is a further data set.');
    const plan = await planMatch(states, withLimitFlags(setup, command), attachments(), unpaced);
    if (flags.export) requireEnding(flags.output, portsInName(DESIGN_EXPORTS[flags.export].suffix(plan)));
    await take(await answer(plan, setup, file, flags, count++ === 0));
  };
  const together: { state: AntennaState; source: Source }[] = [];
  await forEachStudy(sources, async (study, source) => {
    const state = { name: [nameOf(source), study.dataSet.label].filter(Boolean).join(', '), study };
    if (source.setup.together) together.push({ state, source });
    else await design([state], source.setup, nameOf(source));
  });
  // A network that left out a state that could not be read would not be for the worst of them.
  if (together.length === 0 || currentRun().status === EXIT.badInput) return;
  const names = [...new Set(together.map(({ source }) => nameOf(source)))];
  await design(
    together.map(({ state }) => state),
    together[0].source.setup,
    names.join(' + '),
  );
}

async function answer(
  plan: MatchPlan,
  setup: Setup,
  file: string,
  flags: Flags,
  isFirst: boolean,
): Promise<Iterable<string>> {
  const { design: chosen, problems: ofChosen } = chosenDesign(setup, plan);
  const bare = designOf([], plan);
  const designs: Design[] = [];
  const searches = !(flags.export && chosen);
  if (searches) for await (const figures of searchDesigns(plan, unpaced)) designs.push(withVerdicts(figures, plan));
  const problems = [
    ...plan.problems,
    ...ofChosen,
    ...(searches ? outcomeProblems(designs, bare, plan) : []),
    ...roundingProblems([chosen, ...designs]),
  ];
  tell(file, problems);
  if (flags.export) {
    const shown = chosen ?? suggested(designs, bare);
    if (!shown) throw new Refusal('nothing-helps', 'There is no design to export.');
    const way: DesignExport = DESIGN_EXPORTS[flags.export];
    tell(file, way.problems?.(shown.layout, plan) ?? []);
    return way.write(shown.layout, plan, file);
  }
  if (flags.format === 'csv' && chosen)
    tell(file, [
      warning(
        'design-not-listed',
        'The rows are the designs that were found, and yours is not among them. For its figures and its verdict, give --format json or table.',
      ),
    ]);
  const before = flags.format === 'csv' && isFirst ? MATCH_TITLES : flags.format === 'table' && !isFirst ? '\n' : '';
  const oneChange = oneChangeDesign(plan);
  return [before, WRITERS[flags.format]({ file, study: plan.study, plan, bare, designs, chosen, oneChange, problems })];
}
