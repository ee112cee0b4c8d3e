// The parts of a scene that judge bands.
import { ECC } from '../../analysis/metrics/correlation';
import { isEvidence } from '../../analysis/metrics/evidence';
import { AnswerCache } from '../../analysis/subject/answerCache';
import { compareSources, isRankedByMargin } from '../../analysis/subject/compare';
import { type PairChoice, judgeSource, pairsIn } from '../../analysis/subject/judge';
import type { SourceStudy, Subject } from '../../analysis/subject/subject';
import { gravestOf } from '../../analysis/verdicts/verdict';
import type { Pace } from '../../common/pace';
import { type Problem, portsText } from '../../common/problem';
import { type Band, covers, hasBand } from '../../compute/network/bands';
import { type PairMatrix, worstPairMatrix } from '../../compute/pair/array';
import { correctionsOf } from '../summary';
import { type BandVerdict, type Rank, bandsTitle, describeBand, leastMarginText, unjudged } from '../verdicts';
import type { DataRequest, SceneData } from './data';

/** Judging all pairs takes time as the cube of the port count. */
const MAX_PORTS_FOR_ALL_PAIRS = 32;

const isSmallArray = ({ study: { network } }: SourceStudy): boolean =>
  network.ports > 2 && network.ports <= MAX_PORTS_FOR_ALL_PAIRS;

export async function verdictDataOf(
  { setup, studies, checkedBands, standingBands }: Subject,
  { band, verdicts: wanted, rankingBands = band ? [band] : [] }: DataRequest,
  pace: Pace,
): Promise<Pick<SceneData, 'verdicts' | 'ranking' | 'pairProblems'>> {
  if (studies.length === 0 || !wanted) return { pairProblems: [] };
  const [primary] = studies;
  const { network, pair } = primary.study;
  const ofSetup = standingBands ?? setup.bands ?? [];
  const hasWholeSweep = checkedBands?.length === 0 || (wanted === 'report' && !band && ofSetup.length === 0);
  const named = hasWholeSweep ? [...ofSetup, undefined] : ofSetup;
  const bands = band ? [band, ...named.filter((other) => !other || !hasBand([band], other))] : named;

  const ofPair = bands.length > 0 ? (await judgeSource(primary, { bands, pairs: 'shown' }, pace)).bands : [];
  const ofAll =
    bands.length > 0 && isSmallArray(primary)
      ? await judgeSource(primary, { bands, pairs: 'judged' }, pace)
      : undefined;
  const title = primary.setup.pair ? 'The pair of the project' : 'All pairs';
  const verdicts = ofPair.map(({ band: each, judgements }, k): BandVerdict => {
    const own = `${bandsTitle(each ? [each] : [])}${network.ports > 2 ? `; ${portsText(pair)}` : ''}`;
    const all = ofAll?.bands.at(k)?.judgements;
    const allPairs = all ? describeBand(title, all, network.ports) : ofAll && unjudged(title);
    return { ...describeBand(own, judgements, primary.setup.requirements ? Math.min(2, network.ports) : 1), allPairs };
  });
  const { ranking, problems } = await rankingOf(studies.length > 1 ? studies : [], rankingBands, pace);
  return { verdicts, ranking, pairProblems: [...(ofAll?.bands.length ? ofAll.problems : []), ...problems] };
}

async function rankingOf(
  studies: readonly SourceStudy[],
  bands: readonly Band[],
  pace: Pace,
): Promise<{ ranking: Rank[]; problems: Problem[] }> {
  const pairsOf = (source: SourceStudy): PairChoice => (isSmallArray(source) ? 'judged' : 'shown');
  const compared = await compareSources(studies, { bands, pairsOf }, pace);
  const ranking = compared.map(({ index, judgements }): Rank => {
    const { name, study, setup } = studies[index];
    const pair = pairsOf(studies[index]) === 'shown' ? study.pair : setup.pair;
    const scope = study.network.ports > 2 ? [pair ? portsText(pair) : 'all pairs'] : [];
    const title = bandsTitle(bands);
    return {
      sweep: index,
      name: [name, ...correctionsOf(study), ...scope].join(', '),
      verdict: judgements.length > 0 ? describeBand(title, judgements, 1) : unjudged(title),
      margin: isRankedByMargin(studies) ? leastMarginText(judgements) : undefined,
    };
  });
  const problems = compared.flatMap(({ index, problems: own }) =>
    own.map((problem) => ({ ...problem, line: undefined, message: `${studies[index].name}: ${problem.message}` })),
  );
  return { ranking, problems };
}

const matrices = new AnswerCache<PairMatrix>();

export async function arrayDataOf(
  { studies }: Subject,
  { matrix, bands = [] }: DataRequest,
  pace: Pace,
): Promise<Pick<SceneData, 'worstPairs' | 'patternPairs' | 'pairProblems'>> {
  const source = studies.at(0);
  if (!source || !matrix) return { pairProblems: [] };
  const { network } = source.study;
  const { groups = [], problems = [] } = isSmallArray(source) ? await pairsIn(source, 'all') : {};
  const patternPairs = groups.flatMap(({ study: { pair, comparisons } }) =>
    comparisons.filter(isEvidence).map(({ point, pattern: { frequencyHz, correlation } }) => ({
      pair,
      frequencyHz,
      point: point?.index,
      correlation,
    })),
  );
  if (matrix === 'cursor') return { patternPairs, pairProblems: problems };
  const judged =
    groups.length > 0 ? (await judgeSource(source, { bands, pairs: 'all', metrics: [ECC] }, pace)).bands : [];
  const judgements = judged.flatMap((band) => band.judgements);
  const worstPairs = {
    matrix: await matrices.get(source.study, bands, () => worstPairMatrix(network, bands, pace)),
    isCovered: bands.every((band) => covers(network, band)),
    ecc: gravestOf(judgements),
  };
  return { worstPairs, patternPairs, pairProblems: problems };
}
