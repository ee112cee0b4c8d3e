// Finds the best values for one topology.
import { type Circuit, MAX_PARTS } from '../circuit/circuit';
import type { Load, LoadLimits } from '../circuit/load';
import { type Bounded, type Smooth, Minimiser } from '../numerics/minimise';
import { Angles } from './angles';
import { type Penalty, DB_PER_NEPER, LEAST_LOG_WEIGHT, excessDb } from './excess';
import { Immittances, perPart, perStep } from './immittances';
import { Ladder } from './ladder';
import { determinantThrough, minorsOf } from './minors';
import { rootsOf } from './steps';
import { type Score, type Task, adjustedBareLossDb, isConstrained } from './task';

/** The worst loss and the worst excess are each smoothed into a soft maximum. */
export interface DescentOptions {
  readonly steps: number;
  readonly precisionDb: number;
  readonly sharpnessPerDb: number;
  /** The loss that a dB of excess counts as. Where the limits cost less than half of that, the descent ends within them. */
  readonly penaltyPerDb: number;
  /** Whether a part may change between inductor and capacitor, through values that are not in stock. */
  readonly isFree: boolean;
}

export interface Tuned extends Score {
  readonly circuit: Circuit;
}

/** An excess changes several times as fast as a loss, so its maximum is softer by this factor. */
const EXCESS_SHARPNESS = 0.3;

export class Tuner implements Smooth {
  readonly angles: Angles;
  private lossDb = NaN;
  private excessDb = NaN;
  private sharpnessPerDb = NaN;
  private penaltyPerDb = NaN;
  /** The step of each part that is being tuned. */
  private steps: readonly number[] = [];
  private readonly isLimited: boolean;
  /** Copies of one shape: a descent that reads them from tasks of many shapes is compiled again for each. */
  private readonly loads: readonly Load[];
  private readonly rails: number;
  private readonly limits: LoadLimits;
  private readonly immittances: Immittances;
  private readonly minors: readonly Float64Array[];
  private readonly roots: readonly Float64Array[];
  private readonly bareLossesDb: Float64Array;
  private readonly ladder = new Ladder([]);
  private readonly minimiser = new Minimiser(MAX_PARTS);
  private readonly bounded: Bounded = { x: perPart(), lower: perPart(), upper: perPart() };
  private readonly penalty: Penalty = { sharpnessPerDb: NaN, levelDb: NaN, sum: NaN, weights: new Float64Array(16) };
  private readonly lossesDb: Float64Array;
  /** For each load, the derivatives of ln det M by the immittances. */
  private readonly derivatives: readonly Float64Array[];
  private readonly traced: Float64Array;
  private readonly excessGradient = perPart();
  private readonly unusedGradient = perPart();

  constructor(readonly task: Task) {
    const { loads, rails, limits } = task;
    this.loads = loads;
    this.rails = rails;
    const { ecc, reflectionDb, couplingDb, efficiencyDb } = limits;
    this.limits = { ecc, reflectionDb, couplingDb, efficiencyDb };
    this.angles = new Angles(task);
    this.isLimited = isConstrained(task);
    this.immittances = new Immittances(task, this.angles);
    this.roots = loads.map((load) => rootsOf(load, task.ohms));
    this.minors = loads.map((load, k) => minorsOf(load, this.roots[k]));
    this.bareLossesDb = Float64Array.from(loads, adjustedBareLossDb);
    [this.traced] = perStep({ ...task, loads: loads.slice(0, 1) });
    this.lossesDb = new Float64Array(loads.length);
    this.derivatives = perStep(task);
  }

