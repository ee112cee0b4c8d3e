// Holds every pair of a data set to the limits. The panel and `antcorr check` both do it through here.
import type { Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import type { Setup } from '../../setup/setup';
import type { Metric } from '../metrics/metric';
import { metricOfRow } from '../metrics/requirement';
import { pairsOf } from '../prepare';
import type { Study } from '../study';
import { type Question, judgeStudy, rowsOf } from './ofStudy';
import { type Judgement, gravestOf } from './verdict';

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
    const isAsked = ({ scope }: Metric): boolean => (scope === 'array') === isOfAllPorts;
    const metrics = question.metrics.filter(isAsked);
    const requirements = question.requirements?.filter((each) => isAsked(metricOfRow(each)));
    const first = rowsOf({ metrics, requirements }).at(0);
    for (const { study, pairs } of first ? groupsFor(first.metric, groups) : [])
      all.push(...(await judgeStudy(study, { ...question, metrics, requirements, pairs }, pace)));
  }
  return rowsOf(question).flatMap(
    ({ metric, requirement }) =>
      gravestOf(all.filter((each) => each.key === metric.key && each.requirement === requirement)) ?? [],
  );
}

/** One judgement for each requirement, and for each metric that is only reported: the gravest over bands or states. */
export function worstOfEach(judgements: readonly Judgement[]): Judgement[] {
  const byRow = new Map<string, Judgement[]>();
  for (const judgement of judgements) {
    const row = JSON.stringify([judgement.key, judgement.requirement]);
    byRow.set(row, [...(byRow.get(row) ?? []), judgement]);
  }
  return [...byRow.values()].flatMap((own) => gravestOf(own) ?? []);
}
