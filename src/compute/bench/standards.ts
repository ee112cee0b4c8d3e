import {
  type Complex,
  TAU,
  add,
  divide,
  magnitude,
  multiply,
  polar,
  subtract,
  unwrappedPhases,
} from '../numerics/complex';
import { real } from '../numerics/smallMatrix';

// A cable or fixture from measurements of its far end: a one-port calibration, frequency by frequency.

/**
 * With errors e₀₀, e₁₁ and t = e₀₁e₁₀, an end Γ is seen as e₀₀ + tΓ/(1 − e₁₁Γ). A load gives e₀₀. Without one the
 * two-port is taken to be symmetric, as a line of any impedance is, so that e₀₀ = e₁₁.
 */
function errorTerms(
  open: Complex,
  short: Complex,
  load: Complex | undefined,
): { near: Complex; far: Complex; tracking: Complex } {
  const near = load ?? divide(add(open, short), add(real(2), subtract(open, short)));
  const [a, b] = [subtract(open, near), subtract(short, near)];
  const far = divide(add(a, b), subtract(a, b));
  return { near, far, tracking: multiply(a, subtract(real(1), far)) };
}

/** S₁₁, S₁₂, S₂₁ and S₂₂ of the reciprocal two-port, at each of the ascending frequencies. */
export function twoPortOfEnds(
  frequenciesHz: readonly number[],
  open: readonly Complex[],
  short: readonly Complex[],
  load?: readonly Complex[],
): Complex[][] {
  const terms = open.map((each, k) => errorTerms(each, short[k], load?.[k]));
  const phases = unwrappedPhases(terms.map(({ tracking }) => tracking));
  // Of the two roots of t, that of a cable has no phase at 0 Hz.
  const last = phases.length - 1;
  const slope = (phases[last] - phases[0]) / (frequenciesHz[last] - frequenciesHz[0]) || 0;
  const turns = TAU * Math.round((phases[0] - slope * frequenciesHz[0]) / TAU);
  return terms.map(({ near, far, tracking }, k) => {
    const through = polar(Math.sqrt(magnitude(tracking)), (phases[k] - turns) / 2);
    return [near, through, through, far];
  });
}
