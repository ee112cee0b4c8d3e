import type { Command } from 'commander';
import { pairsIn } from '../analysis/subject/judge';
import { DEFAULT_CHOICES } from '../charts/choices';
import { type Part, wholeReport } from '../charts/wholeReport';
import { unpaced } from '../common/pace';
import { Refusal, plural, quote } from '../common/problem';
import { PROJECT_FILE } from '../setup/project/name';
import { tell } from './io';
import { joinOption } from './options';
import { writeOutput } from './outputFile';
import { addSetupFlags, givenDesignFlags } from './setupFlags';
import { type SourcedStudy, shareADesign, shownMatch, shownStudies, subjectOfStudies } from './subject';

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write the HTML report: verdict, summary, charts, comparisons and the chosen design')
    .argument('[file...]', `as for analyze; by default all sources of ${PROJECT_FILE}`)
    .requiredOption('--output <file>', 'the HTML file to write')
    .addOption(joinOption());
  addSetupFlags(command).action(run);
}

/** Those that are alike in all this are compared. Each of the others has a chapter of its own. */
function kindOf({ study, source: { setup }, name }: SourcedStudy, wantsDesign: boolean): string {
  const hasOwnDesign = (wantsDesign || setup.design !== undefined) && !setup.together;
  return JSON.stringify([
    setup.bands,
    setup.limits,
    setup.requirements,
    study.pair,
    setup.design,
    hasOwnDesign && name,
  ]);
}

async function run(files: string[], { output }: { output: string }, command: Command): Promise<void> {
  if (!/\.html?$/i.test(output))
    throw new Refusal('bad-value', `--output must end in .html, and ${quote(output)} does not.`);
  const all = await shownStudies(files, command);
  if (!all) return;
  const wantsDesign = givenDesignFlags(command).length > 0;
  const parts: Part[] = [];
  for (const kind of new Set(all.map((each) => kindOf(each, wantsDesign)))) {
    const studies = all.filter((each) => kindOf(each, wantsDesign) === kind);
    const [{ name, source }] = studies;
    const hasDesign = wantsDesign || source.setup.design;
    const matched = hasDesign && shareADesign(studies) ? await shownMatch(studies, command) : {};
    for (const each of studies) tell(each.file, (await pairsIn(each, 'all')).problems);
    const problems = studies.flatMap((each) =>
      each.problems.map((problem) =>
        studies.length > 1 ? { ...problem, message: `${each.name}: ${problem.message}` } : problem,
      ),
    );
    parts.push({
      title: studies.length > 1 ? `${name} and ${plural(studies.length - 1, 'other')}` : name,
      subject: subjectOfStudies(studies),
      choices: { ...DEFAULT_CHOICES, matrix: 'band' },
      ...matched,
      problems: [...problems, ...(matched.match?.problems ?? [])],
    });
  }
  const title = `Antenna correlation: ${parts.length > 1 ? plural(all.length, 'data set') : parts[0].title}`;
  await writeOutput(output, [await wholeReport(title, parts, unpaced)]);
}
