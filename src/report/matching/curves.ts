import type { MatchPlan } from '../../analysis/matching/plan';
import { predicted, observationsAt } from '../../compute/board/observations';
import type { Layout } from '../../compute/circuit/circuit';
import { type MatchedPoint, type CircuitContext, pointAt } from '../../compute/circuit/evaluate';
import { type Load, isPassBand } from '../../compute/circuit/load';
import { loadsIn } from '../../compute/circuit/sampling';
import { mergeLoads, subsample } from '../../compute/circuit/subsample';
import { isInBand } from '../../compute/network/bands';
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
  | 'reflectionDb'
  | 'couplingDb'
  | 'correlation'
  | `${'loss' | 'pattern'}${'Low' | 'High'}`
  | 'mismatch'
  | `s${'11' | '22'}${'Re' | 'Im'}`;

export type MatchedCurves = Readonly<Record<MatchedCurve | 'frequencyHz', Float64Array>>;

/** The first state over the span of the charts. */
export function chartLoadsOf({ target, bands, task }: MatchPlan): Load[] {
  const [lowHz, highHz] = spanHz(target.network);
  const [from, to] = [bands[0].fromHz, bands[bands.length - 1].toHz];
  const margin = Math.max(CHART_MARGIN * (to - from), 0.02 * to);
  const around = loadsIn(target, [
    { name: '', fromHz: Math.max(lowHz, from - margin, from / 2), toHz: Math.min(highHz, to + margin) },
  ]);
  const outside = subsample(around, CHART_POINTS).filter(
    ({ frequencyHz }) => !bands.some((band) => isInBand(band, frequencyHz)),
  );
  return [...outside, ...loadsOfState(task, 0)].sort((a, b) => a.frequencyHz - b.frequencyHz);
}

export function loadsOfState({ loads }: Task, state: number): Load[] {
  const own = loads.filter((load) => load.state === state && isPassBand(load));
  const patterned = own.filter((load) => load.patternCandidates);
  return mergeLoads(subsample(own, CHART_POINTS / 2), patterned.length < CHART_POINTS / 2 ? patterned : []);
}

export function matchedCurves(layout: Layout, task: Task, loads: readonly Load[]): MatchedCurves {
  const points = loads.map((load) => pointAt(layout, task, load));
  const column = (metric: (point: MatchedPoint) => number): Float64Array => Float64Array.from(points, metric);
  return {
    frequencyHz: column(({ frequencyHz }) => frequencyHz),
    efficiencyDb: column(({ efficiencyDb }) => efficiencyDb),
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
  const predictions = (on: CircuitContext): (Matrix | undefined)[] =>
    frequenciesHz.map((hertz) => predicted(observationsAt(builds, on, hertz), last));
  const all = [frequenciesHz.map(builds[last].at), predictions(task), predictions(context)];
  const ports = Array.from({ length: task.rails }, (_, rail) => {
    const [measured, withBoard, unlearned] = all.map((matrices) => matrices.map((s) => s?.[rail][rail] ?? real(NaN)));
    return { measured, predicted: withBoard, unlearned };
  });
  return { name: builds[last].name, frequenciesHz, ports };
}
