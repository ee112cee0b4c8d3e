// The figures of a circuit, with exactly the values that it has.
import type { Range } from '../../common/range';
import { powerToDb } from '../../common/units';
import { powerAt } from '../network/network';
import type { Complex } from '../numerics/complex';
import { matrixOf, minus } from '../numerics/smallMatrix';
import { excessDb } from '../synthesis/excess';
import { J, Ladder } from '../synthesis/ladder';
import { type Score, type Task, countedBareLossDb, hasLimits } from '../synthesis/task';
import type { Circuit } from './circuit';
import type { Load } from './load';
import { impedanceOf } from './parts';
import { correlationOf, correlationRange, through } from './radiated';
import type { Waves } from './waves';

/** The antennas behind a network, at one frequency. All but `lossBounds` hold for lossless antennas. */
export interface MatchedPoint {
  readonly frequencyHz: number;
  /** √det Q′: mismatch, coupling, heat in the parts and correlation in one figure. */
  readonly efficiencyDb: number;
  /** What the network adds to it, which holds for lossy antennas too. */
  readonly gainDb: number;
  readonly correlation: number;
  readonly ecc: number;
  readonly lossBounds: Range;
  /** The share of each feed's power that is radiated. */
  readonly gains: readonly number[];
  readonly characteristicMismatch: number;
  readonly reflectionDb: number;
  readonly couplingDb: number;
  /** As the feeds see it: 2×2, by row and column, as real and imaginary parts. */
  readonly s: Float64Array;
}

/** A circuit, ready to be solved for any load. */
export class Built {
  readonly ladder: Ladder;
  /** For each part, the factor by which its impedance is off. */
  readonly errors: number[];
  private readonly impedances: ((frequencyHz: number) => Complex)[];

  constructor(
    circuit: Circuit,
    private readonly task: Task,
  ) {
    this.ladder = new Ladder(circuit.map(({ place }) => place));
    this.errors = circuit.map(() => 1);
    this.impedances = circuit.map((part) => impedanceOf(task.stock, part));
  }

  /** What the network adds to the efficiency. The ladder is left solved. */
  gainDb(load: Load): number {
    const { ladder, impedances, errors, task } = this;
    for (let k = 0; k < impedances.length; k++) {
      const { re, im } = impedances[k](load.frequencyHz);
      ladder.setImpedance(k, (errors[k] * re) / task.ohms, (errors[k] * im) / task.ohms);
    }
    return -powerToDb(ladder.solve(load)) / task.rails;
  }

  /** The worst over all loads, and those at which it is reached. */
  score(loads = this.task.loads): Score & { readonly worstLoads: readonly Load[] } {
    const { ladder, task } = this;
    const isLimited = hasLimits(task);
    const worst = { lossDb: -Infinity, excessDb: 0, worstLoads: [] as Load[] };
    for (const load of loads) {
      const lossDb = countedBareLossDb(load) - this.gainDb(load);
      if (!(lossDb <= worst.lossDb))
        [worst.lossDb, worst.worstLoads[0]] = [Number.isNaN(lossDb) ? Infinity : lossDb, load];
      const excess = isLimited ? excessDb(ladder, load, task.rails, task.limits) : 0;
      if (excess > worst.excessDb) [worst.excessDb, worst.worstLoads[1]] = [excess, load];
    }
    return worst;
  }

  /** From the state of the ladder for S = 0 and for S = I, in which it is linear. */
  wavesAt(load: Load): Waves {
    const { rails } = this.task;
    const [none, full] = [0, 1].map((reflection) => {
      this.gainDb({ ...load, s: Float64Array.of(reflection, 0, 0, 0, 0, 0, reflection, 0) });
      const { state } = this.ladder;
      return [1, -1].map((sign) =>
        matrixOf(rails, rails, (row, column) => {
          const at = 4 * row + 2 * column;
          return { re: (state[at] + sign * state[J + at]) / 2, im: (state[at + 1] + sign * state[J + at + 1]) / 2 };
        }),
      );
    });
    return { sent: [none[0], minus(full[0], none[0])], returned: [none[1], minus(full[1], none[1])] };
  }

  pointAt(load: Load): MatchedPoint {
    const { ladder, task } = this;
    const gainDb = this.gainDb(load) || 0;
    const s = ladder.solveFeeds().slice();
    const after = through(ladder.t, load.lossless);
    const ofPair = (value: number): number => (task.rails === 2 ? value : NaN);
    const correlation = ofPair(correlationOf(after));
    return {
      frequencyHz: load.frequencyHz,
      efficiencyDb: gainDb - load.bareLossDb,
      gainDb,
      correlation,
      ecc: correlation * correlation,
      lossBounds: load.lossy && task.rails === 2 ? correlationRange(ladder.t, load.lossy) : [NaN, NaN],
      gains: [after.gain1, after.gain2].slice(0, task.rails),
      characteristicMismatch: ofPair(Math.sqrt(Math.max(0, 2 - after.gain1 - after.gain2) / 4)),
      reflectionDb: powerToDb(Math.max(powerAt(s, 0), powerAt(s, 6))),
      couplingDb: ofPair(powerToDb(Math.max(powerAt(s, 2), powerAt(s, 4)))),
      s,
    };
  }
}
