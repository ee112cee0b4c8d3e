// The open file among the ideal curves. Its spacing in wavelengths grows with frequency, so its sweep is a curve too.
import { metricOf } from '../analysis/metrics';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import type { CurveRequest } from '../analysis/subject/curves';
import { type SweptParameter, metresPerUnit } from '../analysis/summary/parameters';
import { SPEED_OF_LIGHT, formatFrequency } from '../common/units';
import { bandNames } from '../report/verdicts';
import { curvesOf } from './curves';
import { type Path, emphasised } from './paths';
import { groupedRuns } from './runs';
import type { Scene } from './scene';
import type { Point, Series } from './spec';

const DEFAULT_FREQUENCY_HZ = 2.45e9;

/** That at which spacings are given in millimetres. A distance is shortest in wavelengths at the bottom of a band. */
export function frequencyOf({ choices, cursor, bandsInForce }: Scene): number {
  const lowestHz = bandsInForce.length > 0 ? Math.min(...bandsInForce.map(({ fromHz }) => fromHz)) : 0;
  return choices.spacingFrequencyHz ?? (lowestHz || cursor?.frequencyHz || DEFAULT_FREQUENCY_HZ);
}

export const hasPair = (scene: Scene): boolean =>
  (scene.primarySweep?.ports ?? 0) > 1 &&
  !Number.isNaN(scene.primarySweep?.spanHz[0]) &&
  scene.choices.rowElements === 2;

export const pairRequest = ({ choices }: Scene): CurveRequest => ({ metric: choices.spacingQuantity });

export function pairSeries(scene: Scene): Series[] {
  const { spacingMetres } = scene.data.setup;
  if (!spacingMetres || !hasPair(scene)) return [];
  const { unit } = metricOf(scene.choices.spacingQuantity);
  const at = (hertz: number, value: number): Point => ({
    x: (spacingMetres * hertz) / SPEED_OF_LIGHT,
    y: unit.convert(value),
  });
  const all = curvesOf(scene, pairRequest(scene));
  const drawn = [
    all.find(({ evidence }) => evidence === 'patterns'),
    all.find(({ evidence }) => evidence === 'lossless'),
  ];
  return drawn
    .filter((curve) => curve !== undefined)
    .flatMap(({ frequenciesHz, low, high, evidence = 'lossless', isSparse, atCursor }): Series[] => {
      const label = `This pair, ${low ? 'at most, ' : ''}${EVIDENCE_WORDS[evidence]}`;
      const path: Path = {
        frequenciesHz,
        evidence,
        points: Array.from(high, (value, k) => at(frequenciesHz[k], value)),
        marks: () => [at(atCursor().frequencyHz, atCursor().range[1])],
      };
      return evidence === 'patterns'
        ? [{ ...path, label, colour: 7, style: isSparse ? 'dots' : undefined }]
        : emphasised(scene, path, { label, colour: 'ink' }, true).map((series) => ({
            ...series,
            landmarks: series.landmarks?.slice(0, 2),
          }));
    });
}

/** The parameters of the runs that could be the spacing. */
export const lengthParameters = (scene: Scene): SweptParameter[] =>
  hasPair(scene) ? (scene.data.runs?.parameters.filter(metresPerUnit) ?? []) : [];

export const spacingParameterOf = (scene: Scene): SweptParameter | undefined =>
  lengthParameters(scene).find(({ name }) => name === scene.data.setup.spacingParameter);

/** The user's own runs, in order of their spacing in wavelengths. Where the value is a range, it is its worse end. */
export function runCurves(scene: Scene): (Pick<Series, 'evidence'> & { label: string; samples: Point[] })[] {
  const [swept, measured] = [spacingParameterOf(scene), scene.data.runs?.measured];
  if (!swept || measured?.metric !== scene.choices.spacingQuantity) return [];
  const { frequencyHz, values, evidence } = measured;
  const wavelengthsPerUnit = ((metresPerUnit(swept) ?? NaN) * (frequencyHz ?? frequencyOf(scene))) / SPEED_OF_LIGHT;
  const where = frequencyHz ? `at ${formatFrequency(frequencyHz)}` : `worst in ${bandNames(scene.bandsInForce)}`;
  const words = evidence.map((each) => EVIDENCE_WORDS[each]).join(' or ');
  return groupedRuns(scene, swept).map(({ name, runs }) => ({
    label: ['Your runs', name, where, words].filter(Boolean).join(', '),
    evidence: evidence.length === 1 ? evidence[0] : undefined,
    samples: runs.map((run) => ({ x: swept.values[run] * wavelengthsPerUnit, y: values[run] })),
  }));
}
