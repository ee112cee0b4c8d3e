// Verdicts on the antennas behind a matching network, from all that is known of them together.
import type { Range } from '../../common/range';
import { amplitudeToDb, dbToAmplitude } from '../../common/units';
import type { MetricBounds } from '../../compute/circuit/antennaSample';
import { isPart } from '../../compute/circuit/circuit';
import { pointAt } from '../../compute/circuit/evaluate';
import { type Load, isPassBand } from '../../compute/circuit/load';
import type { OtherPorts } from '../../compute/circuit/otherPorts';
import { measuredPart } from '../../compute/circuit/parts';
import { type Band, isInBand } from '../../compute/network/bands';
import { type Network, type Pair, allPairs } from '../../compute/network/network';
import type { DesignMetrics } from '../matching/designMetrics';
import type { MatchPlan, PlannedState } from '../matching/plan';
import { ECC } from '../metrics/correlation';
import { FOLLOWED } from '../matching/requirements';
import { asRange, valuesAt } from '../metrics/metric';
import { type Requirement, metricOfRow, onRoot, worseFor } from '../metrics/requirement';
import { type Site, sitesOf } from '../metrics/sites';
import { TARC_METRICS } from '../metrics/tarc';
import { pairsAmong, portsIn } from './applicability';
import { patternsMislead } from './ofCorrelation';
import { contextOf } from './ofStudy';
import { type Claim, type Doubt, type Judgement, judge } from './verdict';
import { WorstCase } from './worstCase';

/** The one on the stop bands has no requirement, and says by how far the design is over their limits. */
export interface DesignJudgement extends Judgement {
  /** Absent if it holds in all bands that are designed for. */
  readonly band?: Band;
}

/** A row in one of its bands, for the states that are held to it. */
interface Question {
  readonly row: Requirement;
  readonly band?: Band;
  readonly held: readonly PlannedState[];
}

interface DesignClaim extends Claim {
  /** Why its range is wide or missing, if that is known. */
  readonly gap?: Doubt;
}

export function judgeDesign(metrics: DesignMetrics, plan: MatchPlan): DesignJudgement[] {
  const { task, study, states, bands, stopBands, problems } = plan;
  const others = states.slice(1).flatMap((state) => state.study.problems);
  const context = { ...contextOf(study, [...bands, ...stopBands], [...others, ...problems]), isDesign: true };
  // The file that could not be used may be that of a part for which a model now stands in.
  const lacksFile =
    problems.some(({ code }) => code === 'bad-part') &&
    metrics.layout.some((each) => isPart(each) && !measuredPart(task.stock, each));
  const judged = (claim: DesignClaim, limit: number): Judgement => {
    const judgement = judge({ ...claim, doubt: lacksFile ? 'incomplete-setup' : claim.doubt }, limit, context);
    const isForGap = claim.gap && judgement.doubt && claim.worst.doubtAgainst(limit);
    return isForGap ? { ...judgement, doubt: claim.gap } : judgement;
  };

  const judgements = questionsOf(states).map((question): DesignJudgement => {
    const { row, band } = question;
    const against = (limit: number): Judgement =>
      judged(claimOn({ ...question, row: { ...row, limit } }, metrics, plan), limit);
    const aimVerdict = row.aim === undefined ? undefined : against(row.aim).verdict;
    return { ...against(row.limit), requirement: row, band, aimVerdict };
  });
  if (stopBands.length === 0) return judgements;
  // Loss only lowers what is radiated, so what the antennas accept is the most that it can be.
  const [worst, site] = [new WorstCase(true), { ports: study.pair, pair: study.pair }];
  metrics.bounds.forEach(({ frequencyHz, acceptedDb }, k) => {
    const { stopDb } = task.loads[k];
    if (stopDb !== undefined) worst.add(frequencyHz, site, acceptedDb[0] - stopDb, acceptedDb[1] - stopDb);
  });
  return [...judgements, judged({ key: 'stopBands', worst }, 0)];
}

function questionsOf(states: readonly PlannedState[]): Question[] {
  const keys = states.map(({ requirements }) => requirements.map((row) => JSON.stringify(row)));
  const rows = new Map(states.flatMap(({ requirements }, k) => requirements.map((row, at) => [keys[k][at], row])));
  return [...rows].flatMap(([key, row]) =>
    (row.bands ?? [undefined]).map((band) => ({ row, band, held: states.filter((_, k) => keys[k].includes(key)) })),
  );
}

