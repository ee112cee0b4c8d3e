// `antcorr plot` with no arguments: every figure of the project, each as the command line that its keys spell.
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { Command, CommanderError, type Option } from 'commander';
import { closest } from 'fastest-levenshtein';
import { Refusal, error, plural, problemOf, quote } from '../common/problem';
import { MEMBERS } from '../setup/members';
import { PROJECT_FILE } from '../setup/project/name';
import { type FigureEntry, namesOf } from '../setup/project/parse';
import { isOutside } from '../setup/project/spelling';
import { withWildcardsExpanded } from './arguments';
import { currentRun } from './invocation';
import { EXIT, filesRead, print, tell } from './io';
import { soundProjectHere } from './projects';

const textOf = (value: unknown): string => (Array.isArray(value) ? value.map(textOf).join() : String(value));

/** A key is a flag in camel case, or its name in the setup. A list repeats a flag that may be repeated. */
function flagsOf(key: string, value: unknown, options: readonly Option[]): string[] {
  const member = MEMBERS.find((each) => namesOf(each).includes(key));
  const option = options.find((each) => each.attributeName() === key || each.flags === member?.flag);
  if (!option || key === 'output') {
    const nearest = closest(key, ['files', ...options.map((each) => each.attributeName())]);
    throw new Refusal('bad-project', `${quote(key)} is not a key of a figure. Is it ${quote(nearest)}?`);
  }
  const flag = option.long ?? '';
  if (!option.required && typeof value !== 'boolean')
    throw new Refusal('bad-project', `${quote(key)} is true or false.`);
  if (!option.required || value === null) return value ? [flag] : [];
  const texts = Array.isArray(value)
    ? (member?.repeats ?? key === 'label')
      ? value.map(textOf)
      : [textOf(value)]
    : typeof value === 'object'
      ? Object.entries(value).flatMap(([port, what]) =>
          [what as unknown].flat().map((each) => `${port}=${textOf(each)}`),
        )
      : [textOf(value)];
  return texts.map((text) => `${flag}=${text}`);
}

async function build({ output, files, keys }: FigureEntry, addPlot: (program: Command) => void): Promise<void> {
  if (isOutside(output)) throw new Refusal('bad-project', 'A figure must lie within the folder of its project.');
  const program = new Command().configureOutput({ writeErr: () => undefined }).exitOverride();
  addPlot(program);
  const [{ options }] = program.commands;
  const flags = Object.entries(keys).flatMap(([key, value]) => flagsOf(key, value, options));
  await mkdir(path.dirname(output), { recursive: true }).catch(() => undefined);
  await program.parseAsync(['plot', ...flags, `--output=${output}`, '--', ...(await withWildcardsExpanded(files))], {
    from: 'user',
  });
}

/** It stops at the first figure that cannot be built, and says how many are left as they were. */
export async function plotProject(addPlot: (program: Command) => void): Promise<void> {
  const [start, folder] = [process.cwd(), projectFolder()];
  // The names in a figure are relative to its project.
  if (folder && folder !== start) process.chdir(folder);
  try {
    const project = await soundProjectHere();
    if (currentRun().status === EXIT.badInput) return;
    if (!project?.figures.length)
      throw new Refusal(
        'bad-value',
        `Give --figure and --output, or list “figures” in an ${PROJECT_FILE} in this folder or above.`,
      );
    for (const file of await withWildcardsExpanded(project.figures.flatMap(({ files }) => files)))
      filesRead().add(file);
    for (const [done, figure] of project.figures.entries()) {
      const cause = await build(figure, addPlot).then(
        () => '',
        (thrown: unknown) =>
          ` ${thrown instanceof CommanderError ? thrown.message.replace(/^error: o/, 'O') : problemOf(thrown).message}`,
      );
      if (cause || currentRun().status === EXIT.badInput) {
        const left = project.figures.length - done - 1;
        const message = `${quote(figure.output)} was not built${left > 0 ? `, nor the ${plural(left, 'figure')} after it` : ''}.${cause}`;
        return tell(PROJECT_FILE, [error('bad-project', message, figure.line)]);
      }
      await print([`${figure.output}\n`]);
    }
  } finally {
    if (process.cwd() !== start) process.chdir(start);
  }
}

function projectFolder(folder = process.cwd()): string | undefined {
  if (existsSync(path.join(folder, PROJECT_FILE))) return folder;
  return path.dirname(folder) === folder ? undefined : projectFolder(path.dirname(folder));
}
