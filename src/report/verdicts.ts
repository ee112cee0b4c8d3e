// Verdicts on bands, and their words for the panel, the report and the command line.
import { metricOf, symbolOf } from '../analysis/metrics';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import { type Metric, caveatsOf } from '../analysis/metrics/metric';
import { type Unit, formatRange } from '../analysis/metrics/units';
import { leastMargin, marginOf } from '../analysis/verdicts/margin';
import { type Doubt, type Judgement, type Verdict, overall } from '../analysis/verdicts/verdict';
import { UNDEFINED, fixed, formatSpan } from '../common/numbers';
import { listOf, portsText } from '../common/problem';
import { formatFrequency } from '../common/units';
import type { Band } from '../compute/network/bands';
import { proofSentence } from './explain';

const VERDICT_WORDS: Record<Verdict, string> = { pass: 'pass', fail: 'fail', 'cannot-tell': 'cannot tell' };

export const DOUBT_WORDS: Record<Doubt, string> = {
  'not-covered': 'The sweep does not cover the band.',
  'undefined-points': 'The data gives no value at some points of the band.',
  'range-straddles': 'The data allows values on both sides of the limit.',
  'edge-unsampled':
    'The limit may be crossed between two points of the sweep, as at an edge of the band. Sweep more finely.',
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
  'stated-ecc': 'The ECC that the file states breaks the limit.',
  'stated-without-port': 'A curve in the file breaks the limit, and names no port. Give its title one, like “Ant 1”.',
  'plane-without-value': 'One plane of the pattern does not give this figure. Attach only the cut that is meant.',
  'no-evidence': 'The data does not give this figure.',
  'uncertainty-not-counted': 'This figure is as measured, with no allowance for the VNA’s uncertainty.',
  'not-followed':
    'This figure cannot be followed through a matching network. Measure the matched board, and check that.',
  'not-designed-for': 'The network is not designed for all of this band. Add it to the bands.',
  'loss-not-counted': 'This figure does not count the antennas’ loss.',
};

export function bandTitle(band: Band | undefined): string {
  if (!band) return 'Whole sweep';
  const span = formatSpan([band.fromHz, band.toHz]);
  return band.name ? `${band.name}, ${span}` : span;
}

/** By their names where they have them. */
export const bandNames = (bands: readonly Band[]): string => listOf(bands.map((band) => band.name || bandTitle(band)));

export const bandsTitle = (bands: readonly Band[]): string =>
  bands.length < 2 ? bandTitle(bands.at(0)) : bandNames(bands);

/** A verdict with the condition that it holds under, if there is one. */
export interface Stated {
  readonly verdict?: Verdict;
  readonly isIfLossless: boolean;
}

export const verdictText = ({ verdict, isIfLossless }: Stated): string =>
  verdict ? VERDICT_WORDS[verdict] + (isIfLossless ? ` ${EVIDENCE_WORDS.lossless}` : '') : '';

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
  together(
    judgements.map(({ verdict, evidence, provenFromEfficiency }) => ({
      verdict,
      isIfLossless: evidence === 'lossless' || provenFromEfficiency !== undefined,
    })),
  );

/** A judgement in words. */
export interface VerdictRow extends Stated {
  /** Of its metric. */
  readonly symbol: string;
  readonly limit: string;
  /** Those that its requirement is for, or empty for all. */
  readonly ports: string;
  readonly worst: string;
  /** Empty without a pass or a failure. */
  readonly margin: string;
  /** `aim 60 % missed`, or empty. */
  readonly aim: string;
  /** What `worst` rests on, for ECC. */
  readonly evidence: string;
  /** The weaker value, where better evidence leads. */
  readonly losslessWorst?: string;
  readonly doubt?: string;
  readonly where: string;
  readonly frequencyHz?: number;
}

export const worstWithEvidence = ({ worst, evidence }: VerdictRow): string => `${worst} ${evidence}`.trim();

export interface BandVerdict extends Stated {
  readonly title: string;
  /** The title without the ports. */
  readonly band?: string;
  readonly rows: readonly VerdictRow[];
  /** Reasons for doubt, the weaker value, and what would prove a lossless pass. */
  readonly notes: readonly string[];
  /** In an array, the verdict on all of its pairs. */
  readonly allPairs?: BandVerdict;
}

/** `ECC ≤ 0.5`, without the name. */
export const limitText = ({ unit, worse }: Pick<Metric, 'unit' | 'worse'>, limit: number): string =>
  `${worse === 'lower' ? '≥' : '≤'} ${valueText(unit, limit)}`;

