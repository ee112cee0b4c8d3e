// Verdicts from the best evidence that there is for a band.
import type { Pace } from '../../common/pace';
import type { Range } from '../../common/range';
import { type Band, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
import { spanHz } from '../../compute/network/network';
import { provingEfficiency } from '../../compute/pair/loss';
import type { Study } from '../study';
import type { Basis } from './evidence';
import { type Doubt, type Judgement, type Question, Worst, judgeBand } from './ofSweep';

/** A judgement, and for ECC what it rests on. */
export interface Ruling extends Judgement {
  readonly basis?: Basis;
  /** The worst ECC if the antennas were lossless, where something better leads. */
  readonly losslessWorst?: Range;
  /** For a lossless pass: the radiation efficiency of both antennas from which it holds with loss too. */
  readonly provenFromEfficiency?: number;
}

export interface StudyQuestion extends Question {
  /** A reason from beyond the study why nothing may pass, such as damage elsewhere in its file. */
  readonly doubt?: Doubt;
}

/** What the sweep says, overruled by attached patterns and tempered by damage to the file. */
export async function judgeStudy(study: Study, question: StudyQuestion, pace: Pace): Promise<Ruling[]> {
  const doubt = question.doubt ?? doubtAbout(study);
  const rulings: Ruling[] = [];
  const keys = question.keys.filter((key) => study.network.ports > 1 || key === 'reflectionDb');
  for (const judgement of await judgeBand(study, { ...question, keys }, pace)) {
    const ruling = judgement.key === 'ecc' ? await ruleOnEcc(study, judgement, question, pace) : judgement;
    rulings.push(withProof(doubted(ruling, doubt)));
  }
  return rulings;
}

/** A reason why nothing about a study may pass. */
export function doubtAbout(study: Study): Doubt | undefined {
  if (study.isSetupIncomplete) return 'incomplete-setup';
  if (isLikelyMisread(study)) return 'likely-misread';
  return (['copied-column', 'sweeps-disagree'] as const).find((doubt) =>
    study.problems.some(({ code, severity }) => code === doubt && severity === 'warning'),
  );
}

/** Warnings that the data probably means something else than was read. A stated reference matters only once it is changed. */
const isLikelyMisread = ({ problems, renormalisedOhms }: Study): boolean =>
  problems.some(
    ({ code, severity }) =>
      severity === 'warning' &&
      (code.startsWith('likely-') ||
        code === 'negative-magnitude' ||
        (code === 'conflicting-values' && renormalisedOhms !== undefined)),
  );

export const doubted = (ruling: Ruling, doubt: Doubt | undefined): Ruling =>
  doubt && ruling.verdict === 'pass' ? { ...ruling, verdict: 'cannot-tell', doubt } : ruling;

async function ruleOnEcc(study: Study, judgement: Judgement, question: Question, pace: Pace): Promise<Ruling> {
  const ruling = withPatterns(study, { ...judgement, basis: study.efficiency ? 'efficiencies' : 'lossless' }, question);
  if (ruling.basis === 'lossless') return ruling;
  const [lossless] = study.efficiency
    ? await judgeBand({ network: study.network, pair: study.pair }, { ...question, keys: ['ecc'] }, pace)
    : [judgement];
  return { ...ruling, losslessWorst: lossless.worst?.range };
}

function withPatterns(study: Study, bySweep: Ruling, { band, pairs }: Question): Ruling {
  const inBand = study.comparisons.filter(({ pattern }) => isInBand(band, pattern.frequencyHz));
  const isRefuted = inBand.some(({ agreement }) => agreement === 'contradict');
  const byPatterns = judgePatterns(study, band, bySweep.limit);
  if (byPatterns.verdict === 'fail') return byPatterns;
  if (isRefuted) return doubted(bySweep, 'patterns-differ');
  if (!byPatterns.worst) return bySweep;

  if (!byPatterns.doubt && pairs.length === 1) {
    const isProven = bySweep.basis === 'efficiencies' && bySweep.verdict === 'pass';
    const isRough = !isProven && inBand.some(({ pattern }) => pattern.isCoarse);
    return isRough ? doubted(byPatterns, 'patterns-coarse') : byPatterns;
  }
  // Patterns in a part of the band prove nothing about the rest, but they can show that the S-parameters mislead.
  const ruling = inBand.some(({ agreement }) => agreement === 'differ') ? doubted(bySweep, 'patterns-differ') : bySweep;
  const isWorse = ruling.verdict !== 'fail' && !(byPatterns.worst.range[1] < (ruling.worst?.range[1] ?? 0));
  return isWorse && ruling.verdict !== 'pass' ? { ...ruling, basis: 'patterns', worst: byPatterns.worst } : ruling;
}

/** Judges the patterns that can be relied on as a sweep of their own. With no band, they must span the S-parameters. */
function judgePatterns(
  { comparisons, network, pair }: Study,
  band: Band | undefined,
  limit: number | undefined,
): Ruling {
  const patterns = comparisons.flatMap(({ pattern, agreement }) =>
    pattern.isUnsound || agreement === 'contradict' ? [] : pattern,
  );
  const worst = new Worst();
  for (const { frequencyHz, ecc } of patterns) if (isInBand(band, frequencyHz)) worst.add(frequencyHz, pair, ecc, ecc);

  const sampled = { frequenciesHz: Float64Array.from(patterns, ({ frequencyHz }) => frequencyHz) };
  const [fromHz, toHz] = spanHz(network);
  const judged = band ?? { name: '', fromHz, toHz };
  for (const { inside, outside, share } of edgesBetweenPoints(sampled, judged))
    worst.addEdge((1 - share) * patterns[inside].ecc + share * patterns[outside].ecc);
  const hasNoFrequency = Number.isNaN(judged.fromHz) && patterns.length === 1;
  return { ...worst.judge('ecc', limit, hasNoFrequency || covers(sampled, judged)), basis: 'patterns' };
}

function withProof(ruling: Ruling): Ruling {
  const { basis, verdict, worst, limit = 1 } = ruling;
  if (basis !== 'lossless' || verdict !== 'pass' || !worst) return ruling;
  return { ...ruling, provenFromEfficiency: provingEfficiency(Math.sqrt(worst.range[1]), limit) };
}
