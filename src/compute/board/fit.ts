import type { Pace } from '../../common/pace';
import { type CircuitContext, onBoard } from '../circuit/evaluate';
import type { Board } from '../circuit/footprint';
import { backSolved, cholesky, forwardSolved } from '../numerics/cholesky';
import { magnitude } from '../numerics/complex';
import type { Matrix } from '../numerics/smallMatrix';
import { type MeasuredBuild, leastAttenuated, estimateAntennas, residualOf, observationOf } from './observations';
import { type Unknown, PER_RAIL, boardOf, isCapacitance, longestLeadSeconds, unknownsOf } from './unknowns';

// Learns a board from its builds, by least squares about typical values (Levenberg and Marquardt).

export interface BoardFit {
  readonly board: Board;
  /** Lower is likelier. A difference is twice the logarithm of the odds. */
  readonly cost: number;
  /** How far the board is from a typical one: the squared Mahalanobis distance from the prior. */
  readonly priorCost: number;
  /** Other boards that fit the builds about as well. */
  readonly alternatives: readonly Board[];
}

/** What a model misses changes slowly with frequency, so a sweep is worth only this many independent numbers. */
const INDEPENDENT_PER_TERM = 10;

/** No measurement is taken to be better than this, RMS. */
const NOISE_FLOOR = 0.002;

/** The delay has a local optimum in every half period. */
const DELAYS_PER_PERIOD = 14;

/** The capacitance at the pads moves those optima, so they are looked for with each of these, in standard deviations. */
const START_CAPACITANCES = [0, 1];
const EFFORT = { thorough: { starts: 3, frequencies: 11 }, quick: { starts: 2, frequencies: 6 } };
const MAX_STEPS = 14;
const DIFFERENCE_STEP = 1e-5;

/** Alternatives lie this many standard deviations from the fit, or in another optimum that is as likely as that. */
const ALTERNATIVE_SIGMAS = 3;

const sumOfSquares = (values: readonly number[]): number => values.reduce((sum, value) => sum + value * value, 0);
const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, k) => sum + value * b[k], 0);

export const evenlySpaced = <T>(items: readonly T[], count: number): T[] => [
  ...new Set(Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))])),
];

interface Optimum {
  readonly x: readonly number[];
  readonly cost: number;
  /** Half the second derivatives of the cost. */
  readonly curvature: readonly (readonly number[])[];
}

class Objective {
  private readonly seen: (Matrix | undefined)[][];
  private readonly independent: number;

  constructor(
    private readonly builds: readonly MeasuredBuild[],
    private readonly context: CircuitContext,
    private readonly unknowns: readonly Unknown[],
    private readonly frequenciesHz: readonly number[],
    private readonly isRough: boolean,
  ) {
    this.seen = frequenciesHz.map((hertz) => builds.map(({ at }) => at(hertz)));
    this.independent = INDEPENDENT_PER_TERM * (builds.length - 1) * (context.rails === 1 ? 1 : 3);
  }

  /** For each build at each frequency, how far it is from the antennas that they all suggest. */
  misses(x: readonly number[]): Matrix[] {
    const context = onBoard(this.context, boardOf(x, this.unknowns, this.context.rails));
    return this.frequenciesHz.flatMap((hertz, point) => {
      const observations = this.seen[point].flatMap((seen, k) =>
        seen ? observationOf(this.builds[k].layout, seen, context, hertz) : [],
      );
      const antennas = this.isRough ? leastAttenuated(observations).antennas : estimateAntennas(observations);
      return observations.map((observation) => residualOf(observation, antennas));
    });
  }

  /** The size of the errors is not known, so it is taken from the fit itself, which makes the cost a logarithm. */
  descend(start: readonly number[]): Optimum {
    const residualsAt = (x: readonly number[]): number[] =>
      this.misses(x)
        .flat(2)
        .flatMap(({ re, im }) => [re, im]);
    const varianceOf = (residuals: readonly number[]): number =>
      sumOfSquares(residuals) / residuals.length + NOISE_FLOOR ** 2 / 2;
    const costOf = (x: readonly number[], residuals: readonly number[]): number =>
      this.independent * Math.log(varianceOf(residuals)) + sumOfSquares(x);
    const lowest = this.unknowns.map(({ mean, sigma, least }) => (least - mean) / sigma);
    let [x, residuals, damping] = [start, residualsAt(start), 0.01];
    for (let step = 0; ; step++) {
      const cost = costOf(x, residuals);
      const weight = this.independent / residuals.length / varianceOf(residuals);
      const slopes = x.map((value, k) =>
        residualsAt(x.with(k, value + DIFFERENCE_STEP)).map((each, at) => (each - residuals[at]) / DIFFERENCE_STEP),
      );
      const curvature = slopes.map((a, i) => slopes.map((b, j) => weight * dot(a, b) + Number(i === j)));
      const downhill = slopes.map((slope, k) => -weight * dot(slope, residuals) - x[k]);
      const isHeld = x.map((value, k) => value <= lowest[k] && downhill[k] < 0);
      let gain = 0;
      for (let tries = 0; tries < 6 && !(gain > 0); tries++) {
        const lower = cholesky(
          curvature.map((row, i) =>
            row.map((term, j) => (i === j ? term + damping * Math.sqrt(term) : isHeld[i] || isHeld[j] ? 0 : term)),
          ),
        );
        const next = backSolved(lower, forwardSolved(lower, downhill)).map((move, k) =>
          Math.max(lowest[k], x[k] + move),
        );
        const nextResiduals = residualsAt(next);
        gain = cost - costOf(next, nextResiduals);
        if (gain > 0) [x, residuals] = [next, nextResiduals];
        damping *= gain > 0 ? 0.2 : 12;
      }
      if (!(gain > 0.03) || step === MAX_STEPS) return { x, cost: costOf(x, residuals), curvature };
    }
  }
}

