import { type Command, Option } from 'commander';
import { type BandFigures, summaryOf } from '../analysis/summary/summary';
import { unpaced } from '../common/pace';
import type { Range } from '../common/range';
import { jsonProblems, nullIfUndefined } from '../report/results';
import {
  type SummaryRow,
  latexTable,
  markdownTable,
  plainTable,
  summaryCsv,
  summaryTable,
} from '../report/summaryTable';
import { PROJECT_FILE } from '../setup/project/name';
import { print } from './io';
import { joinOption } from './options';
import { addSetupFlags } from './setupFlags';
import { forEachStudy, nameOf, sourcesOf, toldGroups } from './studies';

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
  const rows: SummaryRow[] = [];
  const sources = await sourcesOf(files, command);
  await forEachStudy(sources, async (study, source) => {
    const { bands, limits } = source.setup;
    const row = {
      file: nameOf(source),
      label: study.dataSet.label,
      bands: await summaryOf(await toldGroups(study, source), { bands, reflectionDb: limits?.reflectionDb }, unpaced),
    };
    rows.push(row);
    const plain = (band: BandFigures): object =>
      Object.fromEntries(
        (Object.entries(band) as [string, Range | string | undefined][]).map(([key, value]) => [
          key,
          typeof value === 'object' ? nullIfUndefined(value) : (value ?? null),
        ]),
      );
    if (format === 'json')
      await print([
        `${JSON.stringify({ ...row, label: row.label ?? null, bands: row.bands.map(plain), warnings: jsonProblems(study.problems) })}\n`,
      ]);
  });
  if (format !== 'json' && rows.length > 0)
    await print([
      format === 'csv' ? summaryCsv(rows) : TABLES[format](summaryTable(rows, sources[0].setup.limits?.reflectionDb)),
    ]);
}
