import type { Pace } from '../../common/pace';
import { bandDataOf } from './bands';
import type { DataRequest, SceneData, Sweep } from './data';
import { runDataOf } from './runs';
import type { Subject } from './subject';
import { patternsOf, sweepOf } from './sweeps';

/** Answers a view's request, but for a design and the user's own elements, which the front end adds. */
export async function sceneDataOf(subject: Subject, request: DataRequest, pace: Pace): Promise<SceneData> {
  const { setup, studies, patterns } = subject;
  const sweeps: Sweep[] = [];
  for (const shown of studies) sweeps.push(await sweepOf(shown, { request, among: studies.length }, pace));
  return {
    setup,
    sweeps,
    patterns: patterns && patternsOf(patterns, studies.at(0)?.study.comparisons ?? [], request.cut),
    ...(await bandDataOf(subject, request, pace)),
    ...(await runDataOf(subject, request, pace)),
  };
}
