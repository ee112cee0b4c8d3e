import { type Pace, unpaced } from '../common/pace';
import { type Problem, Refusal, listOf, plural, quote } from '../common/problem';
import type { Network } from '../compute/network/network';
import type { Efficiency } from '../compute/pair/loss';
import type { DataSet } from '../formats/reading';
import type { Setup } from '../setup/setup';
import type { Antennas } from './metrics/metric';
import { coupledPower } from './onePort';
import { type Comparison, compare, patternProblems, statedEfficiency } from './patterns/agreement';
import { gainBoundsOf } from './patterns/gainBounds';
import type { PatternStudy } from './patterns/patternStudy';
import { type PortRadiation, placeRadiation } from './patterns/portRadiation';
import { derivedEfficiency, radiationProblems } from './patterns/radiationAgreement';
import { type Corrections, type Prepared, firstPair, prepareOnce } from './prepare';
import { benchProblems } from './problems/ofBench';
import { preparationProblems, sweepProblems } from './problems/ofData';
import { surveySweep } from './problems/survey';

/** One port of a file that has several. */
export interface Antenna {
  readonly network: Network;
  readonly port: number;
}

/** A setup whose files have been read. */
export interface Additions
  extends Corrections, Pick<Setup, 'pair' | 'drivePhaseDegrees' | 'hasSamePhaseReference' | 'environment'> {
  readonly antenna?: Antenna;
  /** By port. */
  readonly radiation?: readonly (PortRadiation | undefined)[];
  readonly efficiency?: Efficiency;
  /** Of the two ports of the pair, in its order. */
  readonly patterns?: PatternStudy;
}

/** One pair of one data set, analysed: what the hover, the panel and the command line all start from. */
export interface Study extends Antennas, Prepared {
  readonly dataSet: DataSet;
  /** Which port of its file it is, if it is one antenna of several. */
  readonly sourcePort?: number;
  /** How many ports that file has. */
  readonly sourcePorts?: number;
  /** Whether what is attached comes from a simulation that held a fixture, which is now removed. */
  readonly isSimulatedThrough?: boolean;
  readonly isAmplifier: boolean;
  /** By port: what is attached to it, and the curves that the source's own file states of it. */
  readonly radiation: readonly (PortRadiation | undefined)[];
  /** Of the pair, if both its ports have complex fields. */
  readonly patterns?: PatternStudy;
  /** One for each frequency of the patterns. */
  readonly comparisons: readonly Comparison[];

  /** The reader's and the analysis's. */
  readonly problems: readonly Problem[];
}

export async function studyPair(dataSet: DataSet, setup: Additions = {}, pace: Pace = unpaced): Promise<Study> {
  const { ports } = dataSet.network;
  const { efficiency = dataSet.efficiency, drivePhaseDegrees, patterns, environment, antenna } = setup;
  if (setup.pair && ports > 1 && Math.max(...setup.pair) >= ports) {
    throw new Refusal(
      'no-such-port',
      `There is no port ${Math.max(...setup.pair) + 1}: the data has ${plural(ports, 'port')}.`,
    );
  }
  const width = efficiency?.rows[0].length ?? 1;
  if (width > 2 && width !== ports) {
    throw new Refusal(
      'bad-efficiency',
      `There are ${width} efficiencies for ${plural(ports, 'port')}. Give one for all, one per port, or two for the pair.`,
    );
  }
  const prepared = await prepareOnce(dataSet, setup, pace);
  const pair = (ports > 1 && setup.pair) || firstPair(dataSet.network);
  const { isRenormalised, isMatched } = dataSet.history ?? {};
  const isSimulatedThrough = setup.hasSamePhaseReference === true && prepared.withFixtures !== undefined;
  const hasLapsed = prepared.atOwnReference !== undefined || isSimulatedThrough || isRenormalised || isMatched;
  const isCorrected = prepared.atOwnReference !== undefined || prepared.feeds.length > 0;
  const lossless = {
    network: prepared.network,
    pair,
    drivePhaseDegrees,
    environment,
    coupledPowerAt: antenna && coupledPower(antenna.network, antenna.port, isCorrected),
    ...placeRadiation(setup.radiation ?? [], dataSet, { pair, patterns, hasLapsed, isCorrected }),
  };
  const derived = efficiency
    ? undefined
    : ((patterns && !hasLapsed ? statedEfficiency(patterns, lossless) : undefined) ?? derivedEfficiency(lossless));
  const antennas = {
    ...lossless,
    efficiency: efficiency ?? derived,
    isEfficiencyDerived: derived !== undefined,
    gainBounds: patterns ? [] : await gainBoundsOf(lossless, pace),
  };
  const comparisons = patterns?.points.map((pattern) => ({ ...compare(antennas, pattern), hasLapsed })) ?? [];
  const survey = await surveySweep(antennas, pace);
  const problems = [
    ...dataSet.problems,
    ...preparationProblems(dataSet.network, prepared, pair),
    ...benchProblems(dataSet, prepared, setup.assumeSymmetric === true),
    ...sweepProblems(antennas, survey, prepared, dataSet),
    ...(patterns ? patternProblems({ ...prepared, pair }, patterns, comparisons) : []),
    ...radiationProblems(antennas, patterns !== undefined),
  ];
  return {
    ...prepared,
    ...antennas,
    dataSet,
    isSimulatedThrough,
    isAmplifier: survey.amplifying.length > 0,
    patterns,
    comparisons,
    // What the analysis has to say is about S-parameters.
    problems: dataSet.hasOnlyCurves ? dataSet.problems : setup.radiation?.length ? distinct(problems) : problems,
  };
}

/** Two ports may share a file, and the checks of a pair repeat those of its ports. */
const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [`${problem.line} ${problem.message}`, problem])).values(),
];

/** For what cannot be answered from stated curves. */
export function requireNetwork({ hasOnlyCurves, curves = [] }: DataSet): void {
  if (!hasOnlyCurves) return;
  throw new Refusal(
    'no-s-parameters',
    `This holds no S-parameters, only ${listOf(curves.map(({ label }) => quote(label)))}. Plot it, or attach it to a port of the S-parameters.`,
    0,
  );
}

/** For what has no meaning for a single antenna. */
export function requirePair({ network }: Study): void {
  if (network.ports > 1) return;
  throw new Refusal(
    'single-port',
    'This is a single port, and correlation needs a pair: S21, S12 and S22 are missing. Measure or export both antennas together.',
    network.lines[0],
    [{ kind: 'join' }],
  );
}

/** Whether a second sweep, with the cables swapped, would supply what this one lacks. */
export const isOnePath = ({ network, problems }: Study): boolean =>
  network.ports === 2 &&
  problems.some(
    ({ code, severity }) => severity === 'warning' && (code === 'unmeasured-terms' || code === 'copied-column'),
  );
