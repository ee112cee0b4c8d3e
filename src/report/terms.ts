// How S-parameters are written for people.
import { normalisedImpedanceOf, vswrOf } from '../analysis/metrics/scattering';
import { fixed, UNDEFINED } from '../common/numbers';
import { amplitudeToDb } from '../common/units';
import { type Term, termName } from '../compute/network/network';
import { type Complex, magnitude, phaseDegrees } from '../compute/numerics/complex';

/** `S₂₁`. */
export function termSymbol(term: Term): string {
  return termName(term).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}

/** `−7.21 dB ∠ 12.3°`. */
export function formatTerm(value: Complex, hasPhase: boolean): string {
  const size = `${fixed(amplitudeToDb(magnitude(value)), 2)} dB`;
  return hasPhase && magnitude(value) > 0 ? `${size} ∠ ${fixed(phaseDegrees(value), 1)}°` : size;
}

/** `42.1 − j13.0 Ω`, from a reflection and its reference. With no reference it is the ratio to it. */
export function impedanceText(reflection: Complex, ohms: number): string {
  const z = normalisedImpedanceOf(reflection);
  if (!Number.isFinite(z.re)) return UNDEFINED;
  const [scale, decimals, unit] = Number.isNaN(ohms) ? [1, 2, 'Z₀'] : [ohms, 1, 'Ω'];
  return `${fixed(scale * z.re, decimals)} ${z.im < 0 ? '−' : '+'} j${fixed(Math.abs(scale * z.im), decimals)} ${unit}`;
}

export function vswrText(reflection: Complex): string {
  const size = magnitude(reflection);
  return `VSWR ${fixed(vswrOf(size), size < 0.8 ? 2 : 0)}`;
}
