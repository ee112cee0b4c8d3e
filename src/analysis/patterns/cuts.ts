// Polar cuts through a far field.
import { powerToDb } from '../../common/units';
import { type FarField, fieldAt, isotropicWatts, measuredThetas } from '../../compute/farField/farField';
import { contradictsStatedPower, radiatedWatts } from '../../compute/farField/patternIntegrals';
import { TAU } from '../../compute/numerics/complex';

/** Named by its axes: a cut starts on the first and turns towards the second. */
export type Plane = 'xy' | 'zx' | 'zy';
export type Polarisation = 'total' | 'theta' | 'phi';

export interface Cuts {
  readonly frequencyHz: number;
  readonly quantity: 'Realised gain' | 'Directivity';
  /** For each port, at every degree from 0 to 360. NaN for one polarisation if the file cannot tell θ from φ. */
  readonly dbi: readonly Float64Array[];
}

export function cutsOf(fields: readonly FarField[], plane: Plane, polarisation: Polarisation): Cuts {
  const statesPower = fields.every((field) => field.incidentWatts !== undefined && !contradictsStatedPower(field));
  const dbi = fields.map((field) => {
    if (field.unsureBasis && polarisation !== 'total') return new Float64Array(361).fill(NaN);
    const watts = (statesPower && field.incidentWatts) || radiatedWatts(field);
    const [from, to] = measuredThetas(field);
    return Float64Array.from({ length: 361 }, (_, degrees) => {
      const angle = (TAU * degrees) / 360;
      const azimuth = (plane === 'zy' ? TAU / 4 : 0) + (degrees > 180 ? Math.PI : 0);
      const [theta, phi] = plane === 'xy' ? [TAU / 4, angle] : [degrees > 180 ? TAU - angle : angle, azimuth];
      if (theta < from - 1e-9 || theta > to + 1e-9) return NaN;
      const e = fieldAt(field, theta, phi);
      const power =
        (polarisation === 'phi' ? 0 : e[0] ** 2 + e[1] ** 2) + (polarisation === 'theta' ? 0 : e[2] ** 2 + e[3] ** 2);
      return powerToDb(isotropicWatts(power) / watts);
    });
  });
  return { frequencyHz: fields[0].frequencyHz, quantity: statesPower ? 'Realised gain' : 'Directivity', dbi };
}
