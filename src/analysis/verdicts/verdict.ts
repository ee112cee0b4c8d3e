// The one function that gives a verdict: for `check`, the panel, Match, comparisons and the report.
//
// Its neighbours only gather a claim, which is the worst that a figure is known to be and may be:
//   ofSweep    from the S-parameters, with their error and loss       ofDesign   behind a matching network
//   ofStudy    from the sweep or the patterns, whichever is better    ofArray    over all pairs
// `judge` then asks three things in turn, and a pass is what is left:
//   1. Is the figure certainly over the limit? Then it fails.
//   2. Could it be over: is a point undefined, a range too wide, or a part of the band unseen? See `WorstCase`.
//   3. Does any problem with the data or the setup withhold this verdict? See `../problems/table.ts`.
import type { Problem } from '../../common/problem';
import type { Range } from '../../common/range';
import type { LimitKey } from '../../compute/network/limits';
import { type Circumstances, type ProblemDoubt, doubtFrom } from '../problems/table';
import type { Basis } from './evidence';
import type { CoverageDoubt, WorstCase, WorstValue } from './worstCase';

export type Verdict = 'pass' | 'fail' | 'cannot-tell';

/** Why a verdict is "cannot tell". */
export type Doubt = CoverageDoubt | ProblemDoubt | 'patterns-coarse';

/** What is known of one figure over a band. */
export interface Claim<Key = LimitKey> {
  readonly key: Key;
  readonly worst: WorstCase;
  /** For ECC, what it rests on. */
  readonly basis?: Basis;
  /** What other evidence holds against it. */
  readonly doubt?: Doubt;
}

/** All that may stand in the way of a pass, whichever figure it is on. */
export interface Grounds extends Omit<Circumstances, 'isEcc' | 'basis'> {
  readonly problems: readonly Problem[];
}

/** One figure held to its limit. */
export interface Judgement<Key = LimitKey> {
  readonly key: Key;
  /** Absent, as the verdict is, if the figure is only reported. */
  readonly limit?: number;
  readonly verdict?: Verdict;
  readonly doubt?: Doubt;
  readonly worst?: WorstValue;
  readonly basis?: Basis;
  /** The worst ECC if the antennas were lossless, where something better leads. */
  readonly losslessWorst?: Range;
  /** For a lossless pass: the radiation efficiency of both antennas from which it holds with loss too. */
  readonly provenFromEfficiency?: number;
  /** For a pass on coupling that rests on mismatch: what the coupling would be once the ports are matched. */
  readonly matchedCouplingDb?: number;
}

export function judge<Key>(claim: Claim<Key>, limit: number | undefined, grounds: Grounds): Judgement<Key> {
  const { key, worst, basis } = claim;
  const figure = { key, limit, basis, worst: worst.valueAgainst(limit) };
  if (worst.breaks(limit)) return { ...figure, verdict: 'fail' };
  const doubt =
    worst.doubtAgainst(limit) ??
    (limit === undefined
      ? undefined
      : (doubtFrom(grounds.problems, { ...grounds, isEcc: key === 'ecc', basis }) ?? claim.doubt));
  return { ...figure, doubt, verdict: limit === undefined ? undefined : doubt ? 'cannot-tell' : 'pass' };
}

/** One failure fails all, and one doubt spoils a pass. With no limits there is no verdict. */
export function overall(parts: readonly { readonly verdict?: Verdict }[]): Verdict | undefined {
  return (['fail', 'cannot-tell', 'pass'] as const).find((verdict) => parts.some((part) => part.verdict === verdict));
}
