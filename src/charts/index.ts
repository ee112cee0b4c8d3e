import type { DataRequest } from '../report/scene/data';
import { ARRAY_CHARTS } from './array';
import type { ViewId } from './choices';
import { FREQUENCY_CHARTS } from './frequency';
import { LIMIT_CHARTS } from './limit';
import { MATCH_CHARTS } from './match';
import { PATTERN_CHARTS } from './patterns';
import type { Charts, Scene } from './scene';
import { SMITH_CHARTS } from './smith';
import { SPACING_CHARTS } from './spacing';
import type { PlotSpec } from './spec';
import { styleKeyOf, styled } from './style';

/** The charts of each view. */
export const CHARTS: Record<ViewId, Charts> = {
  limit: LIMIT_CHARTS,
  spacing: SPACING_CHARTS,
  frequency: FREQUENCY_CHARTS,
  smith: SMITH_CHARTS,
  match: MATCH_CHARTS,
  array: ARRAY_CHARTS,
  patterns: PATTERN_CHARTS,
};

/** The charts of a view, each as the user has styled it. */
export const styledSpecs = (view: ViewId, scene: Scene): PlotSpec[] =>
  CHARTS[view].specs(scene).map((spec) => styled(spec, scene.choices.styles?.[styleKeyOf(spec)]));

/** All that a view needs. A chosen design is part of every report and export, whichever view is open. */
export function requestFor(view: ViewId, scene: Scene, only?: string): DataRequest {
  const { band, bandsInForce: bands } = scene;
  const { requirements, tuner } = scene.data.setup;
  return {
    band,
    bands,
    rankingBands: scene.rankingBands,
    verdicts: bands.length > 0 || requirements?.length || tuner ? 'chosen' : undefined,
    tuner: scene.steering && tuner !== undefined,
    match: 'chosen',
    ...CHARTS[view].request(scene, only),
  };
}
