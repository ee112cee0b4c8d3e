// The best of several runs at each frequency, such as what the states of a tuner reach between them.
import type { PlotSpec, Point, Series } from './spec';

export const hasEnvelope = ({ series }: PlotSpec): boolean => series.some(({ envelope }) => envelope);

/** At each of the ascending `xs`, by a straight line between its points. NaN in its gaps and beyond its ends. */
function valuesAt(points: readonly Point[], xs: readonly number[]): number[] {
  let next = 0;
  return xs.map((x) => {
    while (next < points.length && points[next].x < x) next++;
    if (points[next]?.x === x) return points[next].y;
    if (next === 0 || next === points.length) return NaN;
    const [from, to] = [points[next - 1], points[next]];
    return from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x);
  });
}

function bestOf(curves: readonly (readonly Point[])[], sign: number): Point[] {
  const xs = [...new Set(curves.flatMap((points) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const best = xs.map(() => NaN);
  for (const points of curves)
    valuesAt(points, xs).forEach((y, k) => {
      if (Number.isNaN(best[k]) || sign * y < sign * best[k]) best[k] = y;
    });
  return xs.map((x, k) => ({ x, y: best[k] }));
}

export function withEnvelope(spec: PlotSpec): PlotSpec {
  const { series } = spec;
  const labels = [...new Set(series.flatMap(({ envelope }) => envelope?.label ?? []))];
  const envelopes = labels.map((label, place): Series => {
    const members = [...series.keys()].filter((k) => series[k].envelope?.label === label);
    const { envelope, evidence } = series[members[0]];
    const isLowerWorse = envelope?.worse === 'lower';
    // A run that is known only as a range is sure to reach no more than its worse edge.
    const curves = members.map((k) => series[isLowerWorse && series[k].shadeTo === 'previous' ? k - 1 : k].points);
    const points = bestOf(curves, isLowerWorse ? -1 : 1);
    return { label, evidence, colour: 'ink', style: 'bold', dash: place, marker: 0, points };
  });
  const caveat = labels.length > 1 ? 'The bold curves may take their best from different runs.' : '';
  const withCaveat = (text = ''): string | undefined => `${text} ${caveat}`.trim() || undefined;
  return { ...spec, series: [...series, ...envelopes], note: withCaveat(spec.note), caption: withCaveat(spec.caption) };
}