  /** `held` parts keep their values. With no efforts it only scores the circuit. */
  tune(circuit: Circuit, efforts: readonly DescentOptions[], held: readonly boolean[] = []): Tuned {
    const { angles, bounded } = this;
    const { x, lower, upper } = bounded;
    const free = held.length === 0 ? circuit : circuit.filter((_, k) => !held[k]);
    ({ places: this.ladder.places, steps: this.steps } = this.immittances.arrange(circuit, free));
    for (let k = 0; k < free.length; k++) x[k] = angles.of(free[k]);
    for (const effort of efforts) {
      this.sharpnessPerDb = effort.sharpnessPerDb;
      this.penaltyPerDb = effort.penaltyPerDb;
      this.penalty.sharpnessPerDb = EXCESS_SHARPNESS * effort.sharpnessPerDb;
      for (let k = 0; k < free.length; k++) {
        lower[k] = angles.span(free[k].place, !effort.isFree && x[k] >= 0)[0];
        upper[k] = angles.span(free[k].place, effort.isFree || x[k] >= 0)[1];
      }
      this.minimiser.minimise(this, bounded, free.length, effort.steps, effort.precisionDb);
    }
    this.evaluate(x, this.unusedGradient);
    let next = 0;
    const tuned = circuit.map((part, k) =>
      k < held.length && held[k] ? part : angles.partAt(part.place, x[next++], part.pad),
    );
    return { circuit: tuned, lossDb: this.lossDb, excessDb: this.excessDb };
  }

  /** For the places of the circuit that was last tuned, and with its last effort. */
  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { immittances, lossesDb, derivatives, sharpnessPerDb, steps } = this;
    const { places } = this.ladder;
    const dbPerNeper = DB_PER_NEPER / this.rails;
    for (let k = 0; k < steps.length; k++) {
      immittances.set(steps[k], places[steps[k]], x[k]);
      gradient[k] = 0;
    }
    let worst = -Infinity;
    for (let point = 0; point < lossesDb.length; point++) {
      const norm = determinantThrough(this.minors[point], places, immittances.values[point], derivatives[point]);
      lossesDb[point] = (dbPerNeper / 2) * Math.log(norm) + this.bareLossesDb[point];
      worst = Math.max(worst, lossesDb[point]);
    }
    let total = 0;
    for (let point = 0; point < lossesDb.length; point++) {
      const logWeight = sharpnessPerDb * (lossesDb[point] - worst);
      if (logWeight < LEAST_LOG_WEIGHT) continue;
      const weight = Math.exp(logWeight);
      total += weight;
      this.addGradient(derivatives[point], point, weight, gradient);
    }
    for (let k = 0; k < steps.length; k++) gradient[k] *= dbPerNeper / total;
    this.lossDb = worst;
    this.excessDb = 0;
    return worst + Math.log(total) / sharpnessPerDb + (this.isLimited ? this.addPenalty(gradient) : 0);
  }

  private addPenalty(gradient: Float64Array): number {
    const { ladder, penalty, traced, excessGradient, penaltyPerDb } = this;
    const { loads, rails, limits } = this;
    const count = this.steps.length;
    penalty.levelDb = 0;
    penalty.sum = 1;
    for (let k = 0; k < count; k++) excessGradient[k] = 0;
    for (let point = 0; point < loads.length; point++) {
      const { levelDb, sum } = penalty;
      const values = this.immittances.values[point];
      for (let at = 0; at < 2 * ladder.places.length; at++) ladder.immittances[at] = values[at];
      for (let at = 0; at < penalty.weights.length; at++) penalty.weights[at] = 0;
      ladder.solve(loads[point], this.roots[point]);
      this.excessDb = Math.max(this.excessDb, excessDb(ladder, loads[point], rails, limits, penalty));
      if (penalty.levelDb > levelDb) {
        const ratio = Math.exp(penalty.sharpnessPerDb * (levelDb - penalty.levelDb));
        for (let k = 0; k < count; k++) excessGradient[k] *= ratio;
      } else if (penalty.sum === sum) continue;
      ladder.trace(penalty.weights, traced);
      this.addGradient(traced, point, 1, excessGradient);
    }
    for (let k = 0; k < count; k++) gradient[k] += (penaltyPerDb * excessGradient[k]) / penalty.sum;
    return penaltyPerDb * (penalty.levelDb + Math.log(penalty.sum) / penalty.sharpnessPerDb);
  }

  private addGradient(byImmittance: Float64Array, point: number, scale: number, gradient: Float64Array): void {
    const slopes = this.immittances.slopes[point];
    for (let k = 0; k < this.steps.length; k++) {
      const at = 2 * this.steps[k];
      gradient[k] += scale * (byImmittance[at] * slopes[at] - byImmittance[at + 1] * slopes[at + 1]);
    }
  }
}
