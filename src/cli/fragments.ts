// Files that were named one by one, and turn out to be parts of one network. They get one message, with the command.
import type { Study } from '../analysis/study';
import { type Problem, error, isError, warning } from '../common/problem';
import { readJoined } from '../formats/read';
import { portsInName } from '../formats/touchstone/layout';
import { hasWildcard } from './arguments';
import { currentRun } from './invocation';
import { load, tell } from './io';
import type { Source } from './projects';

/** The refusals that joining may mend. */
const isForLack = ({ code, severity }: Problem): boolean =>
  severity === 'error' && (code === 'missing-terms' || code === 'single-port');

const shellWord = (word: string): string =>
  /^[\w@%+=:,./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '\\"')}"`;

export class Fragments {
  /** The sources that lack terms, with the refusals that have been held back. */
  private readonly held = new Map<Source, Problem[]>();

  constructor(private readonly sources: readonly Source[]) {}

  reporterFor(source: Source): typeof tell {
    return (file, problems) => {
      if (!this.mayBeFragment(source) || !problems.some(isForLack)) return tell(file, problems);
      this.held.set(source, [...(this.held.get(source) ?? []), ...problems]);
    };
  }

  notice(source: Source, { network, missing }: Study): void {
    if (this.mayBeFragment(source) && (missing.length > 0 || network.ports === 1) && !this.held.has(source))
      this.held.set(source, []);
  }

  async tell(): Promise<void> {
    const files = [...this.held.keys()].map(({ files: [file] }) => file);
    if (files.length < 2 || !(await belongTogether(files))) {
      for (const [
        {
          files: [file],
        },
        problems,
      ] of this.held)
        tell(file, problems);
      return;
    }
    const [command, ...words] = currentRun().args;
    const others = this.sources.flatMap((source) => (this.held.has(source) ? [] : source.files));
    const flags = words.filter((word) => !files.includes(word) && !others.includes(word) && !hasWildcard(word));
    const guess = ['antcorr', command, '--join', ...files, ...flags].map(shellWord).join(' ');
    const make = [...this.held.values()].some(({ length }) => length > 0) ? error : warning;
    const message = `These ${files.length} files each hold a part of one network, and have to be read together.`;
    tell('antcorr', [{ ...make('missing-terms', message), ways: [{ kind: 'join', guess }] }]);
  }

  private mayBeFragment({ files }: Source): boolean {
    return this.sources.length > 1 && files.length === 1 && files[0] !== '-' && portsInName(files[0]) === undefined;
  }
}

/** Whether they join without a fault, and each data set then has more than one file behind it. */
async function belongTogether(files: readonly string[]): Promise<boolean> {
  const { dataSets, problems } = await readJoined(await Promise.all(files.map(load)));
  return !problems.some(isError) && dataSets.length > 0 && dataSets.length < files.length;
}
