// Verdicts on bands, and their words for the panel, the report and the command line.
import { type Band, isInBand } from '../compute/bands';
import { type Doubt, judgeBand, type Judgement, overall, type Question, type Verdict } from '../compute/judgement';
import type { Pace } from '../compute/pace';
import { formatFrequency } from '../compute/units';
import { formatSpan, rangeOf, UNDEFINED } from './numbers';
import { formatQuantity, QUANTITIES } from './quantities';
import type { Study } from './study';

export const VERDICT_WORDS: Record<Verdict, string> = { pass: 'pass', fail: 'fail', 'cannot-tell': 'cannot tell' };

export const DOUBT_WORDS: Record<Doubt, string> = {
  'not-covered': 'The sweep does not cover the band.',
  'undefined-points': 'Some points in the band are undefined.',
  'range-straddles': 'The possible range straddles the limit.',
  'edge-unsampled': 'The limit seems to be crossed near an edge of the band, where the sweep has no point.',
  'incomplete-file': 'Some records of the file could not be read.',
  'patterns-differ': 'The patterns show that the S-parameters miss the true correlation.',
};

export function bandTitle(band: Band | undefined): string {
  if (!band) return 'Whole sweep';
  const span = formatSpan([band.fromHz, band.toHz]);
  return band.name ? `${band.name}, ${span}` : span;
}

/** What the sweep says, tempered by what else is known: attached patterns, and damage to the file. */
export async function judgeStudy(
  study: Study,
  question: Question & { isIncomplete?: boolean },
  pace: Pace,
): Promise<Judgement[]> {
  const inBand = study.comparisons.filter(({ pattern }) => isInBand(question.band, pattern.frequencyHz));
  const worstPattern = inBand
    .filter(({ agreement }) => agreement !== 'contradict')
    .sort((a, b) => b.pattern.ecc - a.pattern.ecc)
    .at(0)?.pattern;
  const doubted = (judgement: Judgement, doubt: Doubt): Judgement =>
    judgement.verdict === 'pass' ? { ...judgement, verdict: 'cannot-tell', doubt } : judgement;

  return (await judgeBand(study, question, pace)).map((judgement) => {
    const { key, limit = Infinity, verdict } = judgement;
    if (key === 'ecc' && worstPattern && worstPattern.ecc > limit && verdict !== 'fail') {
      return {
        key,
        limit,
        verdict: 'fail',
        worst: { range: [worstPattern.ecc, worstPattern.ecc], frequencyHz: worstPattern.frequencyHz, pair: study.pair },
      };
    }
    if (key === 'ecc' && inBand.some(({ agreement }) => agreement === 'differ' || agreement === 'contradict'))
      return doubted(judgement, 'patterns-differ');
    return question.isIncomplete ? doubted(judgement, 'incomplete-file') : judgement;
  });
}

/** A judgement in words. */
export interface VerdictRow {
  readonly figure: string;
  readonly limit: string;
  readonly worst: string;
  readonly where: string;
  readonly frequencyHz?: number;
  readonly verdict?: Verdict;
}

export interface BandSummary {
  readonly title: string;
  readonly verdict?: Verdict;
  readonly rows: readonly VerdictRow[];
  readonly doubts: readonly string[];
}

export function summarise(band: Band | undefined, judgements: readonly Judgement[], namesPairs: boolean): BandSummary {
  const rows = judgements.map(({ key, limit, verdict, worst }): VerdictRow => {
    const { symbol, display } = QUANTITIES[key];
    const format = (value: number): string => formatQuantity(key, value);
    const where = [
      worst && !Number.isNaN(worst.frequencyHz) && formatFrequency(worst.frequencyHz),
      worst && namesPairs && `ports ${worst.pair.map((port) => port + 1).join(' and ')}`,
    ];
    return {
      figure: symbol,
      limit: limit === undefined ? '' : `≤ ${limit} ${display.unit}`.replace('-', '−').trim(),
      worst: !worst
        ? UNDEFINED
        : worst.range[0] === worst.range[1]
          ? format(worst.range[1])
          : rangeOf(worst.range, format),
      where: where.filter(Boolean).join(', '),
      frequencyHz: worst?.frequencyHz,
      verdict,
    };
  });
  const doubts = [...new Set(judgements.flatMap(({ doubt }) => (doubt ? DOUBT_WORDS[doubt] : [])))];
  return { title: bandTitle(band), verdict: overall(judgements), rows, doubts };
}

/** One file of a comparison. */
export interface Rank {
  /** Its place among the panel's sweeps. */
  readonly sweep: number;
  readonly name: string;
  readonly summary: BandSummary;
}

/** Lowest worst-case ECC first. A file whose worst case is not known comes last, whatever it shows elsewhere. */
export function rank(
  files: readonly { name: string; judgements: readonly Judgement[] }[],
  band: Band | undefined,
): Rank[] {
  const score = ([{ worst, doubt }]: readonly Judgement[]): number =>
    (worst?.range[1] ?? 2) + (doubt && doubt !== 'range-straddles' && doubt !== 'edge-unsampled' ? 2 : 0);
  return files
    .map(({ name, judgements }, sweep) => ({
      sweep,
      name,
      score: score(judgements),
      summary: summarise(band, judgements, false),
    }))
    .sort((a, b) => a.score - b.score)
    .map(({ sweep, name, summary }) => ({ sweep, name, summary }));
}
