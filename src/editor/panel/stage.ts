// Gathers what the panel's sources hold.
import { isError, type Problem, problemOf } from '../../compute/problem';
import type { Reading } from '../../formats/reading';
import type { Focus, Source } from '../../protocol';
import type { PatternStudy } from '../../report/patternStudy';
import type { Member } from '../../report/scene';
import { runJob } from '../jobs';
import type { Library } from '../library';
import { sourceName } from '../sources';

/** The studies on show. The first has the cursor. */
export interface Stage {
  readonly reading?: Reading;
  readonly members: readonly Member[];
  readonly patterns?: PatternStudy;
  readonly problems: readonly Problem[];
}

export const EMPTY_STAGE: Stage = { members: [], problems: [] };

export async function stageOf(library: Library, { sources, dataSet }: Focus): Promise<Stage> {
  if (sources.length === 0) return EMPTY_STAGE;
  const [source] = sources;
  if (source.kind === 'patterns') return patternStage(library, source);
  const entry = library.ofSource(source);
  const reading = await entry.reading;
  const { study, problems } = await entry.outcome(
    Math.min(dataSet, reading.dataSets.length - 1),
    library.setups.get(source),
  );
  const members = study ? [{ name: sourceName(source), study }] : [];
  return { reading, members, patterns: study?.patterns, problems: gravestFirst([...reading.problems, ...problems]) };
}

async function patternStage(library: Library, source: Extract<Source, { kind: 'patterns' }>): Promise<Stage> {
  const { patternFrequencyHz: frequencyHz, environment } = library.setups.get(source);
  try {
    const patterns = await runJob('Reading the patterns', (pace) =>
      library.shelf.study(source.groups, { frequencyHz, environment }, pace),
    );
    return { members: [], patterns, problems: gravestFirst(patterns.problems) };
  } catch (thrown) {
    return { members: [], problems: [problemOf(thrown)] };
  }
}

function gravestFirst(problems: readonly Problem[]): Problem[] {
  const gravity = (problem: Problem): number => Number(isError(problem)) + Number(problem.severity !== 'info');
  return problems.toSorted((a, b) => gravity(b) - gravity(a));
}