interface Scan {
  readonly objective: Objective;
  readonly unknowns: readonly Unknown[];
  readonly rails: number;
  readonly centreHz: number;
}

/** A typical board with this capacitance and each of the likeliest delays. Each rail's is told by its own reflection. */
function startsOf(
  { objective: scan, unknowns, rails, centreHz }: Scan,
  capacitance: number,
  count: number,
): number[][] {
  const [{ mean, sigma }] = unknowns;
  const steps = Math.ceil(DELAYS_PER_PERIOD * centreHz * longestLeadSeconds(centreHz));
  const delays = Array.from({ length: steps + 1 }, (_, k) => (k / DELAYS_PER_PERIOD / centreHz - mean) / sigma);
  const boardWith = (own: readonly number[]): number[] =>
    unknowns.map((_, k) =>
      k % PER_RAIL === 0 ? (own.at(k / PER_RAIL) ?? 0) : isCapacitance(k, rails) ? capacitance : 0,
    );
  const misses = delays.map((delay) => scan.misses(boardWith(new Array<number>(rails).fill(delay))));
  const likeliest = Array.from({ length: rails }, (_, rail) => {
    const costs = misses.map(
      (all, k) =>
        INDEPENDENT_PER_TERM * Math.log(sumOfSquares(all.map((miss) => magnitude(miss[rail][rail])))) + delays[k] ** 2,
    );
    const minima = [...costs.keys()].filter((k) => !(costs[k - 1] < costs[k]) && !(costs[k + 1] < costs[k]));
    return minima
      .sort((a, b) => costs[a] - costs[b])
      .slice(0, count)
      .map((k) => delays[k]);
  });
  const all = likeliest[0].flatMap(
    (first) => likeliest.at(1)?.map((second) => boardWith([first, second])) ?? [boardWith([first])],
  );
  const scores = all.map(
    (x) => INDEPENDENT_PER_TERM * Math.log(sumOfSquares(scan.misses(x).flat(2).map(magnitude))) + sumOfSquares(x),
  );
  return [...all.keys()]
    .sort((a, b) => scores[a] - scores[b])
    .slice(0, count)
    .map((k) => all[k]);
}

export interface FitRequest {
  readonly builds: readonly MeasuredBuild[];
  readonly context: CircuitContext;
  /** Ascending. At least two builds reach each. */
  readonly frequenciesHz: readonly number[];
  /** Whether the layouts are those of one footprint, with traces between its pads. */
  readonly hasPads: boolean;
}

export async function fitBoard(
  { builds, context, frequenciesHz, hasPads }: FitRequest,
  effort: keyof typeof EFFORT,
  pace: Pace,
): Promise<BoardFit> {
  const { rails } = context;
  const centreHz = frequenciesHz[frequenciesHz.length >> 1];
  const unknowns = unknownsOf(rails, centreHz, hasPads);
  const objectiveAt = (count: number, isRough = true): Objective =>
    new Objective(builds, context, unknowns, evenlySpaced(frequenciesHz, count), isRough);
  const rough = objectiveAt(EFFORT[effort].frequencies);
  const optima: Optimum[] = [];
  const scan = { objective: objectiveAt(5), unknowns, rails, centreHz };
  const starts = START_CAPACITANCES.flatMap((capacitance) => startsOf(scan, capacitance, EFFORT[effort].starts));
  for (const start of starts) {
    await pace(optima.length / starts.length);
    optima.push(rough.descend(start));
  }
  const [first, ...others] = optima.sort((a, b) => a.cost - b.cost);
  const { x, cost, curvature } =
    effort === 'thorough' ? objectiveAt(frequenciesHz.length, false).descend(first.x) : first;
  const lower = cholesky(curvature);
  const around = x.flatMap((_, axis) =>
    [1, -1].map((sign) =>
      backSolved(
        lower,
        x.map((__, k) => (k === axis ? sign * ALTERNATIVE_SIGMAS : 0)),
      ).map((move, k) => x[k] + move),
    ),
  );
  const elsewhere = others.filter((other) => other.cost < first.cost + ALTERNATIVE_SIGMAS ** 2).map((other) => other.x);
  return {
    board: boardOf(x, unknowns, rails),
    cost,
    priorCost: sumOfSquares(x),
    alternatives: [...around, ...elsewhere].map((each) => boardOf(each, unknowns, rails)),
  };
}
