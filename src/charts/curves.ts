// The curves that a scene has been given, with their values at the cursor.
import type { CurveRequest } from '../analysis/subject/curves';
import { type CursorValue, type MetricCurves, curveKey } from '../report/scene/data';
import type { Scene } from './scene';

export type SceneCurve = MetricCurves['curves'][number] & {
  /** Its source's place among the sweeps. */
  readonly sweep: number;
  /** The cursor moves while the curve stays. */
  readonly atCursor: () => CursorValue;
};

const NO_VALUE: CursorValue = { frequencyHz: NaN, range: [NaN, NaN] };

/** Empty until the host has answered the request. */
export function curvesOf(scene: Scene, request: CurveRequest, sweep = 0): SceneCurve[] {
  const key = curveKey(request);
  return (scene.data.sweeps.at(sweep)?.curves[key]?.curves ?? []).map((curve, k) => ({
    ...curve,
    sweep,
    atCursor: () => scene.cursor?.values.at(sweep)?.[key]?.at(k) ?? NO_VALUE,
  }));
}

export function stepCursor(scene: Scene, steps: number): void {
  if (scene.cursor && steps !== 0) scene.steering?.move({ point: scene.cursor.point + steps }, false);
}
