import type { Range } from '../../common/range';
import { extremesOf } from '../containers/delimited/grid';
import type { Curve } from './curve';
import { groupBy } from './variations';

// A solver with a sweep for each band gives each its own columns. They are one curve again here.

function filledSpan({ rows, values }: Curve): Range {
  const { lowest, highest } = extremesOf(rows.frequenciesHz.filter((_, row) => !Number.isNaN(values[row])));
  return [lowest, highest];
}

/** Words that tell one band from another do not name a variation. */
export const withoutBand = (tag = ''): string =>
  tag.replace(/[\d.]+ ?[kmg]?hz|\b(low|mid|high|lower|upper|band|sweep|setup) ?\d*/gi, '').trim();

function joined(pieces: readonly Curve[]): Curve {
  const [first] = pieces;
  const tag = withoutBand(first.tag);
  if (pieces.every(({ rows }) => rows === first.rows)) {
    const values = first.values.map(
      (_, row) => pieces.find((each) => !Number.isNaN(each.values[row]))?.values[row] ?? NaN,
    );
    return { ...first, tag, values };
  }
  const all = (of: (curve: Curve) => Iterable<number>): number[] => pieces.flatMap((curve) => [...of(curve)]);
  return {
    ...first,
    tag,
    pieces,
    values: Float64Array.from(all(({ values }) => values)),
    rows: {
      ...first.rows,
      frequenciesHz: Float64Array.from(all(({ rows }) => rows.frequenciesHz)),
      lines: Uint32Array.from(all(({ rows }) => rows.lines)),
    },
  };
}

/** Of the curves under one heading, those of the same term that have no frequency in common. */
export function withBandsJoined(curves: readonly Curve[]): readonly Curve[] {
  // Bands have frequencies of their own, or gaps.
  if (curves.every(({ rows, values }) => rows === curves[0].rows && !Number.isNaN(values[0]))) return curves;
  const keyOf = ({ ports, part, variation, tag }: Curve): string =>
    JSON.stringify([ports, part, variation, withoutBand(tag)]);
  const groups = [...groupBy(curves, keyOf).values()];
  const inOrder = (group: readonly Curve[]): Curve[] => group.toSorted((a, b) => filledSpan(a)[0] - filledSpan(b)[0]);
  const areBands = (group: readonly Curve[]): boolean =>
    group.length > 1 &&
    new Set(group.map(({ cell }) => cell)).size === group.length &&
    (group.every(({ reference }) => !reference) ||
      group.every(({ rows, reference }) => rows === group[0].rows && reference?.re[0] === group[0].reference?.re[0])) &&
    inOrder(group)
      .map(filledSpan)
      .every(([low], k, spans) => k === 0 || low > spans[k - 1][1]);
  return groups.length > 0 && groups.every(areBands) ? groups.map((group) => joined(inOrder(group))) : curves;
}
