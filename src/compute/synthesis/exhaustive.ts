import type { Range } from '../../common/range';
import { dbToPower, powerToDb } from '../../common/units';
import { type Abcd, THROUGH, cascade, scaled } from '../circuit/abcd';
import { type Circuit, type Component, type Part, isBlank } from '../circuit/circuit';
import { abcdOf } from '../circuit/components';
import { mounted } from '../circuit/footprint';
import { type Load, isPassBand, weakestBehind } from '../circuit/load';
import { seriesValues, valueRange } from '../circuit/parts';
import { flatPair } from '../circuit/radiated';
import { bandCount, mergeLoads, subsample } from '../circuit/subsample';
import { TAU, add, subtract } from '../numerics/complex';
import { conjugate, identity, real } from '../numerics/smallMatrix';
import { type Pause, type Task, centreHz, adjustedBareLossDb, limitsAt, meritOf } from './task';
import type { Tuned } from './tuner';
import { leastGain, verify } from './verify';

// One antenna on up to three pads has few enough ways to be filled that all are tried. What it finds is the optimum.

const MAX_PADS = 3;
const FIRST_LOADS_PER_BAND = 4;
const MAX_ROUNDS = 6;
const VERIFIED_DB = 0.004;

/** A part outside these reactances, as multiples of the reference, is as good as a link or as nothing. */
const USEFUL: Range = [0.004, 600];

export const canEnumerate = ({ rails, footprint, stock }: Task): boolean =>
  rails === 1 && stock.values !== undefined && footprint !== undefined && footprint.filter(isBlank).length <= MAX_PADS;

/** Every part that a pad could take, in stock or else in E24. */
export function partsFor({ place, pad }: Component, task: Task): Part[] {
  const { stock, ohms } = task;
  const omega = TAU * centreHz(task);
  return (['inductor', 'capacitor'] as const).flatMap((kind) =>
    (stock.values?.[kind] ?? seriesValues('E24', valueRange(stock, kind)))
      .filter((value) => {
        const reactance = (kind === 'inductor' ? omega * value : 1 / (omega * value)) / ohms;
        return reactance >= USEFUL[0] && reactance <= USEFUL[1];
      })
      .map((value) => ({ place, kind, value, pad })),
  );
}

/** One pad's choices, of which the first is no part. Each has a chain matrix for each load, eight numbers long. */
interface Stage {
  readonly choices: readonly (Part | undefined)[];
  readonly abcds: Float64Array;
}

/** The first stage starts at the antenna, each takes in what is fixed after it, and the last ends in the radio's waves. */
function stagesOf(task: Task, loads: readonly Load[]): Stage[] {
  const layout = mounted(task.footprint ?? [], task.board);
  const starts = [...layout.keys()].filter((k) => isBlank(layout[k]));
  const abcdAlong = (from: number, to: number | undefined, hertz: number): Abcd =>
    layout.slice(from, to).reduce((abcd, each) => cascade(abcdOf(each, task.stock, hertz), abcd), THROUGH);
  const root = Math.sqrt(task.ohms);
  return Array.from({ length: MAX_PADS }, (_, stage) => {
    const at = starts.at(stage);
    const choices = [undefined, ...(at === undefined ? [] : partsFor(layout[at], task))];
    const abcds = new Float64Array(8 * choices.length * loads.length);
    loads.forEach(({ frequencyHz, sample, radios: [radio] }, point) => {
      const [[s]] = sample.s;
      const antenna: Abcd = [scaled(add(real(1), s), root), real(0), scaled(subtract(real(1), s), 1 / root), real(0)];
      const half = 1 / (2 * Math.sqrt(radio.re));
      const waves: Abcd = [real(half), scaled(radio, half), real(half), scaled(conjugate(radio), -half)];
      const before = stage === 0 ? cascade(abcdAlong(0, at, frequencyHz), antenna) : THROUGH;
      const fixed = at === undefined ? THROUGH : abcdAlong(at + 1, starts.at(stage + 1), frequencyHz);
      const after = stage === MAX_PADS - 1 ? cascade(waves, fixed) : fixed;
      choices.forEach((part, k) => {
        const own = at === undefined ? THROUGH : abcdOf(part ?? layout[at], task.stock, frequencyHz);
        cascade(after, cascade(own, before)).forEach(({ re, im }, term) => {
          abcds[8 * (k * loads.length + point) + 2 * term] = re;
          abcds[8 * (k * loads.length + point) + 2 * term + 1] = im;
        });
      });
    });
    return { choices, abcds };
  });
}

/** The best so far for one count of parts, with its loss and excess as power ratios. */
interface Best {
  loss: number;
  excess: number;
  indices?: readonly number[];
}

/** What turns the squares of the waves at each load into a loss, and into an excess over each kind of limit. */
interface Weights {
  readonly loss: Float64Array;
  readonly reflection: Float64Array;
  readonly efficiency: Float64Array;
  readonly stop: Float64Array;
}

