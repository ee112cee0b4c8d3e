// Which evidence leads for a metric that rests on the correlation, and what the other holds against it.
import { UNIFORM, isUniform } from '../../compute/farField/patternIntegrals';
import { type Band, isInBand } from '../../compute/network/bands';
import { ECC } from '../metrics/correlation';
import { MAX_FREQUENCY_OFFSET, isEvidence } from '../metrics/evidence';
import { type Agreement, type Comparison, AGREEMENT_TOLERANCE } from '../patterns/agreement';
import { holdsFromEarlierPlanes } from '../planes';
import type { Study } from '../study';
import type { Extent } from './ofSweep';
import type { Claim } from './verdict';

interface Claims {
  readonly bySweep: Claim;
  readonly byPatterns: Claim;
}

/**
 * The truth lies both under the bound from gains and in the range for the loss, so the narrower leads. A bound that
 * proves nothing leaves the S-parameters to say what holds if the antennas are lossless.
 */
function boundLeads({ bySweep, byPatterns }: Claims, limit: number | undefined): boolean {
  if (byPatterns.worst.doubtAgainst(limit)) return false;
  if (bySweep.evidence !== 'efficiencies') return limit !== undefined || !bySweep.worst.range;
  if (bySweep.worst.breaks(limit)) return false;
  return bySweep.worst.doubtAgainst(limit) !== undefined || bySweep.worst.reaches(byPatterns.worst);
}

/** Patterns lead if they fail or cover the band. Otherwise they can still show that the S-parameters mislead. */
export function bestClaim(
  study: Study,
  { bySweep, byPatterns }: Claims,
  { band, pairs }: Extent,
  limit: number | undefined,
): Claim {
  const isEcc = bySweep.key === ECC.key;
  // A limit on another metric says nothing of how much correlation it allows.
  const maxEcc = isEcc || limit === undefined ? limit : 0;
  const inBand = study.comparisons.filter((each) => !each.hasLapsed && isInBand(band, each.pattern.frequencyHz));
  const has = (wanted: Agreement): boolean => inBand.some(({ agreement }) => agreement === wanted);
  if (byPatterns.worst.breaks(limit)) return byPatterns;
  const bounds = (study.gainBounds ?? []).filter(({ frequencyHz }) => isInBand(band, frequencyHz));
  if (pairs.length === 1 && bounds.length > 0 && boundLeads({ bySweep, byPatterns }, limit)) {
    // Unless the gains show loss, the sweep shows what happens between their frequencies.
    const missesPeak = bySweep.worst.breaks(limit) && !study.problems.some(({ code }) => code === 'gains-show-loss');
    return {
      ...byPatterns,
      doubt: missesPeak || bounds.some(({ isCoarse }) => isCoarse) ? 'patterns-coarse' : undefined,
    };
  }
  if (has('contradict')) return { ...bySweep, doubt: 'patterns-differ' };
  if (pairs.length > 1 || !study.patterns || byPatterns.worst.doubtAgainst(limit))
    return patternsMislead(study.comparisons.filter(isEvidence), band, maxEcc)
      ? { ...bySweep, doubt: 'patterns-differ' }
      : {
          ...bySweep,
          doubt:
            maxEcc === undefined || holdsFromEarlierPlanes(study, band, maxEcc) ? undefined : 'terminations-differ',
        };

  const isProven = bySweep.evidence === 'efficiencies' && !bySweep.worst.doubtAgainst(limit);
  const isRough = !isProven && inBand.some(({ pattern }) => pattern.isCoarse);
  // Where the sweep bears the patterns out, it also shows what happens between their frequencies.
  const isBorneOut = !has('differ') && isUniform(study.patterns?.environment ?? UNIFORM);
  const tolerated = isEcc ? (Math.sqrt(limit ?? 1) + AGREEMENT_TOLERANCE) ** 2 : limit;
  const missesPeak = isBorneOut && bySweep.worst.breaks(tolerated);
  return { ...byPatterns, doubt: isRough || missesPeak ? 'patterns-coarse' : undefined };
}

/**
 * Whether patterns in or right beside a band show that its S-parameters may miss the true correlation. Patterns that
 * state no frequency may lie in any band.
 */
export function patternsMislead(
  comparisons: readonly Comparison[],
  band: Band | undefined,
  maxEcc = Infinity,
): boolean {
  const near = band && {
    ...band,
    fromHz: band.fromHz * (1 - MAX_FREQUENCY_OFFSET),
    toHz: band.toHz * (1 + MAX_FREQUENCY_OFFSET),
  };
  return comparisons.some(
    ({ pattern, agreement, hasLapsed }) =>
      !hasLapsed &&
      (Number.isNaN(pattern.frequencyHz) || isInBand(near, pattern.frequencyHz)) &&
      (agreement === 'differ' || agreement === 'contradict' || (agreement === 'unknown' && pattern.ecc > maxEcc)),
  );
}
