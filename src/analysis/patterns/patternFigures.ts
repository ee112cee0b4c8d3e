// What two far fields give at one frequency.
import { powerToDb } from '../../common/units';
import type { FarField, Vector } from '../../compute/farField/farField';
import {
  type Environment,
  PLAUSIBLE_POWER_RATIO,
  UNIFORM,
  contradictsStatedPower,
  effectiveWatts,
  isUniform,
  patternCorrelation,
  peakWatts,
  radiatedWatts,
} from '../../compute/farField/patternIntegrals';
import { type Complex, magnitude } from '../../compute/numerics/complex';
import type { Both } from './patternFrequencies';

/** The figures at one frequency. Those that need a power which the files do not state are NaN. */
export interface PatternFigures {
  readonly frequencyHz: number;
  readonly r12: Complex;
  readonly correlation: number;
  readonly ecc: number;
  /** In the uniform environment, which is the one that S-parameters describe. */
  readonly uniformCorrelation: number;
  readonly radiationEfficiency: Both<number>;
  readonly totalEfficiency: Both<number>;
  readonly meanEffectiveGainDbi: Both<number>;
  /** The mean effective gain that the antenna would have with no loss and no mismatch. */
  readonly meanEffectiveDirectivityDbi: Both<number>;
  /** The first port's mean effective gain over the second's. */
  readonly meanEffectiveGainRatioDb: number;
  readonly peakDirectivityDbi: Both<number>;
}

export function figuresOf(fields: Both<FarField>, environment: Environment, shift: Vector | undefined): PatternFigures {
  const r12 = patternCorrelation(...fields, environment, shift);
  const correlation = magnitude(r12);
  const powers = fields.map((field) => {
    const radiated = radiatedWatts(field);
    const { incidentWatts = NaN, acceptedWatts = NaN } = field;
    // An impossible efficiency is shown, as the sign of a wrong export. One that would pass for true is withheld.
    const isImpossible = [incidentWatts, acceptedWatts].some((watts) => radiated / watts > PLAUSIBLE_POWER_RATIO[1]);
    const [incident, accepted] =
      !isImpossible && contradictsStatedPower(field) ? [NaN, NaN] : [incidentWatts, acceptedWatts];
    return {
      incident,
      accepted,
      radiated,
      peak: peakWatts(field),
      effective: isUniform(environment) ? radiated / 2 : effectiveWatts(field, environment),
    };
  });
  const both = (figure: (power: (typeof powers)[number]) => number): Both<number> => [
    figure(powers[0]),
    figure(powers[1]),
  ];
  return {
    frequencyHz: fields[0].frequencyHz,
    r12,
    correlation,
    ecc: correlation * correlation,
    uniformCorrelation: isUniform(environment) ? correlation : magnitude(patternCorrelation(...fields, UNIFORM, shift)),
    radiationEfficiency: both(({ radiated, accepted }) => radiated / accepted),
    totalEfficiency: both(({ radiated, incident }) => radiated / incident),
    meanEffectiveGainDbi: both(({ effective, incident }) => powerToDb(effective / incident)),
    meanEffectiveDirectivityDbi: both(({ effective, radiated }) => powerToDb(effective / radiated)),
    meanEffectiveGainRatioDb: powerToDb(
      (powers[0].effective * powers[1].incident) / (powers[1].effective * powers[0].incident),
    ),
    peakDirectivityDbi: both(({ peak, radiated }) => powerToDb(peak / radiated)),
  };
}
