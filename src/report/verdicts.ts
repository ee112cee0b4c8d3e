// Verdicts on bands, and their words for the panel, the report and the command line.
import { bestFirst } from '../analysis/verdicts/ranking';
import { type Doubt, type Judgement, type Verdict, overall } from '../analysis/verdicts/verdict';
import { UNDEFINED, fixed, formatSpan, rangeOf } from '../common/numbers';
import type { Range } from '../common/range';
import { formatFrequency } from '../common/units';
import type { Band } from '../compute/network/bands';
import type { LimitKey } from '../compute/network/limits';
import { BASIS_WORDS, proofSentence } from './explain';
import { QUANTITIES, formatQuantity } from './quantities';

const VERDICT_WORDS: Record<Verdict, string> = { pass: 'pass', fail: 'fail', 'cannot-tell': 'cannot tell' };

export const DOUBT_WORDS: Record<Doubt, string> = {
  'not-covered': 'The sweep does not cover the band.',
  'undefined-points': 'The data gives no value at some points of the band.',
  'range-straddles': 'The data allows values on both sides of the limit.',
  'edge-unsampled': 'The limit seems to be crossed near an edge of the band, where the sweep has no point.',
  'incomplete-file': 'Some records of the file could not be read.',
  'incomplete-setup': 'A part of the setup could not be applied.',
  'likely-misread': 'The file is probably misread, or read only in part: see the warning.',
  'copied-column': 'The second antenna seems not to have been measured.',
  'sweeps-disagree': 'The joined sweeps disagree, so their mean is not to be relied on.',
  'patterns-differ': 'The patterns show that the S-parameters miss the true correlation.',
  'patterns-unusable': 'The attached patterns cannot be relied on, and the S-parameters do not pass in their place.',
  'terminations-differ': 'The patterns or efficiencies may hold for other terminations than those that are judged.',
  'doubtful-data': 'A warning casts doubt on the data.',
  'patterns-coarse': 'The patterns are too coarse to prove a pass.',
};

export function bandTitle(band: Band | undefined): string {
  if (!band) return 'Whole sweep';
  const span = formatSpan([band.fromHz, band.toHz]);
  return band.name ? `${band.name}, ${span}` : span;
}

/** A verdict with the condition that it holds under, if there is one. */
export interface Stated {
  readonly verdict?: Verdict;
  readonly isIfLossless: boolean;
}

export const verdictText = ({ verdict, isIfLossless }: Stated): string =>
  verdict ? VERDICT_WORDS[verdict] + (isIfLossless ? ` ${BASIS_WORDS.lossless}` : '') : '';

/** A pass needs every part, and a failure only one, so one failure that is certain makes the whole certain. */
export function together(parts: readonly Stated[]): Stated {
  const verdict = overall(parts);
  const deciding = parts.filter((part) => part.verdict === verdict).map(({ isIfLossless }) => isIfLossless);
  return {
    verdict,
    isIfLossless: verdict === 'pass' ? deciding.includes(true) : verdict === 'fail' && !deciding.includes(false),
  };
}

export const stated = (judgements: readonly Judgement<unknown>[]): Stated =>
  together(judgements.map(({ verdict, basis }) => ({ verdict, isIfLossless: basis === 'lossless' })));

/** A judgement in words. */
export interface VerdictRow extends Stated {
  readonly figure: string;
  readonly limit: string;
  readonly worst: string;
  /** What `worst` rests on, for ECC. */
  readonly basis: string;
  /** The weaker figure, where better evidence leads. */
  readonly losslessWorst?: string;
  readonly doubt?: string;
  readonly where: string;
  readonly frequencyHz?: number;
}

export const worstWithBasis = ({ worst, basis }: VerdictRow): string => `${worst} ${basis}`.trim();

export interface BandSummary extends Stated {
  readonly title: string;
  readonly rows: readonly VerdictRow[];
  /** Reasons for doubt, the weaker figure, and what would prove a lossless pass. */
  readonly notes: readonly string[];
  /** In an array, the verdict on all of its pairs. */
  readonly allPairs?: BandSummary;
}

function worstText(key: LimitKey, range: Range): string {
  const format = (value: number): string => formatQuantity(key, value);
  return range[0] === range[1] ? format(range[1]) : rangeOf(range, format);
}

function notesOn({ key, limit, doubt, losslessWorst, provenFromEfficiency, matchedCouplingDb }: Judgement): string[] {
  return [
    matchedCouplingDb !== undefined &&
      `The pass on coupling rests on mismatch: once the ports are matched, the coupling would reach ${fixed(matchedCouplingDb, 1)} dB.`,
    doubt && DOUBT_WORDS[doubt],
    losslessWorst && `The S-parameters give a worst ECC of ${worstText(key, losslessWorst)} ${BASIS_WORDS.lossless}.`,
    provenFromEfficiency && limit !== undefined && proofSentence(limit, provenFromEfficiency),
  ].flatMap((note) => note || []);
}

export function summarise(band: Band | undefined, judgements: readonly Judgement[], namesPairs: boolean): BandSummary {
  const rows = judgements.map((judgement): VerdictRow => {
    const { key, limit, worst, basis } = judgement;
    const { symbol, display } = QUANTITIES[key];
    const where = [
      worst && !Number.isNaN(worst.frequencyHz) && formatFrequency(worst.frequencyHz),
      worst && namesPairs && `ports ${worst.pair.map((port) => port + 1).join(' and ')}`,
    ];
    return {
      ...stated([judgement]),
      figure: symbol,
      limit: limit === undefined ? '' : `≤ ${limit} ${display.unit}`.replace('-', '−').trim(),
      worst: worst ? worstText(key, worst.range) : UNDEFINED,
      basis: worst && basis ? BASIS_WORDS[basis] : '',
      losslessWorst: judgement.losslessWorst && `${worstText(key, judgement.losslessWorst)} ${BASIS_WORDS.lossless}`,
      doubt: judgement.doubt && DOUBT_WORDS[judgement.doubt],
      where: where.filter(Boolean).join(', '),
      frequencyHz: worst?.frequencyHz,
    };
  });
  return { ...stated(judgements), title: bandTitle(band), rows, notes: [...new Set(judgements.flatMap(notesOn))] };
}

/** One file of a comparison. */
export interface Rank {
  /** Its place among the panel's sweeps. */
  readonly sweep: number;
  readonly name: string;
  readonly summary: BandSummary;
}

export function rank(
  files: readonly { name: string; judgements: readonly Judgement[] }[],
  band: Band | undefined,
): Rank[] {
  return bestFirst(files.map(({ judgements: [ecc] }) => ecc)).map((sweep) => ({
    sweep,
    name: files[sweep].name,
    summary: summarise(band, files[sweep].judgements, false),
  }));
}
