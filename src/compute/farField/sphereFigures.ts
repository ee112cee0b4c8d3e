// What a gain over the sphere gives, without any phase. Gains are power ratios, at the sphere's own level.
import { dbToPower } from '../../common/units';
import { RADIANS_PER_DEGREE } from '../numerics/complex';
import { resampled } from './cuts';
import { type Grid, measuredThetas, thetaCoverage } from './farField';
import { axialRatioAt, leadingGain, peakOf, totalOf } from './gains';
import { type Environment, UNIFORM, commonGrid, densityOf, phiWeights, thetaWeights } from './patternIntegrals';
import type { GainSphere, Values } from './radiation';

/** A cone this narrow is 0.2 % of the sphere, which is less than the error of the integral. */
const NEGLIGIBLE_CONE = 5.01 * RADIANS_PER_DEGREE;

/** Whether its grid leaves out no direction in which the antenna can radiate. */
function spansSphere(sphere: GainSphere): boolean {
  const [[from, to], [least, most]] = [thetaCoverage(sphere), measuredThetas(sphere)];
  const isWhole = to - from === Math.PI && least <= NEGLIGIBLE_CONE && Math.PI - most <= NEGLIGIBLE_CONE;
  return isWhole || sphere.isOverGround === true;
}

/** ∮ G p dΩ over the samples that are there, and whether all are. The density p integrates to 1. */
function integral(
  grid: Grid,
  values: Values,
  environment: Environment,
  span = thetaCoverage(grid),
): { sum: number; hasHoles: boolean } {
  const [down, across, density] = [thetaWeights(grid, span), phiWeights(grid), densityOf(environment)];
  let sum = 0;
  let hasHoles = false;
  for (let row = 0, at = 0; row < down.length; row++) {
    let ring = 0;
    for (let column = 0; column < across.length; column++, at++) {
      if (Number.isNaN(values[at])) hasHoles = true;
      else ring += across[column] * values[at];
    }
    sum += ring * down[row] * density(grid.thetas[row]);
  }
  return { sum, hasHoles };
}

/** ∮ G p dΩ, or NaN if any of the sphere is missing. */
function meanOf(sphere: GainSphere, values: Values | undefined, environment: Environment): number {
  if (!values || !spansSphere(sphere)) return NaN;
  const { sum, hasHoles } = integral(sphere, values, environment);
  return hasHoles ? NaN : sum;
}

export interface SphereFigures {
  /** The greatest sample. */
  readonly peak: number;
  readonly peakThetaDegrees: number;
  readonly peakPhiDegrees: number;
  /** Some directions or one polarisation are missing: `peak` is then only a lower bound, and `mean` is NaN. */
  readonly isPartial: boolean;
  /** ∮ G dΩ/4π: the total efficiency for a realised gain, and the radiation efficiency for an IEEE gain. */
  readonly mean: number;
  /** The same over what was measured, which bounds it from below. */
  readonly leastMean: number;
  /** The peak directivity: peak over mean, or the peak of a pattern that is a directivity already. */
  readonly directivity: number;
  /** Major over minor axis at θ = 0, as a ratio of voltages. Infinite for a linear polarisation. */
  readonly axialRatio: number;
}

const figures = new WeakMap<GainSphere, SphereFigures>();

export function sphereFigures(sphere: GainSphere): SphereFigures {
  const known = figures.get(sphere);
  if (known) return known;
  const { thetas, phis, level } = sphere;
  const { polarisation, values } = leadingGain(sphere.gains);
  const { peak, index } = peakOf(values);
  const spans = spansSphere(sphere);
  const { sum, hasHoles } = integral(sphere, values, UNIFORM, (spans ? thetaCoverage : measuredThetas)(sphere));
  const isPartial = !spans || hasHoles || polarisation !== 'total';
  const mean = isPartial ? NaN : sum;
  const found = {
    peak,
    peakThetaDegrees: thetas[Math.floor(index / phis.length)] / RADIANS_PER_DEGREE,
    peakPhiDegrees: phis[index % phis.length] / RADIANS_PER_DEGREE,
    isPartial,
    mean,
    leastMean: sum,
    directivity: level === 'directivity' ? peak : peak / mean,
    // It needs the circular components, which a field works out only when asked.
    get axialRatio(): number {
      return thetas[0] === 0 ? axialRatioAt(sphere, 0) : NaN;
    },
  };
  figures.set(sphere, found);
  return found;
}

/** The shares of the arriving power in θ and φ: XPR/(1 + XPR) and 1/(1 + XPR). */
function sharesOf({ xprDb }: Environment): [theta: number, phi: number] {
  const phi = 1 / (1 + dbToPower(xprDb));
  return [1 - phi, phi];
}

/** MEG = ∮ (XPR·G_θ + G_φ) p/(1 + XPR) dΩ, after Taga. The total is enough only at an XPR of 0 dB; else it is NaN. */
export function meanEffectiveGain(sphere: GainSphere, environment: Environment): number {
  const { gains } = sphere;
  if (environment.xprDb === 0) return meanOf(sphere, totalOf(gains), environment) / 2;
  const [theta, phi] = sharesOf(environment);
  return theta * meanOf(sphere, gains.theta, environment) + phi * meanOf(sphere, gains.phi, environment);
}

/**
 * The most that |R₁₂| can be, whatever the phases and the loss: ∮ (√(G₁ₐG₂ₐ) + √(G₁ᵦG₂ᵦ)) p dΩ / √(∮G₁ p dΩ ∮G₂ p dΩ)
 * for two orthogonal components, or with √(G₁G₂) for totals. NaN unless both patterns are whole. Co- and cross-polar
 * gains count as totals, since two antennas need not share their reference.
 */
export function correlationBound(first: GainSphere, second: GainSphere, environment: Environment = UNIFORM): number {
  if (sphereFigures(first).isPartial || sphereFigures(second).isPartial) return NaN;
  const grid = commonGrid(first, second);
  const boundOf = (components: readonly (readonly [Values | undefined, Values | undefined, number])[]): number => {
    let [overlap, own1, own2] = [0, 0, 0];
    for (const [one, other, share] of components) {
      if (!one || !other) return NaN;
      const [a, b] = [resampled(first, one, grid), resampled(second, other, grid)];
      const parts = [a.map((gain, k) => Math.sqrt(gain * b[k])), a, b].map((values) => {
        const { sum, hasHoles } = integral(grid, values, environment);
        return hasHoles ? NaN : share * sum;
      });
      [overlap, own1, own2] = [overlap + parts[0], own1 + parts[1], own2 + parts[2]];
    }
    return Math.min(1, overlap / Math.sqrt(own1 * own2));
  };
  const [a, b, [theta, phi]] = [first.gains, second.gains, sharesOf(environment)];
  const linear = boundOf([
    [a.theta, b.theta, theta],
    [a.phi, b.phi, phi],
  ]);
  if (environment.xprDb !== 0) return linear;
  const circular = boundOf([
    [a.rhcp, b.rhcp, 1],
    [a.lhcp, b.lhcp, 1],
  ]);
  const bounds = [linear, circular].filter((bound) => bound >= 0);
  return bounds.length > 0 ? Math.min(...bounds) : boundOf([[totalOf(a), totalOf(b), 1]]);
}
