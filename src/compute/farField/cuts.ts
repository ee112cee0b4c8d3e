// Cuts through a sphere, and what a cut gives.
import { dbToPower, powerToDb } from '../../common/units';
import { floorIndex } from '../network/network';
import { RADIANS_PER_DEGREE, TAU } from '../numerics/complex';
import { type FarField, type Grid, fieldAt, measuredThetas } from './farField';
import { axialRatioAt, gainsOf, leadingGain, peakOf, referenceOf, sphereOf } from './gains';
import type { Cut, CutPlane, GainSphere, Gains, Polarisation, Values } from './radiation';

export const PRINCIPAL_PLANES: readonly CutPlane[] = [
  { fixed: 'phi', degrees: 0 },
  { fixed: 'phi', degrees: 90 },
  { fixed: 'theta', degrees: 90 },
];

export const planeLabel = ({ fixed, degrees }: CutPlane): string =>
  `${fixed === 'phi' ? 'φ' : 'θ'} = ${Number(degrees.toFixed(3))}°`;

const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/** Angles closer than this, in radians or as a share of a step, are one. */
const SAME = 1e-6;

/** A sample that has no weight must not pass on its NaN. */
const mix = (a: number, b: number, share: number): number =>
  share < SAME ? a : share > 1 - SAME ? b : a + share * (b - a);

/** A gain in any direction, linear between its samples. NaN where nothing was measured. */
export function gainAt(grid: Grid, values: Values, theta: number, phi: number): number {
  const { thetas, phis } = grid;
  const [from, to] = measuredThetas(grid);
  if (theta < from - SAME || theta > to + SAME) return NaN;
  const row = Math.max(0, Math.min(floorIndex(thetas, theta), thetas.length - 2));
  const around = phis[0] + modulo(phi - phis[0], TAU);
  const column = Math.max(0, floorIndex(phis, around));
  const next = (column + 1) % phis.length;
  const share = (around - phis[column]) / modulo(phis[next] - phis[column], TAU);
  const inRow = (k: number): number => mix(values[k * phis.length + column], values[k * phis.length + next], share);
  return mix(inRow(row), inRow(row + 1), (theta - thetas[row]) / (thetas[row + 1] - thetas[row]));
}

/** The same gains on another grid. Beyond the samples the nearest holds, so it is only for integrals of whole spheres. */
export function resampled(own: Grid, values: Values, { thetas, phis }: Grid): Values {
  const isSame = (a: Float64Array, b: Float64Array): boolean => a.length === b.length && a.every((x, k) => x === b[k]);
  if (isSame(own.thetas, thetas) && isSame(own.phis, phis)) return values;
  const [from, to] = measuredThetas(own);
  return Float64Array.from({ length: thetas.length * phis.length }, (_, k) =>
    gainAt(own, values, Math.min(to, Math.max(from, thetas[Math.floor(k / phis.length)])), phis[k % phis.length]),
  );
}

const toDegrees = (radians: number): number => Math.round((1e6 * radians) / RADIANS_PER_DEGREE) / 1e6;

/** Right round from 0°, at the sphere's own steps, and NaN where nothing was measured. */
export function cutOf(sphere: GainSphere, plane: CutPlane): Cut {
  const { frequencyHz, level, thetas, phis } = sphere;
  const down = Array.from(thetas, toDegrees);
  // A pole that no sample reaches stands in the cut as its gap.
  const angles =
    plane.fixed === 'theta'
      ? Array.from(phis, toDegrees)
      : [0, 180, ...down, ...down.map((theta) => (360 - theta) % 360)];
  const anglesDegrees = Float64Array.from(new Set(angles)).sort();
  const along = (values: Values): Float64Array =>
    anglesDegrees.map((angle) => gainAt(sphere, values, ...directionOf(plane, angle)));
  const gains: Gains = Object.fromEntries(Object.entries(sphere.gains).map(([name, values]) => [name, along(values)]));
  const axialRatios = sphere.axialRatios && along(sphere.axialRatios);
  return { frequencyHz, level, label: planeLabel(plane), plane, anglesDegrees, gains, axialRatios };
}

