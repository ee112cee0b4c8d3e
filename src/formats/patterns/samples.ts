// Samples in any order, range and polarisation basis, brought to the one convention of `FarField`.
import { type Problem, Refusal, info, plural } from '../../common/problem';
import type { Axes } from '../../compute/farField/axes';
import { type FarField, type Vector, isotropicWatts, thetaCoverage } from '../../compute/farField/farField';
import { gainsOf } from '../../compute/farField/gains';
import type { Gains, Level } from '../../compute/farField/radiation';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { grown } from '../text/grown';

/**
 * Circular components come left first, and are built either on θ and φ or on Ludwig's third definition. `cross-copol`
 * is Ludwig 3 about an axis that is not stated.
 */
export type Basis = 'theta-phi' | 'ludwig3' | 'cross-copol' | 'circular' | 'circular-ludwig3' | 'circular-unstated';

/** Scales the root of a gain to volts for 1 W. */
export const VOLTS_PER_ROOT_GAIN = Math.sqrt(1 / isotropicWatts(1));

/** Files print angles to two or three decimals. */
const STEPS_PER_DEGREE = 1000;
const HALF_TURN = 180 * STEPS_PER_DEGREE;
const TURN = 2 * HALF_TURN;

const WIDTH = 6;
/** Planes that are further apart than this are cuts, and not a sphere. */
export const MAX_STEP_DEGREES = 45;
const MIN_THETA_SPAN_DEGREES = 60;

export const EXPORT_SPHERE = 'Export the whole sphere (θ 0° to 180°, φ 0° to 360°) in steps of about 5°.';
export const EXPORT_PHASE =
  'Export both components of the field with their phases, for instance as .ffd, .ffs or .ffe.';

/** The samples of one frequency, as the file gives them. */
export class Samples {
  count = 0;
  frequencyHz = NaN;
  basis: Basis = 'theta-phi';
  incidentWatts?: number;
  acceptedWatts?: number;
  statedRadiatedWatts?: number;
  originMetres?: Vector;
  /** Those in which the angles and components are given, if they are not the global ones. */
  axes?: Axes;
  /** The components are those of H. */
  isMagnetic = false;
  /** What the gains that the file prints beside the field refer to, where that is no power which it states. */
  gainReference?: { readonly level: Level; readonly watts: number };
  /** The line of each sample, where the reader keeps it. */
  lines?: number[];
  private data = new Float64Array(1024 * WIDTH);

  constructor(readonly line: number) {}

  add(
    thetaDegrees: number,
    phiDegrees: number,
    firstRe: number,
    firstIm: number,
    secondRe: number,
    secondIm: number,
  ): void {
    const at = WIDTH * this.count++;
    if (at === this.data.length) this.data = grown(this.data, 4 * at);
    const { data } = this;
    data[at] = thetaDegrees;
    data[at + 1] = phiDegrees;
    data[at + 2] = firstRe;
    data[at + 3] = firstIm;
    data[at + 4] = secondRe;
    data[at + 5] = secondIm;
  }

  addPolar(
    thetaDegrees: number,
    phiDegrees: number,
    first: number,
    firstDegrees: number,
    second: number,
    secondDegrees: number,
  ): void {
    const a = firstDegrees * RADIANS_PER_DEGREE;
    const b = secondDegrees * RADIANS_PER_DEGREE;
    this.add(
      thetaDegrees,
      phiDegrees,
      first * Math.cos(a),
      first * Math.sin(a),
      second * Math.cos(b),
      second * Math.sin(b),
    );
  }

  /** For samples that `toFarField` has found to be only cuts, and has brought to θ and φ components. */
  toGains(): { level: Level; thetas: Float64Array; phis: Float64Array; gains: Gains } {
    const { data, count, incidentWatts, acceptedWatts, basis } = this;
    const [thetas, phis] = [0, 1].map((part) => Float64Array.from({ length: count }, (_, k) => data[WIDTH * k + part]));
    const e = Float64Array.from({ length: 4 * count }, (_, at) => data[WIDTH * (at >> 2) + 2 + (at & 3)]);
    const { level, watts } = incidentWatts
      ? ({ level: 'realised', watts: incidentWatts } as const)
      : acceptedWatts
        ? ({ level: 'ieee', watts: acceptedWatts } as const)
        : (this.gainReference ?? { level: 'relative', watts: isotropicWatts(1) });
    const unsure =
      basis === 'cross-copol' ? 'co- and cross-polar' : basis === 'circular-unstated' ? 'circular' : undefined;
    return { level, thetas, phis, gains: gainsOf(e, (k) => phis[k] * RADIANS_PER_DEGREE, watts, unsure) };
  }

