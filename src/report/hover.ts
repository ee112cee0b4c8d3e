// The hover, as Markdown. The answer comes first, and all of it has to fit in about a dozen lines.
import { EVIDENCE_WORDS, isEvidence } from '../analysis/metrics/evidence';
import { filledSentence } from '../analysis/problems/ofData';
import { PROBLEMS, scopeOf } from '../analysis/problems/table';
import type { Study } from '../analysis/study';
import { atFrequencies, coefficient, formatSpan } from '../common/numbers';
import type { Problem } from '../common/problem';
import { formatFrequency } from '../common/units';
import { type Network, type Pair, type Term, allPairs, isExact, termAt } from '../compute/network/network';
import { worstPairAt } from '../compute/pair/array';
import type { PairPoint } from '../compute/pair/pairPoint';
import type { DataSet, Place } from '../formats/reading';
import { correlationText, evidenceText, explain } from './explain';
import { escapeMarkdown, prose } from './markdown';
import type { Curve } from './scene/curves';
import { sparkline } from './sparkline';
import { correctionsOf, extentText, pairText, referenceText, termsOfAnalysis, worstPairText } from './summary';
import { formatTerm, termSymbol } from './terms';

export interface HoverContext {
  readonly study: Study;
  /** The upper bound of |R₁₂| over the sweep, for the pair shown. */
  readonly overview: Curve;
  /** The study's, and those of its file and its project. */
  readonly problems: readonly Problem[];
  /** Markdown links. */
  readonly links: readonly string[];
  /** The link to the Match view, which follows what a network could win back. */
  readonly matchLink?: string;
}

const paragraphs = (...groups: (string | false | undefined)[][]): string =>
  groups
    .map((lines) => lines.filter(Boolean).join('  \n'))
    .filter(Boolean)
    .join('\n\n');

/** The pair that a term speaks of: its two ports, or for a reflection the pair in hand or a neighbour. */
export function pairOfTerm(study: Study, term: Term | undefined): Pair {
  if (!term || term.every((port) => study.pair.includes(port))) return study.pair;
  const [low, high] = [Math.min(...term), Math.max(...term)];
  if (low !== high) return [low, high];
  return low === 0 ? [0, 1] : [low - 1, low];
}

const isUnapplied = (problem: Problem): boolean =>
  scopeOf(problem) === 'all' && PROBLEMS[problem.code]?.doubt === 'incomplete-setup';

/** Figures that lack a part of their setup must not be taken for corrected ones. */
function unappliedSetup(problems: readonly Problem[]): string | undefined {
  const problem = problems.find(isUnapplied);
  return problem && `⚠ ${escapeMarkdown(`These figures lack a part of the setup. ${problem.message}`)}`;
}

export function pointHover(
  { study, overview, problems, links, matchLink }: HoverContext,
  point: PairPoint,
  term: Term | undefined,
  maxEcc: number | undefined,
): string {
  const { network, pair } = point.of;
  const { headline, agreement, weaker, sentence, remedy, metrics, modes, loss, caution, patternsElsewhere, radiation } =
    explain(study, point, maxEcc);
  const where = [
    !Number.isNaN(point.frequencyHz) && formatFrequency(point.frequencyHz),
    network.ports > 2 && pairText(network, pair),
    !Number.isNaN(network.referenceOhms[0]) && referenceText(study, pair, point.index),
    ...correctionsOf(study),
  ]
    .filter(Boolean)
    .join(', ');
  const spark = sparkline(overview, { frequencyHz: point.frequencyHz, value: point.losslessRange[1] });
  const image =
    spark &&
    `![Correlation over the sweep](${spark.uri}) ${prose(`|R₁₂| up to ${coefficient(spark.top)} ${EVIDENCE_WORDS.lossless}`)}`;

  return paragraphs(
    [
      `**${prose(headline)}**${where && ` — ${escapeMarkdown(where)}`}`,
      unappliedSetup(problems),
      weaker && prose(weaker),
      agreement && prose(agreement),
      // Two lines read better, but one is all that there is room for beside better evidence or a caution.
      metrics.map(prose).join((weaker ?? patternsElsewhere ?? caution) || network.ports > 2 ? ' · ' : '  \n'),
      metrics.length > 0 ? `**${prose(sentence)}**` : prose(sentence),
      remedy && [prose(remedy), matchLink].filter(Boolean).join(' '),
      network.ports > 2 && prose(worstText(point)),
      caution && `⚠ ${prose(caution)}`,
    ],
    [
      term &&
        network.ports > 1 &&
        prose(termText(network, point.index, term) + (study.feeds.length > 0 ? ' at the antennas' : '')),
      // VS Code gives a hover little height, so the gains take the line of the eigenmodes, which the panel still has.
      radiation ? prose(radiation) : modes && prose(modes),
      study.filled.length > 0 && prose(filledSentence(study.filled)),
      ...study.dataSet.problems
        .filter(({ code }) => code === 'real-values' || code.startsWith('likely-'))
        .map(({ message }) => prose(message)),
      loss && prose(loss),
      patternsElsewhere && prose(patternsElsewhere),
      [image, ...links].filter(Boolean).join(' · '),
    ],
  );
}

