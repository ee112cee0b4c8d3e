import type { Complex } from '../../compute/numerics/complex';
import { IMPEDANCE_REFERENCE_OHMS, reflectionOf } from '../titles/impedance';
import type { Curve } from './curve';
import { groupBy } from './variations';

// Curves of resistance and reactance.

/** As reflections, if the source has no S-parameters. Beside those they only repeat them. */
export function withoutImpedances(curves: readonly Curve[]): readonly Curve[] {
  if (!curves.every(({ isImpedance }) => isImpedance)) return curves.filter(({ isImpedance }) => !isImpedance);
  const byRows = groupBy(curves, ({ rows }) => rows);
  return curves.map((curve) => {
    const [re, im] = ['re', 'im'].map((part) => byRows.get(curve.rows)?.find((each) => each.part === part)?.values);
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
