// Gathers what the panel's sources hold.
import * as vscode from 'vscode';
import { isError, type Problem, problemOf, warning } from '../../compute/problem';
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
  readonly members: readonly (Member & { readonly source: Source })[];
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
  const setup = library.setups.get(source);
  const outcome = await entry.outcome(Math.min(dataSet, reading.dataSets.length - 1), setup);
  const { study } = outcome;
  const problems = [...reading.problems, ...outcome.problems];
  if (!study) return { reading, members: [], problems: gravestFirst(problems) };

  const names = distinctNames(sources);
  const members: Stage['members'][number][] = [{ name: names[0], source, study, problems: [...problems] }];
  for (const [k, other] of sources.slice(1).entries()) {
    const name = names[k + 1];
    // A comparison is fair only on the same terms. Efficiencies and patterns belong to each file alone,
    // except that a committed version, which can have none of its own, takes the efficiencies of the file.
    const { referenceOhms, assumeSymmetric, drivePhaseDegrees } = setup;
    const otherEntry = library.ofSource(other);
    const compared = await otherEntry.outcome(
      0,
      {
        ...(other.kind === 'file' && other.uri.startsWith('git:') && { efficiency: setup.efficiency }),
        ...library.setups.get(other),
        referenceOhms,
        assumeSymmetric,
        drivePhaseDegrees,
      },
      study.pair,
    );
    const own = [...(await otherEntry.reading).problems, ...compared.problems];
    if (compared.study?.pair.join() === study.pair.join())
      members.push({ name, source: other, study: compared.study, problems: own });
    else if (compared.study) own.push(warning('no-such-port', 'It is left out, since it lacks these ports.'));
    problems.push(
      ...own
        .filter(({ severity }) => severity !== 'info')
        .map(({ code, message }) => warning(code, `${name}: ${message}`)),
    );
  }
  return {
    reading,
    members,
    patterns: members.length === 1 ? study.patterns : undefined,
    problems: gravestFirst(problems),
  };
}

/** Files of one name, as a parameter sweep writes them, are told apart by as many folders as it takes. */
function distinctNames(sources: readonly Source[]): string[] {
  const folders = sources.map((source) =>
    source.kind === 'file' ? vscode.Uri.parse(source.uri).path.split('/').slice(0, -1) : [],
  );
  for (let depth = 0; ; depth++) {
    const names = sources.map((source, k) =>
      [...folders[k].slice(Math.max(0, folders[k].length - depth)), sourceName(source)].join('/'),
    );
    if (new Set(names).size === names.length || folders.every(({ length }) => length <= depth)) return names;
  }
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
