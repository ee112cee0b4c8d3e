import type { Pace } from '../../common/pace';
import type { Range } from '../../common/range';
import { amplitudeToDb, powerToDb } from '../../common/units';
import { type PossibleBoard, spreadOf } from '../../compute/board/trials';
import type { Circuit, Layout } from '../../compute/circuit/circuit';
import { type MatchedPoint, pointAt, wavesOf } from '../../compute/circuit/evaluate';
import { laidOut } from '../../compute/circuit/footprint';
import { type MetricBounds, boundsBehind } from '../../compute/circuit/antennaSample';
import { type Load, type LoadLimits, isPassBand } from '../../compute/circuit/load';
import { type OtherPorts, otherPortsBehind } from '../../compute/circuit/otherPorts';
import { roundingSpreadDb } from '../../compute/circuit/sensitivity';
import { totalEfficienciesBehind, weakestDb } from '../../compute/circuit/totalEfficiency';
import { magnitude } from '../../compute/numerics/complex';
import { Scorer } from '../../compute/synthesis/scorer';
import { type SearchScope, searchCircuits } from '../../compute/synthesis/search';
import { type Task, relaxedTask } from '../../compute/synthesis/task';
import { type YieldEstimate, monteCarlo } from '../../compute/synthesis/monteCarlo';
import { trialsFor, widened, yieldOf } from './trials';

// The metrics of a design. It takes and gives plain data, so that it can run on another thread.

export interface SearchRequest {
  /** Its limits are those that a design must meet. */
  readonly task: Task;
  /** Those that designs are reported against, whether or not they must meet them. */
  readonly limits: LoadLimits;
  /** A sample of the boards that the builds leave possible. Absent if no board was learned. */
  readonly alternatives?: readonly PossibleBoard[];
  /** The `objectiveDb` with no parts. */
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
  /** If lossless. */
  readonly worstEfficiencyDb: number;
  /** Of the weakest feed, if the efficiencies are known at all of those points. */
  readonly totalEfficiencyDb?: Range;
  /** What the network adds to the worst efficiency, with the antennas' loss where that is known. */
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
  /** Its `efficiencyDb` is if lossless, and its `objectiveDb` with the antennas' loss where that is known. */
  readonly tolerance: YieldEstimate & { readonly objectiveDb: number };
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

/** What a search maximises: the worst efficiency, less the antennas' own loss. For one antenna that is the total one. */
export const objectiveDb = (layout: Layout, task: Task): number =>
  -maxOf(task.loads.filter(isCounted).map((load) => load.heatDb - pointAt(layout, task, load).efficiencyDb));

/** `totals` are the total efficiencies for the data as it was read. */
function boundsAt(layout: Layout, task: Task, load: Load, point: MatchedPoint): MetricBounds & { totals?: Range[] } {
  const { sample } = load;
  if (sample.errors ?? sample.radiationEfficiencies) {
    const waves = wavesOf(layout, task, load);
    const [bounds, totals] = [boundsBehind(waves, sample), totalEfficienciesBehind(waves, sample)];
    const ranges = sample.errors ? totalEfficienciesBehind(waves, sample, true) : totals;
    if (!ranges) return bounds;
    const feeds = bounds.feeds.map((feed, k) => ({ ...feed, totalEfficiency: ranges[k] }));
    return { ...bounds, feeds, knowsLoss: true, totals };
  }
  const exactly = (value: number): Range => [value, value];
  return {
    frequencyHz: load.frequencyHz,
    efficiencyDb: exactly(point.efficiencyDb),
    acceptedDb: exactly(powerToDb(Math.max(0, ...point.gains))),
    reflectionDb: exactly(point.reflectionDb),
    couplingDb: exactly(point.couplingDb),
    correlation: exactly(point.correlation),
    feeds: point.gains.map((gain, k) => ({
      reflectionDb: exactly(amplitudeToDb(magnitude(point.s[k][k]))),
      totalEfficiency: [0, gain],
    })),
  };
}

/** Less than 5 %, since the trials are few and real boards stray from any model. */
const BEYOND_95 = 0.03;

function toleranceRun(circuit: Circuit, task: Task): DesignMetrics['tolerance'] {
  const run = monteCarlo(circuit, task);
  const lossless = task.loads.some(({ heatDb }) => heatDb !== 0)
    ? monteCarlo(circuit, { ...task, limits: {}, loads: task.loads.map((load) => ({ ...load, heatDb: 0 })) })
    : run;
  return { efficiencyDb: lossless.efficiencyDb, objectiveDb: run.efficiencyDb, yield: run.yield };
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
  const totals = fitted.map((each) => each.totals);
  const counted = totals.filter((_, k) => isCounted(loads[k]));
  const reachedDb = -maxOf(
    all.flatMap(({ efficiencyDb }, k) => (isCounted(loads[k]) ? loads[k].heatDb - efficiencyDb : [])),
  );
  const trials = request.alternatives && trialsFor(layout, task, request.alternatives);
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
    totalEfficiencyDb: counted.every((each) => each !== undefined) ? weakestDb(counted.flat()) : undefined,
    gainDb: reachedDb - request.bareDb,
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
      ? {
          efficiencyDb: worstDb - spreadOf(trials.overall, 'lossDb', BEYOND_95)[1],
          objectiveDb: reachedDb - spreadOf(trials.overall, 'wholeLossDb', BEYOND_95)[1],
          yield: yieldOf(trials, all, totals, limited),
        }
      : toleranceRun(circuit, limited),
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
