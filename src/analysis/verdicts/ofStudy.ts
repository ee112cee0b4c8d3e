// Verdicts on the antennas as they are: any metric, by its best evidence.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { matchedCouplingDb } from '../../compute/array/potential';
import { type Band, isInBand } from '../../compute/network/bands';
import { provingEfficiency } from '../../compute/pair/loss';
import { ECC } from '../metrics/correlation';
import { metricOf } from '../metrics';
import { type Direction, type Metric, rootOf } from '../metrics/metric';
import { type Requirement, metricOfRow, worseFor } from '../metrics/requirement';
import { COUPLING } from '../metrics/scattering';
import type { Study } from '../study';
import { pairsAmong, portsIn } from './applicability';
import { bestClaim } from './ofCorrelation';
import { judgeRadiation } from './ofRadiation';
import { type Extent, RESTS_ON, claimOf } from './ofSweep';
import { type Claim, type Doubt, type Judgement, type VerdictContext, judge } from './verdict';

export interface Question extends Omit<Extent, 'ports'> {
  /** Those that no requirement bounds on all ports are only reported. */
  readonly metrics: readonly Metric[];
  /** Those that hold in the band. */
  readonly requirements?: readonly Requirement[];
  /** Those from beyond the study, such as damage elsewhere in its file. */
  readonly problems?: readonly Problem[];
}

/** One line of the answer. */
export interface Row {
  readonly metric: Metric;
  readonly requirement?: Requirement;
}

/** The metrics that are asked for lead, each with its requirements. */
export function rowsOf({ metrics, requirements = [] }: Pick<Question, 'metrics' | 'requirements'>): Row[] {
  const required = requirements.map((requirement) => ({ metric: metricOfRow(requirement), requirement }));
  const leading = metrics.flatMap((metric): Row[] => {
    const own = required.filter((row) => row.metric === metric);
    return own.some(({ requirement }) => !requirement.ports) ? own : [{ metric }, ...own];
  });
  return [...leading, ...required.filter(({ metric }) => !metrics.includes(metric))];
}

type Claims = (metric: Metric, restsOn: keyof typeof RESTS_ON | 'stated', extent: Extent) => Promise<Claim>;

/** A single antenna is judged on the metrics of a port alone, and a row on those of the pairs that it names. */
export async function judgeStudy(study: Study, question: Question, pace: Pace): Promise<Judgement[]> {
  const { band, problems = [] } = question;
  const context = contextOf(study, band && [band], problems);
  const claims = claimsOn(study, pace);
  const judgements: Judgement[] = [];
  for (const { metric, requirement } of rowsOf(question)) {
    const ports = portsIn(study, requirement?.ports);
    const extent = { band, ports, pairs: pairsAmong(metric, question.pairs, ports) };
    if (extent.pairs.length === 0 || (study.network.ports === 1 && metric.scope !== 'port')) continue;
    const bounded = requirement ? withWorse(metric, worseFor(requirement)) : metric;
    const against = (limit: number | undefined): Promise<Judgement> =>
      metric.isOfRadiation
        ? judgeRadiation(bounded, limit, { study, extent, context, pace })
        : byBestEvidence(bounded, limit, { study, extent, context, claims });
    const aimVerdict = requirement?.aim === undefined ? undefined : (await against(requirement.aim)).verdict;
    const judgement = { ...(await against(requirement?.limit)), requirement, aimVerdict };
    if (metric === ECC) judgements.push(await withLossRemarks(judgement, () => claims(ECC, 'lossless', extent)));
    else judgements.push(rootOf(bounded) === COUPLING ? withMatchedCoupling(judgement, study, extent) : judgement);
  }
  return judgements;
}

/** The same metric with the given end as its worse one. What it derives from turns with it. */
function withWorse(metric: Metric, worse: Direction): Metric {
  if (metric.worse === worse) return metric;
  const { derivedFrom } = metric;
  const opposite = derivedFrom?.metric.worse === 'lower' ? 'higher' : 'lower';
  return {
    ...metric,
    worse,
    derivedFrom: derivedFrom && { ...derivedFrom, metric: withWorse(derivedFrom.metric, opposite) },
  };
}

async function byBestEvidence(
  metric: Metric,
  limit: number | undefined,
  { study, extent, context, claims }: { study: Study; extent: Extent; context: VerdictContext; claims: Claims },
): Promise<Judgement> {
  const [bySweep, byPatterns] = [await claims(metric, 'sParameters', extent), await claims(metric, 'patterns', extent)];
  const best = metric.isOfCorrelation ? bestClaim(study, { bySweep, byPatterns }, extent, limit) : bySweep;
  const isDisputed = rootOf(metric).drawnOnly && (await claims(metric, 'stated', extent)).worst.breaks(limit);
  const doubt = best.doubt ?? (isDisputed ? 'stated-ecc' : omissionIn(best, study, extent));
  const judgement = judge({ ...best, doubt }, limit, context);
  if (judgement.verdict === 'pass' || judgement.verdict === 'fail') return judgement;
  // A bound from gains says nothing against narrower evidence.
  if (study.gainBounds?.length && judgement.worst && best.evidence !== 'lossless') return judgement;
  // Short of a verdict, the value that is shown is the worst that any evidence reaches. Efficiencies may be known in
  // only a part of the band, and must not hide what the S-parameters show in the rest.
  const isPartial = bySweep.evidence === 'efficiencies' && bySweep.worst.hasUndefined;
  const lossless = isPartial ? await claims(metric, 'lossless', extent) : undefined;
  const ofSweep = lossless?.worst.range && !bySweep.worst.reaches(lossless.worst) ? lossless : bySweep;
  const worst = byPatterns.worst.reaches(ofSweep.worst) ? byPatterns : ofSweep;
  if (worst !== bySweep && (worst === byPatterns || judgement.evidence !== 'patterns'))
    return { ...judge(worst, limit, context), verdict: judgement.verdict, doubt: judgement.doubt };
  const lacksFile = limit !== undefined && !judgement.worst && !rootOf(metric).limit;
  return lacksFile && judgement.doubt === 'undefined-points' ? { ...judgement, doubt: 'no-evidence' } : judgement;
}

