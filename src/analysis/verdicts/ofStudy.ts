// Verdicts on the antennas as they are. Reflection and coupling come from the sweep, and ECC from the best evidence.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { matchedCouplingDb } from '../../compute/array/potential';
import { highestCorrelationAt } from '../../compute/circuit/antennaSample';
import { UNIFORM, isUniform } from '../../compute/farField/patternIntegrals';
import { type Band, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
import { spanHz } from '../../compute/network/network';
import { provingEfficiency } from '../../compute/pair/loss';
import { PairPoint } from '../../compute/pair/pairPoint';
import { type Agreement, AGREEMENT_TOLERANCE } from '../patterns/agreement';
import type { Study } from '../study';
import { isEvidence, patternsMislead } from './evidence';
import { type Question, sweepClaims } from './ofSweep';
import { type Claim, type Doubt, type Grounds, type Judgement, judge } from './verdict';
import { WorstCase } from './worstCase';

export interface StudyQuestion extends Question {
  /** Those from beyond the study, such as damage elsewhere in its file. */
  readonly problems?: readonly Problem[];
}

export async function judgeStudy(study: Study, question: StudyQuestion, pace: Pace): Promise<Judgement[]> {
  const { band, limits, problems = [] } = question;
  const grounds = groundsOf(study, band && [band], problems);
  const keys = question.keys.filter((key) => study.network.ports > 1 || key === 'reflectionDb');
  const judgements: Judgement[] = [];
  for (const claim of await sweepClaims(study, { ...question, keys }, pace))
    judgements.push(
      claim.key === 'ecc'
        ? await judgeEcc(study, claim, question, grounds, pace)
        : withMatchedCoupling(judge(claim, limits[claim.key], grounds), study, question),
    );
  return judgements;
}

/** It is only a remark, so a dense sweep or a large array is sampled. */
const MAX_MATCHED_SAMPLES = 400;

/** A mismatched pair hides its coupling. */
function withMatchedCoupling(judgement: Judgement, { network }: Study, { band, pairs }: Question): Judgement {
  const { key, verdict, limit = 0, worst } = judgement;
  if (key !== 'couplingDb' || verdict !== 'pass' || !worst) return judgement;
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

export function groundsOf(study: Study, bands: readonly Band[] | undefined, further: readonly Problem[]): Grounds {
  const { history } = study.dataSet;
  return {
    problems: [...study.problems, ...further],
    bands,
    isRenormalised: study.renormalisedOhms !== undefined || history?.isRenormalised === true,
    hasFixture: study.feeds.some((feed) => feed?.fixture) || history?.feeds.some(Boolean) === true,
    isDesign: false,
  };
}

async function judgeEcc(
  study: Study,
  bySweep: Claim,
  question: Question,
  grounds: Grounds,
  pace: Pace,
): Promise<Judgement> {
  const limit = question.limits.ecc;
  const byPatterns = patternClaim(study, question.band);
  const leading = leadingClaim(
    study,
    { ...bySweep, doubt: lapseOfEfficiencies(study, question) },
    byPatterns,
    question,
  );
  const judgement = withPartialPatterns(judge(leading, limit, grounds), byPatterns);
  if (judgement.basis !== 'lossless') {
    const [lossless] = study.efficiency
      ? await sweepClaims({ network: study.network, pair: study.pair }, { ...question, keys: ['ecc'] }, pace)
      : [bySweep];
    return { ...judgement, losslessWorst: lossless.worst.range };
  }
  const { verdict, worst } = judgement;
  if (verdict !== 'pass' || !worst) return judgement;
  return { ...judgement, provenFromEfficiency: provingEfficiency(Math.sqrt(worst.range[1]), limit ?? 1) };
}

/** Patterns lead if they fail or cover the band. Otherwise they can still show that the S-parameters mislead. */
function leadingClaim(study: Study, bySweep: Claim, byPatterns: Claim, { band, pairs, limits }: Question): Claim {
  const inBand = study.comparisons.filter((each) => !each.hasLapsed && isInBand(band, each.pattern.frequencyHz));
  const has = (wanted: Agreement): boolean => inBand.some(({ agreement }) => agreement === wanted);
  if (byPatterns.worst.breaks(limits.ecc)) return byPatterns;
  if (has('contradict')) return { ...bySweep, doubt: 'patterns-differ' };
  if (pairs.length > 1 || byPatterns.worst.doubtAgainst(limits.ecc))
    return patternsMislead(study.comparisons.filter(isEvidence), band, limits.ecc)
      ? { ...bySweep, doubt: 'patterns-differ' }
      : bySweep;

  const isProven = bySweep.basis === 'efficiencies' && !bySweep.worst.doubtAgainst(limits.ecc);
  const isRough = !isProven && inBand.some(({ pattern }) => pattern.isCoarse);
  // Where the sweep bears the patterns out, it also shows what happens between their frequencies.
  const isBorneOut = !has('differ') && isUniform(study.patterns?.environment ?? UNIFORM);
  const missesPeak = isBorneOut && bySweep.worst.breaks((Math.sqrt(limits.ecc ?? 1) + AGREEMENT_TOLERANCE) ** 2);
  return { ...byPatterns, doubt: isRough || missesPeak ? 'patterns-coarse' : undefined };
}

/** Short of a verdict, the worst figure that is shown is that of the patterns if theirs is the higher. */
function withPartialPatterns(judgement: Judgement, byPatterns: Claim): Judgement {
  const worst = byPatterns.worst.valueAgainst(judgement.limit);
  const isOpen = judgement.verdict !== 'pass' && judgement.verdict !== 'fail';
  return isOpen && worst && worst.range[1] >= (judgement.worst?.range[1] ?? 0)
    ? { ...judgement, basis: 'patterns', worst }
    : judgement;
}

export const patternsCover = (study: Study, band: Band | undefined): boolean =>
  patternClaim(study, band).worst.doubtAgainst(undefined) === undefined;

/** The patterns that can be relied on, as a sweep of their own. With no band, they must span the S-parameters. */
function patternClaim({ comparisons, network, pair }: Study, band: Band | undefined): Claim {
  const patterns = comparisons.flatMap((each) =>
    isEvidence(each) && each.agreement !== 'contradict' ? each.pattern : [],
  );
  const sampled = { frequenciesHz: Float64Array.from(patterns, ({ frequencyHz }) => frequencyHz) };
  const [fromHz, toHz] = spanHz(network);
  const judged = band ?? { name: '', fromHz, toHz };
  const worst = new WorstCase((Number.isNaN(judged.fromHz) && patterns.length === 1) || covers(sampled, judged));
  for (const { frequencyHz, ecc } of patterns) if (isInBand(band, frequencyHz)) worst.add(frequencyHz, pair, ecc, ecc);
  for (const { inside, outside, share } of edgesBetweenPoints(sampled, judged))
    worst.addEdge((1 - share) * patterns[inside].ecc + share * patterns[outside].ecc);
  return { key: 'ecc', worst, basis: 'patterns' };
}

/**
 * Efficiencies change with the terminations, and those that come with a new reference may well have been measured at
 * the old one. So a pass must also hold if they are carried from there, which only a two-port allows.
 */
function lapseOfEfficiencies(study: Study, { band, limits }: Question): Doubt | undefined {
  const { atOwnReference: network, efficiency, pair, renormalisedOhms } = study;
  if (!network || !efficiency || renormalisedOhms === undefined) return undefined;
  const point = new PairPoint({ network, pair, efficiency }, 0);
  const isProvenAt = (hertz: number, index: number): boolean =>
    !isInBand(band, hertz) ||
    highestCorrelationAt(point.moveTo(index), renormalisedOhms) ** 2 <= (limits.ecc ?? Infinity);
  return network.ports === 2 && network.frequenciesHz.every(isProvenAt) ? undefined : 'terminations-differ';
}
