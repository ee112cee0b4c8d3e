import { magnitude } from '../numerics/complex';
import { largestToeplitzEigenvalue } from '../numerics/eigenvalues';
import { criticalMismatch, minReflectedPower } from '../pair/equations';
import type { SpacingLaw } from './models';

export type SpacingQuantity = 'minReflectedPower' | 'correlation' | 'ecc' | 'criticalMismatch';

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
  if (quantity === 'ecc') return correlation * correlation;
  return quantity === 'criticalMismatch'
    ? criticalMismatch(correlation)
    : minReflectedPower(correlation, row.asymmetry);
}

/** Mean reflected power ≥ 1 − 1/λ_max(R), which is eq. (13) for two elements. */
function rowLimit({ law, elements }: Row, spacingWavelengths: number): number {
  const firstRow = [{ re: 1, im: 0 }];
  for (let step = 1; step < elements; step++) firstRow.push(law(step * spacingWavelengths));
  return 1 - 1 / largestToeplitzEigenvalue(firstRow);
}

interface Sample {
  readonly x: number;
  readonly y: number;
}

export interface Curve {
  readonly at: (spacingWavelengths: number) => number;
  /** Ascending, and close enough to every peak and null for the eye. */
  readonly samples: readonly Sample[];
}

/** |R₁₂| turns at most every quarter wavelength or so, which this step resolves many times over. */
const MAX_STEP_WAVELENGTHS = 0.04;
const MIN_SAMPLES = 120;

/** Steps of a golden-section search: to a fiftieth of its interval, and to a millionth. */
const ROUGH = 8;
const EXACT = 29;

export function sampleCurve(at: Curve['at'], rangeWavelengths: number): Curve {
  const steps = Math.max(MIN_SAMPLES, Math.ceil(rangeWavelengths / MAX_STEP_WAVELENGTHS));
  const grid = Array.from({ length: steps + 1 }, (_, k) => (rangeWavelengths * k) / steps).map((x) => ({
    x,
    y: at(x),
  }));
  // A smooth turn is drawn well enough by the grid; a sharp one is a null of |R₁₂|, and should reach zero.
  return { at, samples: withTurns({ at, samples: grid }, ROUGH, (y, isDip, rise) => isDip && y < rise) };
}

/** Adds the peaks and dips between samples that are `wanted`. None lies further from its sample than `rise`. */
function withTurns(
  { at, samples }: Curve,
  steps: number,
  wanted: (y: number, isDip: boolean, rise: number) => boolean,
): Sample[] {
  const turns = samples.slice(1, -1).flatMap(({ y }, k) => {
    const [before, after] = [samples[k], samples[k + 2]];
    const rise = Math.max(Math.abs(y - before.y), Math.abs(y - after.y));
    const isDip = y < before.y;
    if ((y - before.y) * (after.y - y) >= 0 || !(rise > 1e-12) || !wanted(y, isDip, rise)) return [];
    const x = minimise((spacing) => (isDip ? 1 : -1) * at(spacing), before.x, after.x, steps);
    return { x, y: at(x) };
  });
  return [...samples, ...turns].sort((a, b) => a.x - b.x);
}

function minimise(f: (x: number) => number, from: number, to: number, steps: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let inner = from + golden * (to - from);
  let best = f(inner);
  for (let step = 0; step < steps; step++) {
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
export function spacingFor(curve: Curve, target: number): SpacingAnswer {
  const { at } = curve;
  // A turn may cross the target and come back between two samples.
  const samples = withTurns(curve, EXACT, (y, isDip, rise) => isDip === y > target && Math.abs(y - target) <= rise);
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

/** Where a few runs cross a target. Nothing is known between two runs, so `wavelengths` is only an estimate. */
export interface RunCrossing {
  readonly wavelengths: number;
  /** The runs on either side. With none before it, the closest run meets the target already. */
  readonly missedAt?: number;
  readonly metAt: number;
}

/** The same question for runs in order of spacing. One that is undefined does not meet the target. */
export function spacingForRuns(
  runs: readonly Sample[],
  target: number,
): Record<'first' | 'beyond', RunCrossing | undefined> {
  const crossingBefore = (index: number): RunCrossing | undefined => {
    if (index < 0 || index >= runs.length) return undefined;
    const met = runs[index];
    if (index === 0) return { wavelengths: met.x, metAt: met.x };
    const missed = runs[index - 1];
    const share = (target - met.y) / (missed.y - met.y) || 0;
    return { wavelengths: met.x + share * (missed.x - met.x), missedAt: missed.x, metAt: met.x };
  };
  return {
    first: crossingBefore(runs.findIndex(({ y }) => y <= target)),
    beyond: crossingBefore(runs.findLastIndex(({ y }) => !(y <= target)) + 1),
  };
}
