// The parts of a scene that judge bands.
import { ECC } from '../../analysis/metrics/correlation';
import { isEvidence } from '../../analysis/metrics/evidence';
import { AnswerCache } from '../../analysis/subject/answerCache';
import { checkTuner, tunerKeyOf } from '../../analysis/subject/check';
import { compareSources, isRankedByMargin } from '../../analysis/subject/compare';
import { type PairChoice, judgeSource, pairsIn } from '../../analysis/subject/judge';
import type { SourceStudy, Subject } from '../../analysis/subject/subject';
import { gravestOf } from '../../analysis/verdicts/verdict';
import type { Pace } from '../../common/pace';
import { type Problem, portsText } from '../../common/problem';
import { type Band, covers, hasBand } from '../../compute/network/bands';
import { type PairMatrix, worstPairMatrix } from '../../compute/pair/array';
import { correctionsOf } from '../summary';
import { tunerTableOf } from '../tunerTable';
import { type BandVerdict, type Rank, bandsTitle, describeBand, leastMarginText, unjudged } from '../verdicts';
import type { DataRequest, SceneData } from './data';

/** Judging all pairs takes time as the cube of the port count. */
const MAX_PORTS_FOR_ALL_PAIRS = 32;

const isSmallArray = ({ study: { network } }: SourceStudy): boolean =>
  network.ports > 2 && network.ports <= MAX_PORTS_FOR_ALL_PAIRS;

/** A requirement may be on any port, so an array that has some is judged whole, however long that takes. */
const isJudgedWhole = (source: SourceStudy): boolean =>
  isSmallArray(source) || (source.study.network.ports > 2 && Boolean(source.setup.requirements?.length));

export async function verdictDataOf(
  subject: Subject,
  { band, verdicts: wanted, tuner, rankingBands = band ? [band] : [] }: DataRequest,
  pace: Pace,
): Promise<Pick<SceneData, 'verdicts' | 'ranking' | 'tuner' | 'pairProblems'>> {
  const { setup, studies, checkedBands, standingBands } = subject;
  if (studies.length === 0 || !wanted) return { pairProblems: [] };
  const [primary] = studies;
  const key = tunerKeyOf(primary.setup);
  if (tuner && key && studies.length > 1 && studies.every((each) => tunerKeyOf(each.setup) === key))
    return tunerDataOf(subject, rankingBands, pace);
  const hasRequirements = Boolean(primary.setup.requirements?.length);
  const { network, pair } = primary.study;
  const ofSetup = standingBands ?? setup.bands ?? [];
  const hasWholeSweep =
    checkedBands?.length === 0 || ((wanted === 'report' || hasRequirements) && !band && ofSetup.length === 0);
  const named = hasWholeSweep ? [...ofSetup, undefined] : ofSetup;
  const bands = band ? [band, ...named.filter((other) => !other || !hasBand([band], other))] : named;

  const ofPair = bands.length > 0 ? await judgeSource(primary, { bands, pairs: 'shown' }, pace) : undefined;
  const ofAll =
    bands.length > 0 && isJudgedWhole(primary)
      ? await judgeSource(primary, { bands, pairs: 'judged' }, pace)
      : undefined;
  const title = primary.setup.pair ? 'The pair of the project' : 'All pairs';
  const verdicts = (ofPair?.bands ?? []).map(({ band: each, judgements }, k): BandVerdict => {
    const name = bandsTitle(each ? [each] : []);
    const own = `${name}${network.ports > 2 ? `; ${portsText(pair)}` : ''}`;
    const all = ofAll?.bands.at(k)?.judgements;
    const allPairs = all ? describeBand(title, all, network.ports) : ofAll && unjudged(title);
    return { ...describeBand(own, judgements, hasRequirements ? Math.min(2, network.ports) : 1), band: name, allPairs };
  });
  const { ranking, problems } = await rankingOf(studies.length > 1 ? studies : [], rankingBands, pace);
  const own = ofAll?.bands.length ? ofAll : hasRequirements ? ofPair : undefined;
  return { verdicts, ranking, pairProblems: [...(own?.problems ?? []), ...problems] };
}

/** In the bands on show, and in those that `check` judges. */
async function tunerDataOf(
  { studies, dataSets, checkedBands = [], isIncomplete = false }: Subject,
  shownBands: readonly Band[],
  pace: Pace,
): Promise<Pick<SceneData, 'tuner' | 'pairProblems'>> {
  const bands = [...checkedBands, ...shownBands.filter((band) => !hasBand(checkedBands, band))];
  // In their own order, so that a tie does not go to whichever has the cursor.
  const placeOf = ({ file, label }: SourceStudy): number =>
    dataSets.findIndex((each) => each.file === file && each.label === label);
  const states = studies
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .map((state) => ({ ...state, setup: { ...state.setup, bands } }));
  const checked = await checkTuner(states, isIncomplete, pace);
  return { tuner: tunerTableOf(checked, states[0].setup.tuner?.channelHz), pairProblems: checked.found };
}

async function rankingOf(
  studies: readonly SourceStudy[],
  bands: readonly Band[],
  pace: Pace,
): Promise<{ ranking: Rank[]; problems: Problem[] }> {
  const pairsOf = (source: SourceStudy): PairChoice => (isJudgedWhole(source) ? 'judged' : 'shown');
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