  /** Uses the samples up. Refuses what cannot be integrated. */
  toFarField(problems: Problem[]): FarField {
    const data = this.data.subarray(0, WIDTH * this.count);
    const basis = this.basis === 'circular-unstated' ? circularBasisOf(data) : this.basis;
    if (basis !== 'theta-phi') toThetaPhi(data, basis ?? 'circular');
    if (this.isMagnetic) toElectric(data);
    const { frequencyHz, incidentWatts, acceptedWatts, statedRadiatedWatts, originMetres } = this;
    const field: FarField = {
      frequencyHz,
      incidentWatts,
      acceptedWatts,
      statedRadiatedWatts,
      originMetres: originMetres?.some(Boolean) ? originMetres : undefined,
      unsureBasis: basis === 'cross-copol' ? 'co- and cross-polar' : basis ? undefined : 'circular',
      ...gridOf(data, this.line),
    };
    if (field.unsureBasis) {
      const message = `It does not say what its ${field.unsureBasis} components are built on. The other pattern must have been exported alike, and θ and φ cannot be told apart.`;
      problems.push(info('assumed-basis', message));
    }
    if (!field.e.every(Number.isFinite) || field.e.every((value) => value === 0)) {
      throw new Refusal('no-field', 'The field is zero everywhere, or not finite. Was this port driven?', this.line);
    }
    return field;
  }
}

function toThetaPhi(data: Float64Array, basis: Basis): void {
  for (let at = 0; at < data.length; at += WIDTH) {
    let [xRe, xIm, yRe, yIm] = [data[at + 2], data[at + 3], data[at + 4], data[at + 5]];
    // Left is (x − jy)/√2 and right is (x + jy)/√2.
    if (basis === 'circular' || basis === 'circular-ludwig3')
      [xRe, xIm, yRe, yIm] = [xRe + yRe, xIm + yIm, yIm - xIm, xRe - yRe].map((part) => part * Math.SQRT1_2);
    const phi = basis === 'circular' ? 0 : data[at + 1] * RADIANS_PER_DEGREE;
    const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
    data[at + 2] = xRe * cos + yRe * sin;
    data[at + 3] = xIm * cos + yIm * sin;
    data[at + 4] = yRe * cos - xRe * sin;
    data[at + 5] = yIm * cos - xIm * sin;
  }
}

/** Far away E_θ is η₀H_φ, and E_φ is −η₀H_θ. No power is stated with H, so η₀ is left out. */
function toElectric(data: Float64Array): void {
  for (let at = 0; at < data.length; at += WIDTH)
    data.set([data[at + 4], data[at + 5], -data[at + 2], -data[at + 3]], at + 2);
}

/**
 * At θ = 0 every φ is one direction: Ludwig 3 components stay the same there, and those built on θ and φ turn. A null
 * there leaves it open.
 */
function circularBasisOf(data: Float64Array): Basis | undefined {
  const sums = [0, 0, 0, 0];
  let [count, atPole, peak] = [0, 0, 0];
  for (let at = 0; at < data.length; at += WIDTH) {
    const power = data[at + 2] ** 2 + data[at + 3] ** 2 + data[at + 4] ** 2 + data[at + 5] ** 2;
    peak = Math.max(peak, power);
    if (data[at] !== 0) continue;
    count++;
    atPole += power;
    for (let part = 0; part < 4; part++) sums[part] += data[at + 2 + part];
  }
  if (!(atPole > 1e-8 * peak * count)) return undefined;
  return Math.hypot(...sums) ** 2 > (count * atPole) / 2 ? 'circular-ludwig3' : 'circular';
}

const modulo = (value: number, period: number): number => ((value % period) + period) % period;
const isPole = (theta: number): boolean => theta === 0 || theta === HALF_TURN;
const toRadians = (steps: number): number => (steps / STEPS_PER_DEGREE) * RADIANS_PER_DEGREE;

/** Angles that differ only in their last printed digit, as 3.33 and 183.34 − 180 do, are one. */
function axisOf(angles: Set<number>): { values: number[]; indexOf: Map<number, number> } {
  const values: number[] = [];
  const indexOf = new Map<number, number>();
  for (const angle of [...angles].sort((a, b) => a - b)) {
    if (!(angle - values[values.length - 1] <= 12)) values.push(angle);
    indexOf.set(angle, values.length - 1);
  }
  return { values, indexOf };
}

