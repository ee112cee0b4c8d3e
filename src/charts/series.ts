// Questions about the series of a spec.
import type { PlotSpec, Series } from './spec';

export const hasPoints = ({ points }: Series): boolean => points.some(({ x, y }) => Number.isFinite(x + y));

export const isInLegend = (series: Series): boolean =>
  series.label !== undefined && (series.isKey === true || hasPoints(series));

/** The entry of the legend that a series belongs to. The far edge of a shaded band belongs to the near one. */
export function labelOf({ series }: PlotSpec, index: number): string {
  const next = series.at(index + 1);
  return (
    series[index].label ??
    series[index].partOf ??
    (next?.shadeTo === 'previous' ? (next.label ?? next.partOf) : undefined) ??
    ''
  );
}

export const isHidden = (spec: PlotSpec, index: number, hidden: ReadonlySet<string>): boolean =>
  hidden.has(labelOf(spec, index));