/** Trying all pairs takes time as the cube of the port count, which a hover can afford up to here. */
const MAX_PORTS_FOR_ALL_PAIRS = 64;

function worstText({ of: { network, pair }, index }: PairPoint): string {
  const triesAll = network.ports <= MAX_PORTS_FOR_ALL_PAIRS;
  const partners = Array.from({ length: network.ports }, (_, port): Pair => [pair[0], port]).filter(
    ([own, port]) => own !== port,
  );
  const worst = worstPairAt(network, triesAll ? allPairs(network.ports) : partners, index);
  return worst
    ? `Worst pair${triesAll ? '' : ` with port ${pair[0] + 1}`}: ${worstPairText(worst, isExact(network))}`
    : '';
}

function termText(network: Network, index: number, term: Term): string {
  const value = termAt(network, index, term);
  return Number.isNaN(value.re)
    ? `${termSymbol(term)} has no value`
    : `${termSymbol(term)} = ${formatTerm(value, network.hasPhase)}`;
}

/** The hover of the option line. */
export function summaryHover({ study, overview, problems, links }: HoverContext): string {
  const { network, pair, dataSet } = study;
  const values = Array.from(overview.high);
  const defined = values.filter(Number.isFinite);
  const extreme = (name: string, value: number): string => {
    const frequencyHz = overview.frequenciesHz[values.indexOf(value)];
    return prose(
      `${name} ${correlationText([value, value])} ${EVIDENCE_WORDS.lossless}, at ${formatSpan([frequencyHz, frequencyHz])}`,
    );
  };
  const hasValues = defined.length > 0 && isExact(network);
  const pattern = study.comparisons
    .flatMap((each) => (isEvidence(each) ? each.pattern : []))
    .sort((a, b) => b.ecc - a.ecc)
    .at(0);
  return paragraphs(
    [`**${escapeMarkdown(extentText(network))}**`, escapeMarkdown(`${dataSet.format}, ${termsOfAnalysis(study)}`)],
    hasValues
      ? [
          escapeMarkdown(`For ${pairText(network, pair)}:`),
          pattern &&
            prose(
              `highest ${evidenceText({ evidence: 'patterns', range: [pattern.correlation, pattern.correlation] })}${atFrequencies([pattern]).replace(' ', ', ')}`,
            ),
          extreme('highest', Math.max(...defined)),
          extreme('lowest', Math.min(...defined)),
        ]
      : [],
    [
      unappliedSetup(problems),
      ...problems
        .filter((each) => !isUnapplied(each))
        .slice(0, 2)
        .map(({ message }) => escapeMarkdown(message)),
    ],
    [links.join(' · ')],
  );
}

/** For data that has no study: the value, and the reason. */
export function unpairedHover({ network }: DataSet, place: Place, problems: readonly Problem[]): string {
  const value = place.kind === 'point' ? termText(network, place.point, place.term ?? [0, 0]) : extentText(network);
  return paragraphs(
    [`**${prose(value)}**`],
    problems.slice(-1).map(({ message }) => escapeMarkdown(message)),
  );
}
