import { powerToDb } from '../../common/units';
import { type Circuit, type Component, type Layout, Place, isPart, isSeries } from '../circuit/circuit';
import type { Load } from '../circuit/load';
import type { Complex } from '../numerics/complex';
import { excessDb } from './excess';
import { Ladder } from './ladder';
import { type LadderSteps, layoutBuilder, radioSteps, rootsOf, stepsOf } from './steps';
import { type Score, type Task, adjustedBareLossDb, isConstrained } from './task';

// Scores circuits with exactly the values that they have, quickly. It only ranks: the values that are shown come from `circuit/evaluate.ts`.

export interface WorstScore extends Score {
  /** Those at which the loss and the excess are reached. */
  readonly worstLoads: readonly Load[];
}

/** `errors` has, for each part of the layout, the factor by which its impedance is off. */
export type ScoreOn = (loads: readonly Load[], errors?: readonly number[]) => WorstScore;

/** A component's steps, with their values at the loads that they have been wanted for. */
interface Table extends LadderSteps {
  readonly values: (readonly Complex[] | undefined)[];
}

const tableOf = ({ places, at }: LadderSteps): Table => ({ places, at, values: [] });

export class Scorer {
  private readonly ladder = new Ladder([]);
  private readonly arrange: (circuit: Circuit) => Layout;
  private readonly radios: Table;
  /** Those of parts by their place and signed value, and those of what is fixed by the thing itself. */
  private readonly tables = Array.from({ length: Place.Series2 + 1 }, () => new Map<number | Component, Table>());
  private readonly cache = new Map<Load, { index: number; roots: Float64Array; bareLossDb: number }>();

  constructor(readonly task: Task) {
    this.arrange = layoutBuilder(task);
    this.radios = tableOf(radioSteps(task));
  }

  score(circuit: Circuit, loads = this.task.loads): WorstScore {
    return this.of(circuit)(loads);
  }

  /** For scoring one circuit many times. */
  of(circuit: Circuit): ScoreOn {
    const tables: Table[] = [];
    const places: Place[] = [];
    /** The step that each part's error belongs to. */
    const mainSteps: number[] = [];
    const append = (table: Table): void => {
      tables.push(table);
      for (const place of table.places) places.push(place);
    };
    for (const component of this.arrange(circuit)) {
      const table = this.tableFor(component);
      if (isPart(component)) mainSteps.push(places.length + (table.places.length >> 1));
      append(table);
    }
    if (this.radios.places.length > 0) append(this.radios);
    return (loads, errors = []) => this.worstOf(tables, places, loads, mainSteps, errors);
  }

  private worstOf(
    tables: readonly Table[],
    places: readonly Place[],
    loads: readonly Load[],
    mainSteps: readonly number[],
    errors: readonly number[],
  ): WorstScore {
    const { ladder, task } = this;
    const { immittances } = ladder;
    const isLimited = isConstrained(task);
    let [worstLoss, worstExcess, atLoss, atExcess] = [-Infinity, 0, loads[0], loads[0]];
    ladder.places = places;
    for (const load of loads) {
      let entry = this.cache.get(load);
      if (!entry)
        this.cache.set(
          load,
          (entry = { index: this.cache.size, roots: rootsOf(load, task.ohms), bareLossDb: adjustedBareLossDb(load) }),
        );
      for (let k = 0, at = 0; k < tables.length; k++) {
        const values = (tables[k].values[entry.index] ??= tables[k].at(load));
        for (let own = 0; own < values.length; own++) {
          immittances[at++] = values[own].re;
          immittances[at++] = values[own].im;
        }
      }
      for (let k = 0; k < errors.length; k++) {
        const factor = isSeries(places[mainSteps[k]]) ? errors[k] : 1 / errors[k];
        immittances[2 * mainSteps[k]] *= factor;
        immittances[2 * mainSteps[k] + 1] *= factor;
      }
      const lossDb = entry.bareLossDb + powerToDb(ladder.solve(load, entry.roots)) / task.rails;
      if (!(lossDb <= worstLoss)) {
        worstLoss = Number.isNaN(lossDb) ? Infinity : lossDb;
        atLoss = load;
      }
      const excess = isLimited ? excessDb(ladder, load, task.rails, task.limits) : 0;
      if (excess > worstExcess) {
        worstExcess = excess;
        atExcess = load;
      }
    }
    return { lossDb: worstLoss, excessDb: worstExcess, worstLoads: worstExcess > 0 ? [atLoss, atExcess] : [atLoss] };
  }

  private tableFor(component: Component): Table {
    const entry = this.tables[component.place];
    const key = !isPart(component) ? component : component.kind === 'inductor' ? component.value : -component.value;
    let table = entry.get(key);
    if (!table) entry.set(key, (table = tableOf(stepsOf(component, this.task))));
    return table;
  }
}