/** Voltage and current after the first two stages, four numbers for each load. */
function advance(first: Float64Array, a: number, second: Float64Array, b: number, into: Float64Array): void {
  const points = into.length / 4;
  for (let point = 0; point < points; point++) {
    const from = 8 * (a * points + point);
    for (let row = 0; row < 2; row++) {
      const at = 8 * (b * points + point) + 4 * row;
      into[4 * point + 2 * row] =
        second[at] * first[from] -
        second[at + 1] * first[from + 1] +
        second[at + 2] * first[from + 4] -
        second[at + 3] * first[from + 5];
      into[4 * point + 2 * row + 1] =
        second[at] * first[from + 1] +
        second[at + 1] * first[from] +
        second[at + 2] * first[from + 5] +
        second[at + 3] * first[from + 4];
    }
  }
}

function wavePower(abcds: Float64Array, at: number, state: Float64Array, from: number): number {
  const re =
    abcds[at] * state[from] -
    abcds[at + 1] * state[from + 1] +
    abcds[at + 2] * state[from + 2] -
    abcds[at + 3] * state[from + 3];
  const im =
    abcds[at] * state[from + 1] +
    abcds[at + 1] * state[from] +
    abcds[at + 2] * state[from + 3] +
    abcds[at + 3] * state[from + 2];
  return re * re + im * im;
}

/** Tries every choice for the last pad. Nearly all are worse than the best at the first load, and are left there. */
function finish(
  { choices, abcds }: Stage,
  state: Float64Array,
  weights: Weights,
  bests: Best[],
  a: number,
  b: number,
): void {
  const points = state.length / 4;
  const count = Math.min(1, a) + Math.min(1, b);
  for (let c = 0; c < choices.length; c++) {
    const best = bests[c > 0 ? count + 1 : count];
    let loss = 0;
    let excess = 1;
    let point = 0;
    for (; point < points; point++) {
      const at = 8 * (c * points + point);
      const sent = wavePower(abcds, at, state, 4 * point);
      loss = Math.max(loss, sent * weights.loss[point]);
      if (!(loss < best.loss) && best.excess === 1) break;
      excess = Math.max(
        excess,
        sent * weights.efficiency[point],
        (wavePower(abcds, at + 4, state, 4 * point) * weights.reflection[point] + weights.stop[point]) / sent,
      );
      if (!(excess <= best.excess)) break;
    }
    if (point === points) Object.assign(best, { loss, excess, indices: [a, b, c] });
  }
}

/** For each count of parts from 0. */
async function enumerate(task: Task, loads: readonly Load[], pause: Pause): Promise<(Tuned | undefined)[]> {
  const stages = stagesOf(task, loads);
  const weights: Weights = {
    loss: Float64Array.from(loads, (load) => dbToPower(adjustedBareLossDb(load))),
    reflection: Float64Array.from(loads, (load) =>
      isPassBand(load) ? dbToPower(-(limitsAt(load, task.limits).reflectionDb ?? Infinity)) : 0,
    ),
    efficiency: Float64Array.from(loads, (load) =>
      isPassBand(load)
        ? dbToPower(limitsAt(load, task.limits).efficiencyDb ?? -Infinity) /
            weakestBehind(flatPair(identity(1)), load, 0).gain1 || 0
        : 0,
    ),
    stop: Float64Array.from(
      loads,
      ({ stopDb = Infinity, lossless }) => Math.max(0, lossless.gain1) * dbToPower(-stopDb),
    ),
  };
  const bests = Array.from({ length: MAX_PADS + 1 }, (): Best => ({
    loss: Infinity,
    excess: Infinity,
    indices: undefined,
  }));
  const state = new Float64Array(4 * loads.length);
  for (let a = 0; a < stages[0].choices.length; a++) {
    await pause();
    for (let b = 0; b < stages[1].choices.length; b++) {
      advance(stages[0].abcds, a, stages[1].abcds, b, state);
      finish(stages[2], state, weights, bests, a, b);
    }
  }
  return bests.map(
    ({ loss, excess, indices }) =>
      indices && {
        circuit: indices.flatMap((choice, stage) => stages[stage].choices[choice] ?? []),
        lossDb: powerToDb(loss),
        excessDb: powerToDb(excess),
      },
  );
}

export async function* exhaustiveSearch(task: Task, maxParts: number, pause: Pause): AsyncGenerator<Circuit, void> {
  let loads = subsample(task.loads, FIRST_LOADS_PER_BAND * bandCount(task.loads));
  let designs: Tuned[] = [];
  for (let round = 0, isSettled = false; round < MAX_ROUNDS && !isSettled; round++) {
    [designs, isSettled] = [[], true];
    for (const found of (await enumerate(task, loads, pause)).slice(0, maxParts + 1)) {
      if (!found) continue;
      const { worstLoads, ...score } = await verify(found.circuit, task, pause);
      designs.push({ ...score, circuit: found.circuit });
      if (
        found.circuit.length === 0 ||
        meritOf(score) <= meritOf(found) + (found.excessDb > 0 ? leastGain(found) : VERIFIED_DB)
      )
        continue;
      [loads, isSettled] = [mergeLoads(loads, worstLoads), false];
    }
  }
  let toBeat = Infinity;
  for (const design of designs) {
    if (meritOf(design) >= toBeat) continue;
    toBeat = meritOf(design) - leastGain(design);
    if (design.circuit.length > 0) yield design.circuit;
  }
}