/** For drawing: the same at every degree, since a field with its phase can be interpolated closely. */
export function smoothCutOf(field: FarField, plane: CutPlane): Cut {
  const sphere = sphereOf(field);
  // Where a tilted field was not measured is known only at its samples.
  if (field.ownCoverage) return cutOf(sphere, plane);
  const anglesDegrees = Float64Array.from({ length: 360 }, (_, degrees) => degrees);
  const [from, to] = measuredThetas(field);
  const e = new Float64Array(4 * 360);
  const phis = anglesDegrees.map((angle, k) => {
    const [theta, phi] = directionOf(plane, angle);
    const isMeasured = theta >= from - SAME && theta <= to + SAME;
    e.set(isMeasured ? fieldAt(field, theta, phi) : [NaN, NaN, NaN, NaN], 4 * k);
    return phi;
  });
  const gains = gainsOf(e, (sample) => phis[sample], referenceOf(field).watts, field.unsureBasis);
  return { frequencyHz: field.frequencyHz, level: sphere.level, label: planeLabel(plane), plane, anglesDegrees, gains };
}

/** θ and φ, in radians, of an angle from 0° to 360° along a cut. */
function directionOf({ fixed, degrees }: CutPlane, angle: number): [theta: number, phi: number] {
  const [theta, phi] =
    fixed === 'theta' ? [degrees, angle] : angle > 180 ? [360 - angle, degrees + 180] : [angle, degrees];
  return [theta * RADIANS_PER_DEGREE, phi * RADIANS_PER_DEGREE];
}

export interface CutFigures {
  /** What the figures are of: the total, or else the strongest polarisation that the cut has. */
  readonly polarisation: Polarisation;
  /** In this plane. Of the antenna's peak it is only a lower bound. */
  readonly peakDb: number;
  readonly peakDegrees: number;
  /** Between the two points 3 dB below the peak. NaN unless the cut holds both. */
  readonly beamwidthDegrees: number;
  /** The peak less the value opposite, if that was measured. */
  readonly frontToBackDb: number;
  /** Major over minor axis at θ = 0, as a ratio of voltages, if the cut passes there. */
  readonly axialRatio: number;
}

/** Whether the step from its last angle round to its first is no wider than its others. */
export function isFullCircle({ anglesDegrees: angles }: Pick<Cut, 'anglesDegrees'>): boolean {
  const { peak: widest } = peakOf(angles.subarray(1).map((angle, k) => angle - angles[k]));
  return angles[0] + 360 - angles[angles.length - 1] <= Math.min(90, 1.5 * widest);
}

/** A null has no decibels to interpolate between. */
const FLOOR = dbToPower(-300);

/** Everything between samples is linear in dB. */
export function cutFigures(cut: Cut): CutFigures {
  const { anglesDegrees: angles } = cut;
  const { polarisation, values } = leadingGain(cut.gains);
  const { peak, index } = peakOf(values);
  const [count, wraps, peakDb] = [angles.length, isFullCircle(cut), powerToDb(peak)];
  // Samples are counted on beyond the ends, into the next turn.
  const angleAt = (k: number): number => angles[modulo(k, count)] + 360 * Math.floor(k / count);
  const dbAt = (k: number): number =>
    wraps || (k >= 0 && k < count) ? powerToDb(Math.max(FLOOR, values[modulo(k, count)])) : NaN;
  const edge = (step: number): number => {
    let k = index;
    while (Math.abs(k - index) < count && dbAt(k + step) > peakDb - 3) k += step;
    const share = (dbAt(k) - (peakDb - 3)) / (dbAt(k) - dbAt(k + step));
    return dbAt(k + step) <= peakDb - 3 ? angleAt(k) + share * (angleAt(k + step) - angleAt(k)) : NaN;
  };
  const behind = angles[0] + modulo(angles[index] + 180 - angles[0] + SAME, 360) - SAME;
  const before = Math.max(0, floorIndex(angles, behind));
  const backDb = mix(
    dbAt(before),
    dbAt(before + 1),
    (behind - angles[before]) / (angleAt(before + 1) - angles[before]),
  );
  const zenith = cut.plane?.fixed === 'phi' ? angles.findIndex((angle) => angle % 360 === 0) : -1;
  return {
    polarisation,
    peakDb,
    peakDegrees: angles[index] ?? NaN,
    beamwidthDegrees: edge(1) - edge(-1),
    frontToBackDb: peakDb - backDb,
    axialRatio: zenith < 0 ? NaN : axialRatioAt(cut, zenith),
  };
}