const valueText = ({ convert, symbol }: Unit, value: number): string =>
  `${Number(convert(value).toPrecision(6))} ${symbol}`.replace('-', '−').trim();

/** In the metric's own unit, but a difference of gains is in plain decibels. */
export function marginText(judgement: Judgement): string {
  const { convert, digits, symbol } = metricOf(judgement.key).unit;
  const margin = marginOf(judgement, convert);
  if (margin === undefined) return '';
  return `${judgement.verdict === 'pass' ? '+' : '−'}${digits(Math.abs(margin))} ${symbol.replace('dBi', 'dB')}`.trim();
}

/** `+0.10 (VSWR)`. */
export function leastMarginText(judgements: readonly Judgement[]): string {
  const least = leastMargin(judgements);
  return least && marginText(least) ? `${marginText(least)} (${symbolOf(metricOf(least.key))})` : '';
}

const AIM_WORDS: Record<Verdict, string> = { pass: 'met', fail: 'missed', 'cannot-tell': 'not proven' };

/** Why it cannot be told, and which file would settle it. */
function doubtText({ key, doubt, evidence }: Judgement): string | undefined {
  const { label, needs } = metricOf(key);
  if (doubt === 'no-evidence') return `${label} needs ${needs}.`;
  if (doubt === 'not-covered' && evidence === 'patterns')
    return 'The patterns do not cover the band. Attach some at both of its edges, or beyond them.';
  if (doubt === 'not-covered' && evidence === 'stated') return 'The stated curve does not cover the band.';
  return doubt && DOUBT_WORDS[doubt];
}

const losslessText = ({ key, losslessWorst }: Judgement): string | undefined =>
  losslessWorst && `${formatRange(metricOf(key).unit, losslessWorst)} ${EVIDENCE_WORDS.lossless}`;

function notesOn(judgement: Judgement): string[] {
  const { limit, losslessWorst, provenFromEfficiency, matchedCouplingDb } = judgement;
  return [
    matchedCouplingDb !== undefined &&
      `The pass on coupling rests on mismatch: once the ports are matched, the coupling would reach ${fixed(matchedCouplingDb, 1)} dB.`,
    doubtText(judgement),
    losslessWorst && `The S-parameters give a worst ECC of ${losslessText(judgement)}.`,
    provenFromEfficiency && limit !== undefined && proofSentence(limit, provenFromEfficiency),
  ].flatMap((note) => note || []);
}

/** `ports` is how many were judged together. Those of the worst value are named where there is a choice. */
export function describeBand(title: string, judgements: readonly Judgement[], ports: number): BandVerdict {
  const rows = judgements.map((judgement): VerdictRow => {
    const { key, limit, worse, worst, evidence, requirement, aimVerdict } = judgement;
    const metric = metricOf(key);
    const namesPorts = ports > 2 || (ports === 2 && metric.scope === 'port');
    const where = [
      worst && !Number.isNaN(worst.frequencyHz) && formatFrequency(worst.frequencyHz),
      worst && namesPorts && portsText(metric.scope === 'path' ? worst.pair : worst.ports),
    ];
    return {
      symbol: symbolOf(metric),
      limit: limit === undefined ? '' : limitText({ unit: metric.unit, worse }, limit),
      ports: requirement?.ports ? portsText(requirement.ports) : '',
      margin: marginText(judgement),
      aim:
        aimVerdict && requirement?.aim !== undefined
          ? `aim ${valueText(metric.unit, requirement.aim)} ${AIM_WORDS[aimVerdict]}`
          : '',
      worst: worst ? formatRange(metric.unit, worst.range) : UNDEFINED,
      evidence: worst && evidence ? [EVIDENCE_WORDS[evidence], ...caveatsOf(judgement)].join(', ') : '',
      losslessWorst: losslessText(judgement),
      doubt: doubtText(judgement),
      where: where.filter(Boolean).join(', '),
      frequencyHz: worst?.frequencyHz,
      ...stated([judgement]),
    };
  });
  return { ...stated(judgements), title, rows, notes: [...new Set(judgements.flatMap(notesOn))] };
}

/** For the pairs of an array that has two efficiencies, which cannot serve them all. */
export const unjudged = (title: string): BandVerdict => ({
  title: `${title}: give an efficiency for each port to judge them`,
  verdict: 'cannot-tell',
  isIfLossless: false,
  rows: [],
  notes: [],
});

/** One file of a comparison. */
export interface Rank {
  /** Its place among the panel's sweeps. */
  readonly sweep: number;
  readonly name: string;
  readonly verdict: BandVerdict;
  /** Its least, if that is what it is ranked by. */
  readonly margin?: string;
}
