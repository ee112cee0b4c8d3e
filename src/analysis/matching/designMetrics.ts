import type { Pace } from '../../common/pace';
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../../common/units';
import { type Outcome, type PossibleBoard, spreadOf, trialsOf } from '../../compute/board/trials';
import type { Circuit, Layout } from '../../compute/circuit/circuit';
import { type MatchedPoint, pointAt, wavesOf } from '../../compute/circuit/evaluate';
import { laidOut } from '../../compute/circuit/footprint';
import { type MetricBounds, boundsBehind } from '../../compute/circuit/antennaSample';
import { type Load, isPassBand } from '../../compute/circuit/load';
import { type OtherPorts, otherPortsBehind } from '../../compute/circuit/otherPorts';
import { roundingSpreadDb } from '../../compute/circuit/sensitivity';
import type { Limits } from '../../compute/network/limits';
import { Scorer } from '../../compute/synthesis/scorer';
import { type SearchScope, searchCircuits } from '../../compute/synthesis/search';
import { type Task, isConstrained, relaxedTask } from '../../compute/synthesis/task';
import { type YieldEstimate, monteCarlo } from '../../compute/synthesis/monteCarlo';

// The metrics of a design. It takes and gives plain data, so that it can run on another thread.

export interface SearchRequest {
  /** Its limits are those that a design must meet. */
  readonly task: Task;
  /** Those that designs are reported against, whether or not they must meet them. */
  readonly limits: Limits;
  /** A sample of the boards that the builds leave possible. Absent if no board was learned. */
  readonly alternatives?: readonly PossibleBoard[];
  /** The worst efficiency with no parts. */
  readonly bareDb: number;
  readonly scope: SearchScope;
  /** Pass bands and stop bands, as `Load.band` counts them. */
  readonly bandsPerState: number;
}

export interface DesignMetrics {
  readonly circuit: Circuit;
  /** The parts on their pads, with the links and traces. */
  readonly layout: Layout;
  /** At the points of the sweep that lie in the bands. */
  readonly points: readonly (MatchedPoint & { readonly state: number })[];
  readonly worstEfficiencyDb: number;
  /** What the network adds to the worst efficiency. */
  readonly gainDb: number;
  /** The worst when the frequencies between the points and at the edges of the bands count too. */
  readonly worstBetweenDb: number;
  /** These are the worst of all those frequencies, as the limits are held to them. */
  readonly reflectionDb: number;
  readonly couplingDb: number;
  readonly correlation: Range;
  /** Whether `correlation` allows for the efficiencies. */
  readonly hasLoss: boolean;
  /** The worst by the patterns, at the frequencies that they are known at. */
  readonly fromPatterns?: { readonly range: Range; readonly spanHz: Range };
  /** In an array: for each load in the pass bands, what becomes of the other ports. */
  readonly otherPorts: readonly (OtherPorts & Pick<Load, 'frequencyHz' | 'state'>)[];
  /** The most that a feed radiates, in each stop band. */
  readonly stopsDb: readonly number[];
  /** Whether it meets what the search aimed at. A verdict may ask for more. */
  readonly isOnTarget: boolean;
  readonly tolerance: YieldEstimate;
  /** How far the last digits of the makers' files leave the efficiency open. */
  readonly roundingDb: number;
  /** The worst that the errors of the measurement allow, together with the loss. On a learned board, its trials too. */
  readonly underError?: Pick<MatchedPoint, 'efficiencyDb' | 'correlation' | 'reflectionDb' | 'couplingDb'>;
  /** One for each load. */
  readonly bounds: readonly MetricBounds[];
}

export const maxOf = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, value), -Infinity);

const isCounted = (load: Load): boolean => isPassBand(load) && load.origin === 'point';

export const worstEfficiencyDb = (layout: Layout, task: Task): number =>
  -maxOf(task.loads.filter(isCounted).map((load) => -pointAt(layout, task, load).efficiencyDb));

function boundsAt(layout: Layout, task: Task, load: Load, point: MatchedPoint): MetricBounds {
  const { errors, radiationEfficiencies } = load.sample;
  if (errors ?? radiationEfficiencies) return boundsBehind(wavesOf(layout, task, load), load.sample);
  const exactly = (value: number): Range => [value, value];
  return {
    frequencyHz: load.frequencyHz,
    efficiencyDb: exactly(point.efficiencyDb),
    acceptedDb: exactly(powerToDb(Math.max(0, ...point.gains))),
    reflectionDb: exactly(point.reflectionDb),
    couplingDb: exactly(point.couplingDb),
    correlation: exactly(point.correlation),
  };
}

/** The share of trials that a range leaves out at each end. It is small, since all the ranges must hold together. */
const BEYOND_RANGE = 0.01;

/** Less than 5 %, since the trials are few and real boards stray from any model. */
const BEYOND_95 = 0.03;

/** Widens each metric by how far the trials move its worst value. */
function widened(bounds: readonly MetricBounds[], trials: readonly Outcome[]): MetricBounds[] {
  const [loss, reflection, coupling, correlation, stop] = (
    ['lossDb', 'reflection', 'coupling', 'correlation', 'stopDb'] as const
  ).map((key) => spreadOf(trials, key, BEYOND_RANGE));
  const by = ([down, up]: Range, [low, high]: Range): Range => [low + down, high + up];
  const inUnit = ([low, high]: Range): Range => [Math.max(0, low), Math.min(1, high)];
  const inAmplitude = (spread: Range, range: Range): Range => {
    const [low, high] = inUnit(by(spread, [dbToAmplitude(range[0]), dbToAmplitude(range[1])]));
    return [amplitudeToDb(low), amplitudeToDb(high)];
  };
  return bounds.map((each) => ({
    ...each,
    efficiencyDb: by([-loss[1], -loss[0]], each.efficiencyDb),
    acceptedDb: by(stop, each.acceptedDb),
    reflectionDb: inAmplitude(reflection, each.reflectionDb),
    couplingDb: inAmplitude(coupling, each.couplingDb),
    correlation: inUnit(by(correlation, each.correlation)),
  }));
}

