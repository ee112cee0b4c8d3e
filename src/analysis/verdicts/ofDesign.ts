// Verdicts on the antennas behind a matching network, from all that is known of them together.
import type { FigureBounds } from '../../compute/circuit/known';
import { isInBand } from '../../compute/network/bands';
import { LIMIT_KEYS } from '../../compute/network/limits';
import type { MatchPlan } from '../matching/plan';
import type { Comparison } from '../patterns/agreement';
import type { Study } from '../study';
import { groundsOf } from './ofStudy';
import { type Doubt, type Judgement, judge } from './verdict';
import { WorstCase } from './worstCase';

/** `bounds` has one entry for each frequency at which the design is looked at. */
export function judgeDesign(bounds: readonly FigureBounds[], plan: MatchPlan): Judgement[] {
  const { limits, task, study, bands, problems } = plan;
  const grounds = { ...groundsOf(study, bands, problems), isDesign: true };
  const keys = LIMIT_KEYS.filter((key) => limits[key] !== undefined && (task.rails > 1 || key === 'reflectionDb'));
  return keys.map((key) => {
    const worst = new WorstCase(true);
    for (const each of bounds) {
      const [low, high] = key === 'ecc' ? each.correlation.map((value) => value * value) : each[key];
      worst.add(each.frequencyHz, study.pair, low, high);
    }
    if (key !== 'ecc') return judge({ key, worst }, limits[key], grounds);
    const basis = study.efficiency ? 'efficiencies' : 'lossless';
    return judge({ key, worst, basis, doubt: patternDoubt(plan) ?? lapseDoubt(study) }, limits[key], grounds);
  });
}

function patternDoubt({ study, bands }: MatchPlan): Doubt | undefined {
  const misleads = ({ pattern, agreement, hasLapsed }: Comparison): boolean =>
    !hasLapsed &&
    (agreement === 'differ' || agreement === 'contradict') &&
    bands.some((band) => isInBand(band, pattern.frequencyHz));
  return study.comparisons.some(misleads) ? 'patterns-differ' : undefined;
}

/** Efficiencies that come with a new reference may belong to the old one. */
const lapseDoubt = ({ efficiency, atOwnReference }: Study): Doubt | undefined =>
  efficiency && atOwnReference ? 'terminations-differ' : undefined;
