// The paper's Fig. 1: no passive pair lies above the curve.
import { criticalMismatch } from '../compute/pair/equations';
import type { ColumnKey } from '../report/columns';
import { QUANTITIES } from '../report/quantities';
import { comparedSeries, isComparing } from './comparison';
import { type Path, emphasised, matchedPath, pathOf } from './paths';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';
import { ofPair, patternStyle, rangeColumns, stepCursor, valueAtCursor } from './sweeps';

const X: ColumnKey = 'characteristicMismatch';

const BOUNDARY = Array.from({ length: 101 }, (_, step) => (step / 100) ** 2).map((y) => ({
  x: criticalMismatch(y),
  y,
}));

export const LIMIT_CHARTS: Charts = {
  applies: ({ leading, data }) => (leading ? leading.ports > 1 : !data.patterns),
  request: (scene) => ({
    traces: { limit: [X, 'losslessHigh', ...rangeColumns(scene)] },
    ...(isComparing(scene) && { verdicts: 'chosen' }),
  }),
  specs: (scene) => [limitChart(scene)],
};

function limitChart(scene: Scene): PlotSpec {
  const path = (y: ColumnKey, sweep = 0): Path => pathOf(scene, 'limit', [X, y], sweep);

  /** A range has two paths, and a bar between them at the cursor. */
  const range = (
    low: ColumnKey,
    high: ColumnKey,
    look: Pick<Series, 'label' | 'colour'>,
    isNamed: boolean,
  ): Series[] => {
    const [bottom, top] = [path(low), path(high)];
    const marks = (): Point[] => [bottom, top].flatMap((each) => each.marks?.() ?? []);
    if (bottom.points.length === 1) return [{ ...look, points: [...bottom.points, ...top.points], marks }];
    const lower = emphasised(scene, { ...bottom, marks: undefined }, { colour: look.colour });
    return [
      ...emphasised(scene, { ...top, marks }, look, isNamed),
      ...lower.map((series) => ({ ...series, partOf: look.label })),
    ];
  };

  const patternSeries = (): Series[] => {
    const compared = scene.data.patterns?.points.filter(({ point }) => point !== undefined) ?? [];
    const style = patternStyle(compared.length);
    const fromPatterns: Path = {
      frequenciesHz: compared.map(({ frequencyHz }) => frequencyHz),
      points: compared.map(({ mismatch, correlation }) => ({ x: mismatch, y: correlation })),
      marks: () => [{ x: valueAtCursor(scene, X), y: scene.cursor?.patternCorrelation ?? NaN }],
      onPick: (k) => scene.steering?.move({ frequencyHz: compared[k].frequencyHz }, true),
    };
    return compared.length > 0
      ? emphasised(scene, fromPatterns, { label: 'From patterns', colour: 1, style }, style !== 'dots')
      : [];
  };

  const ownSeries = (): Series[] => {
    const { leading } = scene;
    if (!leading) return [];
    if (isComparing(scene)) {
      return comparedSeries(scene, (sweep) => path('losslessHigh', sweep)).flatMap(({ label, colour, style }, sweep) =>
        emphasised(scene, path('losslessHigh', sweep), { label, colour, style }, sweep === 0),
      );
    }
    const [withLoss] = range('lossLow', 'lossHigh', { label: 'Range with loss, at the cursor', colour: 2 }, false);
    const matched = matchedPath(scene, ['mismatch', 'correlation']);
    const isMeasured = leading.fixesCorrelation && !leading.isExact;
    return [
      ...patternSeries(),
      ...(leading.hasEfficiency ? [{ ...withLoss, points: [] }] : []),
      ...(leading.isExact
        ? emphasised(scene, path('losslessHigh'), { label: 'From S, if lossless', colour: 0 }, true)
        : range('losslessLow', 'losslessHigh', { label: 'Range from S, if lossless', colour: 0 }, true)),
      ...(isMeasured
        ? emphasised(scene, path('correlation'), { label: 'As measured', colour: 0, style: 'dashed' })
        : []),
      ...(matched ? [{ ...matched, label: 'With the network, if lossless', colour: 3 }] : []),
    ];
  };

  return {
    id: 'limit',
    title: `${ofPair(scene, 'Correlation')} against mismatch${isComparing(scene) ? ', if lossless' : ''}`,
    x: { title: 'Mismatch coefficient t', min: 0, max: 0.72 },
    y: { title: `${QUANTITIES.correlation.label} ${QUANTITIES.correlation.symbol}`, min: 0, max: 1 },
    shape: 'tall',
    isFunction: false,
    series: [{ label: 'Limit t_cr', colour: 'danger', points: BOUNDARY, shadeTo: 'top' }, ...ownSeries()],
    captions: [
      {
        x: 0.17,
        y: 0.92,
        text: scene.leading?.hasEfficiency || scene.data.patterns ? 'Impossible if lossless' : 'Impossible',
        colour: 'danger',
      },
    ],
    onStep: (across) => stepCursor(scene, across),
  };
}
