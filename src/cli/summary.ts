import { type Command, Option } from 'commander';
import { type SourceSummary, summariseSource } from '../analysis/subject/summarise';
import { unpaced } from '../common/pace';
import { type Problem, Refusal, quote } from '../common/problem';
import { latexTable } from '../report/latexTable';
import { type SummaryColumn, SUMMARY_COLUMNS } from '../report/summaryColumns';
import { summaryCsv, summaryJson } from '../report/summaryResults';
import { markdownTable, plainTable, summaryTable } from '../report/summaryTable';
import { PROJECT_FILE } from '../setup/project/name';
import { print, tell } from './io';
import { joinOption, labelOption, labelled, parsedOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, sourcesOf } from './studies';

const TABLES = { table: plainTable, markdown: markdownTable, latex: latexTable };

const NAMES = SUMMARY_COLUMNS.map(({ name }) => name);

function columnNamed(name: string): SummaryColumn {
  const column = SUMMARY_COLUMNS.find((each) => each.name === name.toLowerCase());
  if (!column) throw new Refusal('bad-value', `${quote(name)} is not in the summary, which has ${NAMES.join(', ')}.`);
  return column;
}

export function addSummary(program: Command): void {
  const command = program
    .command('summary')
    .description('the table for a paper or a datasheet: bandwidth, return loss, VSWR, isolation, ECC, CCL and TARC')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .addOption(labelOption('table'))
    .addOption(
      parsedOption<SummaryColumn[]>(
        '--show <list>',
        `which figures, in their order: ${NAMES.join(', ')}`,
        (text, earlier = []) => [...earlier, ...text.split(/[, ]+/).map(columnNamed)],
      ),
    )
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
  { format, label, show }: { format: keyof typeof TABLES | 'json' | 'csv'; label?: string[]; show?: SummaryColumn[] },
  command: Command,
): Promise<void> {
  if (show && (format === 'json' || format === 'csv'))
    throw new Refusal(
      'bad-value',
      `--show chooses the figures of a table, and ${format.toUpperCase()} always has them all.`,
    );
  const summaries: SourceSummary[] = [];
  const problems: (readonly Problem[])[] = [];
  await forEachStudy(
    await sourcesOf(files, command),
    async (opened) => {
      const summary = await summariseSource(opened, opened.setup.bands ?? [], unpaced);
      tell(opened.file, summary.problems);
      if (!summary.bands) return;
      summaries.push(summary);
      problems.push([...opened.problems, ...summary.problems]);
      // Labels can be handed out only once the data sets are counted.
      if (format === 'json' && !label) await print([summaryJson(summary, problems[problems.length - 1])]);
    },
    'bands',
  );
  if (summaries.length === 0) return;
  const named = labelled(summaries, label);
  const relabelled = named.map((summary) => ({ ...summary, label: summary.name ?? summary.label }));
  if (format === 'json') await print(label ? relabelled.map((summary, k) => summaryJson(summary, problems[k])) : []);
  else await print([format === 'csv' ? summaryCsv(relabelled) : TABLES[format](summaryTable(named, show))]);
}
