import { surveySweep } from '../compute/findings';
import type { Efficiency } from '../compute/loss';
import type { Network, Pair, Term } from '../compute/network';
import { type Pace, unpaced } from '../compute/pace';
import type { AntennaPair } from '../compute/pairPoint';
import {
  absentTerms,
  assumeSymmetric,
  fillableTerms,
  type Filled,
  unmeasuredTerms,
  withoutTerms,
  withReference,
} from '../compute/prepare';
import { plural, type Problem, Refusal } from '../compute/problem';
import type { DataSet } from '../formats/reading';
import { compare, type Comparison, patternProblems, statedEfficiency } from './agreement';
import { preparationProblems, sweepProblems } from './dataProblems';
import type { PatternStudy } from './patternStudy';

/** What the user asks for, beyond what the file says. */
export interface Setup {
  readonly pair?: Pair;
  readonly referenceOhms?: number;
  readonly assumeSymmetric?: boolean;
  readonly efficiency?: Efficiency;
  readonly drivePhaseDegrees?: number;
  /** Of the two ports of the pair, in its order. */
  readonly patterns?: PatternStudy;
}

/** A data set made ready for analysis, and what was done to it on the way. */
export interface Prepared {
  readonly network: Network;
  readonly unmeasured: readonly Term[];
  readonly filled: readonly Filled[];
  /** The terms that are still unknown. */
  readonly missing: readonly Term[];
  /** Whether assuming a symmetric, reciprocal pair would make them known. */
  readonly canAssumeSymmetric: boolean;
  readonly renormalisedOhms?: number;
}

/** One pair of one data set, analysed: what the hover, the panel and the command line all start from. */
export interface Study extends AntennaPair, Prepared {
  readonly dataSet: DataSet;
  readonly isAmplifier: boolean;
  readonly patterns?: PatternStudy;
  /** One for each frequency of the patterns. */
  readonly comparisons: readonly Comparison[];
  /** The reader's and the analysis's. */
  readonly problems: readonly Problem[];
}

export async function studyPair(dataSet: DataSet, setup: Setup = {}, pace: Pace = unpaced): Promise<Study> {
  const { ports, lines } = dataSet.network;
  const { pair = [0, 1], efficiency = dataSet.efficiency, drivePhaseDegrees, patterns } = setup;
  if (ports < 2) {
    throw new Refusal(
      'single-port',
      'This is a single port, and correlation needs a pair: S21, S12 and S22 are missing. Measure or export both antennas together.',
      lines[0],
    );
  }
  if (Math.max(...pair) >= ports) {
    throw new Refusal(
      'no-such-port',
      `There is no port ${Math.max(...pair) + 1}: the data has ${plural(ports, 'port')}.`,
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
  const lossless = { network: prepared.network, pair, drivePhaseDegrees };
  const antennas = { ...lossless, efficiency: efficiency ?? (patterns && statedEfficiency(patterns, lossless)) };
  const comparisons = patterns?.points.map((pattern) => compare(antennas, pattern)) ?? [];
  const findings = await surveySweep(antennas, pace);
  const problems = [
    ...dataSet.problems,
    ...preparationProblems(dataSet.network, prepared),
    ...sweepProblems(antennas, findings, prepared),
    ...(patterns ? patternProblems({ ...prepared, pair }, patterns, comparisons) : []),
  ];
  return {
    ...prepared,
    ...antennas,
    dataSet,
    isAmplifier: findings.amplifying.length > 0,
    patterns,
    comparisons,
    problems,
  };
}

const lastPrepared = new WeakMap<DataSet, { key: string; prepared: Prepared }>();

/** All pairs of an array share one prepared network, which may be a large copy. */
async function prepareOnce(dataSet: DataSet, setup: Setup, pace: Pace): Promise<Prepared> {
  const key = [setup.referenceOhms, setup.assumeSymmetric].join();
  const last = lastPrepared.get(dataSet);
  const prepared = last?.key === key ? last.prepared : await prepare(dataSet, setup, pace);
  lastPrepared.set(dataSet, { key, prepared });
  return prepared;
}

async function prepare(
  { network: read, filled: filledByReader = [] }: DataSet,
  setup: Setup,
  pace: Pace,
): Promise<Prepared> {
  const unmeasured = unmeasuredTerms(read);
  const honest = withoutTerms(read, unmeasured);
  const { network, filled } = setup.assumeSymmetric ? assumeSymmetric(honest) : { network: honest, filled: [] };
  const missing = absentTerms(network);
  const canAssumeSymmetric = missing.length > 0 && fillableTerms(network).length === missing.length;
  const prepared = { network, unmeasured, filled: [...filledByReader, ...filled], missing, canAssumeSymmetric };
  if (setup.referenceOhms === undefined) return prepared;
  if (!network.hasPhase || missing.length > 0) {
    throw new Refusal(
      'cannot-renormalise',
      'Changing the reference needs every S-parameter with its phase, which this data lacks. Use its own reference.',
    );
  }
  return {
    ...prepared,
    network: await withReference(network, setup.referenceOhms, pace),
    renormalisedOhms: setup.referenceOhms,
  };
}
