// `impedanceOf` for a descent: written out with its derivative, and allocating nothing.
import { type Part, type Place, MAX_PARTS, isSeries } from '../circuit/circuit';
import { type PartModel, esrOhms, impedanceOf, ohmsPerHenry } from '../circuit/parts';
import { TAU } from '../numerics/complex';
import { type Angles, LEAST_TANGENT } from './angles';
import type { Task } from './task';

export const perPart = (numbers = 1): Float64Array => new Float64Array(numbers * MAX_PARTS);

/** The parts of a ladder at every load of a task, normalised: an impedance if in series, and otherwise an admittance. */
export class Immittances {
  /** For each load, as real and imaginary parts. */
  readonly values: readonly Float64Array[];
  /** Their derivatives by the angles. */
  readonly slopes: readonly Float64Array[];
  private readonly ohms: number;
  private readonly model: PartModel;
  private readonly omegas: Float64Array;
  /** The admittance of a henry with its loss. */
  private readonly coilRe: Float64Array;
  private readonly coilIm: Float64Array;
  /** The reactance of a farad. */
  private readonly faradIm: Float64Array;

  constructor(
    private readonly task: Task,
    private readonly angles: Angles,
  ) {
    const { loads, stock, ohms } = task;
    this.ohms = ohms;
    this.model = stock.model;
    this.values = loads.map(() => perPart(2));
    this.slopes = loads.map(() => perPart(2));
    this.omegas = Float64Array.from(loads, ({ frequencyHz }) => TAU * frequencyHz);
    this.faradIm = this.omegas.map((omega) => -1 / (omega * ohms));
    const resistances = loads.map(({ frequencyHz }) => ohmsPerHenry(stock.model, frequencyHz));
    this.coilRe = this.omegas.map((omega, at) => (ohms * resistances[at]) / (resistances[at] ** 2 + omega ** 2));
    this.coilIm = this.omegas.map((omega, at) => (-ohms * omega) / (resistances[at] ** 2 + omega ** 2));
  }

  /** Sets part `k` to the part in stock, as its maker measured it if there is such a file. */
  hold(k: number, part: Part): void {
    const { loads, stock, ohms } = this.task;
    const impedance = impedanceOf(stock, part);
    loads.forEach(({ frequencyHz }, point) => {
      const { re, im } = impedance(frequencyHz);
      const scale = isSeries(part.place) ? 1 / ohms : ohms / (re * re + im * im);
      this.values[point][2 * k] = scale * re;
      this.values[point][2 * k + 1] = isSeries(part.place) ? scale * im : -scale * im;
      this.slopes[point].fill(0, 2 * k, 2 * k + 2);
    });
  }

  /** Sets part `k` to the model's. An inductor is simplest as an admittance, and a capacitor as an impedance. */
  set(k: number, place: Place, angle: number): void {
    const { omegas, coilRe, coilIm, faradIm, ohms, model } = this;
    const tangent = Math.tan(angle);
    const value = this.angles.signedValue(place, tangent);
    const isInductor = value > 0;
    const isInverted = isSeries(place) === isInductor;
    const logValuePerAngle = (1 + tangent * tangent) / Math.max(LEAST_TANGENT, Math.abs(tangent));
    const scale = 1 / Math.abs(value);
    const parasitic = isInductor ? model.inductorFarads * ohms : model.capacitorHenries / ohms;
    const esr = (isInductor || model.esrExponent === 0 ? model.capacitorOhms : esrOhms(model, -value)) / ohms;
    const lossExponent = isInductor ? -1 : model.esrExponent;
    for (let point = 0; point < omegas.length; point++) {
      const own = scale * (isInductor ? coilIm[point] : faradIm[point]);
      let re = isInductor ? scale * coilRe[point] : esr;
      let im = own + omegas[point] * parasitic;
      let slopeRe = lossExponent * re * logValuePerAngle;
      let slopeIm = -own * logValuePerAngle;
      if (isInverted) {
        // The reciprocal w changes by −w² times as much.
        const norm = 1 / (re * re + im * im);
        re *= norm;
        im *= -norm;
        const factorRe = im * im - re * re;
        const factorIm = -2 * re * im;
        const turned = factorRe * slopeRe - factorIm * slopeIm;
        slopeIm = factorRe * slopeIm + factorIm * slopeRe;
        slopeRe = turned;
      }
      const values = this.values[point];
      const slopes = this.slopes[point];
      values[2 * k] = re;
      values[2 * k + 1] = im;
      slopes[2 * k] = slopeRe;
      slopes[2 * k + 1] = slopeIm;
    }
  }
}
