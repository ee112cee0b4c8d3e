import type { Command } from 'commander';
import { studyAt, studyIn } from '../analysis/selection';
import { type Study, requirePair } from '../analysis/study';
import type { Band } from '../compute/network/bands';
import { parseFrequency } from '../formats/text/typed';
import { arrayExtra, potentialExtra } from '../report/extras';
import { QUANTITIES, QUANTITY_KEYS } from '../report/quantities';
import { csvTitles, studyCsv, studyJson, studyTable } from '../report/results';
import { alignedText } from '../report/tables';
import { parseBand } from '../setup/typed/bands';
import { print, tell } from './io';
import { type Format, formatOption, joinOption, parsedOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, nameOf, sourcesOf } from './studies';

const WRITERS = { table: studyTable, json: studyJson, csv: studyCsv };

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
    .description('correlation and matching of a pair at every frequency')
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
          QUANTITY_KEYS.map((key) => [`  ${key}`, QUANTITIES[key].meaning]),
          'left',
        )}`,
    )
    .action(async (files: string[], flags: Flags) => {
      const { format } = flags;
      let isFirst = true;
      await forEachStudy(await sourcesOf(files, command), async (whole, source) => {
        if (!flags.potential) requirePair(whole);
        const study = chosenPoints(whole, flags);
        tell(nameOf(source), study.problems.slice(whole.problems.length));
        const extras = [
          ...(flags.array ? [arrayExtra(study)] : []),
          ...(flags.potential ? [potentialExtra(whole, source.setup.limits?.reflectionDb)] : []),
        ];
        if (format === 'csv' && isFirst) await print([csvTitles(extras)]);
        if (format === 'table' && !isFirst) await print(['\n']);
        await print(WRITERS[format](nameOf(source), study, extras));
        isFirst = false;
      });
    });
}
