// Eq. (1) and its relatives: integrals of far fields over the sphere.
import { Refusal } from '../../common/problem';
import type { Range } from '../../common/range';
import { SPEED_OF_LIGHT, dbToPower } from '../../common/units';
import { type Complex, RADIANS_PER_DEGREE, TAU } from '../numerics/complex';
import { integrate, oscillatoryRule } from '../numerics/quadrature';
import { type FarField, type Grid, type Vector, isotropicWatts, onGrid, thetaCoverage } from './farField';

/** Where waves arrive from, after Taga: uniform in azimuth and, if `spreadDegrees` is given, Gaussian in elevation. */
export interface Environment {
  /** The power in θ polarisation over that in φ. */
  readonly xprDb: number;
  readonly elevationDegrees?: number;
  readonly spreadDegrees?: number;
}

/** The least and the most that a user may give. */
export const ENVIRONMENT_RANGES: Record<keyof Environment, Range> = {
  xprDb: [-60, 60],
  elevationDegrees: [-90, 90],
  spreadDegrees: [0.1, 1000],
};

/** The paper's case. */
export const UNIFORM: Environment = { xprDb: 0 };

export const isUniform = ({ xprDb, spreadDegrees }: Environment): boolean => xprDb === 0 && spreadDegrees === undefined;

/** The density of arrival at each θ, which integrates to 1 over the sphere. */
export function densityOf({ elevationDegrees = 0, spreadDegrees }: Environment): (theta: number) => number {
  if (spreadDegrees === undefined) return () => 1 / (2 * TAU);
  const [mean, spread] = [Math.PI / 2 - elevationDegrees * RADIANS_PER_DEGREE, spreadDegrees * RADIANS_PER_DEGREE];
  const shape = (theta: number): number => Math.exp(-0.5 * ((theta - mean) / spread) ** 2);
  const rule = oscillatoryRule(Math.max(0, mean - 9 * spread), Math.min(Math.PI, mean + 9 * spread), 1);
  const total = TAU * integrate(rule, (theta) => shape(theta) * Math.sin(theta));
  return (theta) => shape(theta) / total;
}

/** The trapezoid rule for ∫ f sin θ dθ, with the Euler–Maclaurin term that gives a pole its due. */
export function thetaWeights(grid: Pick<FarField, 'thetas'>, [from, to]: Range = thetaCoverage(grid)): Float64Array {
  const { thetas } = grid;
  return thetas.map((theta, k) => {
    const start = k === 0 ? from : (thetas[k - 1] + theta) / 2;
    const end = k === thetas.length - 1 ? to : (theta + thetas[k + 1]) / 2;
    return Math.sin(theta) < 1e-9 ? (end - start) ** 2 / 3 : Math.sin(theta) * (end - start);
  });
}

export function phiWeights({ phis }: Pick<FarField, 'phis'>): Float64Array {
  return phis.map(
    (_, k) =>
      ((k + 1 < phis.length ? phis[k + 1] : phis[0] + TAU) - (k > 0 ? phis[k - 1] : phis[phis.length - 1] - TAU)) / 2,
  );
}

/**
 * ⟨A,B⟩ = ∮ (XPR·A_θ* B_θ + A_φ* B_φ) p/(1 + XPR) dΩ for two fields on one grid. `shift` is k times the origin of B
 * less that of A, and brings them to a common one.
 */
function innerProduct(a: FarField, b: FarField, environment: Environment, shift?: Vector): Complex {
  const { thetas, phis } = a;
  const [down, across, density] = [thetaWeights(a), phiWeights(a), densityOf(environment)];
  const phiShare = 1 / (1 + dbToPower(environment.xprDb));
  const thetaShare = 1 - phiShare;
  const level = shift && phis.map((phi) => shift[0] * Math.cos(phi) + shift[1] * Math.sin(phi));
  const [x, y] = [a.e, b.e];
  let sumRe = 0;
  let sumIm = 0;
  for (let row = 0, at = 0; row < thetas.length; row++) {
    const rowWeight = down[row] * density(thetas[row]);
    const [sin, height] = [Math.sin(thetas[row]), (shift?.[2] ?? 0) * Math.cos(thetas[row])];
    for (let column = 0; column < phis.length; column++, at += 4) {
      const weight = rowWeight * across[column];
      const re =
        thetaShare * (x[at] * y[at] + x[at + 1] * y[at + 1]) +
        phiShare * (x[at + 2] * y[at + 2] + x[at + 3] * y[at + 3]);
      const im =
        thetaShare * (x[at] * y[at + 1] - x[at + 1] * y[at]) +
        phiShare * (x[at + 2] * y[at + 3] - x[at + 3] * y[at + 2]);
      const phase = level ? sin * level[column] + height : 0;
      const cos = phase === 0 ? 1 : Math.cos(phase);
      const turned = phase === 0 ? 0 : Math.sin(phase);
      sumRe += weight * (re * cos - im * turned);
      sumIm += weight * (re * turned + im * cos);
    }
  }
  return { re: sumRe, im: sumIm };
}

const selfProducts = new WeakMap<Float64Array, Map<string, number>>();

