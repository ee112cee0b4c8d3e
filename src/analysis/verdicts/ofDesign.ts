// Verdicts on the antennas behind a matching network, from all that is known of them together.
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude } from '../../common/units';
import type { MetricBounds } from '../../compute/circuit/antennaSample';
import { isPart } from '../../compute/circuit/circuit';
import { type Load, isPassBand } from '../../compute/circuit/load';
import type { OtherPorts } from '../../compute/circuit/otherPorts';
import { measuredPart } from '../../compute/circuit/parts';
import { isInBand } from '../../compute/network/bands';
import { type LimitKey, LIMIT_KEYS } from '../../compute/network/limits';
import type { DesignMetrics } from '../matching/designMetrics';
import type { MatchPlan, PlannedState } from '../matching/plan';
import { ECC } from '../metrics/correlation';
import { asRange } from '../metrics/metric';
import { patternsMislead } from './ofCorrelation';
import { contextOf } from './ofStudy';
import { type Claim, type Judgement, judge, overall } from './verdict';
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

export function judgeDesign(metrics: DesignMetrics, plan: MatchPlan): Judgement<DesignKey>[] {
  const { task, study, states, bands, stopBands, problems } = plan;
  const others = states.slice(1).flatMap((state) => state.study.problems);
  const context = { ...contextOf(study, [...bands, ...stopBands], [...others, ...problems]), isDesign: true };
  // The file that could not be used may be that of a part for which a model now stands in.
  const lacksFile =
    problems.some(({ code }) => code === 'bad-part') &&
    metrics.layout.some((each) => isPart(each) && !measuredPart(task.stock, each));
  const judged = (claim: Claim<DesignKey>, limit: number): Judgement<DesignKey> =>
    judge({ ...claim, doubt: lacksFile ? 'incomplete-setup' : claim.doubt }, limit, context);

  const judgements = LIMIT_KEYS.filter((key) => task.rails > 1 || key === 'reflectionDb').flatMap((key) => {
    const limits = [...new Set(states.flatMap((state) => state.limits[key] ?? []))];
    const all = limits.map((limit) => {
      const held = states.filter((state) => state.limits[key] === limit);
      return judged(claimOn(key, limit, held, metrics, plan), limit);
    });
    const excess = ({ worst, limit = 0 }: Judgement<DesignKey>): number => (worst?.range[1] ?? Infinity) - limit;
    return all
      .filter(({ verdict }) => verdict === overall(all))
      .sort((a, b) => excess(b) - excess(a))
      .slice(0, 1);
  });
  if (stopBands.length === 0) return judgements;
  // Loss only lowers what is radiated, so what the antennas accept is the most that it can be.
  const worst = worstOf(
    metrics,
    plan,
    ({ acceptedDb }, { stopDb }) => stopDb !== undefined && acceptedDb.map((db) => db - stopDb),
  );
  return [...judgements, judged({ key: 'stopBands', worst }, 0)];
}

const siteOf = ({ study: { pair } }: MatchPlan): Parameters<WorstCase['add']>[1] => ({ ports: pair, pair });

function worstOf(
  { bounds }: DesignMetrics,
  plan: MatchPlan,
  range: (each: MetricBounds, load: Load) => readonly number[] | false,
): WorstCase {
  const [worst, site] = [new WorstCase(true), siteOf(plan)];
  bounds.forEach((each, k) => {
    const ends = range(each, plan.task.loads[k]);
    if (ends) worst.add(each.frequencyHz, site, ends[0], ends[1]);
  });
  return worst;
}

/** Of the states that are held to one limit. */
function claimOn(
  key: LimitKey,
  limit: number,
  held: readonly PlannedState[],
  metrics: DesignMetrics,
  plan: MatchPlan,
): Claim<DesignKey> {
  const isHeld = ({ state }: Pick<Load, 'state'>): boolean => held.includes(plan.states[state]);
  const counts = (load: Load): boolean => isPassBand(load) && isHeld(load);
  const rangeOf = (each: MetricBounds): readonly number[] =>
    key === 'ecc' ? each.correlation.map((value) => value * value) : each[key];
  const worst = worstOf(metrics, plan, (each, load) => counts(load) && rangeOf(each));
  for (const each of metrics.otherPorts.filter(isHeld))
    worst.add(each.frequencyHz, siteOf(plan), ...rangeOfOthers(each, key, !plan.states[each.state].hasEfficiency));
  if (key !== 'ecc') return { key, worst };

  const claim = { key, worst, isOfCorrelation: true };
  const isPatterned = (load: Load): boolean => load.patternCandidates !== undefined;
  const byPatterns = worstOf(metrics, plan, (each, load) => counts(load) && isPatterned(load) && rangeOf(each));
  if (plan.task.loads.filter(counts).every(isPatterned) || byPatterns.breaks(limit)) {
    const isDisputed = held.some(({ bands, comparisons }) =>
      comparisons.some(
        ({ agreement, pattern }) =>
          agreement === 'contradict' && bands.some((band) => isInBand(band, pattern.frequencyHz)),
      ),
    );
    const isRough = held.some(({ comparisons }) => comparisons.some(({ pattern }) => pattern.isCoarse));
    return {
      ...claim,
      evidence: 'patterns',
      doubt: isDisputed ? 'patterns-differ' : isRough ? 'patterns-coarse' : undefined,
    };
  }
  const isMisled = held.some(({ bands, comparisons }) =>
    bands.some((band) => patternsMislead(comparisons, band, limit)),
  );
  const isStatedHigher = held.some(({ study, bands }) =>
    ECC.drawnOnly?.(study, study.pair).some(({ frequenciesHz, at }) =>
      frequenciesHz.some((hertz, k) => asRange(at(k))[1] > limit && bands.some((band) => isInBand(band, hertz))),
    ),
  );
  return {
    ...claim,
    evidence: held.every(({ hasEfficiency }) => hasEfficiency) ? 'efficiencies' : 'lossless',
    doubt: isMisled ? 'patterns-differ' : isStatedHigher ? 'stated-ecc' : undefined,
  };
}
