// A sweep as a path through two of its metrics, as on the Limit and Smith charts.
import { frequencyUnitFor } from '../common/units';
import { type Band, isInBand } from '../compute/network/bands';
import { floorIndex, nearestIndex } from '../compute/network/network';
import type { MatchedCurve } from '../report/matching/curves';
import type { SceneCurve } from './curves';
import type { Scene } from './scene';
import type { Point, Series } from './spec';

export type Path = Pick<Series, 'points' | 'marks' | 'onPick' | 'evidence'> & {
  readonly frequenciesHz: ArrayLike<number>;
};

/** Of one end of a curve that was asked for against another metric. A click on it moves the cursor. */
export function pathOf(scene: Scene, curve: SceneCurve, end: 'low' | 'high' = 'high'): Path {
  const { frequenciesHz, against = [], points = [], sweep, evidence, atCursor } = curve;
  return {
    frequenciesHz,
    evidence,
    points: Array.from(curve[end] ?? curve.high, (y, k) => ({ x: against[k], y })),
    marks: () => [{ x: atCursor().against ?? NaN, y: atCursor().range[end === 'low' ? 0 : 1] }],
    onPick: (k) =>
      scene.steering?.move(sweep === 0 ? { point: points[k] } : { frequencyHz: frequenciesHz[k] }, sweep === 0),
  };
}

/** A path drawn strongly within the bands that lead and faintly beyond them, and perhaps with its frequencies named. */
export function emphasised(
  scene: Scene,
  { frequenciesHz, ...path }: Path,
  look: Pick<Series, 'label' | 'name' | 'colour' | 'style' | 'data'>,
  isNamed = false,
): Series[] {
  const bands = scene.bandsInForce.filter((band) => scene.reaches(band));
  const isStrong = (hertz: number): boolean => bands.length === 0 || bands.some((band) => isInBand(band, hertz));
  const points = path.points.map((point, k) => (isStrong(frequenciesHz[k]) ? point : { x: NaN, y: NaN }));
  const strong = {
    data: () => [{ name: look.name ?? look.label ?? '', evidence: path.evidence, points: path.points }],
    ...path,
    ...look,
    points,
    landmarks: isNamed ? landmarksOf(path.points, frequenciesHz, bands) : undefined,
  };
  if (bands.length === 0) return [strong];
  return [
    strong,
    {
      points: path.points,
      onPick: path.onPick,
      colour: look.colour,
      style: look.style === 'dots' ? 'dots' : 'faint',
      partOf: look.label,
    },
  ];
}

/** The ends of the bands, or else of the sweep, and then round frequencies between them. */
function landmarksOf(
  points: readonly Point[],
  frequenciesHz: ArrayLike<number>,
  bands: readonly Band[],
): Series['landmarks'] {
  const [lowHz, highHz] = [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]];
  if (!(lowHz < highHz)) return [];
  const spans =
    bands.length > 0
      ? bands.map(({ fromHz, toHz }) => [Math.max(lowHz, fromHz), Math.min(highHz, toHz)])
      : [[lowHz, highHz]];
  const rounds = spans.flatMap(([fromHz, toHz]) => {
    const rough = (toHz - fromHz) / (bands.length > 0 ? 4 / bands.length : 7);
    const step =
      ([1, 2, 5].find((each) => each >= rough / 10 ** Math.floor(Math.log10(rough))) ?? 10) *
      10 ** Math.floor(Math.log10(rough));
    const first = Math.ceil(fromHz / step + 0.2);
    return Array.from(
      { length: Math.max(0, Math.floor(toHz / step - 0.2) - first + 1) || 0 },
      (_, k) => (first + k) * step,
    );
  });
  const ends = spans.flat();
  const unit = frequencyUnitFor(ends[ends.length - 1]);
  return [...new Set([...ends, ...rounds])].flatMap((hertz) => {
    const below = Math.min(floorIndex(frequenciesHz, hertz), points.length - 2);
    const share = (hertz - frequenciesHz[below]) / (frequenciesHz[below + 1] - frequenciesHz[below]);
    const [x, y] = (['x', 'y'] as const).map(
      (axis) => (1 - share) * points[below][axis] + share * points[below + 1][axis],
    );
    // Each has its unit, since a bare number on a Smith chart is in ohms.
    const text = `${Number((hertz / unit.hertz).toPrecision(5))} ${unit.name}`;
    return Number.isFinite(x + y) ? { x, y, text } : [];
  });
}

/** The chosen design's path through two of its metrics within its bands, with a mark near the cursor. */
export function matchedPath(scene: Scene, [xKey, yKey]: readonly [MatchedCurve, MatchedCurve]): Path | undefined {
  const { plan, shown } = scene.data.match ?? {};
  if (shown?.role !== 'chosen' || !plan?.ports.every((port, side) => port === scene.primarySweep?.pair[side]))
    return undefined;
  const { frequencyHz, [xKey]: xs, [yKey]: ys } = shown.after;
  const isInBands = (hertz: number): boolean => plan.bands.some((band) => isInBand(band, hertz));
  const points = Array.from(frequencyHz, (hertz, k) =>
    isInBands(hertz) ? { x: xs[k], y: ys[k] } : { x: NaN, y: NaN },
  );
  const marks = (): Point[] => {
    const hertz = scene.cursor?.frequencyHz ?? NaN;
    return isInBands(hertz) ? [points[nearestIndex(frequencyHz, hertz)]] : [];
  };
  return { frequenciesHz: frequencyHz, points, marks };
}
