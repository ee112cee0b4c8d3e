// A study of some of the points of a sweep. What was found about the whole sweep stays among its problems.
import { formatSpan, unitHint } from '../common/numbers';
import { info, type Problem, Refusal, warning } from '../common/problem';
import { formatFrequency, sameFrequency } from '../common/units';
import { type Band, covers, isInBand } from '../compute/network/bands';
import { nearestIndex, type Network, spanHz } from '../compute/network/network';
import { MAX_FREQUENCY_OFFSET } from './metrics/evidence';
import { compare } from './patterns/agreement';
import type { Study } from './study';

/** The point nearest to a frequency, with any that repeat it. Nothing is interpolated. */
export function studyAt(study: Study, frequencyHz: number): Study {
  const { network } = study;
  const asked = formatFrequency(frequencyHz);
  const sweep = sweepText(network);
  const [lowHz, highHz] = spanHz(network);
  const nearestHz = network.frequenciesHz[nearestIndex(network.frequenciesHz, frequencyHz)];
  if ((frequencyHz < lowHz || frequencyHz > highHz) && !sameFrequency(nearestHz, frequencyHz))
    throw new Refusal(
      'band-not-covered',
      `${sweep} does not reach ${asked}.${unitHint([frequencyHz, frequencyHz], [lowHz, highHz])}`,
    );
  const points = pointsWhere(network, (pointHz) => pointHz === nearestHz);
  const nearest = formatFrequency(nearestHz);
  if (nearest === asked) return withPoints(study, points, []);
  const message = `There is no point at ${asked}. The figures are those of the nearest, at ${nearest}.`;
  const line = network.lines[points[0]];
  const isClose = Math.abs(nearestHz - frequencyHz) <= MAX_FREQUENCY_OFFSET * frequencyHz;
  return withPoints(study, points, [
    isClose ? info('nearest-point', message, line) : warning('nearest-point', message, line),
  ]);
}

/** The points that lie in any of the bands, once each and in the order of the file. */
export function studyIn(study: Study, bands: readonly Band[]): Study {
  const { network } = study;
  const sweep = sweepText(network);
  const spanOf = ({ fromHz, toHz }: Band): string => formatSpan([fromHz, toHz]);
  const points = pointsWhere(network, (pointHz) => bands.some((band) => isInBand(band, pointHz)));
  if (points.length === 0)
    throw new Refusal(
      'band-not-covered',
      `${sweep} has no point in ${bands.map(spanOf).join(' or ')}.${unitHint([bands[0].fromHz, bands[0].toHz], spanHz(network))}`,
    );
  const problems = bands
    .filter((band) => !covers(network, band))
    .map((band) => {
      const hasPoint = network.frequenciesHz.some((pointHz) => isInBand(band, pointHz));
      return warning(
        'band-not-covered',
        `${sweep} ${hasPoint ? 'covers only part of' : 'has no point in'} ${spanOf(band)}.`,
      );
    });
  return withPoints(study, points, problems);
}

/** The bands of a setup that have no point, and seem to have lost their unit. */
export function bandsInWrongUnit(network: Network, bands: readonly Band[]): Problem[] {
  return bands.flatMap((band) => {
    const span = [band.fromHz, band.toHz] as const;
    const hint = unitHint(span, spanHz(network));
    if (!hint || network.frequenciesHz.some((pointHz) => !(pointHz < span[0] || pointHz > span[1]))) return [];
    return warning('band-not-covered', `${sweepText(network)} has no point in ${formatSpan(span)}.${hint}`);
  });
}

function sweepText(network: Network): string {
  if (network.frequenciesHz.some(Number.isNaN))
    throw new Refusal('band-not-covered', 'The data states no frequency, so none can be chosen.');
  return `The sweep (${formatSpan(spanHz(network))})`;
}

const pointsWhere = ({ frequenciesHz }: Network, isWanted: (frequencyHz: number) => boolean): number[] =>
  [...frequenciesHz.keys()].filter((point) => isWanted(frequenciesHz[point]));

function withPoints(study: Study, points: readonly number[], problems: readonly Problem[]): Study {
  const narrowed = {
    ...study,
    network: networkOf(study.network, points),
    atOwnReference: study.atOwnReference && networkOf(study.atOwnReference, points),
    withFixtures: study.withFixtures && networkOf(study.withFixtures, points),
    problems: [...study.problems, ...problems],
  };
  const comparisons = study.comparisons
    .filter(({ point }) => point && points.includes(point.index))
    .map(({ pattern, hasLapsed }) => ({ ...compare(narrowed, pattern), hasLapsed }));
  return { ...narrowed, comparisons };
}

function networkOf(network: Network, points: readonly number[]): Network {
  const { ports, frequenciesHz, s, referenceOhms, lines, errors } = network;
  const rowsOf = (values: Float64Array): Float64Array => {
    const width = values.length / frequenciesHz.length;
    const rows = new Float64Array(width * points.length);
    points.forEach((point, row) => rows.set(values.subarray(width * point, width * (point + 1)), width * row));
    return rows;
  };
  return {
    ...network,
    frequenciesHz: rowsOf(frequenciesHz),
    s: rowsOf(s),
    referenceOhms: referenceOhms.length > ports ? rowsOf(referenceOhms) : referenceOhms,
    lines: Uint32Array.from(points, (point) => lines[point]),
    errors: errors && rowsOf(errors),
  };
}
