import { firstLook } from '../analysis/firstLook';
import type { Subject } from '../analysis/subject/subject';
import type { Pace } from '../common/pace';
import type { Range } from '../common/range';
import type { MatchData } from '../report/matching/view';
import { sceneDataOf } from '../report/scene';
import { cursorOf } from '../report/scene/cursor';
import type { Choices, ViewId } from './choices';
import { CHARTS, requestFor, styledSpecs } from './index';
import { Scene } from './scene';
import type { PlotSpec } from './spec';

// A scene with no panel to ask for its data, for a figure in a file or a report.

export interface StaticSceneInput {
  readonly subject: Subject;
  readonly choices: Choices;
  readonly match?: MatchData;
  /** The point of the first study that figures of one frequency are for. By default the worst of the bands. */
  readonly point?: number;
  readonly windowHz?: Range;
  /** The id of the one chart that is wanted. */
  readonly only?: string;
  readonly isUnthinned?: boolean;
}

/** The others draw whole sweeps, and need not wait for a point to be picked. */
const VIEWS_OF_ONE_POINT: readonly ViewId[] = ['spacing', 'array', 'patterns'];

export async function staticScene(
  view: ViewId,
  { subject, choices, match, point, windowHz, only, isUnthinned }: StaticSceneInput,
  pace: Pace,
): Promise<Scene> {
  const scene = new Scene(await sceneDataOf(subject, {}, pace), choices, undefined, windowHz ?? 'out');
  if (!CHARTS[view].applies(scene)) return scene;
  const { studies } = subject;
  if (studies.length > 0 && VIEWS_OF_ONE_POINT.includes(view)) {
    const index = point ?? (await firstLook(studies[0].study, scene.bandsInForce, pace)).point;
    const request = { matrix: view === 'array' ? choices.matrix : undefined };
    scene.cursor = cursorOf(studies, index, { request, isDragged: false });
  }
  scene.data = {
    ...(await sceneDataOf(subject, { ...requestFor(view, scene, only), verdicts: undefined, isUnthinned }, pace)),
    match,
  };
  return scene;
}

export const specsOf = (view: ViewId, scene: Scene): PlotSpec[] =>
  CHARTS[view].applies(scene) ? styledSpecs(view, scene) : [];
