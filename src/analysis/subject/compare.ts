// Which of these sources is best?
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import { leastMargin, safetyOf } from '../verdicts/margin';
import { worstOfEach } from '../verdicts/ofArray';
import type { Doubt, Judgement } from '../verdicts/verdict';
import { type PairChoice, judgeSource } from './judge';
import type { SourceStudy } from './subject';

export interface ComparedSource {
  /** Its place among the sources that were given. */
  readonly index: number;
  /** Over all the bands together. Empty if its setup cannot serve all pairs. */
  readonly judgements: readonly Judgement[];
  readonly problems: readonly Problem[];
}

const HIDES_WORST: readonly Doubt[] = [
  'not-covered',
  'undefined-points',
  'incomplete-file',
  'incomplete-setup',
  'likely-misread',
  'patterns-differ',
  'patterns-unusable',
  'terminations-differ',
  'doubtful-data',
];

/** One whose worst case is not known comes last, whatever it shows elsewhere. */
function scoreOf({ judgements }: ComparedSource): number {
  const { worst, doubt } = judgements.at(0) ?? {};
  return (worst?.range[1] ?? 2) + (doubt && HIDES_WORST.includes(doubt) ? 1000 : 0);
}

/** One whose margin is not known comes behind all that pass, and before those that fail. */
const safetyOfSource = ({ judgements }: ComparedSource): number => safetyOf(leastMargin(judgements));

export const isRankedByMargin = (sources: readonly SourceStudy[]): boolean =>
  sources.some(({ setup }) => setup.requirements?.length);

/**
 * The best first: by their least margin if there are requirements, and otherwise by their worst ECC, or that of single
 * antennas by their reflection. Each is held to its own requirements.
 */
export async function compareSources(
  sources: readonly SourceStudy[],
  { bands, pairsOf }: { bands: readonly Band[]; pairsOf: (source: SourceStudy) => PairChoice },
  pace: Pace,
): Promise<ComparedSource[]> {
  const compared: ComparedSource[] = [];
  for (const [index, source] of sources.entries()) {
    const judged = await judgeSource(source, { bands, pairs: pairsOf(source) }, pace);
    const judgements = judged.bands.flatMap((band) => band.judgements);
    compared.push({ index, judgements: worstOfEach(judgements), problems: judged.problems });
  }
  const isByMargin = isRankedByMargin(sources);
  return compared.sort((a, b) => (isByMargin && safetyOfSource(b) - safetyOfSource(a)) || scoreOf(a) - scoreOf(b));
}
