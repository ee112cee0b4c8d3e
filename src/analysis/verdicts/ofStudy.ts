// Verdicts on the antennas as they are: any metric, by its best evidence.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { matchedCouplingDb } from '../../compute/array/potential';
import { type Band, isInBand } from '../../compute/network/bands';
import { provingEfficiency } from '../../compute/pair/loss';
import { ECC } from '../metrics/correlation';
import type { Metric } from '../metrics/metric';
import { COUPLING } from '../metrics/scattering';
import type { Study } from '../study';
import { bestClaim } from './ofCorrelation';
import { type Extent, RESTS_ON, claimOf } from './ofSweep';
import { type Claim, type Judgement, type VerdictContext, judge } from './verdict';

export interface Question extends Extent {
  readonly metrics: readonly Metric[];
  /** By the key of the metric. One without a limit is only reported. */
  readonly limits: Readonly<Partial<Record<string, number>>>;
  /** Those from beyond the study, such as damage elsewhere in its file. */
  readonly problems?: readonly Problem[];
}

type Claims = (metric: Metric, restsOn: keyof typeof RESTS_ON) => Promise<Claim>;

/** A single antenna is judged on the metrics of a port alone. */
export async function judgeStudy(study: Study, question: Question, pace: Pace): Promise<Judgement[]> {
  const { band, metrics, limits, problems = [] } = question;
  const context = contextOf(study, band && [band], problems);
  const claims = claimsOn(study, question, pace);
  const judgements: Judgement[] = [];
  for (const metric of metrics.filter(({ scope }) => study.network.ports > 1 || scope === 'port')) {
    const limit = limits[metric.key];
    const [bySweep, byPatterns] = [await claims(metric, 'sParameters'), await claims(metric, 'patterns')];
    const judgement = metric.isOfCorrelation
      ? judge(bestClaim(study, { bySweep, byPatterns }, question, limit), limit, context)
      : judge(byPatterns.evidence ? byPatterns : bySweep, limit, context);
    // Short of a verdict, the value that is shown is the worst that any evidence reaches. Efficiencies may be known in
    // only a part of the band, and must not hide what the S-parameters show in the rest.
    const isOpen = judgement.verdict !== 'pass' && judgement.verdict !== 'fail';
    const isPartial = isOpen && bySweep.evidence === 'efficiencies' && bySweep.worst.hasUndefined;
    const lossless = isPartial ? await claims(metric, 'lossless') : undefined;
    const ofSweep = lossless?.worst.range && !bySweep.worst.reaches(lossless.worst) ? lossless : bySweep;
    const worst = byPatterns.worst.reaches(ofSweep.worst) ? byPatterns : ofSweep;
    const shown =
      isOpen && worst !== bySweep && (worst === byPatterns || judgement.evidence !== 'patterns')
        ? { ...judge(worst, limit, context), verdict: judgement.verdict, doubt: judgement.doubt }
        : judgement;
    if (metric === ECC) judgements.push(await withLossRemarks(shown, claims));
    else judgements.push(metric === COUPLING ? withMatchedCoupling(shown, study, question) : shown);
  }
  return judgements;
}

/** Each is gathered once, and those of derived metrics follow from it. */
function claimsOn(study: Study, extent: Extent, pace: Pace): Claims {
  const undisputed = { ...study, comparisons: study.comparisons.filter((each) => each.agreement !== 'contradict') };
  const gathered = new Map<string, Claim>();
  const claims: Claims = async (metric, restsOn) => {
    const { key, worse, derivedFrom, isOfCorrelation } = metric;
    if (derivedFrom) {
      const claim = await claims(derivedFrom.metric, restsOn);
      return { ...claim, key, worst: claim.worst.converted(derivedFrom.convert, worse) };
    }
    const claim =
      gathered.get(key + restsOn) ??
      (await claimOf(metric, isOfCorrelation ? undisputed : study, extent, RESTS_ON[restsOn], pace));
    gathered.set(key + restsOn, claim);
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
async function withLossRemarks(judgement: Judgement, claims: Claims): Promise<Judgement> {
  const { evidence, verdict, worst, limit = 1 } = judgement;
  if (evidence !== 'lossless') return { ...judgement, losslessWorst: (await claims(ECC, 'lossless')).worst.range };
  if (verdict !== 'pass' || !worst) return judgement;
  return { ...judgement, provenFromEfficiency: provingEfficiency(Math.sqrt(worst.range[1]), limit) };
}

/** It is only a remark, so a dense sweep or a large array is sampled. */
const MAX_MATCHED_SAMPLES = 400;

/** A mismatched pair hides its coupling. */
function withMatchedCoupling(judgement: Judgement, { network }: Study, { band, pairs }: Extent): Judgement {
  const { verdict, limit = 0, worst } = judgement;
  if (verdict !== 'pass' || !worst) return judgement;
  const { frequenciesHz } = network;
  const points: number[] = [];
  for (let point = 0; point < frequenciesHz.length; point++)
    if (isInBand(band, frequenciesHz[point])) points.push(point);
  const stride = Math.ceil((points.length * Math.min(pairs.length, 40)) / MAX_MATCHED_SAMPLES);
  let matched = -Infinity;
  for (let k = 0; k < points.length; k += stride)
    for (const pair of pairs) matched = Math.max(matched, matchedCouplingDb(network, points[k], pair) || -Infinity);
  // Matching lifts every coupling a little, which is no news.
  return matched > Math.max(limit, worst.range[1] + 1) ? { ...judgement, matchedCouplingDb: matched } : judgement;
}
