// Verdicts on the antennas behind a matching network, from all that is known of them together.
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude } from '../../common/units';
import type { MetricBounds } from '../../compute/circuit/antennaSample';
import { type Load, isPassBand } from '../../compute/circuit/load';
import type { OtherPorts } from '../../compute/circuit/otherPorts';
import { type LimitKey, LIMIT_KEYS } from '../../compute/network/limits';
import type { DesignMetrics } from '../matching/designMetrics';
import type { MatchPlan } from '../matching/plan';
import type { Study } from '../study';
import { patternsMislead } from './ofCorrelation';
import { contextOf } from './ofStudy';
import { type Doubt, type Judgement, judge } from './verdict';
import { WorstCase } from './worstCase';

/** A design is also held to its stop bands, by how far it is over their limits. */
export type DesignKey = LimitKey | 'stopBands';

/** Loss and error are not followed to the correlation of other pairs, so with either that is left open. */
function rangeOfOthers(others: OtherPorts, key: LimitKey, isLossless: boolean): Range {
  const { margin, correlation } = others;
  if (key === 'ecc') return isLossless && margin === 0 ? [correlation ** 2, correlation ** 2] : [0, 1];
  const size = dbToAmplitude(others[key]);
  return [amplitudeToDb(Math.max(0, size - margin)), amplitudeToDb(size + margin)];
}

export function judgeDesign(
  { bounds, otherPorts, fromPatterns }: DesignMetrics,
  plan: MatchPlan,
): Judgement<DesignKey>[] {
  const { limits, task, study, states, bands, stopBands, problems } = plan;
  const others = states.slice(1).flatMap((state) => state.study.problems);
  const context = { ...contextOf(study, [...bands, ...stopBands], [...others, ...problems]), isDesign: true };
  const site = { ports: study.pair, pair: study.pair };
  const worstOf = (range: (each: MetricBounds, load: Load) => readonly number[] | false): WorstCase => {
    const worst = new WorstCase(true);
    bounds.forEach((each, k) => {
      const ends = range(each, task.loads[k]);
      if (ends) worst.add(each.frequencyHz, site, ends[0], ends[1]);
    });
    return worst;
  };
  const keys = LIMIT_KEYS.filter((key) => limits[key] !== undefined && (task.rails > 1 || key === 'reflectionDb'));
  const judgements = keys.map((key) => {
    const worst = worstOf(
      (each, load) => isPassBand(load) && (key === 'ecc' ? each.correlation.map((value) => value * value) : each[key]),
    );
    for (const each of otherPorts) worst.add(each.frequencyHz, site, ...rangeOfOthers(each, key, !study.efficiency));
    if (key !== 'ecc') return judge({ key, worst }, limits[key], context);
    const isCovered = task.loads.every((load) => !isPassBand(load) || load.patternCandidates);
    if (fromPatterns && (isCovered || fromPatterns.range[0] ** 2 > (limits.ecc ?? 1))) {
      const isRough = states.some((state) => state.study.comparisons.some(({ pattern }) => pattern.isCoarse));
      return judge(
        { key, worst, isOfCorrelation: true, evidence: 'patterns', doubt: isRough ? 'patterns-coarse' : undefined },
        limits[key],
        context,
      );
    }
    const evidence = states.every((state) => state.study.efficiency) ? 'efficiencies' : 'lossless';
    const comparisons = [...states.flatMap((state) => state.study.comparisons), ...plan.otherPatterns];
    const doubt = bands.some((band) => patternsMislead(comparisons, band, limits.ecc))
      ? 'patterns-differ'
      : states.map((state) => lapseDoubt(state.study)).find(Boolean);
    return judge({ key, worst, isOfCorrelation: true, evidence, doubt }, limits[key], context);
  });
  if (stopBands.length === 0) return judgements;
  // Loss only lowers what is radiated, so what the antennas accept is the most that it can be.
  const worst = worstOf(({ acceptedDb }, { stopDb }) => stopDb !== undefined && acceptedDb.map((db) => db - stopDb));
  return [...judgements, judge({ key: 'stopBands' as const, worst }, 0, context)];
}

/** Efficiencies that come with a new reference may belong to the old one. */
const lapseDoubt = ({ efficiency, atOwnReference }: Study): Doubt | undefined =>
  efficiency && atOwnReference ? 'terminations-differ' : undefined;
