import type { Complex } from '../../compute/numerics/complex';
import { IMPEDANCE_REFERENCE_OHMS, reflectionOf } from '../titles/impedance';
import type { Curve } from './curve';

// Curves of resistance and reactance.

/** As reflections, if the source has no S-parameters. Beside those they only repeat them. */
export function withoutImpedances(curves: readonly Curve[]): readonly Curve[] {
  if (!curves.every(({ isImpedance }) => isImpedance)) return curves.filter(({ isImpedance }) => !isImpedance);
  return curves.map((curve) => {
    const [re, im] = ['re', 'im'].map(
      (part) => curves.find((each) => each.rows === curve.rows && each.part === part)?.values,
    );
    const reference = curve.reference ?? { re: curve.values.map(() => IMPEDANCE_REFERENCE_OHMS) };
    const reflectionAt = (row: number): Complex =>
      reflectionOf({ re: re?.[row] ?? NaN, im: im?.[row] ?? NaN }, reference.re[row]);
    return {
      ...curve,
      reference,
      values: curve.values.map((_, row) => reflectionAt(row)[curve.part === 're' ? 're' : 'im']),
    };
  });
}
