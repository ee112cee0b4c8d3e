import type { Pace } from '../../common/pace';
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../../common/units';
import type { Circuit, Layout } from '../../compute/circuit/circuit';
import { type MatchedPoint, pointAt, wavesOf } from '../../compute/circuit/evaluate';
import { laidOut } from '../../compute/circuit/footprint';
import { type FigureBounds, boundsBehind } from '../../compute/circuit/known';
import { type Load, isPassBand } from '../../compute/circuit/load';
import { type OtherPorts, otherPortsBehind } from '../../compute/circuit/otherPorts';
import { roundingSpreadDb } from '../../compute/circuit/sensitivity';
import { bandCount } from '../../compute/circuit/spread';
import type { Limits } from '../../compute/network/limits';
import { Scorer } from '../../compute/synthesis/scorer';
import { type SearchScope, searchCircuits } from '../../compute/synthesis/search';
import { type Task, attainable } from '../../compute/synthesis/task';
import { type Tolerance, toleranceRun } from '../../compute/synthesis/tolerance';

// All the numbers of a design. It takes and gives plain data, so that it can run on another thread.

/** What a search is given. */
export interface Job {
  /** Its limits are those that a design must meet. */
  readonly task: Task;
  /** Those that designs are reported against, whether or not they must meet them. */
  readonly limits: Limits;
  /** The same task on the boards that the builds cannot tell from the fitted one. */
  readonly rivals: readonly Task[];
  /** The worst efficiency with no parts. */
  readonly bareDb: number;
  readonly scope: SearchScope;
}

export interface DesignFigures {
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
  readonly otherPorts: readonly (OtherPorts & { readonly frequencyHz: number })[];
  /** The most that a feed radiates, in each stop band. */
  readonly stopsDb: readonly number[];
  /** Whether it is all that the search was asked for, which may be less than proof. */
  readonly isOnTarget: boolean;
  readonly tolerance: Tolerance;
  /** How far the last digits of the makers' files leave the efficiency open. */
  readonly roundingDb: number;
  /** The worst that the errors of the measurement and of the board allow, together with the loss. */
  readonly underError?: Pick<MatchedPoint, 'efficiencyDb' | 'correlation' | 'reflectionDb' | 'couplingDb'>;
  /** One for each load. */
  readonly bounds: readonly FigureBounds[];
}

export const highest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, value), -Infinity);

const isCounted = (load: Load): boolean => isPassBand(load) && load.origin === 'point';

export const worstEfficiencyDb = (layout: Layout, task: Task): number =>
  -highest(task.loads.filter(isCounted).map((load) => -pointAt(layout, task, load).efficiencyDb));

