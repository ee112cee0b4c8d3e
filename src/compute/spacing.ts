import { magnitude } from './complex';
import { hermitianEigenvalues } from './eigenvalues';
import { criticalMismatch, minReflectedPower } from './limits';
import type { SpacingLaw } from './spacingModels';

export type SpacingQuantity = 'minReflectedPower' | 'correlation' | 'criticalMismatch';

/** Identical elements in a uniform row, or any two. */
export interface Row {
  readonly law: SpacingLaw;
  readonly elements: number;
  /** |g₁ − g₂|. The limit for more than two elements holds for equal gains only, and ignores it. */
  readonly asymmetry: number;
}

/** A figure of the row at one spacing. Correlation and critical mismatch are those of neighbours. */
export function spacingValue(row: Row, quantity: SpacingQuantity, spacingWavelengths: number): number {
  if (quantity === 'minReflectedPower' && row.elements > 2) return rowLimit(row, spacingWavelengths);
  const correlation = magnitude(row.law(spacingWavelengths));
  if (quantity === 'correlation') return correlation;
  return quantity === 'criticalMismatch'
    ? criticalMismatch(correlation)
    : minReflectedPower(correlation, row.asymmetry);
}

/** Mean reflected power ≥ 1 − 1/λ_max(R), which is eq. (13) for two elements. */
function rowLimit({ law, elements }: Row, spacingWavelengths: number): number {
  const r = new Float64Array(2 * elements * elements);
  for (let step = 0; step < elements; step++) {
    const { re, im } = step === 0 ? { re: 1, im: 0 } : law(step * spacingWavelengths);
    for (let i = 0; i + step < elements; i++) {
      const [above, below] = [2 * (i * elements + i + step), 2 * ((i + step) * elements + i)];
      r[above] = r[below] = re;
      r[above + 1] = im;
      r[below + 1] = -im;
    }
  }
  return 1 - 1 / hermitianEigenvalues(r, elements)[elements - 1];
}

export interface Curve {
  readonly at: (spacingWavelengths: number) => number;
  /** Ascending, and monotonic from each sample to the next. */
  readonly samples: readonly { readonly x: number; readonly y: number }[];
}

/** |R₁₂| turns at most every quarter wavelength or so, which this step resolves many times over. */
const MAX_STEP_WAVELENGTHS = 0.04;
const MIN_SAMPLES = 120;

/** Samples a curve and adds its exact peaks and nulls, which a target can touch between two samples. */
export function sampleCurve(at: Curve['at'], rangeWavelengths: number): Curve {
  const steps = Math.max(MIN_SAMPLES, Math.ceil(rangeWavelengths / MAX_STEP_WAVELENGTHS));
  const sample = (x: number): { x: number; y: number } => ({ x, y: at(x) });
  const grid = Array.from({ length: steps + 1 }, (_, k) => sample((rangeWavelengths * k) / steps));
  const turns = grid.slice(1, -1).flatMap(({ y }, k) => {
    const [before, after] = [grid[k], grid[k + 2]];
    const isTurn = (y - before.y) * (after.y - y) < 0 && Math.abs(y - before.y) + Math.abs(y - after.y) > 1e-12;
    const sign = y < before.y ? 1 : -1;
    return isTurn ? [sample(minimise((x) => sign * at(x), before.x, after.x))] : [];
  });
  return { at, samples: [...grid, ...turns].sort((a, b) => a.x - b.x) };
}

/** Golden-section search, to a millionth of the interval. */
function minimise(f: (x: number) => number, from: number, to: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let inner = from + golden * (to - from);
  let best = f(inner);
  for (let step = 0; step < 29; step++) {
    const probe = to + golden * (from - to);
    const value = f(probe);
    if (value < best) [to, inner, best] = [inner, probe, value];
    else [from, to] = [to, probe];
  }
  return inner;
}

export interface SpacingAnswer {
  /** The least spacing that meets the target, if any in the range does. */
  readonly firstWavelengths?: number;
  /** The spacing from which the target stays met to the end of the range, if it is met there. */
  readonly beyondWavelengths?: number;
}

/** How far apart for at most `target`? */
export function spacingFor({ at, samples }: Curve, target: number): SpacingAnswer {
  const crossingBefore = (index: number): number | undefined => {
    if (index < 0 || index >= samples.length) return undefined;
    if (index === 0) return 0;
    let [missed, met] = [samples[index - 1].x, samples[index].x];
    while (met - missed > 1e-9) {
      const middle = (missed + met) / 2;
      if (at(middle) <= target) met = middle;
      else missed = middle;
    }
    return met;
  };
  return {
    firstWavelengths: crossingBefore(samples.findIndex(({ y }) => y <= target)),
    beyondWavelengths: crossingBefore(samples.findLastIndex(({ y }) => !(y <= target)) + 1),
  };
}
