import { atFrequencies } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, info, warning } from '../../common/problem';
import { sameFrequency } from '../../common/units';
import { scaled } from '../../compute/circuit/abcd';
import { sampleAt } from '../../compute/circuit/antennaSample';
import { loadOf } from '../../compute/circuit/load';
import { distanceFromDisc } from '../../compute/circuit/patternCorrelation';
import type { MatchTarget } from '../../compute/circuit/sampling';
import { isUniform } from '../../compute/farField/patternIntegrals';
import { covers } from '../../compute/network/bands';
import { allPairs, floorIndex } from '../../compute/network/network';
import { add, polar } from '../../compute/numerics/complex';
import type { Setup } from '../../setup/setup';
import { studyOf } from '../applySetup';
import type { AttachmentCache } from '../attachmentCache';
import { type Comparison, AGREEMENT_TOLERANCE } from '../patterns/agreement';
import type { Study } from '../study';
import { isEvidence } from '../metrics/evidence';

// Which patterns can be carried through a network, and at which frequencies.

/** Remarks go into `problems`. */
export function patternsBehind(study: Study, hasSamePhase: boolean, problems: Problem[]): MatchTarget['patternAt'] {
  const usable = study.comparisons.flatMap((each) =>
    isEvidence(each) && each.point && each.agreement !== 'contradict' ? { ...each, point: each.point } : [],
  );
  if (!study.patterns || usable.length === 0) return undefined;
  const reason = !study.efficiency
    ? 'they state no power. Give the efficiency of each antenna'
    : !isUniform(study.patterns.environment) && 'they are weighted for an environment that is not uniform';
  if (reason)
    return void problems.push(
      info('patterns-not-carried', `The patterns are not carried through the network, since ${reason}.`),
    );
  const refuting = usable.filter(({ point, pattern }) => {
    const { lossy } = loadOf(sampleAt(point), { traceSeconds: [], band: 0, origin: 'point', radios: [] });
    return hasSamePhase && !(lossy && distanceFromDisc(pattern.r12, lossy) <= AGREEMENT_TOLERANCE);
  });
  if (refuting.length > 0) {
    const where = atFrequencies(refuting.map(({ pattern }) => pattern));
    problems.push(
      warning(
        'phase-reference-differs',
        `The phase of the patterns cannot be referred to the ports of these S-parameters${where}, so it is not used.`,
      ),
    );
  }
  const hasPhase = hasSamePhase && refuting.length === 0;
  const sampled = { frequenciesHz: Float64Array.from(usable, ({ point }) => point.frequencyHz) };
  return (hertz) => {
    const below = floorIndex(sampled.frequenciesHz, hertz * (1 + 1e-9));
    const [fromHz, toHz] = [sampled.frequenciesHz[below], sampled.frequenciesHz[below + 1]];
    if (sameFrequency(fromHz, hertz)) return { r12: usable[below].pattern.r12, hasPhase };
    // Between two patterns of a sweep, but never beyond them or across a wide step.
    if (!(toHz - fromHz <= MAX_STEP * hertz) || !covers(sampled, { name: '', fromHz, toHz })) return undefined;
    const share = (hertz - fromHz) / (toHz - fromHz);
    const [first, second] = [usable[below].pattern, usable[below + 1].pattern];
    const blended = add(scaled(first.r12, 1 - share), scaled(second.r12, share));
    return {
      r12: polar((1 - share) * first.correlation + share * second.correlation, Math.atan2(blended.im, blended.re)),
      hasPhase,
    };
  };
}

/** As a share of the frequency. */
const MAX_STEP = 0.05;

export async function patternsOfOtherPairs(
  study: Study,
  setup: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const pair of allPairs(study.network.ports))
    if (pair.every((port) => setup.patterns?.[port]) && pair.some((port) => !study.pair.includes(port)))
      comparisons.push(...(await studyOf(study.dataSet, { ...setup, pair }, attachments, pace)).comparisons);
  return comparisons;
}
