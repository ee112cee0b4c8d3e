import type { Pace } from '../../common/pace';
import type { CircuitContext } from '../circuit/evaluate';
import { backSolved, cholesky } from '../numerics/cholesky';
import { seededNormal } from '../numerics/random';
import { startsOf } from './delays';
import { type Optimum, Objective, sumOfSquares } from './objective';
import type { MeasuredBuild } from './observations';
import { type Explanation, type Unknown, explanationOf, lowestOf, unknownsOf } from './unknowns';

// Learns a board from its builds, by least squares about typical values.

export interface BoardFit extends Explanation {
  /** Lower is likelier. A difference is twice the logarithm of the odds. */
  readonly cost: number;
  /** How far the board and its oddest part are from typical ones: the squared Mahalanobis distance from the prior. */
  readonly priorCost: number;
  /** A sample of the boards that the builds leave possible. A quick fit has none. */
  readonly alternatives: readonly Explanation[];
}

/** The capacitance at the pads moves the optima of the delay, so they are looked for with each of these, in standard deviations. */
const START_CAPACITANCES = [0, 1];
const EFFORT = { thorough: { starts: 3, frequencies: 11 }, quick: { starts: 2, frequencies: 7 } };
const FINAL_FREQUENCIES = 22;

const ALTERNATIVES = 160;

/** Another optimum counts while its cost is within this of the best, which is odds of 400 to 1. */
const RIVAL_COST = 12;
/** It then gets at least this many alternatives, so that it shows in every range. */
const LEAST_PER_RIVAL = 4;
const MAX_OPTIMA = 3;

/** One from each of `count` equal stretches. In even steps of Δf, delays that differ by 1/(2Δf) would look the same. */
function unevenlySpaced<T>(items: readonly T[], count: number): T[] {
  const offset = (k: number): number => (Math.SQRT2 * k * k) % 1;
  return [
    ...new Set(Array.from({ length: count }, (_, k) => items[Math.floor(((k + offset(k)) * items.length) / count)])),
  ];
}

/** The best, and those with other delays that are nearly as likely. */
function rivalsAmong(optima: readonly Optimum[], unknowns: readonly Unknown[], centreHz: number): Optimum[] {
  const isApart = (a: Optimum, b: Optimum): boolean =>
    unknowns.some(({ key, sigma }, k) => key === 'seconds' && Math.abs(a.x[k] - b.x[k]) * sigma * centreHz > 0.05);
  return optima
    .toSorted((a, b) => a.cost - b.cost)
    .filter(
      (each, k, all) =>
        k === 0 || (each.cost < all[0].cost + RIVAL_COST && all.slice(0, k).every((better) => isApart(each, better))),
    )
    .slice(0, MAX_OPTIMA);
}

const MAX_REDRAWS = 30;

/** From the normal distribution about each optimum (Laplace's approximation), in proportion to its odds. */
function drawsAround(optima: readonly Optimum[], unknowns: readonly Unknown[]): number[][] {
  const normal = seededNormal(0);
  const lowest = lowestOf(unknowns);
  const odds = optima.map(({ cost }) => Math.exp((optima[0].cost - cost) / 2));
  const total = odds.reduce((sum, each) => sum + each);
  return optima.flatMap(({ x, curvature }, k) => {
    const lower = cholesky(curvature);
    const draw = (): number[] => backSolved(lower, x.map(normal)).map((move, at) => x[at] + move);
    return Array.from({ length: Math.max(LEAST_PER_RIVAL, Math.round((ALTERNATIVES * odds[k]) / total)) }, () => {
      // Clipping one unknown would upset those that make up for it, so an impossible board is drawn again.
      let [best, least] = [[...x], Infinity];
      for (let tries = 0; tries < MAX_REDRAWS && least > 0; tries++) {
        const next = draw();
        const excess = sumOfSquares(next.map((value, at) => Math.max(0, lowest[at] - value)));
        if (excess < least) [best, least] = [next, excess];
      }
      return best;
    });
  });
}

export interface FitRequest {
  readonly builds: readonly MeasuredBuild[];
  readonly context: CircuitContext;
  /** Ascending. At least two builds reach each. */
  readonly frequenciesHz: readonly number[];
  /** Whether the layouts are those of one footprint, with traces between its pads. */
  readonly hasPads: boolean;
}

/** A quick fit takes every part at its label. */
export async function fitBoard(
  { builds, context, frequenciesHz, hasPads }: FitRequest,
  effort: keyof typeof EFFORT,
  pace: Pace,
): Promise<BoardFit> {
  const centreHz = frequenciesHz[frequenciesHz.length >> 1];
  const { main, details } = unknownsOf(
    builds.map(({ layout }) => layout),
    { ...context, centreHz, hasPads },
  );
  const rough = new Objective(builds, context, main, unevenlySpaced(frequenciesHz, EFFORT[effort].frequencies), true);
  const descend = async (objective: Objective, starts: readonly (readonly number[])[]): Promise<Optimum[]> => {
    const optima = [];
    for (const start of starts) {
      await pace(optima.length / starts.length);
      optima.push(objective.descend(start));
    }
    return rivalsAmong(optima, main, centreHz);
  };
  const found = await descend(
    rough,
    START_CAPACITANCES.flatMap((capacitance) => startsOf(rough, centreHz, capacitance, EFFORT[effort].starts)),
  );
  const isThorough = effort === 'thorough';
  const unknowns = isThorough ? [...main, ...details] : main;
  const optima = isThorough
    ? await descend(
        new Objective(builds, context, unknowns, unevenlySpaced(frequenciesHz, FINAL_FREQUENCIES), false),
        found.map(({ x }) => x),
      )
    : found;
  const [{ x, cost }] = optima;
  const ofParts = x.filter((_, k) => unknowns[k].of === 'part').map((value) => value * value);
  return {
    ...explanationOf(x, unknowns, builds),
    cost,
    priorCost: sumOfSquares(x.filter((_, k) => unknowns[k].of !== 'part')) + Math.max(0, ...ofParts),
    alternatives: isThorough ? drawsAround(optima, unknowns).map((each) => explanationOf(each, unknowns, builds)) : [],
  };
}
