// The parts of the panel's data that judge bands. Each answer is kept with its study, since every zoom asks again.
import type { Study } from '../../analysis/study';
import { judgeGroups, pairGroups } from '../../analysis/verdicts/ofArray';
import { type StudyQuestion, judgeStudy } from '../../analysis/verdicts/ofStudy';
import type { Judgement } from '../../analysis/verdicts/verdict';
import type { Pace } from '../../common/pace';
import { problemOf } from '../../common/problem';
import { type Band, covers, hasBand } from '../../compute/network/bands';
import { LIMIT_KEYS } from '../../compute/network/limits';
import type { Pair } from '../../compute/network/network';
import { type PairMatrix, worstPairMatrix } from '../../compute/pair/array';
import type { DataRequest, PanelData } from '../../protocol';
import { correctionsOf, pairText } from '../../report/summary';
import { type BandSummary, rank, summarise } from '../../report/verdicts';
import type { NamedStudy, OpenStudies } from './openStudies';

const MAX_ANSWERS = 64;

const verdictCache = new WeakMap<Study, Map<string, Judgement[]>>();
const matrices = new WeakMap<Study, Map<string, PairMatrix>>();

async function remembered<T>(
  cache: WeakMap<Study, Map<string, T>>,
  study: Study,
  question: unknown,
  answer: () => Promise<T>,
): Promise<T> {
  const answers = cache.get(study) ?? new Map<string, T>();
  const key = JSON.stringify(question);
  const value = answers.get(key) ?? (await answer());
  if (answers.size >= MAX_ANSWERS) answers.clear();
  cache.set(study, answers.set(key, value));
  return value;
}

/** Judging all pairs takes time as the cube of the port count. */
const MAX_PORTS_FOR_ALL_PAIRS = 32;

export async function bandDataOf(
  { source, studies }: OpenStudies,
  { band, verdicts, matrix }: DataRequest,
  pace: Pace,
): Promise<Pick<PanelData, 'summaries' | 'ranking' | 'worstPairs'>> {
  if (!source || studies.length === 0) return {};
  const { bands = [], limits = {} } = source.setup;
  const [leading] = studies;
  const { study } = leading;
  const questionOf = (named: NamedStudy, judged: Band | undefined): StudyQuestion => ({
    pairs: [named.study.pair],
    band: judged,
    keys: LIMIT_KEYS,
    limits,
    // The panel knows more problems than the study: those of its project, and of the rest of its file.
    problems: named.problems.filter((problem) => !named.study.problems.includes(problem)),
  });
  const judge = (named: NamedStudy, judged: Band | undefined): Promise<Judgement[]> => {
    const question = questionOf(named, judged);
    return remembered(verdictCache, named.study, question, () => judgeStudy(named.study, question, pace));
  };
  /** As `antcorr check` does: the pair that the project names, or else all. */
  const judgeAll = async (judged: Band | undefined): Promise<BandSummary> => {
    const question = questionOf(leading, judged);
    const setup = { ...source.setup, pair: source.project?.setup.pair };
    const title = setup.pair ? 'The pair of the project' : 'All pairs';
    const studyOfPair = async (pair: Pair): Promise<Study> => {
      const found = await source.revision?.study(leading.dataSet, setup, pair);
      return found?.study ?? { ...study, problems: found?.problems ?? [] };
    };
    try {
      const judgements = await remembered(verdictCache, study, [question, setup.pair ?? 'all'], async () =>
        judgeGroups(
          await pairGroups(setup.pair ? await studyOfPair(setup.pair) : study, setup, studyOfPair),
          question,
          pace,
        ),
      );
      return { ...summarise(judged, judgements, true), title };
    } catch (thrown) {
      if (problemOf(thrown).code !== 'bad-efficiency') throw thrown;
      const reason = 'two efficiencies cannot serve them all';
      return { title: `${title}: ${reason}`, verdict: 'cannot-tell', isIfLossless: false, rows: [], notes: [] };
    }
  };

  // With no band of their own, a project's limits and a report are about the whole sweep.
  const { limits: projectLimits, bands: projectBands } = source.project?.setup ?? {};
  const hasWholeSweep =
    (projectLimits && !projectBands?.length) || (verdicts === 'report' && !band && bands.length === 0);
  const named = hasWholeSweep ? [...bands, undefined] : bands;
  const { ports } = study.network;
  const summaries: BandSummary[] = [];
  const all = band ? [band, ...named.filter((other) => !other || !hasBand([band], other))] : named;
  for (const each of verdicts ? all : []) {
    const summary = summarise(each, await judge(leading, each), false);
    summaries.push({
      ...summary,
      title: ports > 2 ? `${summary.title}; ${pairText({ portNames: [] }, study.pair)}` : summary.title,
      allPairs: ports > 2 && ports <= MAX_PORTS_FOR_ALL_PAIRS ? await judgeAll(each) : undefined,
    });
  }
  const files = [];
  for (const each of verdicts && studies.length > 1 ? studies : [])
    files.push({ name: [each.name, ...correctionsOf(each.study)].join(', '), judgements: await judge(each, band) });
  const worst =
    matrix === 'band' &&
    (await remembered(matrices, study, band ?? null, () => worstPairMatrix(study.network, band, pace)));
  return {
    summaries,
    ranking: rank(files, band),
    worstPairs: worst ? { matrix: worst, isCovered: covers(study.network, band) } : undefined,
  };
}
