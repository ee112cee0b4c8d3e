// Gathers what the panel's sources hold into a scene.
import type { Pace } from '../../compute/pace';
import { isError, type Problem } from '../../compute/problem';
import type { Reading } from '../../formats/reading';
import type { Focus, Needs, Scene, Sweep } from '../../protocol';
import { subjectOf, sweepOf } from '../../report/scene';
import type { Study } from '../../report/study';
import type { Library } from '../library';
import { sourceName } from '../sources';

export interface Member {
  readonly name: string;
  readonly study: Study;
}

/** The studies on show. The first has the cursor. */
export interface Stage {
  readonly reading?: Reading;
  readonly members: readonly Member[];
  readonly problems: readonly Problem[];
}

export const EMPTY_STAGE: Stage = { members: [], problems: [] };

export async function stageOf(library: Library, { sources, dataSet }: Focus): Promise<Stage> {
  if (sources.length === 0) return EMPTY_STAGE;
  const [source] = sources;
  const entry = library.ofSource(source);
  const reading = await entry.reading;
  const { study, problems } = await entry.outcome(
    Math.min(dataSet, reading.dataSets.length - 1),
    library.setups.get(source),
  );
  const members = study ? [{ name: sourceName(source), study }] : [];
  return {
    reading,
    members,
    problems: [...reading.problems, ...problems].sort((a, b) => Number(isError(b)) - Number(isError(a))),
  };
}

export async function sceneOf(
  library: Library,
  stage: Stage,
  request: { focus: Focus; needs: Needs; needsId: number },
  pace: Pace,
): Promise<Scene> {
  const { reading, members, problems } = stage;
  const { focus, needs, needsId } = request;
  const source = focus.sources.at(0);
  const sweeps: Sweep[] = [];
  for (const { name, study } of members)
    sweeps.push(await sweepOf(name, study, { needs, among: members.length }, pace));
  return {
    needsId,
    focus,
    title: source ? sourceName(source) : '',
    setup: source ? library.setups.get(source) : {},
    problems,
    subject:
      members.length > 0
        ? subjectOf(members[0].study, reading?.dataSets.map(({ label }) => label ?? '') ?? [])
        : undefined,
    sweeps,
  };
}
