// What a figure draws, as CSV.
import { toHertz } from '../common/units';
import { csvText } from '../report/tables';
import { isHidden } from './series';
import type { ChartState, DataCurve, PlotSpec } from './spec';

const TITLES = ['curve', 'evidence', 'x', 'y', 'yHigh'];

/** A range is drawn as two edges, of which the upper one has the name. */
function curvesOf(spec: PlotSpec, hidden: ReadonlySet<string>): readonly DataCurve[] {
  const { series, x } = spec;
  return series.flatMap((each, k) => {
    const { name = each.label, evidence, style, shadeTo, data } = each;
    if (name === undefined || isHidden(spec, k, hidden)) return [];
    if (data) return data();
    const low = style === 'edge' && shadeTo === 'previous' ? series[k - 1].points : undefined;
    const points = each.points.map((point, at) => ({
      x: x.hertzPerUnit ? toHertz(point.x, x.hertzPerUnit) : point.x,
      y: (low?.[at] ?? point).y,
      yHigh: low && point.y,
    }));
    return { name, evidence, points };
  });
}

/** An end of a range may be infinite, which is no gap. */
const cell = (value = NaN): string => (Number.isNaN(value) ? '' : String(value));

/** An empty `y` marks a gap, and `yHigh` is the upper end of a range. */
export function figureCsv(spec: PlotSpec, { hidden = [], window = spec.zoom?.window }: Partial<ChartState>): string {
  const [from, to] = (spec.isFunction && window?.x.map((x) => x * (spec.x.hertzPerUnit ?? 1))) || [-Infinity, Infinity];
  const isInWindow = (x: number): boolean => !(x < from - 1e-9 * Math.abs(from) || x > to + 1e-9 * Math.abs(to));
  const rows = (spec.data?.() ?? curvesOf(spec, new Set(hidden))).flatMap(({ name, evidence, points }) => {
    const text = csvText([[name, evidence]]).trimEnd();
    const drawn = points.some(({ y }) => !Number.isNaN(y)) ? points.filter(({ x }) => isInWindow(x)) : [];
    return drawn.map(({ x, y, yHigh }) => `${text},${cell(x)},${cell(y)},${cell(yHigh)}\n`);
  });
  return csvText([TITLES]) + rows.join('');
}
