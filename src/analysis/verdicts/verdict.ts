// The one function that gives a verdict: for `check`, the panel, Match, comparisons and the report.
//
// Its neighbours only gather a claim, which is the worst that a metric is known to be and may be:
//   ofSweep    by one kind of evidence                          ofDesign   behind a matching network
//   ofStudy    by the best, which `ofCorrelation` chooses       ofArray    over all pairs
//   ofRadiation  for a gain or an efficiency, by any that decides
// `judge` then asks three things in turn, and a pass is what is left:
//   1. Is the metric certainly over the limit? Then it fails.
//   2. Could it be over: is a point undefined, a range too wide, or a part of the band unseen? See `WorstCase`.
//   3. Does any problem with the data or the setup withhold this verdict? See `../problems/table.ts`.
import type { Problem } from '../../common/problem';
import type { Range } from '../../common/range';
import { type Direction, type Provenance, provenanceOf } from '../metrics/metric';
import type { Requirement } from '../metrics/requirement';
import { type Circumstances, type ProblemDoubt, doubtFrom } from '../problems/table';
import { type CoverageDoubt, type WorstCase, type WorstValue, signOf } from './worstCase';

export type Verdict = 'pass' | 'fail' | 'cannot-tell';

/** Why a verdict is "cannot tell". */
export type Doubt =
  | CoverageDoubt
  | ProblemDoubt
  | 'patterns-coarse'
  | 'stated-ecc'
  | 'stated-without-port'
  | 'plane-without-value'
  | 'no-evidence'
  | 'uncertainty-not-counted'
  | 'loss-not-counted'
  | 'not-followed'
  | 'not-designed-for';

/** What is known of one metric over a band. */
export interface Claim<Key = string> extends Provenance {
  readonly key: Key;
  readonly worst: WorstCase;
  readonly isOfCorrelation?: boolean;
  /** It is more than the size of one term, and may rest on phases. */
  readonly isCompound?: boolean;
  /** What other evidence holds against it. */
  readonly doubt?: Doubt;
}

/** All that may stand in the way of a pass, whichever metric it is on. */
export interface VerdictContext extends Omit<Circumstances, 'isOfCorrelation' | 'isCompound' | 'evidence'> {
  readonly problems: readonly Problem[];
}

/** One metric held to its limit. */
export interface Judgement<Key = string> extends Provenance {
  readonly key: Key;
  /** Absent, as the verdict is, if the metric is only reported. */
  readonly limit?: number;
  readonly requirement?: Requirement;
  /** On which side of the limit it fails. */
  readonly worse?: Direction;
  readonly verdict?: Verdict;
  /** On the requirement's aim, if it has one. */
  readonly aimVerdict?: Verdict;
  readonly doubt?: Doubt;
  readonly worst?: WorstValue;
  /** The worst ECC if the antennas were lossless, where something better leads. */
  readonly losslessWorst?: Range;
  /** For a lossless pass: the radiation efficiency of both antennas from which it holds with loss too. */
  readonly provenFromEfficiency?: number;
  /** For a pass on coupling that rests on mismatch: what the coupling would be once the ports are matched. */
  readonly matchedCouplingDb?: number;
}

export function judge<Key>(claim: Claim<Key>, limit: number | undefined, context: VerdictContext): Judgement<Key> {
  const { key, worst, evidence, isOfCorrelation = false, isCompound } = claim;
  // Spreads come last, since V8 is many times slower to add members to a copy.
  const value = { key, limit, worse: worst.worse, worst: worst.valueAgainst(limit), ...provenanceOf(claim) };
  if (worst.breaks(limit)) return { verdict: 'fail', ...value };
  const doubt =
    worst.doubtAgainst(limit) ??
    (limit === undefined
      ? undefined
      : (doubtFrom(context.problems, { isOfCorrelation, isCompound, evidence, ...context }) ?? claim.doubt));
  return { doubt, verdict: limit === undefined ? undefined : doubt ? 'cannot-tell' : 'pass', ...value };
}

/** One failure fails all, and one doubt spoils a pass. With no limits there is no verdict. */
export function overall(parts: readonly { readonly verdict?: Verdict }[]): Verdict | undefined {
  return (['fail', 'cannot-tell', 'pass'] as const).find((verdict) => parts.some((part) => part.verdict === verdict));
}

/** Of those with the gravest verdict, the one with the worst value; but a pass is only as sure as its weakest part. */
export function gravestOf(judgements: readonly Judgement[]): Judgement | undefined {
  if (judgements.length < 2) return judgements.at(0);
  const verdict = overall(judgements);
  const sign = signOf(judgements[0].worse);
  const badness = ({ worst }: Judgement): number => (worst ? sign * worst.range[sign > 0 ? 1 : 0] : -Number.MAX_VALUE);
  const gravest = judgements.filter((each) => each.verdict === verdict).sort((a, b) => badness(b) - badness(a));
  return {
    ...gravest[0],
    aimVerdict: overall(judgements.map(({ aimVerdict }) => ({ verdict: aimVerdict }))),
    doubt: gravest.find(({ doubt }) => doubt)?.doubt,
    provenFromEfficiency: gravest.find((each) => each.provenFromEfficiency !== undefined)?.provenFromEfficiency,
  };
}
