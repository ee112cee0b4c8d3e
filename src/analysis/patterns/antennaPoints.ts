// What patterns without phase give: the figures of one antenna, and a bound on the correlation of two.
import type { Range } from '../../common/range';
import { amplitudeToDb, powerToDb, sameFrequency } from '../../common/units';
import { type CutFigures, PRINCIPAL_PLANES, cutFigures, cutOf } from '../../compute/farField/cuts';
import { spheresOf } from '../../compute/farField/gains';
import type { Environment } from '../../compute/farField/patternIntegrals';
import type { GainSphere, Level, Radiation } from '../../compute/farField/radiation';
import { correlationBound, meanEffectiveGain, sphereFigures } from '../../compute/farField/sphereFigures';

/** The figures of one antenna at one frequency. Those that its files cannot give are NaN. */
export interface AntennaPoint {
  readonly frequencyHz: number;
  /** What `peakDb` and the cuts are relative to. */
  readonly level: Level;
  readonly peakDb: number;
  /** The peak is that of some cuts, a part of the sphere or one polarisation. */
  readonly isPeakLowerBound: boolean;
  readonly directivityDbi: number;
  readonly totalEfficiency: number;
  readonly radiationEfficiency: number;
  readonly meanEffectiveGainDbi: number;
  /** At θ = 0. */
  readonly axialRatioDb: number;
  readonly cuts: readonly (CutFigures & { readonly label: string })[];
  readonly sphere?: GainSphere;
}

/** The most telling first. */
const LEVELS: readonly Level[] = ['realised', 'ieee', 'directivity', 'relative'];

const isAt = (aHz: number, bHz: number): boolean => sameFrequency(aHz, bHz) || Object.is(aHz, bHz);

/** `wantedHz` picks one frequency, and is that of a pattern which states none. */
export function antennaPoints(radiation: Radiation, environment: Environment, wantedHz?: number): AntennaPoint[] {
  const hertzOf = ({ frequencyHz }: { frequencyHz: number }): number =>
    Number.isNaN(frequencyHz) ? (wantedHz ?? NaN) : frequencyHz;
  const spheres = spheresOf(radiation);
  const frequencies = [...new Set([...spheres, ...radiation.cuts].map(hertzOf))]
    .sort((a, b) => a - b)
    .filter((hertz, k, all) => !isAt(hertz, all[k - 1]) && isAt(hertz, wantedHz ?? hertz));
  return frequencies.flatMap((frequencyHz) => {
    const own = spheres.filter((sphere) => isAt(hertzOf(sphere), frequencyHz));
    const cuts = radiation.cuts.filter((cut) => isAt(hertzOf(cut), frequencyHz));
    const meanOf = (level: Level): number =>
      own
        .filter((sphere) => sphere.level === level)
        .map((sphere) => sphereFigures(sphere).mean)
        .at(0) ?? NaN;
    return LEVELS.flatMap((level): AntennaPoint[] => {
      const sphere = own.find((each) => each.level === level);
      const stated = cuts.filter((cut) => cut.level === level);
      if (!sphere && stated.length === 0) return [];
      const whole = sphere && sphereFigures(sphere);
      const figures = [...stated, ...(sphere ? PRINCIPAL_PLANES.map((plane) => cutOf(sphere, plane)) : [])]
        .map((cut) => ({ label: cut.label, ...cutFigures(cut) }))
        .filter(({ peakDb }) => !Number.isNaN(peakDb));
      const axialRatio = [whole, ...figures].map((each) => each?.axialRatio ?? NaN).find((ratio) => ratio > 0) ?? NaN;
      return [
        {
          frequencyHz,
          level,
          peakDb: Math.max(powerToDb(whole?.peak ?? 0), ...figures.map(({ peakDb }) => peakDb)),
          isPeakLowerBound: whole?.isPartial ?? true,
          directivityDbi: powerToDb(whole?.directivity ?? NaN),
          totalEfficiency: meanOf('realised'),
          radiationEfficiency: meanOf('ieee'),
          meanEffectiveGainDbi:
            sphere && level === 'realised' ? powerToDb(meanEffectiveGain(sphere, environment)) : NaN,
          axialRatioDb: amplitudeToDb(axialRatio),
          cuts: figures,
          sphere,
        },
      ];
    });
  });
}

export interface BoundedPoint {
  readonly frequencyHz: number;
  /** Of |R₁₂|. NaN unless both patterns cover the sphere in both polarisations. */
  readonly magnitudeOnlyBounds: Range;
  readonly antennas: readonly [AntennaPoint, AntennaPoint];
}

/** At each frequency at which both have a pattern over the sphere. */
export function boundedPoints(
  first: readonly AntennaPoint[],
  second: readonly AntennaPoint[],
  environment: Environment,
): BoundedPoint[] {
  const leadingAt = (points: readonly AntennaPoint[], hertz: number): AntennaPoint | undefined =>
    points.find(({ frequencyHz, sphere }) => sphere && isAt(frequencyHz, hertz));
  return first.flatMap((one): BoundedPoint[] => {
    const { frequencyHz } = one;
    const other = leadingAt(second, frequencyHz);
    if (one !== leadingAt(first, frequencyHz) || !one.sphere || !other?.sphere) return [];
    const most = correlationBound(one.sphere, other.sphere, environment);
    return [{ frequencyHz, magnitudeOnlyBounds: [Number.isNaN(most) ? NaN : 0, most], antennas: [one, other] }];
  });
}
