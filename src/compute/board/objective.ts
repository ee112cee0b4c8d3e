import { type CircuitContext, onBoard } from '../circuit/evaluate';
import { backSolved, cholesky, forwardSolved } from '../numerics/cholesky';
import type { Matrix } from '../numerics/smallMatrix';
import {
  type MeasuredBuild,
  type Observation,
  estimateAntennas,
  leastAttenuated,
  observationOf,
  residualOf,
} from './observations';
import { type Unknown, explanationOf, lowestOf } from './unknowns';

// How well a board explains its builds, and the descent to the nearest optimum (Levenberg and Marquardt).

/** What a model misses changes slowly with frequency, so a sweep is worth only this many independent numbers. */
export const INDEPENDENT_PER_TERM = 10;

/** No measurement is taken to be better than this, RMS. */
const NOISE_FLOOR = 0.002;

const MAX_STEPS = 14;
const DIFFERENCE_STEP = 1e-5;

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export const sumOfSquares = (values: readonly number[]): number => dot(values, values);

export interface Optimum {
  readonly x: readonly number[];
  /** Lower is likelier. A difference is twice the logarithm of the odds. */
  readonly cost: number;
  /** Half the second derivatives of the cost. */
  readonly curvature: readonly (readonly number[])[];
}

/** By frequency and build. Undefined beyond a build's sweep. */
export type Observations = readonly (readonly (Observation | undefined)[])[];

export class Objective {
  private readonly seen: (Matrix | undefined)[][];
  private readonly independent: number;

  constructor(
    private readonly builds: readonly MeasuredBuild[],
    private readonly context: CircuitContext,
    readonly unknowns: readonly Unknown[],
    readonly frequenciesHz: readonly number[],
    private readonly isRough: boolean,
  ) {
    this.seen = frequenciesHz.map((hertz) => builds.map(({ at }) => at(hertz)));
    this.independent = INDEPENDENT_PER_TERM * (builds.length - 1) * (context.rails === 1 ? 1 : 3);
  }

  /** With `near`, only that build differs from those observations. */
  observe(x: readonly number[], near?: { observations: Observations; build: number }): Observations {
    const { board, builds } = explanationOf(x, this.unknowns, this.builds);
    const context = onBoard(this.context, board);
    return this.frequenciesHz.map((hertz, point) =>
      this.seen[point].map((seen, k) =>
        near && near.build !== k
          ? near.observations[point][k]
          : seen && observationOf(builds[k].layout, seen, context, hertz),
      ),
    );
  }

  /** For each build at each frequency, how far it is from the antennas that they all suggest, as real numbers. */
  private residualsOf(observations: Observations): number[] {
    const residuals: number[] = [];
    for (const all of observations) {
      const measured = all.filter((each) => each !== undefined);
      const antennas = this.isRough ? leastAttenuated(measured).antennas : estimateAntennas(measured);
      for (const observation of measured)
        for (const row of residualOf(observation, antennas)) for (const { re, im } of row) residuals.push(re, im);
    }
    return residuals;
  }

  /** The size of the errors is not known, so it is taken from the fit itself, which makes the cost a logarithm. */
  at(x: readonly number[]): {
    x: readonly number[];
    observations: Observations;
    residuals: number[];
    variance: number;
    cost: number;
  } {
    const observations = this.observe(x);
    const residuals = this.residualsOf(observations);
    const variance = sumOfSquares(residuals) / residuals.length + NOISE_FLOOR ** 2 / 2;
    return { x, observations, residuals, variance, cost: this.independent * Math.log(variance) + sumOfSquares(x) };
  }

  /** Unknowns that `start` lacks begin at their means. */
  descend(start: readonly number[]): Optimum {
    const lowest = lowestOf(this.unknowns);
    let [best, damping] = [this.at(this.unknowns.map((_, k) => start.at(k) ?? 0)), 0.01];
    for (let step = 0; ; step++) {
      const { x, observations, residuals, variance, cost } = best;
      const weight = this.independent / residuals.length / variance;
      const slopes = this.unknowns.map((unknown, k) => {
        const near = unknown.of === 'part' ? { observations, build: unknown.build } : undefined;
        const moved = this.residualsOf(this.observe(x.with(k, x[k] + DIFFERENCE_STEP), near));
        return moved.map((each, at) => (each - residuals[at]) / DIFFERENCE_STEP);
      });
      const curvature = slopes.map((a, i) => slopes.map((b, j) => weight * dot(a, b) + Number(i === j)));
      const downhill = slopes.map((slope, k) => -weight * dot(slope, residuals) - x[k]);
      const isHeld = x.map((value, k) => value <= lowest[k] && downhill[k] < 0);
      for (let tries = 0; tries < 6 && best.x === x; tries++) {
        const lower = cholesky(
          curvature.map((row, i) =>
            row.map((term, j) => (i === j ? term + damping * Math.sqrt(term) : isHeld[i] || isHeld[j] ? 0 : term)),
          ),
        );
        const moves = backSolved(lower, forwardSolved(lower, downhill));
        const next = this.at(moves.map((move, k) => Math.max(lowest[k], x[k] + move)));
        if (next.cost < cost) best = next;
        damping *= next.cost < cost ? 0.2 : 12;
      }
      if (!(cost - best.cost > 0.1) || step === MAX_STEPS) return { x: best.x, cost: best.cost, curvature };
    }
  }
}
