import type { MatchPlan } from '../../analysis/matching/plan';
import { type MeasuredBuild, predicted, observationsAt } from '../../compute/board/observations';
import type { Layout } from '../../compute/circuit/circuit';
import { type MatchedPoint, type CircuitContext, pointAt, wavesOf } from '../../compute/circuit/evaluate';
import { type Load, isPassBand } from '../../compute/circuit/load';
import { loadsIn } from '../../compute/circuit/sampling';
import { mergeLoads, subsample } from '../../compute/circuit/subsample';
import { totalEfficienciesBehind, weakestDb } from '../../compute/circuit/totalEfficiency';
import { type Band, isInBand, segmentsOf } from '../../compute/network/bands';
import { spanHz } from '../../compute/network/network';
import type { Complex } from '../../compute/numerics/complex';
import { type Matrix, real } from '../../compute/numerics/smallMatrix';
import type { Task } from '../../compute/synthesis/task';

// A design, and the builds that it was learned from, as curves to draw.

/** How far the charts reach beyond the bands, as a share of their span, and how many points they have. */
const CHART_MARGIN = 0.4;
const CHART_POINTS = 120;

export type MatchedCurve =
  | 'efficiencyDb'
  | 'totalDb'
  | 'reflectionDb'
  | 'couplingDb'
  | 'correlation'
  | `${'loss' | 'pattern'}${'Low' | 'High'}`
  | 'mismatch'
  | `s${'11' | '22'}${'Re' | 'Im'}`;

export type MatchedCurves = Readonly<Record<MatchedCurve | 'frequencyHz', Float64Array>>;

/** What a curve is drawn through. A bare frequency marks a gap. */
type ChartLoads = readonly (Load | number)[];

const withGaps = (loads: readonly Load[], segments: readonly Band[]): ChartLoads =>
  segments
    .map((segment) => loads.filter(({ frequencyHz }) => isInBand(segment, frequencyHz)))
    .filter(({ length }) => length > 0)
    .flatMap((own, k, all) =>
      k === 0 ? own : [(all[k - 1][all[k - 1].length - 1].frequencyHz + own[0].frequencyHz) / 2, ...own],
    );

/** The first state over the span of the charts. */
export function chartLoadsOf({ target, bands, states, task }: MatchPlan): ChartLoads {
  const [from, to] = [bands[0].fromHz, bands[bands.length - 1].toHz];
  const margin = Math.max(CHART_MARGIN * (to - from), 0.02 * to);
  const segments = segmentsOf(target.network, target.ports)
    .map(({ name, fromHz, toHz }) => ({
      name,
      fromHz: Math.max(fromHz, from - margin, from / 2),
      toHz: Math.min(toHz, to + margin),
    }))
    .filter(({ fromHz, toHz }) => fromHz <= toHz);
  const outside = subsample(loadsIn(target, segments), CHART_POINTS).filter(
    ({ frequencyHz }) => !states[0].bands.some((band) => isInBand(band, frequencyHz)),
  );
  return withGaps(
    [...outside, ...inPassBands(task, 0)].sort((a, b) => a.frequencyHz - b.frequencyHz),
    segments,
  );
}

/** One state, within the bands alone. */
export const stateLoadsOf = ({ task, bands }: MatchPlan, state: number): ChartLoads =>
  withGaps(inPassBands(task, state), bands);

function inPassBands({ loads }: Task, state: number): Load[] {
  const own = loads.filter((load) => load.state === state && isPassBand(load));
  const patterned = own.filter((load) => load.patternCandidates);
  return mergeLoads(subsample(own, CHART_POINTS / 2), patterned.length < CHART_POINTS / 2 ? patterned : []);
}

export function matchedCurves(layout: Layout, task: Task, loads: ChartLoads): MatchedCurves {
  const points = loads.map((load) => (typeof load === 'number' ? undefined : pointAt(layout, task, load)));
  const column = (metric: (point: MatchedPoint) => number): Float64Array =>
    Float64Array.from(points, (point) => (point ? metric(point) : NaN));
  return {
    frequencyHz: Float64Array.from(loads, (load) => (typeof load === 'number' ? load : load.frequencyHz)),
    efficiencyDb: column(({ efficiencyDb }) => efficiencyDb),
    totalDb: Float64Array.from(loads, (load) => {
      const isKnown = typeof load !== 'number' && load.sample.radiationEfficiencies;
      const totals = isKnown && totalEfficienciesBehind(wavesOf(layout, task, load), load.sample);
      return totals ? weakestDb(totals)[0] : NaN;
    }),
    reflectionDb: column(({ reflectionDb }) => reflectionDb),
    couplingDb: column(({ couplingDb }) => couplingDb),
    correlation: column(({ correlation }) => correlation),
    lossLow: column(({ lossBounds }) => lossBounds[0]),
    lossHigh: column(({ lossBounds }) => lossBounds[1]),
    patternLow: column(({ patternBounds }) => patternBounds[0]),
    patternHigh: column(({ patternBounds }) => patternBounds[1]),
    mismatch: column(({ characteristicMismatch }) => characteristicMismatch),
    s11Re: column(({ s }) => s[0][0].re),
    s11Im: column(({ s }) => s[0][0].im),
    s22Re: column(({ s }) => s.at(1)?.[1].re ?? 0),
    s22Im: column(({ s }) => s.at(1)?.[1].im ?? 0),
  };
}

/** The reflection of each port in the last build: as measured, and as the other measurements predict it. */
export interface BuildCurves {
  readonly name: string;
  readonly frequenciesHz: readonly number[];
  readonly ports: readonly Readonly<Record<'measured' | 'predicted' | 'unlearned', readonly Complex[]>>[];
}

export function buildCurves({ history, task }: MatchPlan): BuildCurves | undefined {
  if (!history?.learned) return undefined;
  const { builds, learned, context } = history;
  const last = builds.length - 1;
  const [fromHz, toHz] = spanHz({ frequenciesHz: Float64Array.from(learned.frequenciesHz) });
  const frequenciesHz = Array.from(
    { length: CHART_POINTS + 1 },
    (_, k) => fromHz + ((toHz - fromHz) * k) / CHART_POINTS,
  ).filter(builds[last].at);
  // A build is interpolated across the gaps of its sweep, which must not be drawn as if they were measured.
  const measuredAt = (hertz: number, as: readonly MeasuredBuild[] = builds): MeasuredBuild[] =>
    as.map((build, k) =>
      builds[k].segments.some((segment) => isInBand(segment, hertz)) ? build : { ...build, at: () => undefined },
    );
  const predictions = (on: CircuitContext, as: readonly MeasuredBuild[]): (Matrix | undefined)[] =>
    frequenciesHz.map((hertz) => predicted(observationsAt(measuredAt(hertz, as), on, hertz), last));
  const all = [
    frequenciesHz.map((hertz) => measuredAt(hertz)[last].at(hertz)),
    predictions(task, learned.builds),
    predictions(context, builds),
  ];
  const ports = Array.from({ length: task.rails }, (_, rail) => {
    const [measured, withBoard, unlearned] = all.map((matrices) => matrices.map((s) => s?.[rail][rail] ?? real(NaN)));
    return { measured, predicted: withBoard, unlearned };
  });
  return { name: builds[last].name, frequenciesHz, ports };
}
