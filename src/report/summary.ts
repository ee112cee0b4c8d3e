// A data set as a whole, in words.
import type { Evidence } from '../analysis/metrics/evidence';
import { filledSentence } from '../analysis/problems/ofData';
import type { Study } from '../analysis/study';
import { formatOhms, formatSpan, percent } from '../common/numbers';
import { listOf, plural, portsText } from '../common/problem';
import { formatFrequency } from '../common/units';
import { type Network, type Pair, referenceAt, spanHz } from '../compute/network/network';
import type { WorstPair } from '../compute/pair/array';
import { evidenceText } from './explain';
import { environmentText } from './patternWords';

/** "2 ports, 101 points, 2 GHz to 3 GHz". */
export function extentText(network: Network): string {
  const span = spanHz(network);
  const ports = plural(network.ports, 'port');
  return Number.isNaN(span[0])
    ? ports
    : `${ports}, ${plural(network.frequenciesHz.length, 'point')}, ${formatSpan(span)}`;
}

export function portLabel({ portNames }: Pick<Network, 'portNames'>, port: number): string {
  const name = portNames[port];
  return name && name !== String(port + 1) ? `${port + 1} (${name})` : String(port + 1);
}

export const pairText = (network: Pick<Network, 'portNames'>, pair: Pair): string =>
  pair[0] === pair[1]
    ? `port ${portLabel(network, pair[0])}`
    : `ports ${pair.map((port) => portLabel(network, port)).join(' and ')}`;

/** The references that the analysis of a pair uses, at one point or over the whole sweep. */
export function referenceText({ network, renormalisedOhms }: Study, pair: Pair, point?: number): string {
  if (renormalisedOhms !== undefined) return `renormalised to ${formatOhms(renormalisedOhms)}`;
  const { referenceOhms, ports } = network;
  if (Number.isNaN(referenceOhms[0])) return 'reference not stated';
  const varies = point === undefined && referenceOhms.some((ohms, at) => ohms !== referenceOhms[at % ports]);
  if (varies) return 'references vary with frequency';
  const distinct = [...new Set(pair.map((port) => formatOhms(referenceAt(network, point ?? 0, port))))];
  return `reference${distinct.length > 1 ? 's' : ''} ${listOf(distinct)}`;
}

/** What has been done to the data, in a few words each, for wherever its figures are shown. */
export function correctionsOf({ feeds, analyser }: Study): string[] {
  return [feeds.length > 0 && 'feeds de-embedded', analyser && 'with the uncertainty of the VNA'].flatMap(
    (words) => words || [],
  );
}

const CORRECTION_CODES = ['joined', 'feed-removed', 'analyser-error'];

/** The same in full sentences. */
const correctionNotes = ({ problems }: Study): string[] =>
  problems.filter(({ code }) => CORRECTION_CODES.includes(code)).map(({ message }) => message);

/** The references and corrections that the figures of a pair rest on. */
export const termsOfAnalysis = (study: Study, point?: number): string =>
  [referenceText(study, study.pair, point), ...correctionsOf(study)].join(', ');

/** What a study's figures rest on. */
export function assumptionsOf(study: Study): string[] {
  const { efficiency, filled, patterns, pair, drivePhaseDegrees } = study;
  const values = (row: readonly number[]): string =>
    row.map((ratio) => (Number.isNaN(ratio) ? 'unknown' : percent(ratio))).join(', ');
  const stated = efficiency?.rows.map((row, k) =>
    efficiency.frequenciesHz.length > 0
      ? `${values(row)} at ${formatFrequency(efficiency.frequenciesHz[k])}`
      : values(row),
  );
  return [
    'Correlation from S-parameters, the limits on matching and the MIMO figures assume lossless antennas in a uniform environment.',
    `The analysis is of ${pairText(study.network, pair)}, ${referenceText(study, pair)}.`,
    stated
      ? `The loss range and the verdict on ECC use a ${efficiency?.kind} efficiency of ${stated.join('; ')}.`
      : 'No efficiencies were given, so a verdict on ECC from the S-parameters holds for lossless antennas only.',
    ...correctionNotes(study),
    filled.length > 0 && filledSentence(filled),
    patterns &&
      `The patterns are ${listOf(patterns.patterns.map(({ name }) => name))}, in the ${environmentText(patterns.environment)}.`,
    drivePhaseDegrees !== undefined && `TARC at the chosen phase drives the second port at ${drivePhaseDegrees}°.`,
    'Verdicts rest on the points of the sweep that lie in each band. Interpolation to its edges can only withhold a pass.',
  ].flatMap((sentence) => sentence || []);
}

/** "ports 2 and 3, |R₁₂| 0.412 · ECC 0.170 if lossless". */
export function worstPairText(
  { pair, correlation, undefinedPairs }: WorstPair,
  isExact: boolean,
  evidence: Evidence = 'lossless',
): string {
  const others = undefinedPairs > 0 ? `; undefined for ${plural(undefinedPairs, 'pair')}` : '';
  return `${portsText(pair)}, ${isExact ? '' : 'up to '}${evidenceText({ evidence, range: [correlation, correlation] })}${others}`;
}
