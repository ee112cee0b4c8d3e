// `antcorr patterns` for one antenna, and for two of which one has no phase.
import { type AntennaPoint, antennaPoints, boundedPoints } from '../analysis/patterns/antennaPoints';
import { frequencyList, percent } from '../common/numbers';
import { type Problem, Refusal, warning } from '../common/problem';
import { formatFrequency } from '../common/units';
import { PLAUSIBLE_POWER_RATIO, UNIFORM } from '../compute/farField/patternIntegrals';
import type { Pair } from '../compute/network/network';
import { type ReadPattern, frequencyOffer, requireField } from '../formats/patterns/merge';
import { ANTENNA_WRITERS, BOUND_WRITERS } from '../report/gainResults';
import type { Setup } from '../setup/setup';
import { print, tell } from './io';
import type { Format } from './options';

function pointsOf(
  pattern: ReadPattern,
  { environment = UNIFORM, patternFrequencyHz }: Setup,
): { points: AntennaPoint[]; problems: Problem[] } {
  const { name, fields, spheres, cuts } = pattern;
  const all = [...fields, ...spheres, ...cuts];
  if (all.length === 0)
    throw new Refusal('not-a-pattern', `${name} has only curves over frequency. Draw them with antcorr plot.`);
  const points = antennaPoints(pattern, environment, patternFrequencyHz);
  if (points.length === 0)
    throw new Refusal(
      'frequencies-differ',
      `${name} has ${frequencyList(all)}, and not ${formatFrequency(patternFrequencyHz ?? NaN)}.`,
    );
  const problems = [...pattern.problems, ...(patternFrequencyHz ? [] : frequencyOffer(pattern))];
  const highest = Math.max(...points.flatMap((point) => [point.totalEfficiency || 0, point.radiationEfficiency || 0]));
  if (highest > PLAUSIBLE_POWER_RATIO[1])
    problems.push(
      warning(
        'efficiency-above-one',
        `${name} radiates up to ${percent(highest, 0)} of the power it is fed, so its gain is wrong.`,
      ),
    );
  if (pattern.isRaw)
    problems.push(
      warning(
        'raw-probe-data',
        `${name}: raw probe data is uncalibrated, coarse and taken close to the antenna, so its figures are approximate.`,
      ),
    );
  return { points, problems };
}

export async function printAntenna(pattern: ReadPattern, setup: Setup, format: Format): Promise<void> {
  const { points, problems } = pointsOf(pattern, setup);
  tell('antcorr', problems);
  await print([ANTENNA_WRITERS[format]({ files: [pattern.name], points, problems })]);
}

/** Which two of more patterns they are is `pair`, and only the first result has the titles of a CSV. */
export async function printBound(
  patterns: readonly ReadPattern[],
  setup: Setup,
  { format, pair, isFirst }: { format: Format; pair?: Pair; isFirst: boolean },
): Promise<void> {
  patterns.filter(({ spheres }) => spheres.length === 0).forEach(requireField);
  const [first, second] = patterns.map((pattern) => pointsOf(pattern, setup));
  const files = patterns.map(({ name }) => name);
  const points = boundedPoints(first.points, second.points, setup.environment ?? UNIFORM);
  if (points.length === 0) {
    const isUnstated = [first, second].some((each) => Number.isNaN(each.points[0].frequencyHz));
    const ways = patterns.flatMap(frequencyOffer).at(0)?.ways ?? [{ kind: 'pattern-frequency' }];
    if (isUnstated)
      throw new Refusal(
        'frequency-needed',
        `Only one of ${files.join(' and ')} states its frequency.`,
        undefined,
        ways,
      );
    throw new Refusal('frequencies-differ', `${files.join(' and ')} share no frequency.`);
  }
  const problems = [...first.problems, ...second.problems];
  tell('antcorr', problems);
  await print([
    format === 'table' && !isFirst ? '\n' : '',
    BOUND_WRITERS[format]({ files, pair, points, problems }, isFirst),
  ]);
}
