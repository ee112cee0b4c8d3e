import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { firstPair } from '../analysis/prepare';
import { requireNetwork, requirePair } from '../analysis/study';
import { unpaced } from '../common/pace';
import { Refusal, listOf, quote } from '../common/problem';
import { type Network, type Pair, allPairs, statedPort } from '../compute/network/network';
import { groupByPattern, numberInName } from '../formats/names';
import type { LoadedPattern } from '../formats/patterns/load';
import { type PatternResults, patternsCsv, patternsJson, patternsTable } from '../report/patternResults';
import { printAntenna, printBound } from './gains';
import { print, tell } from './io';
import { type Format, formatOption } from './options';
import { addSetupFlags, flagOverlay } from './setupFlags';
import { attachments, dataSetsOf, openDataSet, sourcesOf } from './studies';

const WRITERS = { table: patternsTable, json: patternsJson, csv: patternsCsv };

export function addPatterns(program: Command): void {
  const command = program
    .command('patterns')
    .description('gain and beamwidth of one pattern; ECC of every pair, and how it compares with the S-parameters')
    .argument(
      '<file...>',
      'a pattern for each antenna; join the files of one with commas, though an HFSS report is grouped by name',
    )
    .option(
      '--touchstone <file>',
      'S-parameters to compare with; --ports defaults to what the side file or the names say',
    );
  addSetupFlags(command).addOption(formatOption()).action(run);
}

async function run(
  files: string[],
  { touchstone, format }: { touchstone?: string; format: Format },
  command: Command,
): Promise<void> {
  const named = files.map((file) => (existsSync(file) ? [file] : file.split(',')));
  const groups = files.length === 2 || named.some(({ length }) => length > 1) ? named : groupByPattern(files);
  if (groups.length < 2 && touchstone)
    throw new Refusal(
      'bad-value',
      `Give at least two patterns to compare with S-parameters; these files make ${groups.length}.`,
    );
  const source = touchstone
    ? (await sourcesOf([touchstone], command)).at(0)
    : { files: [], setup: flagOverlay(command)({}) };
  if (!source) return;
  const { setup } = source;
  if (!touchstone && setup.efficiency)
    throw new Refusal('bad-value', 'Efficiencies are for the comparison, which needs --touchstone.');

  const load = (group: number): Promise<LoadedPattern> => attachments().pattern(groups[group], setup, unpaced);
  if (groups.length === 1) return printAntenna(await load(0), setup, format);

  const dataSets = touchstone ? await dataSetsOf(source) : [];
  if (dataSets.length > 1) {
    const labels = listOf(dataSets.map(({ label = '' }) => quote(label)));
    throw new Refusal(
      'several-data-sets',
      `${touchstone} holds ${dataSets.length} data sets (${labels}), and the patterns belong to one. Export that one alone.`,
    );
  }
  dataSets.forEach(requireNetwork);
  const dataSet = dataSets.at(0);
  if (touchstone && !dataSet) return;
  if (groups.length > 2 && setup.pair)
    throw new Refusal(
      'bad-value',
      'With more than two patterns, each is that of the port in its place. Leave out --ports.',
    );
  for (const [count, own] of allPairs(groups.length).entries()) {
    const both = [await load(own[0]), await load(own[1])];
    if (both.some(({ fields }) => fields.length === 0)) {
      if (touchstone)
        throw new Refusal(
          'no-phase',
          `Patterns without phase are compared with S-parameters by: antcorr summary ${touchstone} --pattern 1=FILE --pattern 2=FILE`,
        );
      await printBound(both, setup, { format, pair: groups.length > 2 ? own : undefined, isFirst: count === 0 });
      continue;
    }
    const study = await attachments().patternStudy(
      own.map((k) => groups[k]),
      setup,
      unpaced,
    );
    const write = (results: Omit<PatternResults, 'study'>): Promise<void> =>
      print([format === 'table' && count > 0 ? '\n' : '', WRITERS[format]({ study, ...results }, count === 0)]);
    if (!dataSet) {
      tell('antcorr', study.problems);
      await write({ comparisons: [], problems: study.problems, pair: groups.length > 2 ? own : undefined });
      continue;
    }
    const pair =
      groups.length > 2
        ? own
        : (setup.pair ?? likelyPair(study.patterns, dataSet.network) ?? firstPair(dataSet.network));
    const patterns = { [pair[0]]: groups[own[0]], [pair[1]]: groups[own[1]] };
    const compared = (await openDataSet({ ...source, setup: { ...setup, pair, patterns } }, dataSet))?.study;
    if (!compared) return;
    requirePair(compared);
    await write({ comparisons: compared.comparisons, problems: compared.problems, pair });
  }
}

function likelyPair(patterns: readonly LoadedPattern[], network: Network): Pair | undefined {
  const [first, second] = patterns.map(
    ({ port, name }) => statedPort(port, network) ?? (/port|\[/i.test(name) ? (numberInName(name) ?? 0) - 1 : -1),
  );
  return first !== second && [first, second].every((port) => port >= 0 && port < network.ports)
    ? [first, second]
    : undefined;
}
