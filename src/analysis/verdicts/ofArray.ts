// Holds every pair of a data set to the limits. The panel and `antcorr check` both do it through here.
import type { Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import type { Setup } from '../../setup/setup';
import { pairsOf } from '../prepare';
import type { Study } from '../study';
import { type StudyQuestion, judgeStudy } from './ofStudy';
import { type Judgement, overall } from './verdict';

/** Pairs that are judged together, on one study. */
export interface PairGroup {
  readonly study: Study;
  readonly pairs: readonly Pair[];
}

/**
 * The pairs of a study's data set: the one that the setup names, or else all. A pair with patterns needs a study of
 * its own, and the others share one.
 */
export async function pairGroups(
  study: Study,
  setup: Setup,
  studyOfPair: (pair: Pair) => Promise<Study>,
): Promise<PairGroup[]> {
  const pairs = setup.pair ? [study.pair] : pairsOf(study);
  if (pairs.length === 1) return [{ study, pairs }];
  const hasPatterns = (pair: Pair): boolean => pair.every((port) => setup.patterns?.[port]);
  const plain = pairs.filter((pair) => !hasPatterns(pair));
  const groups: PairGroup[] = [];
  for (const group of [...(plain.length > 0 ? [plain] : []), ...pairs.filter(hasPatterns).map((pair) => [pair])])
    groups.push({ study: group[0].join() === study.pair.join() ? study : await studyOfPair(group[0]), pairs: group });
  // Efficiencies that patterns state belong to their own pair, but two that the user gives belong to none in particular.
  if (
    groups.some(
      ({ study: each }) => (setup.efficiency ?? each.dataSet.efficiency) && each.efficiency?.rows[0].length === 2,
    )
  )
    throw new Refusal(
      'bad-efficiency',
      'There are two efficiencies, and all pairs are to be judged. Give one for all ports or one for each, or choose the pair with --ports.',
    );
  return groups;
}

export async function judgeGroups(
  groups: readonly PairGroup[],
  question: Omit<StudyQuestion, 'pairs'>,
  pace: Pace,
): Promise<Judgement[]> {
  const all: Judgement[][] = [];
  for (const { study, pairs } of groups) all.push(await judgeStudy(study, { ...question, pairs }, pace));
  return all[0].map((_, k) => worstJudgement(all.map((judgements) => judgements[k])));
}

/** Of those with the gravest verdict, the one with the worst value; but a pass is only as sure as its weakest part. */
function worstJudgement(judgements: readonly Judgement[]): Judgement {
  const verdict = overall(judgements);
  const weakness = ({ basis }: Judgement): number => Number(verdict === 'pass' && basis === 'lossless');
  const highest = ({ worst }: Judgement): number => worst?.range[1] ?? -Number.MAX_VALUE;
  const [worst, ...others] = judgements
    .filter((judgement) => judgement.verdict === verdict)
    .sort((a, b) => highest(b) - highest(a));
  const lossless = [worst, ...others].find(weakness);
  return lossless ? { ...worst, provenFromEfficiency: lossless.provenFromEfficiency } : worst;
}