function claimOn(question: Question, metrics: DesignMetrics, plan: MatchPlan): DesignClaim {
  const { row, band, held } = question;
  const [{ key, derivedFrom }, root] = [metricOfRow(row), onRoot(row)];
  // The trials on a learned board follow only the worse end of each metric.
  const isFollowed = plan.alternatives ? FOLLOWED[root.metric] === root.bound : FOLLOWED[root.metric];
  const claim = (isFollowed ? claimOnRoot : claimAtFeeds)({ ...question, row: root }, metrics, plan);
  if (!claim) return { key, worst: new WorstCase(true, worseFor(row)), gap: 'not-followed' };
  const worst = derivedFrom ? claim.worst.converted(derivedFrom.convert, worseFor(row)) : claim.worst;
  worst.isCovered = held.every(({ bands }) =>
    bands.some((own) => !band || (isInBand(own, band.fromHz) && isInBand(own, band.toHz))),
  );
  return { ...claim, key, worst, gap: worst.isCovered ? claim.gap : 'not-designed-for' };
}

/** TARC is a figure of the S-parameters at the feeds, whatever becomes of the power. Errors are not followed to it. */
function claimAtFeeds(
  { row, band, held }: Question,
  { layout }: DesignMetrics,
  plan: MatchPlan,
): DesignClaim | undefined {
  const { task, states, study, target } = plan;
  const metric = metricOfRow(row);
  const isExact = !plan.alternatives && task.loads.every(({ sample }) => !sample.errors);
  if (!TARC_METRICS.includes(metric) || target.network.ports !== 2 || !isExact) return undefined;
  const [worst, site] = [new WorstCase(true, worseFor(row)), { ports: study.pair, pair: study.pair }];
  for (const load of task.loads) {
    const { frequencyHz, state } = load;
    if (!isPassBand(load) || !held.includes(states[state]) || !isInBand(band, frequencyHz)) continue;
    const network: Network = {
      ...target.network,
      frequenciesHz: Float64Array.of(frequencyHz),
      referenceOhms: Float64Array.of(task.ohms, task.ohms),
      s: Float64Array.from(
        pointAt(layout, task, load)
          .s.flat()
          .flatMap(({ re, im }) => [re, im]),
      ),
    };
    const { drivePhaseDegrees } = states[state].study;
    const [low, high] = valuesAt(metric, { network, pair: [0, 1], drivePhaseDegrees }, 0).at(0)?.range ?? [NaN, NaN];
    worst.add(frequencyHz, site, low, high);
  }
  return { key: metric.key, worst, isCompound: true };
}

