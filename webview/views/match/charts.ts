// Before and after, over frequency and on the charts of the other views.
import { frequencyUnitFor } from '../../../src/common/units';
import { isInBand } from '../../../src/compute/network/bands';
import { nearestIndex } from '../../../src/compute/network/network';
import { BASIS_WORDS } from '../../../src/report/explain';
import type { MatchedCurve } from '../../../src/report/matching/curves';
import type { Axis, PlotSpec, Point, Series } from '../../chart/spec';
import type { Store } from '../../store';
import { levelsFor } from '../sweeps';

const FLOOR_DB = -40;

export function matchCharts(store: Store): PlotSpec[] {
  const { plan, shown } = store.data.match ?? {};
  if (!plan || !shown || shown.after.frequencyHz.length < 2) return [];
  const { before, after } = shown;
  const unit = frequencyUnitFor(after.frequencyHz[after.frequencyHz.length - 1]);
  const xs = Array.from(after.frequencyHz, (hertz) => hertz / unit.hertz);
  const curve = (values: Float64Array): Point[] => xs.map((x, k) => ({ x, y: values[k] }));
  const both = (key: MatchedCurve, colour: number, name = ''): Series[] => [
    { label: name ? `${name} before` : 'Before', colour, style: 'dashed', points: curve(before[key]) },
    { label: name ? `${name} after` : 'After', colour, points: curve(after[key]) },
  ];
  const chart = (id: string, title: string, y: Axis, series: Series[], levels?: PlotSpec['levels']): PlotSpec => ({
    id: `match-${id}`,
    title,
    x: { title: `Frequency (${unit.name})`, min: xs[0], max: xs[xs.length - 1] },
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
    { label: 'After, with loss', colour: 2, style: 'edge', shadeTo: 'previous', points: curve(after.lossHigh) },
  ];
  const correlation = [
    ...(after.lossLow.some(Number.isFinite) ? range : []),
    ...both('correlation', 0, 'If lossless,'),
  ];
  return [
    chart(
      'efficiency',
      `Efficiency, ${BASIS_WORDS.lossless}`,
      { title: 'Efficiency (dB)', max: 0 },
      both('efficiencyDb', 0),
    ),
    chart(
      'terms',
      isPair ? 'Reflection and coupling at the feeds' : 'Reflection at the feed',
      { title: 'Worse term (dB)', max: 0, min: isDeep ? FLOOR_DB : undefined },
      terms,
      levelsFor(store, isPair ? ['reflectionDb', 'couplingDb'] : ['reflectionDb']),
    ),
    ...(isPair ? [chart('correlation', 'Correlation', { title: '|R₁₂|', min: 0 }, correlation)] : []),
  ];
}

/** The chosen design's path through two of its figures within its bands, with a mark near the cursor. */
export function matchedPath(
  store: Store,
  [xKey, yKey]: readonly [MatchedCurve, MatchedCurve],
): Pick<Series, 'points' | 'marks'> | undefined {
  const { plan, shown } = store.data.match ?? {};
  if (!plan || !shown?.isChosen) return undefined;
  const { frequencyHz, [xKey]: xs, [yKey]: ys } = shown.after;
  const isInBands = (hertz: number): boolean => plan.bands.some((band) => isInBand(band, hertz));
  const points = Array.from(frequencyHz, (hertz, k) =>
    isInBands(hertz) ? { x: xs[k], y: ys[k] } : { x: NaN, y: NaN },
  );
  const marks = (): Point[] => {
    const hertz = store.cursor?.frequencyHz ?? NaN;
    return isInBands(hertz) ? [points[nearestIndex(frequencyHz, hertz)]] : [];
  };
  return { points, marks };
}
