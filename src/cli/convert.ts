import type { Command } from 'commander';
import { withoutFittedParts } from '../analysis/matching/removeFittedParts';
import { requireNetwork } from '../analysis/study';
import { unpaced } from '../common/pace';
import { Refusal } from '../common/problem';
import { convertedText } from '../report/converted';
import { print, tell } from './io';
import { joinOption } from './options';
import { namesFile, outputOption, requireEnding, writeOutput } from './outputFile';
import { addSetupFlags } from './setupFlags';
import { attachments, dataSetsOf, nameOf, openDataSet, sourcesOf } from './studies';

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write the de-embedded or joined network as Touchstone')
    .argument('<file...>', 'as for analyze; several only with --join')
    .addOption(joinOption());
  addSetupFlags(command).addOption(outputOption());
  command.action(async (files: string[], { output }: { output?: string }) => {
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
      dataSets.forEach(requireNetwork);
      const opened = dataSets.length === 1 && (await openDataSet(source, dataSets[0]));
      if (!opened) continue;
      const study = { ...opened.study, problems: opened.problems };
      const bare = await withoutFittedParts(study, source.setup, attachments(), unpaced);
      tell(nameOf(source), bare.problems.slice(study.problems.length));
      requireEnding(output, bare.network.ports);
      const pieces = convertedText(nameOf(source), bare, source.setup);
      await (namesFile(output) ? writeOutput(output, pieces) : print(pieces));
    }
  });
}
