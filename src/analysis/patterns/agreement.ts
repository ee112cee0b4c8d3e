// Patterns against S-parameters: do they agree, does loss explain the gap, or do the files contradict each other?
import { atFrequencies } from '../../common/numbers';
import { type Problem, info, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { isUniform } from '../../compute/farField/patternIntegrals';
import { type Network, nearestIndex, statedPort } from '../../compute/network/network';
import type { Efficiency } from '../../compute/pair/loss';
import { type AntennaPair, PairPoint } from '../../compute/pair/pairPoint';
import type { LoadedPattern } from '../../formats/patterns/load';
import { type PatternComparison, MAX_FREQUENCY_OFFSET } from '../metrics/evidence';
import { MAX_PLAUSIBLE_EFFICIENCY, highestEfficiency } from './patternChecks';
import type { PatternPoint, PatternStudy } from './patternStudy';

/** `differ`: there is a gap, and no efficiencies to judge it by. `unknown`: there is nothing to compare. */
export type Agreement = 'agree' | 'loss-explains' | 'contradict' | 'differ' | 'unknown';

export interface Comparison extends PatternComparison {
  readonly pattern: PatternPoint;
  readonly agreement: Agreement;
  /** Why it is `unknown` or `contradict`. */
  readonly cause?: 'no-frequency' | 'no-point' | 'no-correlation' | 'excess-power' | 'efficiencies' | 'outside-range';
}

/** What sampling and a solver's own power balance can account for. */
export const AGREEMENT_TOLERANCE = 0.03;

/**
 * The radiation efficiencies that the files state, as a table. Integration may put a lossless antenna a little above 1,
 * which counts as 1; a wrong export counts as unknown.
 */
export function statedEfficiency({ points }: PatternStudy, antennas: AntennaPair): Efficiency | undefined {
  const rows = points.map((pattern) => {
    const gains = pointAt(antennas, pattern.frequencyHz)?.gains ?? [NaN, NaN];
    const row = [0, 1].map((side) => pattern.radiationEfficiency[side] || pattern.totalEfficiency[side] / gains[side]);
    const isPlausible = row.every(
      (ratio, side) => ratio > 0 && Math.max(ratio, highestEfficiency(pattern, side)) <= MAX_PLAUSIBLE_EFFICIENCY,
    );
    return row.map((ratio) => (isPlausible ? Math.min(1, ratio) : NaN));
  });
  if (rows.every(([first]) => Number.isNaN(first)) || Number.isNaN(points[0].frequencyHz)) return undefined;
  // A row of two is read by port in a two-port, and otherwise in the order of the pair.
  const isSwapped = antennas.network.ports === 2 && antennas.pair[0] === 1;
  return {
    kind: 'radiation',
    frequenciesHz: points.map(({ frequencyHz }) => frequencyHz),
    rows: isSwapped ? rows.map((row) => row.toReversed()) : rows,
  };
}

function pointAt(antennas: AntennaPair, frequencyHz: number): PairPoint | undefined {
  const { frequenciesHz } = antennas.network;
  const index = nearestIndex(frequenciesHz, frequencyHz);
  const isOnlyChoice = frequenciesHz.length === 1 && Number.isNaN(frequenciesHz[0] + frequencyHz);
  return isOnlyChoice || Math.abs(frequenciesHz[index] - frequencyHz) <= MAX_FREQUENCY_OFFSET * frequencyHz
    ? new PairPoint(antennas, index)
    : undefined;
}

export function compare(antennas: AntennaPair, pattern: PatternPoint): Comparison {
  const point = pointAt(antennas, pattern.frequencyHz);
  if (point) return { pattern, point, ...judge(point, pattern) };
  return { pattern, agreement: 'unknown', cause: Number.isNaN(pattern.frequencyHz) ? 'no-frequency' : 'no-point' };
}

function judge(point: PairPoint, pattern: PatternPoint): Pick<Comparison, 'agreement' | 'cause'> {
  const truth = pattern.uniformCorrelation;
  const holds = ([low, high]: Range): boolean =>
    truth >= low - AGREEMENT_TOLERANCE && truth <= high + AGREEMENT_TOLERANCE;
  if (Number.isNaN(point.losslessRange[0])) return { agreement: 'unknown', cause: 'no-correlation' };
  if ([0, 1].some((side) => highestEfficiency(pattern, side) > MAX_PLAUSIBLE_EFFICIENCY))
    return { agreement: 'contradict', cause: 'excess-power' };
  if (point.contradictsEfficiency) return { agreement: 'contradict', cause: 'efficiencies' };
  if (holds(point.losslessRange)) return { agreement: 'agree' };
  if (holds(point.lossBounds)) return { agreement: 'loss-explains' };
  return Number.isNaN(point.lossBounds[0])
    ? { agreement: 'differ' }
    : { agreement: 'contradict', cause: 'outside-range' };
}

/** The patterns' own problems, and those of holding them against this network. */
export function patternProblems(
  antennas: AntennaPair,
  study: PatternStudy,
  comparisons: readonly Comparison[],
): Problem[] {
  const problems = [
    ...study.problems,
    ...study.patterns.flatMap((pattern, side) => portDiffers(pattern, antennas.pair[side], antennas.network)),
    ...contextProblems({
      lacksFrequency: comparisons.some(({ cause }) => cause === 'no-frequency'),
      hasLapsed: comparisons.some(({ hasLapsed }) => hasLapsed),
      isUneven: !isUniform(study.environment),
    }),
  ];
  const contradicted = comparisons
    .filter(({ agreement, hasLapsed }) => agreement === 'contradict' && !hasLapsed)
    .map(({ pattern }) => pattern);
  if (contradicted.length > 0)
    problems.push(
      warning('files-contradict', `Patterns and S-parameters contradict each other${atFrequencies(contradicted)}.`),
    );
  return problems;
}

export function portDiffers(
  { name, port }: Pick<LoadedPattern, 'name' | 'port'>,
  used: number,
  network: Network,
): Problem[] {
  const stated = statedPort(port, network) ?? used;
  const message = `${name} is used for port ${used + 1}, but its side file makes it port ${stated + 1}.`;
  return stated === used ? [] : [warning('port-differs', message)];
}

/** Why patterns that are sound may still not speak for these S-parameters. */
export function contextProblems({
  lacksFrequency,
  hasLapsed,
  isUneven,
}: Record<'lacksFrequency' | 'hasLapsed' | 'isUneven', boolean>): Problem[] {
  const problems: Problem[] = [];
  if (lacksFrequency)
    problems.push(
      warning(
        'no-pattern-frequency',
        'The patterns state no frequency, so they prove nothing about a band, and cannot be compared with the S-parameters.',
      ),
    );
  if (hasLapsed) {
    problems.push(
      warning(
        'terminations-differ',
        'The patterns hold for the terminations that they were taken with, so they say nothing of these antennas at another reference or behind a network.',
      ),
    );
  }
  if (isUneven)
    problems.push(
      info(
        'uneven-environment',
        'S-parameters describe a uniform environment, so in this one only the patterns can prove a limit on ECC.',
      ),
    );
  return problems;
}
