// Before and after, over frequency and on the charts of the other views.
import { TOTAL_EFFICIENCY } from '../analysis/metrics/radiation';
import { COUPLING, REFLECTION } from '../analysis/metrics/scattering';
import { frequencyUnitFor, powerToDb } from '../common/units';
import type { MatchedCurve } from '../report/matching/curves';
import { MAX_SPARSE_SAMPLES } from '../report/scene/curves';
import { buildCharts } from './builds';
import { ifLossless, levelsFor } from './frequencyAxis';
import type { Charts, Scene } from './scene';
import { hasPoints } from './series';
import type { Axis, DataCurve, PlotSpec, Point, Series } from './spec';

const FLOOR_DB = -40;

export const MATCH_CHARTS: Charts = {
  applies: ({ data, primarySweep }) => data.sweeps.length === 1 || primarySweep?.hasPhase === true,
  request: () => ({ match: 'search' }),
  specs: (scene) => [...designCharts(scene), ...buildCharts(scene)],
};

const evidenceOf = (key: MatchedCurve): Series['evidence'] =>
  key === 'reflectionDb' || key === 'couplingDb' ? undefined : key === 'totalDb' ? 'efficiencies' : 'lossless';

function designCharts(scene: Scene): PlotSpec[] {
  const { plan, shown } = scene.data.match ?? {};
  if (!plan || !shown || shown.after.frequencyHz.length < 2) return [];
  const { before, after } = shown;
  const unit = frequencyUnitFor(after.frequencyHz[after.frequencyHz.length - 1]);
  const xs = Array.from(after.frequencyHz, (hertz) => hertz / unit.hertz);
  const curve = (values: Float64Array): Point[] => xs.map((x, k) => ({ x, y: values[k] }));
  // A figure in a file has no title to say which state it is for.
  const state = shown.states.length > 0 ? ` (${shown.states[0].name})` : '';
  const caveat = shown.role === 'closest' ? ' (misses the limits)' : '';
  const both = (key: MatchedCurve, colour: number, name = ''): Series[] => {
    const look = {
      colour,
      evidence: evidenceOf(key),
    };
    return [
      { ...look, label: (name ? `${name} before` : 'Before') + state, style: 'dashed', points: curve(before[key]) },
      { ...look, label: (name ? `${name} after` : 'After') + state + caveat, points: curve(after[key]) },
    ];
  };
  const chart = (id: string, title: string, y: Axis, series: Series[], levels?: PlotSpec['levels']): PlotSpec => ({
    id: `match-${id}`,
    title,
    x: { title: `Frequency (${unit.name})`, min: xs[0], max: xs[xs.length - 1], hertzPerUnit: unit.hertz },
    y,
    shape: 'wide',
    isFunction: true,
    series,
    levels,
    spans: plan.bands.map(({ name, fromHz, toHz }) => ({ x: [fromHz / unit.hertz, toHz / unit.hertz], label: name })),
  });

  const isPair = plan.ports.length > 1;
  const terms = [...both('reflectionDb', 0, 'Reflection'), ...(isPair ? both('couplingDb', 1, 'Coupling') : [])];
  const isDeep = terms.some(({ points }) => points.some(({ y }) => y < FLOOR_DB));
  const range: Series[] = [
    { colour: 2, style: 'edge', points: curve(after.lossLow) },
    {
      label: 'After, with loss',
      evidence: 'efficiencies',
      colour: 2,
      style: 'edge',
      shadeTo: 'previous',
      points: curve(after.lossHigh),
    },
  ];
  const patterns: Series[] = [
    { colour: 1, style: 'edge', points: curve(after.patternLow) },
    {
      label: 'After, from patterns',
      evidence: 'patterns',
      colour: 1,
      style: 'edge',
      shadeTo: 'previous',
      points: curve(after.patternHigh),
    },
  ];
  // Patterns at a few frequencies have no neighbours to be joined to, so a range is a bar.
  const bars = xs.flatMap((x, k) =>
    Number.isFinite(after.patternHigh[k])
      ? [after.patternLow[k], after.patternHigh[k], NaN].map((y) => ({ x, y }))
      : [],
  );
  const barData = (): DataCurve[] => {
    const points = Array.from(after.frequencyHz, (x, k) => ({
      x,
      y: after.patternLow[k],
      yHigh: after.patternHigh[k],
    }));
    return [
      { name: 'After, from patterns', evidence: 'patterns', points: points.filter(({ y }) => Number.isFinite(y)) },
    ];
  };
  const fromPatterns: Series[] =
    bars.length / 3 <= MAX_SPARSE_SAMPLES
      ? [{ label: 'After, from patterns', colour: 1, points: bars, data: barData, showsPoints: true }]
      : patterns.map((series) => ({
          ...series,
          points: series.points.filter(({ y }, k) => Number.isFinite(y) || Number.isNaN(after.efficiencyDb[k])),
        }));
  const leading = plan.isTotal ? 'totalDb' : 'efficiencyDb';
  const states = shown.states.map(({ name, after: { frequencyHz, [leading]: efficiencyDb } }, colour): Series => ({
    label: name + caveat,
    evidence: evidenceOf(leading),
    colour,
    points: Array.from(frequencyHz, (hertz, k) => ({ x: hertz / unit.hertz, y: efficiencyDb[k] })),
  }));
  const ofFirst = (title: string): string => (states.length > 0 ? `${title}, for ${shown.states[0].name}` : title);
  const correlation = [
    ...fromPatterns.filter(hasPoints),
    ...(after.lossLow.some(Number.isFinite) ? range : []),
    ...both('correlation', 0, 'If lossless,'),
  ];
  const ofEach = states.length > 0 ? ' of each state with the network' : '';
  const required = levelsFor(scene, [TOTAL_EFFICIENCY])?.map((each) => ({
    ...each,
    y: powerToDb(each.y / 100),
  }));
  const weakerPort = chart(
    'total',
    ofFirst('Least total efficiency of the weaker port'),
    { title: 'Least total efficiency (dB)', max: 0 },
    both('totalDb', 0),
    required,
  );
  return [
    chart(
      'efficiency',
      plan.isTotal ? `Total efficiency${ofEach}` : ifLossless(`Efficiency${ofEach}`),
      { title: plan.isTotal ? 'Total efficiency (dB)' : 'Efficiency (dB)', max: 0 },
      states.length > 0 ? states : both(leading, 0),
      plan.isTotal ? required : undefined,
    ),
    ...(isPair && after.totalDb.some(Number.isFinite) ? [weakerPort] : []),
    chart(
      'terms',
      ofFirst(isPair ? 'Reflection and coupling at the feeds' : 'Reflection at the feed'),
      { title: 'Magnitude (dB)', max: 0, min: isDeep ? FLOOR_DB : undefined },
      terms,
      levelsFor(scene, isPair ? [REFLECTION, COUPLING] : [REFLECTION]),
    ),
    ...(isPair ? [chart('correlation', ofFirst('Correlation'), { title: '|R₁₂|', min: 0 }, correlation)] : []),
  ];
}
