// The paper's Fig. 1: no passive pair lies above the curve.
import { CORRELATION } from '../analysis/metrics/correlation';
import { MISMATCH } from '../analysis/metrics/mismatch';
import type { CurveRequest } from '../analysis/subject/curves';
import { criticalMismatch } from '../compute/pair/equations';
import { portsText } from '../common/problem';
import { comparedLook, isComparing, runScaleOf } from './comparison';
import { type SceneCurve, curvesOf, stepCursor } from './curves';
import { evidenceLook } from './metricChart';
import { emphasised, matchedPath, pathOf } from './paths';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';

const REQUEST: CurveRequest = { metric: CORRELATION.key, against: { metric: MISMATCH.key } };

const BOUNDARY = Array.from({ length: 101 }, (_, step) => (step / 100) ** 2).map((y) => ({
  x: criticalMismatch(y),
  y,
}));

export const LIMIT_CHARTS: Charts = {
  applies: ({ primarySweep, data }) => (primarySweep ? primarySweep.ports > 1 : !data.radiation),
  request: (scene) => ({ curves: [REQUEST], ...(isComparing(scene) && { verdicts: 'chosen' }) }),
  specs: (scene) => [limitChart(scene)],
};

/** A range has two paths, and a bar between them at the cursor. That with loss is too wide for more than the bar. */
function seriesOf(scene: Scene, curve: SceneCurve): Series[] {
  const look = evidenceLook(curve);
  const [bottom, top] = [pathOf(scene, curve, 'low'), pathOf(scene, curve)];
  const marks = (): Point[] => [bottom, top].flatMap((each) => each.marks?.() ?? []);
  if (curve.evidence === 'efficiencies') return [{ ...look, label: `${look.label}, at the cursor`, points: [], marks }];
  if (!curve.low) return emphasised(scene, top, look, look.style === 'solid');
  const points = bottom.points.map((point, k) => ({ ...point, yHigh: top.points[k].y }));
  const data: Series['data'] = () => [{ name: look.label, evidence: curve.evidence, points }];
  if (points.length === 1) return [{ ...look, data, points: [...bottom.points, ...top.points], marks }];
  const lower = emphasised(scene, { ...bottom, marks: undefined }, { colour: look.colour });
  return [
    ...emphasised(scene, { ...top, marks }, { ...look, data }, true),
    ...lower.map((series) => ({ ...series, partOf: look.label })),
  ];
}

/** The limit binds lossless antennas, so those are what is compared. */
const comparedSeries = (scene: Scene): Series[] =>
  scene.data.sweeps.flatMap(({ name, isExact }, sweep) => {
    const curve = curvesOf(scene, REQUEST, sweep).find(({ evidence }) => evidence === 'lossless');
    const label = isExact ? name : `${name} (correlation at most)`;
    const look = { name: label, label, ...comparedLook(scene, sweep) };
    return curve ? emphasised(scene, pathOf(scene, curve), look, sweep === 0) : [];
  });

function ownSeries(scene: Scene): Series[] {
  const matched = matchedPath(scene, ['mismatch', 'correlation']);
  return [
    ...curvesOf(scene, REQUEST).flatMap((curve) => seriesOf(scene, curve)),
    ...(matched
      ? [{ ...matched, label: 'With the network, if lossless', evidence: 'lossless' as const, colour: 3 }]
      : []),
  ];
}

function limitChart(scene: Scene): PlotSpec {
  const { ports = 0, pair = [] } = scene.primarySweep ?? {};
  const series = isComparing(scene) ? comparedSeries(scene) : ownSeries(scene);
  return {
    id: 'limit',
    title: `Correlation${ports > 2 ? ` of ${portsText(pair)}` : ''} against mismatch${isComparing(scene) ? ', if lossless' : ''}`,
    x: { title: 'Mismatch coefficient t', min: 0, max: 0.72 },
    y: { title: `${CORRELATION.label} ${CORRELATION.symbol}`, min: 0, max: 1 },
    shape: 'tall',
    isFunction: false,
    series: [{ label: 'Limit t_cr', colour: 'danger', points: BOUNDARY, shadeTo: 'top' }, ...series],
    runScale: runScaleOf(scene),
    captions: [
      {
        x: 0.17,
        y: 0.92,
        text: scene.primarySweep?.hasEfficiency || scene.data.patterns ? 'Impossible if lossless' : 'Impossible',
        colour: 'danger',
      },
    ],
    onStep: (across) => stepCursor(scene, across),
  };
}
