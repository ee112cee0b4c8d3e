// The open file among the ideal curves. Its spacing in wavelengths grows with frequency, so its sweep is a curve too.
import { type SweptParameter, metresPerUnit } from '../analysis/summary/parameters';
import { SPEED_OF_LIGHT } from '../common/units';
import type { ColumnKey } from '../report/columns';
import { QUANTITIES } from '../report/quantities';
import { type Path, emphasised } from './paths';
import { groupedRuns } from './runs';
import type { Scene } from './scene';
import type { Point, Series } from './spec';
import { patternStyle, valueAtCursor } from './sweeps';

export const hasPair = (scene: Scene): boolean =>
  (scene.leading?.ports ?? 0) > 1 && !Number.isNaN(scene.leading?.spanHz[0]) && scene.choices.rowElements === 2;

export const pairColumn = (scene: Scene): ColumnKey =>
  scene.choices.spacingQuantity === 'correlation' ? 'losslessHigh' : scene.choices.spacingQuantity;

export function pairSeries(scene: Scene): Series[] {
  const { spacingMetres } = scene.data.setup;
  if (!spacingMetres || !hasPair(scene)) return [];
  const { display } = QUANTITIES[scene.choices.spacingQuantity];
  const at = (hertz: number, value: number): Point => ({
    x: (spacingMetres * hertz) / SPEED_OF_LIGHT,
    y: display.convert(value),
  });
  const { frequenciesHz = [], values } = scene.leading?.traces[pairColumn(scene)] ?? {};
  const patterns = scene.choices.spacingQuantity === 'correlation' ? (scene.data.patterns?.points ?? []) : [];
  const path: Path = {
    frequenciesHz,
    points: Array.from(values?.[pairColumn(scene)] ?? [], (value, k) => at(frequenciesHz[k], value)),
    marks: () => [at(valueAtCursor(scene, 'frequencyHz'), valueAtCursor(scene, pairColumn(scene)))],
  };
  const fromPatterns = patterns.map(({ frequencyHz: hertz, correlation }) => at(hertz, correlation));
  return [
    ...(patterns.length > 0
      ? [{ label: 'This pair, from patterns', colour: 7, style: patternStyle(patterns.length), points: fromPatterns }]
      : []),
    ...emphasised(
      scene,
      path,
      {
        label: `This pair, ${scene.leading?.isExact || pairColumn(scene) !== 'losslessHigh' ? '' : 'at most, '}if lossless`,
        colour: 'ink',
      },
      true,
    ).map((series) => ({ ...series, landmarks: series.landmarks?.slice(0, 2) })),
  ];
}

/** The parameters of the runs that could be the spacing. */
export const lengthParameters = (scene: Scene): SweptParameter[] =>
  hasPair(scene) ? (scene.data.runs?.parameters.filter(metresPerUnit) ?? []) : [];

export const spacingParameterOf = (scene: Scene): SweptParameter | undefined =>
  lengthParameters(scene).find(({ name }) => name === scene.data.setup.spacingParameter);

/** The user's own runs, in order of their spacing in wavelengths. */
export function runCurves(scene: Scene): { label: string; samples: Point[] }[] {
  const [swept, at] = [spacingParameterOf(scene), scene.data.runs?.at];
  if (!swept || !at) return [];
  const wavelengthsPerUnit = ((metresPerUnit(swept) ?? NaN) * at.frequencyHz) / SPEED_OF_LIGHT;
  return groupedRuns(scene, swept).map(({ name, runs }) => ({
    label: name ? `Your runs, ${name}` : 'Your runs',
    samples: runs.map((run) => ({
      x: swept.values[run] * wavelengthsPerUnit,
      y: at.values[run][scene.choices.spacingQuantity],
    })),
  }));
}
