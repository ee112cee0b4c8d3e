import { type Command, Option } from 'commander';
import { type SourceSummary, summariseSource } from '../analysis/subject/summarise';
import { unpaced } from '../common/pace';
import { summaryCsv, summaryJson } from '../report/summaryResults';
import { latexTable, markdownTable, plainTable, summaryTable } from '../report/summaryTable';
import { PROJECT_FILE } from '../setup/project/name';
import { print, tell } from './io';
import { joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, sourcesOf } from './studies';

const TABLES = { table: plainTable, markdown: markdownTable, latex: latexTable };

export function addSummary(program: Command): void {
  const command = program
    .command('summary')
    .description('the table for a paper or a datasheet: bandwidth, return loss, VSWR, isolation, ECC, CCL and TARC')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .addOption(joinOption());
  addSetupFlags(command)
    .addOption(
      new Option('--format <format>', 'how to print the results')
        .choices([...Object.keys(TABLES), 'json', 'csv'])
        .default('table'),
    )
    .action(run);
}

async function run(
  files: string[],
  { format }: { format: keyof typeof TABLES | 'json' | 'csv' },
  command: Command,
): Promise<void> {
  const summaries: SourceSummary[] = [];
  await forEachStudy(
    await sourcesOf(files, command),
    async (opened) => {
      const summary = await summariseSource(opened, opened.setup.bands ?? [], unpaced);
      tell(opened.file, summary.problems);
      if (!summary.bands) return;
      summaries.push(summary);
      if (format === 'json') await print([summaryJson(summary, [...opened.problems, ...summary.problems])]);
    },
    'bands',
  );
  if (format !== 'json' && summaries.length > 0)
    await print([format === 'csv' ? summaryCsv(summaries) : TABLES[format](summaryTable(summaries))]);
}