/** A value that leaves out something that the setup gives, or that the metric needs, proves no pass. */
function omissionIn({ isNominal, omitsLoss, evidence }: Claim, study: Study, extent: Extent): Doubt | undefined {
  if (omitsLoss || (evidence === 'lossless' && (study.efficiency ?? statesLoss(study, extent))))
    return 'loss-not-counted';
  return isNominal ? 'uncertainty-not-counted' : undefined;
}

/** Whether a curve gives the efficiency of one of these ports, even if it is too little to work with. */
function statesLoss({ radiation = [], drawnCurves = [] }: Study, { pairs }: Extent): boolean {
  return [...new Set(pairs.flat())].some((port) =>
    [...(radiation[port]?.curves ?? []), ...drawnCurves.filter(({ ports }) => ports?.includes(port))].some(
      ({ quantity }) => quantity === 'efficiency' || quantity === 'radiation-efficiency',
    ),
  );
}

/** Each is gathered once, and those of derived metrics follow from it. */
function claimsOn(study: Study, pace: Pace): Claims {
  const undisputed = { ...study, comparisons: study.comparisons.filter((each) => each.agreement !== 'contradict') };
  const gathered = new Map<string, Claim>();
  const claims: Claims = async (metric, restsOn, extent) => {
    const { key, worse, derivedFrom, isOfCorrelation, drawnOnly = () => [] } = metric;
    if (derivedFrom) {
      const claim = await claims(derivedFrom.metric, restsOn, extent);
      return { ...claim, key, worst: claim.worst.converted(derivedFrom.convert, worse) };
    }
    const name = [key, worse, restsOn, extent.ports].join();
    const claim =
      gathered.get(name) ??
      (restsOn === 'stated'
        ? await claimOf({ ...metric, sweeps: drawnOnly }, study, extent, () => true, pace)
        : await claimOf(metric, isOfCorrelation ? undisputed : study, extent, RESTS_ON[restsOn], pace));
    gathered.set(name, claim);
    return claim;
  };
  return claims;
}

export function contextOf(
  study: Study,
  bands: readonly Band[] | undefined,
  further: readonly Problem[],
): VerdictContext {
  const { history } = study.dataSet;
  return {
    problems: [...study.problems, ...further],
    bands,
    isRenormalised: study.renormalisedOhms !== undefined || history?.isRenormalised === true,
    hasFixture: study.feeds.some((feed) => feed?.fixture) || history?.feeds.some(Boolean) === true,
    isDesign: false,
  };
}

/** The lossless ECC where better evidence leads, or the efficiency that would prove a lossless pass. */
async function withLossRemarks(judgement: Judgement, ifLossless: () => Promise<Claim>): Promise<Judgement> {
  const { evidence, verdict, worst, limit = 1 } = judgement;
  if (evidence !== 'lossless') return { ...judgement, losslessWorst: (await ifLossless()).worst.range };
  if (verdict !== 'pass' || !worst) return judgement;
  return { ...judgement, provenFromEfficiency: provingEfficiency(Math.sqrt(worst.range[1]), limit) };
}

/** It is only a remark, so a dense sweep or a large array is sampled. */
const MAX_MATCHED_SAMPLES = 400;

/** A mismatched pair hides its coupling. */
function withMatchedCoupling(judgement: Judgement, { network }: Study, { band, pairs }: Extent): Judgement {
  const { key, verdict, limit = 0, worst } = judgement;
  if (verdict !== 'pass' || !worst) return judgement;
  // Isolation is the coupling without its sign.
  const sign = metricOf(key) === COUPLING ? 1 : -1;
  const { frequenciesHz } = network;
  const points: number[] = [];
  for (let point = 0; point < frequenciesHz.length; point++)
    if (isInBand(band, frequenciesHz[point])) points.push(point);
  const stride = Math.ceil((points.length * Math.min(pairs.length, 40)) / MAX_MATCHED_SAMPLES);
  let matched = -Infinity;
  for (let k = 0; k < points.length; k += stride)
    for (const pair of pairs) matched = Math.max(matched, matchedCouplingDb(network, points[k], pair) || -Infinity);
  // Matching lifts every coupling a little, which is no news.
  return matched > Math.max(sign * limit, ...worst.range.map((db) => sign * db + 1))
    ? { ...judgement, matchedCouplingDb: matched }
    : judgement;
}
