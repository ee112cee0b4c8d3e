// Open this source: from what was read, and its setup, to a study of each data set.
import { type Problem, problemOf } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import type { Reading } from '../../formats/reading';
import { type Setup, bandsIn } from '../../setup/setup';
import { unusedMembers } from '../accounting';
import { bandsInWrongUnit } from '../selection';
import type { Study } from '../study';
import { pairGroups } from '../verdicts/ofArray';
import type { JudgedPairs, SourceDataSet } from './subject';

/** What a front end supplies. */
export interface SourceInput {
  readonly file: string;
  readonly reading: Pick<Reading, 'dataSets' | 'problems'>;
  /** Its `pair` is the one to judge. */
  readonly setup: Setup;
  /** The pair to look at, if that is another. */
  readonly shownPair?: Pair;
  /** Those of its project. */
  readonly problems: readonly Problem[];
  /** Calls `studyOf`, perhaps through a cache. If that refuses, the problems say why. */
  readonly analyse: (dataSet: number, setup: Setup) => Promise<{ study?: Study; problems: readonly Problem[] }>;
}

export function openSource(input: SourceInput): SourceDataSet[] {
  const { file, reading, setup, shownPair = setup.pair, analyse } = input;
  return reading.dataSets.map(({ label }, dataSet) => ({
    file,
    label,
    async open() {
      const { study, problems: own } = await analyse(dataSet, { ...setup, pair: shownPair });
      const unused = study ? unusedMembers(setup, study, 'file') : [];
      const problems = [...input.problems, ...reading.problems, ...own, ...unused];
      if (study) problems.push(...bandsInWrongUnit(study.network, bandsIn(setup)));
      let judged: Promise<JudgedPairs> | undefined;
      const source = study && {
        name: file,
        file,
        label,
        setup,
        study,
        problems,
        judgedPairs: () => (judged ??= judgedPairsOf(study, setup, (pair) => analyse(dataSet, { ...setup, pair }))),
      };
      return { source, problems };
    },
  }));
}

async function judgedPairsOf(
  shown: Study,
  setup: Setup,
  analyse: (pair: Pair) => ReturnType<SourceInput['analyse']>,
): Promise<JudgedPairs> {
  const found: Problem[] = [];
  const studyOfPair = async (pair: Pair): Promise<Study> => {
    if (pair.join() === shown.pair.join()) return shown;
    const { study, problems } = await analyse(pair);
    found.push(...problems);
    return study ?? { ...shown, comparisons: [], problems };
  };
  const groups = await pairGroups(setup.pair ? await studyOfPair(setup.pair) : shown, setup, studyOfPair).catch(
    (thrown: unknown) => void found.push(problemOf(thrown)),
  );
  const seen = new Set(shown.problems.map(({ message }) => message));
  return { groups: groups ?? [], problems: found.filter(({ message }) => !seen.has(message) && seen.add(message)) };
}