/** ⟨F,F⟩, which is kept, since each pattern of an array meets all the others. */
function selfProduct(field: FarField, environment: Environment): number {
  const known = selfProducts.get(field.e) ?? new Map<string, number>();
  const key = JSON.stringify(environment);
  const product = known.get(key) ?? innerProduct(field, field, environment).re;
  selfProducts.set(field.e, known.set(key, product));
  return product;
}

const peaks = new WeakMap<Float64Array, number>();

/** What an isotropic antenna would radiate to equal the field's peak. */
export function peakWatts({ e }: FarField): number {
  let peak = peaks.get(e) ?? 0;
  for (let at = peak > 0 ? e.length : 0; at < e.length; at += 4)
    peak = Math.max(peak, e[at] * e[at] + e[at + 1] * e[at + 1] + e[at + 2] * e[at + 2] + e[at + 3] * e[at + 3]);
  peaks.set(e, peak);
  return isotropicWatts(peak);
}

/** The power that would have to be fed for a mean effective gain of 1. */
export function effectiveWatts(field: FarField, environment: Environment): number {
  return isotropicWatts(selfProduct(field, environment));
}

/** ∮ |rE|²/(2η₀) dΩ. In the uniform environment a lossless antenna has a mean effective gain of ½. */
export const radiatedWatts = (field: FarField): number => 2 * effectiveWatts(field, UNIFORM);

/** Integration differs from a solver's own power by −12 % to +6 %; beyond this one of the two is wrong. */
export const PLAUSIBLE_POWER_RATIO: Range = [0.8, 1.15];

/** Whether the field fails to carry the power that its file says is radiated. Its scale then means nothing. */
export function contradictsStatedPower(field: FarField): boolean {
  if (field.statedRadiatedWatts === undefined) return false;
  const ratio = radiatedWatts(field) / field.statedRadiatedWatts;
  return ratio < PLAUSIBLE_POWER_RATIO[0] || ratio > PLAUSIBLE_POWER_RATIO[1];
}

/** k(r₂ − r₁): a field referred to r is multiplied by exp(+jk û·r) to refer it to the origin. */
export function shiftBetween(a: FarField, b: FarField): Vector | undefined {
  const apart = [0, 1, 2].map((axis) => (b.originMetres?.[axis] ?? 0) - (a.originMetres?.[axis] ?? 0));
  if (!apart.some(Boolean)) return undefined;
  if (Number.isNaN(a.frequencyHz))
    throw new Refusal(
      'frequency-needed',
      'The element positions need a frequency, and the files state none. Give the frequency.',
    );
  const [x, y, z] = apart.map((metres) => ((TAU * a.frequencyHz) / SPEED_OF_LIGHT) * metres);
  return [x, y, z];
}

/** The grid on which to correlate two fields: the coarser, so that only the finer one is interpolated. */
export function commonGrid(a: Grid, b: Grid): Grid {
  const [[fromA, toA], [fromB, toB]] = [thetaCoverage(a), thetaCoverage(b)];
  // If one covers less of the sphere, its grid holds all of the overlap and ends where that does.
  const lesser = toA - fromA - (toB - fromB);
  const { thetas } = (Math.abs(lesser) > 1e-6 ? lesser < 0 : a.thetas.length <= b.thetas.length) ? a : b;
  return { thetas, phis: a.phis.length <= b.phis.length ? a.phis : b.phis };
}

/** R₁₂ by eq. (1), with the conjugate on the first field. */
export function patternCorrelation(a: FarField, b: FarField, environment: Environment, shift?: Vector): Complex {
  const grid = commonGrid(a, b);
  const [first, second] = [onGrid(a, grid), onGrid(b, grid)];
  // A norm on the common grid shares its quadrature error with the product, but must not miss what lies outside it.
  const norm = (own: FarField, common: FarField): number => {
    const field = thetaCoverage(own).every((end, k) => Math.abs(end - thetaCoverage(grid)[k]) < 1e-6) ? common : own;
    return selfProduct(field, environment);
  };
  const scale = Math.sqrt(norm(a, first) * norm(b, second));
  const { re, im } = innerProduct(first, second, environment, shift);
  return { re: re / scale, im: im / scale };
}

const halves = new WeakMap<Float64Array, Float64Array>();

/** Every second sample each way, with both ends of θ. If this changes a result, the grid cannot be trusted with it. */
export function halved(field: FarField): FarField {
  const thetas = field.thetas.filter((_, k) => k % 2 === 0 || k === field.thetas.length - 1);
  const phis = field.phis.filter((_, k) => k % 2 === 0);
  const known = halves.get(field.e);
  const e = known ?? new Float64Array(4 * thetas.length * phis.length);
  for (let row = 0, at = 0; !known && row < thetas.length; row++) {
    const first = 4 * Math.min(2 * row, field.thetas.length - 1) * field.phis.length;
    for (let column = 0; column < phis.length; column++)
      for (let part = 0; part < 4; part++) e[at++] = field.e[first + 8 * column + part];
  }
  halves.set(field.e, e);
  return { ...field, thetas, phis, e };
}
