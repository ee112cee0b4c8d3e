import type { Command } from 'commander';
import { QUANTITIES, QUANTITY_KEYS } from '../report/quantities';
import { CSV_TITLES, studyCsv, studyJson, studyTable } from '../report/results';
import { alignedText } from '../report/tables';
import { print } from './io';
import { type Format, formatOption, numberOption, portsOption } from './options';
import { addStudyOptions, studiesOf, type StudyFlags } from './studies';

const WRITERS = { table: studyTable, json: studyJson, csv: studyCsv };

export function addAnalyze(program: Command): void {
  const command = program
    .command('analyze')
    .description('correlation and matching of a pair at every frequency')
    .argument('<file...>', 'Touchstone, a table or a text with a block; - for standard input')
    .addOption(portsOption('the pair (default: 1,2)'));
  addStudyOptions(command)
    .addOption(numberOption('--phase <degrees>', 'phase of the second port, for TARC (default: 0)', -360, 360))
    .addOption(formatOption())
    .addHelpText(
      'after',
      () =>
        `\nFigures in JSON and CSV:\n${alignedText(
          QUANTITY_KEYS.map((key) => [`  ${key}`, QUANTITIES[key].meaning]),
          'left',
        )}`,
    )
    .action(async (files: string[], flags: StudyFlags & { format: Format; phase?: number }) => {
      let isFirst = true;
      for await (const [file, study] of studiesOf(files, flags)) {
        if (flags.format === 'csv' && isFirst) await print([CSV_TITLES]);
        if (flags.format === 'table' && !isFirst) await print(['\n']);
        await print(WRITERS[flags.format](file, { ...study, drivePhaseDegrees: flags.phase }));
        isFirst = false;
      }
    });
}
