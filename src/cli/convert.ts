import type { Command } from 'commander';
import { Refusal } from '../common/problem';
import { convertedText } from '../report/converted';
import { print } from './io';
import { joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { dataSetsOf, nameOf, sourcesOf, toldStudy } from './studies';

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('print the corrected or joined network as Touchstone')
    .argument('<file...>', 'as for analyze; several only with --join')
    .addOption(joinOption());
  addSetupFlags(command).action(async (files: string[]) => {
    const sources = await sourcesOf(files, command);
    if (sources.length > 1)
      throw new Refusal('bad-value', 'Touchstone holds one network. Convert one file at a time, or give --join.');
    for (const source of sources) {
      const dataSets = await dataSetsOf(source);
      if (dataSets.length > 1)
        throw new Refusal(
          'several-data-sets',
          `${nameOf(source)} holds ${dataSets.length} data sets, and Touchstone holds one. Export them from the panel.`,
        );
      const study = dataSets.length === 1 && (await toldStudy(source, dataSets[0]));
      if (study) await print(convertedText(nameOf(source), study, source.setup));
    }
  });
}
