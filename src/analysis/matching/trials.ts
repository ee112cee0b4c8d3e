// What the trials on a learned board add to the metrics of a design.
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude, dbToPower, powerToDb } from '../../common/units';
import { type Outcome, type PossibleBoard, spreadOf, trialsOf } from '../../compute/board/trials';
import type { MetricBounds } from '../../compute/circuit/antennaSample';
import type { Layout } from '../../compute/circuit/circuit';
import type { MatchedPoint } from '../../compute/circuit/evaluate';
import { type Load, isPassBand, limitsOfFeed } from '../../compute/circuit/load';
import { type Task, isConstrained, limitsAt } from '../../compute/synthesis/task';

export interface Trials {
  /** Of all loads together. */
  readonly overall: readonly Outcome[];
  /** For each load, of those that are held to the same requirements. */
  readonly byLoad: readonly (readonly Outcome[])[];
}

export function trialsFor(layout: Layout, task: Task, boards: readonly PossibleBoard[]): Trials {
  const overall = trialsOf(layout, task, boards);
  const kinds = [...new Set(task.loads.filter(isPassBand).map(({ limits }) => limits))];
  const byKind = kinds.map((limits) =>
    kinds.length === 1 ? overall : trialsOf(layout, task, boards, (load) => isPassBand(load) && load.limits === limits),
  );
  return {
    overall,
    byLoad: task.loads.map((load) => (isPassBand(load) ? byKind[kinds.indexOf(load.limits)] : overall)),
  };
}

/** The share of trials that a range leaves out at each end. It is small, since all the ranges must hold together. */
const BEYOND_RANGE = 0.01;

const by = ([down, up]: Range, [low, high]: Range): Range => [low + down, high + up];
const inUnit = ([low, high]: Range): Range => [Math.max(0, low), Math.min(1, high)];

function inAmplitude(spread: Range, range: Range): Range {
  const [low, high] = inUnit(by(spread, [dbToAmplitude(range[0]), dbToAmplitude(range[1])]));
  return [amplitudeToDb(low), amplitudeToDb(high)];
}

/** Widens each metric by how far the trials move its worst value. */
function widening(trials: readonly Outcome[]): (bounds: MetricBounds) => MetricBounds {
  const [loss, reflection, coupling, correlation, stop] = (
    ['lossDb', 'reflection', 'coupling', 'correlation', 'stopDb'] as const
  ).map((key) => spreadOf(trials, key, BEYOND_RANGE));
  const feeds = [0, 1].map((feed) => {
    const own = trials.map((trial) => trial.feeds[feed]);
    return { reflection: spreadOf(own, 'reflection', BEYOND_RANGE), loss: spreadOf(own, 'lossDb', BEYOND_RANGE) };
  });
  return (each) => ({
    ...each,
    efficiencyDb: by([-loss[1], -loss[0]], each.efficiencyDb),
    acceptedDb: by(stop, each.acceptedDb),
    reflectionDb: inAmplitude(reflection, each.reflectionDb),
    couplingDb: inAmplitude(coupling, each.couplingDb),
    correlation: inUnit(by(correlation, each.correlation)),
    feeds: each.feeds.map(({ reflectionDb, totalEfficiency: [low, high] }, k) => ({
      reflectionDb: inAmplitude(feeds[k].reflection, reflectionDb),
      totalEfficiency: inUnit([low * dbToPower(-feeds[k].loss[1]), high * dbToPower(-feeds[k].loss[0])]),
    })),
  });
}

export function widened(bounds: readonly MetricBounds[], { byLoad }: Trials): MetricBounds[] {
  const ways = new Map([...new Set(byLoad)].map((trials) => [trials, widening(trials)]));
  return bounds.map((each, k) => ways.get(byLoad[k])?.(each) ?? each);
}

/** The share of the trials that meet the limits. `points` and `totals` have one entry for each load. */
export function yieldOf(
  { overall, byLoad }: Trials,
  points: readonly MatchedPoint[],
  totals: readonly (readonly Range[] | undefined)[],
  task: Task,
): number {
  if (!isConstrained(task)) return NaN;
  const meets = (trial: Outcome, point: MatchedPoint, load: Load, radiated?: readonly Range[]): boolean => {
    if (load.stopDb !== undefined) return powerToDb(Math.max(0, ...point.gains)) + trial.stopDb <= load.stopDb;
    const limits = limitsAt(load, task.limits);
    const { couplingDb = Infinity, ecc = Infinity } = limits;
    const breaksAt = (gain: number, feed: number): boolean => {
      const { reflectionDb = Infinity, efficiencyDb = -Infinity } = limitsOfFeed(limits, feed);
      const { re, im } = point.s[feed][feed];
      return (
        Math.hypot(re, im) + trial.feeds[feed].reflection > dbToAmplitude(reflectionDb) ||
        powerToDb(radiated?.[feed][0] ?? gain) - trial.feeds[feed].lossDb < efficiencyDb
      );
    };
    return !(
      point.gains.some(breaksAt) ||
      dbToAmplitude(point.couplingDb) + trial.coupling > dbToAmplitude(couplingDb) ||
      (point.patternBounds[1] || point.lossBounds[1] || point.correlation) + trial.correlation > Math.sqrt(ecc)
    );
  };
  const passed = overall.filter((_, trial) =>
    points.every((point, k) => meets(byLoad[k][trial], point, task.loads[k], totals[k])),
  );
  return passed.length / overall.length;
}
