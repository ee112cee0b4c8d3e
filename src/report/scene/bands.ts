import { isEvidence } from '../../analysis/verdicts/evidence';
import { type PairGroup, judgeGroups } from '../../analysis/verdicts/ofArray';
import { type StudyQuestion, judgeStudy } from '../../analysis/verdicts/ofStudy';
import type { Judgement } from '../../analysis/verdicts/verdict';
import type { Pace } from '../../common/pace';
import { problemOf } from '../../common/problem';
import { type Band, covers, hasBand } from '../../compute/network/bands';
import { LIMIT_KEYS } from '../../compute/network/limits';
import { type PairMatrix, worstPairMatrix } from '../../compute/pair/array';
import { correctionsOf, pairText } from '../summary';
import { type BandSummary, rank, summarise } from '../verdicts';
import { Answers } from './answers';
import type { DataRequest, PatternPair, SceneData } from './data';
import { type ShownStudy, type Subject, outerProblems } from './subject';

// The parts of a scene that judge bands.

const verdictAnswers = new Answers<Judgement[]>();
const matrixAnswers = new Answers<PairMatrix>();

/** Judging all pairs takes time as the cube of the port count. */
const MAX_PORTS_FOR_ALL_PAIRS = 32;

const isSmallArray = ({ study: { network } }: ShownStudy): boolean =>
  network.ports > 2 && network.ports <= MAX_PORTS_FOR_ALL_PAIRS;

/** Undefined if two efficiencies were given, which cannot serve all pairs. */
export function groupsOf(shown: ShownStudy): Promise<PairGroup[] | undefined> {
  return shown.groups().catch((thrown: unknown) => {
    if (problemOf(thrown).code !== 'bad-efficiency') throw thrown;
    return undefined;
  });
}

export async function bandDataOf(
  { setup, studies, judgesWholeSweep }: Subject,
  { band, verdicts, matrix }: DataRequest,
  pace: Pace,
): Promise<Pick<SceneData, 'summaries' | 'ranking' | 'worstPairs' | 'patternPairs'>> {
  if (studies.length === 0) return {};
  const { bands = [], limits = {} } = setup;
  const [leading] = studies;
  const { study } = leading;
  const questionOf = (shown: ShownStudy, judged: Band | undefined): StudyQuestion => ({
    pairs: [shown.study.pair],
    band: judged,
    keys: LIMIT_KEYS,
    limits,
    problems: outerProblems(shown),
  });
  const judge = (shown: ShownStudy, judged: Band | undefined): Promise<Judgement[]> => {
    const question = questionOf(shown, judged);
    return verdictAnswers.get(shown.study, question, () => judgeStudy(shown.study, question, pace));
  };
  /** As `antcorr check` does. */
  const judgeAll = async (shown: ShownStudy, judged: Band | undefined): Promise<Judgement[] | undefined> => {
    const [question, groups] = [questionOf(shown, judged), await groupsOf(shown)];
    const key = [question, shown.judgedPair ?? 'all'];
    return groups && verdictAnswers.get(shown.study, key, () => judgeGroups(groups, question, pace));
  };
  const allPairsIn = async (judged: Band | undefined): Promise<BandSummary> => {
    const title = leading.judgedPair ? 'The pair of the project' : 'All pairs';
    const judgements = await judgeAll(leading, judged);
    if (judgements) return { ...summarise(judged, judgements, true), title };
    const reason = 'give an efficiency for each port to judge them';
    return { title: `${title}: ${reason}`, verdict: 'cannot-tell', isIfLossless: false, rows: [], notes: [] };
  };

  const hasWholeSweep = judgesWholeSweep || (verdicts === 'report' && !band && bands.length === 0);
  const named = hasWholeSweep ? [...bands, undefined] : bands;
  const summaries: BandSummary[] = [];
  const all = band ? [band, ...named.filter((other) => !other || !hasBand([band], other))] : named;
  for (const each of verdicts ? all : []) {
    const summary = summarise(each, await judge(leading, each), false);
    summaries.push({
      ...summary,
      title: study.network.ports > 2 ? `${summary.title}; ${pairText({ portNames: [] }, study.pair)}` : summary.title,
      allPairs: isSmallArray(leading) ? await allPairsIn(each) : undefined,
    });
  }
  const files = [];
  for (const each of verdicts && studies.length > 1 ? studies : []) {
    const ofAll = isSmallArray(each) && !each.judgedPair ? await judgeAll(each, band) : undefined;
    files.push({
      name: [each.name, ...correctionsOf(each.study), ...(ofAll ? ['all pairs'] : [])].join(', '),
      judgements: ofAll ?? (await judge(each, band)),
    });
  }
  const worst =
    matrix === 'band' &&
    (await matrixAnswers.get(study, band ?? null, () => worstPairMatrix(study.network, band, pace)));
  return {
    summaries,
    ranking: rank(files, band),
    worstPairs: worst ? { matrix: worst, isCovered: covers(study.network, band) } : undefined,
    patternPairs: matrix && setup.patterns && isSmallArray(leading) ? await patternPairsOf(leading) : undefined,
  };
}

async function patternPairsOf(shown: ShownStudy): Promise<PatternPair[]> {
  return ((await groupsOf(shown)) ?? []).flatMap(({ study: { pair, comparisons } }) =>
    comparisons.filter(isEvidence).map(({ point, pattern: { frequencyHz, correlation } }) => ({
      pair,
      frequencyHz,
      point: point?.index,
      correlation,
    })),
  );
}
