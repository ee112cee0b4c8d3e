// Does this source meet its requirements? `check`, the panel and the report all ask here.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import type { Setup } from '../../setup/setup';
import { LIMITED_METRICS } from '../metrics';
import { ECC } from '../metrics/correlation';
import type { Metric } from '../metrics/metric';
import { type Requirement, metricOfRow, requirementsOf } from '../metrics/requirement';
import { pairsOf } from '../prepare';
import type { Study } from '../study';
import { inapplicableRows, requirementsByBand } from '../verdicts/applicability';
import { type PairGroup, judgeGroups } from '../verdicts/ofArray';
import { type Judgement, overall } from '../verdicts/verdict';
import { AnswerCache } from './answerCache';
import { type JudgedPairs, type SourceStudy, outerProblems } from './subject';

/** The pair on show; those that `check` judges; or every pair, whichever the setup names. */
export type PairChoice = 'shown' | 'judged' | 'all';

export interface BandJudgements {
  /** Absent for the whole sweep. */
  readonly band?: Band;
  readonly judgements: readonly Judgement[];
}

export interface SourceJudgements {
  /** Empty if the setup cannot serve all pairs. */
  readonly bands: readonly BandJudgements[];
  /** Those that came to light in other pairs than the one on show, and requirements that apply to nothing. */
  readonly problems: readonly Problem[];
}

export async function pairsIn(source: SourceStudy, choice: PairChoice): Promise<JudgedPairs> {
  const { study } = source;
  const shown = { study, pairs: [study.pair] };
  if (choice === 'shown') return { groups: [shown], problems: [] };
  const judged = await source.judgedPairs();
  if (choice === 'judged' || (judged.groups.length > 0 && !source.setup.pair)) return judged;
  // The setup's efficiencies may be those of one pair alone, so the others are taken as lossless, and say so.
  const pairs = pairsOf(study).filter((pair) => !pair.every((port) => study.pair.includes(port)));
  const others = {
    study: { ...study, efficiency: undefined, patterns: undefined, comparisons: [], gainBounds: [] },
    pairs,
  };
  return { groups: pairs.length > 0 ? [shown, others] : [shown], problems: [] };
}

/** Tells the pairs of one study from other pairs of it, in the key of a cache. */
export const pairsKey = (groups: readonly PairGroup[]): unknown => groups.map(({ pairs }) => [pairs[0], pairs.length]);

const answers = new AnswerCache<Judgement[]>();

export interface JudgeQuestion {
  /** With none it is judged on its whole sweep. A requirement with bands of its own adds those. */
  readonly bands: readonly (Band | undefined)[];
  readonly pairs: PairChoice;
  /** Only these, and only in the bands that are asked about. One that nothing bounds is reported, and has no verdict. */
  readonly metrics?: readonly Metric[];
  /** Nothing is reported beside the requirements. */
  readonly isRequiredOnly?: boolean;
  /** In the place of the setup's. */
  readonly requirements?: readonly Requirement[];
}

export async function judgeSource(source: SourceStudy, question: JudgeQuestion, pace: Pace): Promise<SourceJudgements> {
  const { setup, study } = source;
  const { metrics: only, isRequiredOnly } = question;
  // The correlation is the paper's answer, and stands first whatever else is required.
  const reported = only ?? (isRequiredOnly ? [] : setup.requirements?.length ? [ECC] : LIMITED_METRICS);
  const required = (question.requirements ?? requirementsOf(setup)).filter(
    (each) => only?.includes(metricOfRow(each)) ?? true,
  );
  const { groups, problems } = await pairsIn(source, question.pairs);
  const idle = inapplicableRows(setup, study);
  const bands: BandJudgements[] = [];
  const unmet = new Map<string, Problem>();
  for (const { band, requirements, isOwn } of groups.length === 0 ? [] : requirementsByBand(required, question.bands)) {
    if (isOwn ? only : isRequiredOnly && requirements.length === 0) continue;
    const metrics = isOwn ? [] : reported;
    const judgedWith = (further: readonly Problem[]): Promise<Judgement[]> => {
      const asked = { band, requirements, problems: [...outerProblems(source), ...idle, ...further] };
      const key = [asked, metrics.map(({ name }) => name), pairsKey(groups)];
      return answers.get(study, key, () => judgeGroups(groups, { ...asked, metrics }, pace));
    };
    const judgements = await judgedWith([]);
    const further =
      overall(judgements) === 'pass' ? await unmetOf({ ...setup, requirements }, study, groups, band) : [];
    for (const problem of further) unmet.set(problem.message, problem);
    bands.push({ band, judgements: further.length > 0 ? await judgedWith(further) : judgements });
  }
  return { bands, problems: [...idle, ...problems, ...unmet.values()] };
}

/** With a chosen design, the radios and stop bands belong to the verdict on that. */
async function unmetOf(setup: Setup, study: Study, groups: readonly PairGroup[], band?: Band): Promise<Problem[]> {
  if (setup.design?.length || !(setup.radios ?? setup.stopBands)) return [];
  const { unmetWithoutNetwork } = await import('../withoutNetwork');
  return unmetWithoutNetwork(setup, study, [...new Set(groups.flatMap(({ pairs }) => pairs).flat())], band);
}
