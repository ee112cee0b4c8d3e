import { floorIndex } from '../network/network';
import { TAU } from '../numerics/complex';
import { lagrangeWeights } from '../numerics/interpolation';

export type Vector = readonly [x: number, y: number, z: number];

const FREE_SPACE_OHMS = 376.730313668;

/** What an isotropic antenna radiates to have this peak |rE|²: 4π|rE|²/(2η₀). Over the power fed, it is the gain. */
export const isotropicWatts = (squaredVolts: number): number => (TAU * squaredVolts) / FREE_SPACE_OHMS;

/** One port's field at one frequency: peak rE in volts, θ and φ components, time as e^(+jωt). */
export interface FarField {
  /** NaN if the file states none. */
  readonly frequencyHz: number;
  /** In radians, ascending within 0 to π. The field is taken to be zero beyond them. */
  readonly thetas: Float64Array;
  /** In radians, ascending within 0 to 2π, right round the circle. */
  readonly phis: Float64Array;
  /** By θ, then φ: Re E_θ, Im E_θ, Re E_φ, Im E_φ. */
  readonly e: Float64Array;
  /** Where the file states them. */
  readonly incidentWatts?: number;
  readonly acceptedWatts?: number;
  readonly statedRadiatedWatts?: number;
  /** The point that its phase is referred to, in global coordinates, if that is not the common origin. */
  readonly originMetres?: Vector;
  /** The θ that it covered in its own axes, if it was tilted out of them. */
  readonly ownCoverage?: readonly [from: number, to: number];
  /** The file's basis, if that leaves open which way θ and φ point. It can meet only a field in the same basis. */
  readonly unsureBasis?: 'co- and cross-polar' | 'circular';
}

export type Grid = Pick<FarField, 'thetas' | 'phis'>;

/** What every far-field file becomes. */
export interface Pattern {
  readonly name: string;
  readonly format: string;
  /** Whether its format refers the phase to the element when it is part of an array, without saying so. */
  readonly mayBeSelfReferred: boolean;
  /** One for each frequency. */
  readonly fields: readonly FarField[];
  /** What a chamber's probes read: uncalibrated, close to the antenna, and at few angles. */
  readonly isRaw?: boolean;
}

/** The θ that a grid stands for. One that stops within a step of a pole, as cell centres do, reaches it. */
export function thetaCoverage({ thetas }: Pick<FarField, 'thetas'>): [from: number, to: number] {
  const last = thetas.length - 1;
  return [
    thetas[0] <= 1.01 * (thetas[1] - thetas[0]) ? 0 : thetas[0],
    Math.PI - thetas[last] <= 1.01 * (thetas[last] - thetas[last - 1]) ? Math.PI : thetas[last],
  ];
}

/** The θ at which a grid says what the pattern is. Cell centres reach a pole; a grid that stops a step short does not. */
export function measuredThetas({ thetas }: Pick<FarField, 'thetas'>): [from: number, to: number] {
  const last = thetas.length - 1;
  return [
    thetas[0] <= 0.51 * (thetas[1] - thetas[0]) ? 0 : thetas[0],
    Math.PI - thetas[last] <= 0.51 * (thetas[last] - thetas[last - 1]) ? Math.PI : thetas[last],
  ];
}

/** Indices, and the weights that interpolate between them. */
interface Stencil {
  readonly indices: number[];
  readonly weights: number[];
}

function lagrange(indices: number[], nodes: number[], at: number): Stencil {
  return { indices, weights: lagrangeWeights(nodes, at) };
}

function thetaStencil(field: FarField, theta: number): Stencil {
  const { thetas } = field;
  const [from, to] = thetaCoverage(field);
  if (theta < from - 1e-9 || theta > to + 1e-9) return { indices: [], weights: [] };
  // A cubic that is carried a whole step beyond its samples invents lobes, so the last sample holds there.
  const [least, most] = measuredThetas(field);
  const first = Math.max(0, Math.min(floorIndex(thetas, theta) - 1, thetas.length - 4));
  const indices = [first, first + 1, first + 2, first + 3].filter((index) => index < thetas.length);
  return lagrange(
    indices,
    indices.map((index) => thetas[index]),
    Math.min(most, Math.max(least, theta)),
  );
}

function phiStencil({ phis }: FarField, phi: number): Stencil {
  const at = ((phi % TAU) + TAU) % TAU;
  const around = [-1, 0, 1, 2].map((step) => floorIndex(phis, at) + step);
  const wrap = (index: number): number => (index + phis.length) % phis.length;
  return lagrange(
    around.map(wrap),
    around.map((index) => phis[wrap(index)] + TAU * Math.floor(index / phis.length)),
    at,
  );
}

function interpolate({ e, phis }: FarField, down: Stencil, across: Stencil, into: Float64Array, offset: number): void {
  for (let i = 0; i < down.indices.length; i++) {
    for (let j = 0; j < 4; j++) {
      const weight = down.weights[i] * across.weights[j];
      const at = 4 * (down.indices[i] * phis.length + across.indices[j]);
      for (let part = 0; part < 4; part++) into[offset + part] += weight * e[at + part];
    }
  }
}

/** The four numbers of the field in any direction, by cubic interpolation. */
export function fieldAt(field: FarField, theta: number, phi: number): Float64Array {
  const value = new Float64Array(4);
  interpolate(field, thetaStencil(field, theta), phiStencil(field, phi), value, 0);
  return value;
}

export function onGrid(field: FarField, { thetas, phis }: Grid): FarField {
  const same = (a: Float64Array, b: Float64Array): boolean =>
    a.length === b.length && a.every((angle, k) => angle === b[k]);
  if (same(field.thetas, thetas) && same(field.phis, phis)) return field;
  const e = new Float64Array(4 * thetas.length * phis.length);
  const columns = Array.from(phis, (phi) => phiStencil(field, phi));
  thetas.forEach((theta, row) => {
    const down = thetaStencil(field, theta);
    columns.forEach((across, column) => interpolate(field, down, across, e, 4 * (row * phis.length + column)));
  });
  return { ...field, thetas, phis, e };
}