function boundsAt(layout: Layout, task: Task, load: Load, point: MatchedPoint): FigureBounds {
  const { errors, radiationEfficiencies } = load.known;
  if (errors ?? radiationEfficiencies) return boundsBehind(wavesOf(layout, task, load), load.known);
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

/** Widens each figure by the most that a rival board moves its worst value. */
function widened(
  bounds: readonly FigureBounds[],
  all: readonly MatchedPoint[],
  layout: Layout,
  { task, rivals }: Job,
): readonly FigureBounds[] {
  if (rivals.length === 0) return bounds;
  const others = rivals.map((rival) => rival.loads.map((load) => ({ load, point: pointAt(layout, rival, load) })));
  const own = all.map((point, k) => ({ load: task.loads[k], point }));
  const spread = (figure: (point: MatchedPoint) => number, inPassBands = true): number => {
    const worst = (some: typeof own): number =>
      highest(some.filter(({ load }) => isPassBand(load) === inPassBands).map(({ point }) => figure(point)));
    // A rival whose antenna would be active is no board at all.
    return Math.max(0, ...others.map((each) => worst(each) - worst(own) || 0));
  };
  const by = (width: number, [low, high]: Range): Range => [low - width, high + width];
  const inAmplitude = (width: number, range: Range): Range => {
    const [low, high] = by(width, [dbToAmplitude(range[0]), dbToAmplitude(range[1])]);
    return [amplitudeToDb(Math.max(0, low)), amplitudeToDb(Math.min(1, high))];
  };
  const widths = {
    efficiency: spread(({ efficiencyDb }) => -efficiencyDb),
    accepted: spread(({ gains }) => powerToDb(Math.max(...gains)), false),
    reflection: spread(({ reflectionDb }) => dbToAmplitude(reflectionDb)),
    coupling: spread(({ couplingDb }) => dbToAmplitude(couplingDb)),
    correlation: spread(({ correlation }) => correlation),
  };
  return bounds.map((each) => ({
    ...each,
    efficiencyDb: by(widths.efficiency, each.efficiencyDb),
    acceptedDb: by(widths.accepted, each.acceptedDb),
    reflectionDb: inAmplitude(widths.reflection, each.reflectionDb),
    couplingDb: inAmplitude(widths.coupling, each.couplingDb),
    correlation: [
      Math.max(0, each.correlation[0] - widths.correlation),
      Math.min(1, each.correlation[1] + widths.correlation),
    ],
  }));
}

/** `footprint` is the task's, unless the design brings its own. */
export function figuresOf(circuit: Circuit, job: Job, footprint = job.task.footprint): DesignFigures {
  const task = { ...job.task, footprint };
  const { loads } = task;
  const layout = laidOut(circuit, footprint);
  const all = loads.map((load) => ({ ...pointAt(layout, task, load), state: load.state }));
  const passing = all.filter((_, k) => isPassBand(loads[k]));
  const points = all.filter((_, k) => isCounted(loads[k]));
  const worstDb = -highest(points.map(({ efficiencyDb }) => -efficiencyDb));
  const hasLoss = passing.every(({ lossBounds }) => !Number.isNaN(lossBounds[0]));
  const end = (side: number): number =>
    highest(passing.map(({ lossBounds, correlation }) => (hasLoss ? lossBounds[side] : correlation)));
  const bounds = widened(
    loads.map((load, k) => boundsAt(layout, task, load, all[k])),
    all,
    layout,
    job,
  );
  const inBands = bounds.filter((_, k) => isPassBand(loads[k]));
  const most = (key: 'correlation' | 'reflectionDb' | 'couplingDb'): number =>
    highest(inBands.map((each) => each[key][1]));
  const perState = bandCount(loads.filter(({ state }) => state === 0));
  const stops = [...new Set(loads.filter((load) => !isPassBand(load)).map(({ band }) => band % perState))];
  const patterned = passing.filter(({ patternBounds }) => !Number.isNaN(patternBounds[0]));
  const highestOf = (figure: (point: MatchedPoint) => number): number => highest(patterned.map(figure));
  const inArray = loads.filter((load) => isPassBand(load) && load.known.s.length > task.rails);
  const scored = new Scorer(attainable(task)).score(circuit);
  return {
    circuit,
    layout,
    points,
    worstEfficiencyDb: worstDb,
    gainDb: worstDb - job.bareDb,
    worstBetweenDb: -highest(passing.map(({ efficiencyDb }) => -efficiencyDb)),
    reflectionDb: highest(passing.map(({ reflectionDb }) => reflectionDb)),
    couplingDb: highest(passing.map(({ couplingDb }) => couplingDb)),
    correlation: [end(0), end(1)],
    hasLoss,
    fromPatterns:
      patterned.length > 0
        ? {
            range: [
              highestOf(({ patternBounds }) => patternBounds[0]),
              highestOf(({ patternBounds }) => patternBounds[1]),
            ],
            spanHz: [-highestOf(({ frequencyHz }) => -frequencyHz), highestOf(({ frequencyHz }) => frequencyHz)],
          }
        : undefined,
    otherPorts: inArray.map((load) => ({
      ...otherPortsBehind(wavesOf(layout, task, load), load.known),
      frequencyHz: load.frequencyHz,
    })),
    stopsDb: stops.map((stop) =>
      powerToDb(Math.max(0, highest(all.flatMap(({ gains }, k) => (loads[k].band % perState === stop ? gains : []))))),
    ),
    isOnTarget: scored.excessDb <= 0,
    tolerance: toleranceRun(circuit, { ...task, limits: job.limits }),
    roundingDb: roundingSpreadDb(layout, task, scored.worstLoads[0]),
    underError: loads.some(({ known }) => known.errors)
      ? {
          efficiencyDb: -highest(inBands.map(({ efficiencyDb }) => -efficiencyDb[0])),
          correlation: most('correlation'),
          reflectionDb: most('reflectionDb'),
          couplingDb: most('couplingDb'),
        }
      : undefined,
    bounds,
  };
}

/** The best design for each count of parts that gains something. */
export async function* searchFigures(
  job: Job,
  pace: Pace,
  candidates?: AsyncIterable<readonly Circuit[]>,
): AsyncGenerator<DesignFigures> {
  for await (const circuit of searchCircuits(attainable(job.task), job.scope, pace, candidates))
    yield figuresOf(circuit, job);
}
