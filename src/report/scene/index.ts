import type { Subject } from '../../analysis/subject/subject';
import type { Pace } from '../../common/pace';
import { arrayDataOf, verdictDataOf } from './bands';
import type { DataRequest, SceneData, Sweep } from './data';
import { radiationOf } from './radiation';
import { runsOf, summaryOf } from './runs';
import { patternsOf, sweepOf } from './sweeps';

/** Answers a view's request, but for a design and the user's own elements, which the front end adds. */
export async function sceneDataOf(subject: Subject, request: DataRequest, pace: Pace): Promise<SceneData> {
  const { setup, checkedBands, standingBands, studies, patterns } = subject;
  const sweeps: Sweep[] = [];
  const parts = [await verdictDataOf(subject, request, pace), await arrayDataOf(subject, request, pace)];
  const problems = parts.flatMap((part) => part.pairProblems);
  for (const source of studies) {
    const { sweep, problems: own } = await sweepOf(source, { request, among: studies.length }, pace);
    sweeps.push(sweep);
    problems.push(...own);
  }
  const summary = request.summary ? await summaryOf(subject, request, pace) : undefined;
  problems.push(...(summary ?? []).flatMap((row) => (row.bands ? row.problems : [])));
  return {
    setup,
    checkedBands,
    standingBands,
    sweeps,
    patterns: patterns && patternsOf(patterns, studies.at(0)?.study.comparisons ?? []),
    radiation: radiationOf(subject, request.cut),
    ...parts[0],
    ...parts[1],
    summary,
    runs: await runsOf(subject, request, pace),
    pairProblems: [...new Map(problems.map((problem) => [problem.message, problem])).values()],
  };
}
