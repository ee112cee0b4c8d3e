// `abcdOf` for a descent: written out with its derivative, and allocating nothing.
import { type Circuit, type Component, type Layout, type Place, MAX_PARTS, isSeries } from '../circuit/circuit';
import { isShuntPlace } from '../circuit/components';
import { type PartModel, esrOhms, ohmsPerHenry } from '../circuit/parts';
import { type Complex, TAU } from '../numerics/complex';
import { type Angles, LEAST_TANGENT } from './angles';
import { type LadderSteps, MAX_STEPS, layoutBuilder, radioSteps, stepsOf } from './steps';
import type { Task } from './task';

export const perPart = (): Float64Array => new Float64Array(MAX_PARTS);
/** Room for a complex number at each step, in as many arrays as there are loads. They share one buffer. */
export function perStep({ footprint, board, stock, loads }: Task): Float64Array[] {
  const size = 2 * ((footprint ?? board ?? stock.measured) ? MAX_STEPS : MAX_PARTS + 2);
  const all = new Float64Array(size * loads.length);
  return loads.map((_, k) => all.subarray(size * k, size * (k + 1)));
}

/** Steps, with their values at every load. */
interface StepTable {
  readonly places: readonly Place[];
  readonly values: readonly (readonly Complex[])[];
}

/** The steps of a ladder at every load of a task, normalised: an impedance if in series, and otherwise an admittance. */
export class Immittances {
  /** For each load, as real and imaginary parts. */
  readonly values: readonly Float64Array[];
  /** Their derivatives by the angles. */
  readonly slopes: readonly Float64Array[];
  private readonly layoutOf: (circuit: Circuit) => Layout;
  private readonly fixed = new WeakMap<Component, StepTable>();
  private readonly radios: StepTable;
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
    this.layoutOf = layoutBuilder(task);
    this.radios = this.tabulated(radioSteps(task));
    this.values = perStep(task);
    this.slopes = perStep(task);
    this.omegas = Float64Array.from(loads, ({ frequencyHz }) => TAU * frequencyHz);
    this.faradIm = this.omegas.map((omega) => -1 / (omega * ohms));
    const resistances = loads.map(({ frequencyHz }) => ohmsPerHenry(stock.model, frequencyHz));
    this.coilRe = this.omegas.map((omega, at) => (ohms * resistances[at]) / (resistances[at] ** 2 + omega ** 2));
    this.coilIm = this.omegas.map((omega, at) => (-ohms * omega) / (resistances[at] ** 2 + omega ** 2));
  }

  /** Lays a circuit out, with all but the `free` parts as they really are. It returns the step of each free one. */
  arrange(circuit: Circuit, free: Circuit): { places: Place[]; steps: number[] } {
    const places: Place[] = [];
    const steps: number[] = [];
    for (const component of this.layoutOf(circuit)) {
      if (component === free[steps.length]) steps.push(places.push(component.place) - 1);
      else {
        const tabulated = this.fixed.get(component) ?? this.tabulated(stepsOf(component, this.task));
        this.fixed.set(component, tabulated);
        this.append(tabulated, places);
      }
    }
    this.append(this.radios, places);
    return { places, steps };
  }

  private tabulated({ places, at }: LadderSteps): StepTable {
    return { places, values: places.length > 0 ? this.task.loads.map(at) : [] };
  }

  private append(tabulated: StepTable, places: Place[]): void {
    for (let point = 0; point < tabulated.values.length; point++) {
      for (let own = 0; own < tabulated.places.length; own++) {
        this.values[point][2 * (places.length + own)] = tabulated.values[point][own].re;
        this.values[point][2 * (places.length + own) + 1] = tabulated.values[point][own].im;
      }
    }
    for (const place of tabulated.places) places.push(place);
  }

  /** Sets step `k` to a part of the model. An inductor is simplest as an admittance, and a capacitor as an impedance. */
  set(k: number, place: Place, angle: number): void {
    const { omegas, coilRe, coilIm, faradIm, ohms, model } = this;
    const tangent = Math.tan(angle);
    const value = model.valueScale * this.angles.signedValue(place, tangent);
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
    if (this.task.board) this.mount(k, place);
  }

  /** On a board an impedance is scaled, and one across gains a via or a trace: y becomes y/(scale + y·z). */
  private mount(k: number, place: Place): void {
    const { reactanceScale, viaHenries, bridgeHenries } = this.model;
    const henries = isShuntPlace(place) ? viaHenries : bridgeHenries;
    const factor = { re: reactanceScale, im: 0 };
    const scale = (all: Float64Array): void => {
      const re = all[2 * k];
      all[2 * k] = re * factor.re - all[2 * k + 1] * factor.im;
      all[2 * k + 1] = re * factor.im + all[2 * k + 1] * factor.re;
    };
    for (let point = 0; point < this.omegas.length; point++) {
      const values = this.values[point];
      const slopes = this.slopes[point];
      if (!isSeries(place)) {
        const reactance = (this.omegas[point] * henries) / this.ohms;
        const re = reactanceScale - reactance * values[2 * k + 1];
        const im = reactance * values[2 * k];
        factor.re = re / (re * re + im * im);
        factor.im = -im / (re * re + im * im);
        // The slope changes by the square of the factor, times the scale.
        slopes[2 * k] *= reactanceScale;
        slopes[2 * k + 1] *= reactanceScale;
        scale(slopes);
      }
      scale(values);
      scale(slopes);
    }
  }
}
