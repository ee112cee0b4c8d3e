import type { Command } from 'commander';
import { limitOn } from '../analysis/metrics/requirement';
import { REFLECTION } from '../analysis/metrics/scattering';
import { studyAt, studyIn } from '../analysis/selection';
import { type Study, requireNetwork, requirePair } from '../analysis/study';
import type { Band } from '../compute/network/bands';
import { parseFrequency } from '../formats/text/typed';
import { AnalysisWriter } from '../report/analysis';
import { POINT_KEYS, arrayExtra, meaningOf, potentialExtra } from '../report/analysis/columns';
import { alignedText } from '../report/tables';
import { parseBand } from '../setup/typed/bands';
import { print, tell } from './io';
import { type Format, formatOption, joinOption, parsedOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, sourcesOf } from './studies';

/** These are no members of the setup, so a project's bands and frequency hide no point. */
interface Flags {
  readonly frequency?: number;
  readonly band?: readonly Band[];
  readonly array?: boolean;
  readonly potential?: boolean;
  readonly format: Format;
}

function chosenPoints(study: Study, { frequency, band }: Flags): Study {
  if (frequency !== undefined) return studyAt(study, frequency);
  return band ? studyIn(study, band) : study;
}

export function addAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .description('correlation and matching of a pair, or the match of one antenna, at every frequency')
    .argument('<file...>', 'Touchstone, a table or a text with a block; - for standard input')
    .addOption(joinOption())
    .addOption(
      parsedOption('--frequency <f>', 'only the point nearest to this frequency', (text) =>
        parseFrequency(text),
      ).conflicts('band'),
    )
    .addOption(
      parsedOption<Band[]>(
        '--band <lo:hi>',
        'only the points in this band, by its edges or as a preset; there may be several',
        (text, earlier = []) => [...earlier, parseBand(text)],
      ),
    );
  addSetupFlags(command)
    .option(
      '--array',
      'add TARC, capacity loss (CCL), multiplexing efficiency and ergodic capacity of all ports together',
    )
    .option('--potential', 'add the coupling once matched, and the bandwidth potential of each port and mode')
    .addOption(formatOption())
    .addHelpText(
      'after',
      () =>
        `\nFigures in JSON and CSV:\n${alignedText(
          POINT_KEYS.map((key) => [`  ${key}`, meaningOf(key)]),
          'left',
        )}`,
    )
    .action(async (files: string[], flags: Flags) => {
      const writer = new AnalysisWriter(flags.format);
      await forEachStudy(await sourcesOf(files, command), async ({ file, study: whole, setup }) => {
        requireNetwork(whole.dataSet);
        if ((flags.array || setup.pair) && !flags.potential) requirePair(whole);
        const study = chosenPoints(whole, flags);
        tell(file, study.problems.slice(whole.problems.length));
        const extras = [
          ...(flags.array ? [arrayExtra(study)] : []),
          ...(flags.potential ? [potentialExtra(whole, limitOn(setup, REFLECTION))] : []),
        ];
        await print(writer.add({ file, study, extras }));
      });
      await print(writer.end());
    });
}