function gridOf(data: Float64Array, line: number): Pick<FarField, 'thetas' | 'phis' | 'e'> {
  const count = data.length / WIDTH;
  const [thetaOf, phiOf, signs] = [new Int32Array(count), new Int32Array(count), new Int8Array(count)];
  const [thetaSet, phiSet] = [new Set<number>(), new Set<number>()];
  for (let k = 0; k < count; k++) {
    // A sample at (−θ, φ) belongs at (θ, φ + 180°), where both unit vectors point the other way.
    const theta = modulo(Math.round(data[WIDTH * k] * STEPS_PER_DEGREE), TURN);
    const isFolded = theta > HALF_TURN || (theta === HALF_TURN && data[WIDTH * k] < 0);
    thetaOf[k] = isFolded ? TURN - theta : theta;
    phiOf[k] = modulo(Math.round(data[WIDTH * k + 1] * STEPS_PER_DEGREE) + (isFolded ? HALF_TURN : 0), TURN);
    signs[k] = isFolded ? -1 : 1;
    thetaSet.add(thetaOf[k]);
    if (!isPole(thetaOf[k])) phiSet.add(phiOf[k]);
  }
  const [rows, columns] = [axisOf(thetaSet), axisOf(phiSet)];
  const grid = {
    thetas: Float64Array.from(rows.values, toRadians),
    phis: Float64Array.from(columns.values, toRadians),
  };
  checkCoverage(grid, line);
  const width = columns.values.length;
  const incomplete = (): Refusal =>
    new Refusal(
      'incomplete-grid',
      `The ${plural(count, 'sample')} do not fill a grid of θ and φ. Is the file cut short? ${EXPORT_SPHERE}`,
      line,
    );
  if ((rows.values.length - 2) * width > count) throw incomplete();

  const e = new Float64Array(4 * rows.values.length * width).fill(NaN);
  const poleSamples = new Map<number, number>();
  for (let k = 0; k < count; k++) {
    const [row, column] = [rows.indexOf.get(thetaOf[k]) ?? 0, columns.indexOf.get(phiOf[k])];
    if (isPole(thetaOf[k])) poleSamples.set(row, k);
    const at = 4 * (row * width + (column ?? 0));
    // Where the sphere is covered twice, the sample that needed no folding wins.
    if (column === undefined || (signs[k] < 0 && !Number.isNaN(e[at]))) continue;
    for (let part = 0; part < 4; part++) e[at + part] = signs[k] * data[WIDTH * k + 2 + part];
  }
  // A folded grid meets a pole from half of the azimuths only. It is one direction, so any sample gives the rest.
  for (const [row, k] of poleSamples) {
    grid.phis.forEach((phi, column) => {
      const at = 4 * (row * width + column);
      if (!Number.isNaN(e[at])) return;
      const turn = (phi - toRadians(phiOf[k])) * (thetaOf[k] === 0 ? 1 : -1);
      for (const part of [0, 1]) {
        const [alongTheta, alongPhi] = [signs[k] * data[WIDTH * k + 2 + part], signs[k] * data[WIDTH * k + 4 + part]];
        e[at + part] = alongTheta * Math.cos(turn) + alongPhi * Math.sin(turn);
        e[at + 2 + part] = alongPhi * Math.cos(turn) - alongTheta * Math.sin(turn);
      }
    });
  }
  if (e.some(Number.isNaN)) throw incomplete();
  return { ...grid, e };
}

function checkCoverage({ thetas, phis }: Pick<FarField, 'thetas' | 'phis'>, line: number): void {
  const gaps = (angles: readonly number[]): number[] =>
    angles
      .slice(1)
      .map((angle, k) => (angle - angles[k]) / RADIANS_PER_DEGREE)
      .sort((a, b) => b - a);
  const [widest = 360, nextWidest = 0] = phis.length > 0 ? gaps([...phis, phis[0] + 2 * Math.PI]) : [];
  const [from, to] = thetaCoverage({ thetas });
  const isCuts =
    thetas.length < 3 ||
    gaps([...thetas])[0] > MAX_STEP_DEGREES + 0.01 ||
    nextWidest > MAX_STEP_DEGREES + 0.01 ||
    phis.length < 4;
  if (isCuts)
    throw new Refusal(
      'only-cuts',
      `The file has only a few cuts, which cannot be integrated over the sphere. ${EXPORT_SPHERE}`,
      line,
    );
  if (widest > 2.01 * nextWidest || (to - from) / RADIANS_PER_DEGREE < MIN_THETA_SPAN_DEGREES) {
    throw new Refusal(
      'incomplete-grid',
      `The file covers only a sector of the sphere. Is it cut short? ${EXPORT_SPHERE}`,
      line,
    );
  }
}
