// Holds every pair of a data set to the limits. The panel and `antcorr check` both do it through here.
import type { Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import type { Setup } from '../../setup/setup';
import { metricOf } from '../metrics';
import type { Metric } from '../metrics/metric';
import { pairsOf } from '../prepare';
import type { Study } from '../study';
import { type Question, judgeStudy } from './ofStudy';
import { type Judgement, overall } from './verdict';
import { signOf } from './worstCase';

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

/** A metric of all ports together is asked once, and of every pair at once. */
export const groupsFor = ({ scope }: Metric, groups: readonly PairGroup[]): readonly PairGroup[] =>
  scope === 'array' ? [{ study: groups[0].study, pairs: groups.flatMap(({ pairs }) => pairs) }] : groups;

export async function judgeGroups(
  groups: readonly PairGroup[],
  question: Omit<Question, 'pairs'>,
  pace: Pace,
): Promise<Judgement[]> {
  const all: Judgement[] = [];
  for (const isOfAllPorts of [false, true]) {
    const metrics = question.metrics.filter(({ scope }) => (scope === 'array') === isOfAllPorts);
    for (const { study, pairs } of metrics.length > 0 ? groupsFor(metrics[0], groups) : [])
      all.push(...(await judgeStudy(study, { ...question, metrics, pairs }, pace)));
  }
  return worstOfEach(question.metrics, all);
}

/** One judgement for each of the metrics that has any. */
export function worstOfEach(metrics: readonly Metric[], judgements: readonly Judgement[]): Judgement[] {
  return metrics.flatMap((metric) => {
    const own = judgements.filter(({ key }) => key === metric.key);
    return own.length > 0 ? worstJudgement(own) : [];
  });
}

/** Of those with the gravest verdict, the one with the worst value; but a pass is only as sure as its weakest part. */
function worstJudgement(judgements: readonly Judgement[]): Judgement {
  const verdict = overall(judgements);
  const sign = signOf(metricOf(judgements[0].key).worse);
  const badness = ({ worst }: Judgement): number => (worst ? sign * worst.range[sign > 0 ? 1 : 0] : -Number.MAX_VALUE);
  const gravest = judgements.filter((each) => each.verdict === verdict).sort((a, b) => badness(b) - badness(a));
  return {
    ...gravest[0],
    doubt: gravest.find(({ doubt }) => doubt)?.doubt,
    provenFromEfficiency: gravest.find((each) => each.provenFromEfficiency !== undefined)?.provenFromEfficiency,
  };
}
