// Where an axis in dB ends. The depth of one null says little, and would squash all that matters.
import type { Direction } from '../analysis/metrics/metric';
import type { Range } from '../common/range';
import type { PlotSpec, Point } from './spec';

/** The axis is never cut nearer to zero than this. */
const LEAST_DEPTH_DB = 40;
/** Simulators write −300 dB for zero. */
const ZERO_DEPTH_DB = 120;
/** A dip over less than this share of a curve's width is a null. */
const NULL_SHARE = 0.05;
const MARGIN_DB = 2;

/** How deep a curve goes but for its nulls. Thinned points crowd at those, so each counts by its width. */
function depthOf(points: readonly Point[]): number {
  const widths = points.map(({ x, y }, k) => ({ y, width: (points[k + 1]?.x ?? x) - (points[k - 1]?.x ?? x) }));
  let rest = NULL_SHARE * widths.reduce((sum, { width }) => sum + width, 0);
  return widths.sort((a, b) => b.y - a.y).find(({ width }) => (rest -= width) <= 0)?.y ?? 0;
}

/** Only the good end is cut, and never so far that a limit, or a curve's worst value in a band, is lost. */
export function withDecibelAxis(spec: PlotSpec, worse: Direction | undefined): PlotSpec {
  const sign = worse === 'lower' ? 1 : -1;
  const [from, to] = spec.zoom?.window?.x ?? [-Infinity, Infinity];
  const levels = (spec.levels ?? []).filter(({ over }) => over?.some(([low, high]) => low < to && high > from) ?? true);
  const bands: Range[] = [...(spec.spans ?? []).map(({ x }) => x), ...levels.flatMap(({ over = [] }) => over)];
  let [deepest, needed] = [0, Math.max(0, ...levels.map(({ y }) => sign * y))];
  for (const { points } of spec.series) {
    const depths = points.map(({ x, y }) => ({ x, y: sign * y })).filter(({ y }) => Number.isFinite(y));
    const real = depths.filter(({ y }) => y < ZERO_DEPTH_DB);
    const worsts = bands.map(([low, high]) =>
      real.reduce((worst, { x, y }) => (x >= low && x <= high ? Math.min(worst, y) : worst), Infinity),
    );
    deepest = depths.reduce((most, { y }) => Math.max(most, y), deepest);
    needed = Math.max(needed, depthOf(real), ...worsts.filter(Number.isFinite));
  }
  const depth = worse ? Math.max(LEAST_DEPTH_DB, 10 * Math.ceil((needed + MARGIN_DB) / 10)) : ZERO_DEPTH_DB;
  const end = deepest > depth ? { [sign > 0 ? 'max' : 'min']: sign * depth } : {};
  const includes = levels.flatMap(({ y }) => [y - 0.5, y + 0.5]).filter(Number.isFinite);
  return { ...spec, y: { ...spec.y, ...end, includes } };
}