/** The share of the trials that meet the limits. `points` has one for each load. */
function yieldOf(trials: readonly Outcome[], points: readonly MatchedPoint[], task: Task): number {
  if (!isConstrained(task)) return NaN;
  const meets = (trial: Outcome, point: MatchedPoint, { stopDb, limits = task.limits }: Load): boolean => {
    const { reflectionDb = Infinity, couplingDb = Infinity, ecc = Infinity } = limits;
    return stopDb === undefined
      ? !(
          dbToAmplitude(point.reflectionDb) + trial.reflection > dbToAmplitude(reflectionDb) ||
          dbToAmplitude(point.couplingDb) + trial.coupling > dbToAmplitude(couplingDb) ||
          (point.patternBounds[1] || point.lossBounds[1] || point.correlation) + trial.correlation > Math.sqrt(ecc)
        )
      : powerToDb(Math.max(0, ...point.gains)) + trial.stopDb <= stopDb;
  };
  return (
    trials.filter((trial) => points.every((point, k) => meets(trial, point, task.loads[k]))).length / trials.length
  );
}

/** `footprint` is the task's, unless the design brings its own. */
export function metricsOf(circuit: Circuit, request: SearchRequest, footprint = request.task.footprint): DesignMetrics {
  const task = { ...request.task, footprint };
  const { loads } = task;
  const layout = laidOut(circuit, footprint);
  const all = loads.map((load) => ({ ...pointAt(layout, task, load), state: load.state }));
  const passing = all.filter((_, k) => isPassBand(loads[k]));
  const points = all.filter((_, k) => isCounted(loads[k]));
  const worstDb = -maxOf(points.map(({ efficiencyDb }) => -efficiencyDb));
  const hasLoss = passing.every(({ lossBounds }) => !Number.isNaN(lossBounds[0]));
  const end = (side: number): number =>
    maxOf(passing.map(({ lossBounds, correlation }) => (hasLoss ? lossBounds[side] : correlation)));
  const fitted = loads.map((load, k) => boundsAt(layout, task, load, all[k]));
  const trials = request.alternatives && trialsOf(layout, task, request.alternatives);
  const bounds = trials ? widened(fitted, trials) : fitted;
  const limited = { ...task, limits: request.limits };
  const inBands = bounds.filter((_, k) => isPassBand(loads[k]));
  const most = (key: 'correlation' | 'reflectionDb' | 'couplingDb'): number =>
    maxOf(inBands.map((each) => each[key][1]));
  const perState = request.bandsPerState;
  const stops = [...new Set(loads.filter((load) => !isPassBand(load)).map(({ band }) => band % perState))].sort(
    (a, b) => a - b,
  );
  const patterned = passing.filter(({ patternBounds }) => !Number.isNaN(patternBounds[0]));
  const maxOver = (metric: (point: MatchedPoint) => number): number => maxOf(patterned.map(metric));
  const inArray = loads.filter((load) => isPassBand(load) && load.sample.s.length > task.rails);
  const scored = new Scorer(relaxedTask(task)).score(circuit);
  return {
    circuit,
    layout,
    points,
    worstEfficiencyDb: worstDb,
    gainDb: worstDb - request.bareDb,
    worstBetweenDb: -maxOf(passing.map(({ efficiencyDb }) => -efficiencyDb)),
    reflectionDb: maxOf(passing.map(({ reflectionDb }) => reflectionDb)),
    couplingDb: maxOf(passing.map(({ couplingDb }) => couplingDb)),
    correlation: [end(0), end(1)],
    hasLoss,
    fromPatterns:
      patterned.length > 0
        ? {
            range: [maxOver(({ patternBounds }) => patternBounds[0]), maxOver(({ patternBounds }) => patternBounds[1])],
            spanHz: [-maxOver(({ frequencyHz }) => -frequencyHz), maxOver(({ frequencyHz }) => frequencyHz)],
          }
        : undefined,
    otherPorts: inArray.map((load) => ({
      ...otherPortsBehind(wavesOf(layout, task, load), load.sample),
      frequencyHz: load.frequencyHz,
      state: load.state,
    })),
    stopsDb: stops.map((stop) =>
      powerToDb(Math.max(0, maxOf(all.flatMap(({ gains }, k) => (loads[k].band % perState === stop ? gains : []))))),
    ),
    isOnTarget: scored.excessDb <= 0,
    tolerance: trials
      ? { efficiencyDb: worstDb - spreadOf(trials, 'lossDb', BEYOND_95)[1], yield: yieldOf(trials, all, limited) }
      : monteCarlo(circuit, limited),
    roundingDb: roundingSpreadDb(layout, task, scored.worstLoads[0]),
    underError:
      trials !== undefined || loads.some(({ sample }) => sample.errors)
        ? {
            efficiencyDb: -maxOf(inBands.map(({ efficiencyDb }) => -efficiencyDb[0])),
            correlation: most('correlation'),
            reflectionDb: most('reflectionDb'),
            couplingDb: most('couplingDb'),
          }
        : undefined,
    bounds,
  };
}

/** The best design for each count of parts that gains something. */
export async function* searchDesigns(
  request: SearchRequest,
  pace: Pace,
  candidates?: AsyncIterable<readonly Circuit[]>,
): AsyncGenerator<DesignMetrics> {
  for await (const circuit of searchCircuits(relaxedTask(request.task), request.scope, pace, candidates))
    yield metricsOf(circuit, request);
}