function claimOnRoot(
  { row, band, held }: Question,
  { bounds, otherPorts }: DesignMetrics,
  plan: MatchPlan,
): DesignClaim {
  const { study, task, states, target } = plan;
  const metric = metricOfRow(row);
  const ports = portsIn(held[0].study, row.ports);
  const isOwnPair = (pair: readonly number[]): boolean => pair.every((port) => study.pair.includes(port));
  const pairs: Pair[] = [study.pair, ...allPairs(target.network.ports).filter((pair) => !isOwnPair(pair))];
  const sites = sitesOf(metric, pairsAmong(metric, pairs, ports), ports);
  const [own, others] = [true, false].map((isOwn) => sites.filter((site) => isOwnPair(site.ports) === isOwn));
  const counts = ({ state, frequencyHz }: Pick<Load, 'state' | 'frequencyHz'>): boolean =>
    held.includes(states[state]) && isInBand(band, frequencyHz);
  const counted = [...task.loads.keys()].filter(
    (k) => own.length > 0 && isPassBand(task.loads[k]) && counts(task.loads[k]),
  );
  const worstAt = (loads: readonly number[]): WorstCase => {
    const worst = new WorstCase(true, worseFor(row));
    for (const k of loads)
      for (const site of own) {
        const range = rangeOf(row, bounds[k], study.pair.indexOf(site.ports[0]));
        const { origin, state } = task.loads[k];
        const { interpolationError } = states[state];
        worst.add(bounds[k].frequencyHz, site, ...range);
        if (origin !== 'point' && interpolationError > 0)
          worst.addBetween(site, ...widened(row, range, interpolationError));
      }
    return worst;
  };
  const worst = worstAt(counted);
  const order = [...new Set([...study.pair, ...Array(target.network.ports).keys()])];
  for (const each of otherPorts.filter(counts))
    for (const site of others)
      worst.add(each.frequencyHz, site, ...rangeOfOthers(row, each, site, order, !states[each.state].hasEfficiency));

  const { key } = metric;
  if (row.metric === 'efficiency') {
    const isKnown = counted.length > 0 && counted.every((k) => bounds[k].knowsLoss);
    const gap = others.length > 0 ? 'not-followed' : isKnown ? undefined : 'no-evidence';
    // What casts doubt on the efficiencies as evidence of the correlation does so here too.
    return {
      key,
      worst,
      gap,
      isCompound: true,
      isOfCorrelation: isKnown,
      evidence: isKnown ? 'efficiencies' : undefined,
    };
  }
  if (row.metric !== 'ecc') return { key, worst };

  const claim = { key, worst, isOfCorrelation: true };
  const patterned = counted.filter((k) => task.loads[k].patternCandidates);
  const bandsOf = ({ bands }: PlannedState): readonly Band[] => (band ? [band] : bands);
  if ((patterned.length > 0 && patterned.length === counted.length) || worstAt(patterned).breaks(row.limit)) {
    const isDisputed = held.some((state) =>
      state.comparisons.some(
        ({ agreement, pattern }) =>
          agreement === 'contradict' && bandsOf(state).some((each) => isInBand(each, pattern.frequencyHz)),
      ),
    );
    const isRough = held.some(({ comparisons }) => comparisons.some(({ pattern }) => pattern.isCoarse));
    return {
      ...claim,
      evidence: 'patterns',
      doubt: isDisputed ? 'patterns-differ' : isRough ? 'patterns-coarse' : undefined,
    };
  }
  const isMisled = held.some((state) =>
    row.bound === 'max'
      ? bandsOf(state).some((each) => patternsMislead(state.comparisons, each, row.limit))
      : state.comparisons.length > 0,
  );
  const isBroken = (ecc: number): boolean => (row.bound === 'max' ? ecc > row.limit : ecc < row.limit);
  const isStatedWorse = held.some((state) =>
    ECC.drawnOnly?.(state.study, state.study.pair).some(({ frequenciesHz, at }) =>
      frequenciesHz.some(
        (hertz, k) => asRange(at(k)).some(isBroken) && bandsOf(state).some((each) => isInBand(each, hertz)),
      ),
    ),
  );
  return {
    ...claim,
    evidence: held.every(({ hasEfficiency }) => hasEfficiency) ? 'efficiencies' : 'lossless',
    doubt: isMisled ? 'patterns-differ' : isStatedWorse ? 'stated-ecc' : undefined,
  };
}

function rangeOf({ metric }: Requirement, { correlation, couplingDb, feeds }: MetricBounds, feed: number): Range {
  if (metric === 'ecc') return [correlation[0] ** 2, correlation[1] ** 2];
  if (metric === 'coupling') return couplingDb;
  return metric === 'reflection' ? feeds[feed].reflectionDb : feeds[feed].totalEfficiency;
}

/** A network that improves the match also magnifies an error in the antennas' terms. */
const MAGNIFICATION = 2;

/** Reflection and coupling are amplitudes in dB, and ECC and efficiency are squares. */
function widened(row: Requirement, [low, high]: Range, error: number): Range {
  const by = (value: number, step: number): number =>
    metricOfRow(row).isTerm
      ? amplitudeToDb(Math.max(0, dbToAmplitude(value) + step))
      : Math.max(0, Math.sqrt(value) + step) ** 2;
  return [by(low, -MAGNIFICATION * error), by(high, MAGNIFICATION * error)];
}

/**
 * Loss and error are not followed to the correlation of other pairs, or loss to the efficiency of other ports, so those
 * are left open. `order` has the ports as `OtherPorts` counts them.
 */
function rangeOfOthers(
  { metric }: Requirement,
  { margin, terms }: OtherPorts,
  { ports }: Site,
  order: readonly number[],
  isLossless: boolean,
): Range {
  if (!terms) return [NaN, NaN];
  const [from, to = from] = ports.map((port) => order.indexOf(port));
  const at = to * order.length + from;
  if (metric === 'efficiency') return [0, margin === 0 ? terms.gains[from] : 1];
  if (metric === 'ecc') return isLossless && margin === 0 ? [terms.eccs[at], terms.eccs[at]] : [0, 1];
  return [amplitudeToDb(Math.max(0, terms.sizes[at] - margin)), amplitudeToDb(terms.sizes[at] + margin)];
}
