// From file names and flags to studies, for the commands that read S-parameters.
import type { Command } from 'commander';
import { MAX_PORTS, type Pair } from '../compute/network';
import { isError, problemOf } from '../compute/problem';
import { readInput, readJoined } from '../formats/read';
import { parseReference } from '../formats/typed';
import { type Study, studyPair } from '../report/study';
import { load, tell } from './io';
import { countOption, parsedOption } from './options';

export interface StudyFlags {
  readonly ports?: Pair;
  readonly reference?: number;
  readonly assumeSymmetric?: boolean;
  readonly portCount?: number;
  readonly join?: boolean;
}

export function addStudyOptions(command: Command): Command {
  return command
    .option('--join', 'read the files as parts of one network')
    .addOption(
      parsedOption('--reference <ohms>', "renormalise every port (default: the file's own references)", parseReference),
    )
    .option('--assume-symmetric', 'fill unmeasured or missing terms as those of a symmetric, reciprocal pair')
    .addOption(
      countOption('--port-count <n>', 'for Touchstone data whose name and content do not give it', 1, MAX_PORTS),
    );
}

/** Each data set of each file, with its problems told. A file with any error yields nothing. */
export async function* studiesOf(
  files: readonly string[],
  flags: StudyFlags,
): AsyncGenerator<[file: string, study: Study]> {
  const setup = { pair: flags.ports, referenceOhms: flags.reference, assumeSymmetric: flags.assumeSymmetric };
  for (const group of flags.join ? [files] : files.map((file) => [file])) {
    const file = group.join(' + ');
    try {
      const inputs = await Promise.all(group.map(load));
      const reading =
        inputs.length > 1 ? await readJoined(inputs) : await readInput(inputs[0], { ports: flags.portCount });
      const problems = [...reading.problems, ...reading.dataSets.flatMap((dataSet) => dataSet.problems)];
      if (problems.some(isError)) {
        tell(file, problems);
        continue;
      }
      tell(file, reading.problems);
      for (const dataSet of reading.dataSets) {
        const study = await studyPair(dataSet, setup).catch((thrown: unknown) =>
          tell(file, [...dataSet.problems, problemOf(thrown)]),
        );
        if (!study) continue;
        tell(file, study.problems);
        yield [file, study];
      }
    } catch (thrown) {
      tell(file, [problemOf(thrown)]);
    }
  }
}
