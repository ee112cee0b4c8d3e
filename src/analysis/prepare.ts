// What is done to a data set between reading and analysis.
import type { Pace } from '../common/pace';
import { Refusal } from '../common/problem';
import { type Analyser, withErrors, withMargins } from '../compute/bench/analyser';
import { withoutFixtures } from '../compute/bench/fixtures';
import { NO_LINE, withoutLines } from '../compute/bench/lines';
import { type Network, type Pair, type Term, allPairs } from '../compute/network/network';
import {
  type Filled,
  DEFAULT_REFERENCE_OHMS,
  absentTerms,
  assumeSymmetric,
  symmetricFill,
  unmeasuredTerms,
  unnamedPorts,
  withReference,
  withTerms,
} from '../compute/network/terms';
import type { DataSet } from '../formats/reading';
import { copyOfColumn, withoutSecondColumn } from '../formats/touchstone/origin';
import type { Setup } from '../setup/setup';
import { type LoadedFeed, checkFeeds, checkFilledTerms, stillToRemove } from './feeds';

/** The members of a setup that change the network, with their files read. */
export interface Corrections extends Pick<Setup, 'referenceOhms' | 'assumeSymmetric' | 'analyser'> {
  readonly feeds?: readonly (LoadedFeed | undefined)[];
}

/** A data set made ready for analysis, and what was done to it on the way. */
export interface Prepared {
  readonly network: Network;
  readonly unmeasured: readonly Term[];
  readonly filled: readonly Filled[];
  /** The terms that are still unknown. */
  readonly missing: readonly Term[];
  /** Ports of which a table has no term at all. They take no part in the analysis. */
  readonly unnamedPorts: readonly number[];
  /** Whether assuming a symmetric, reciprocal pair would lead to an answer. */
  readonly canAssumeSymmetric: boolean;
  readonly renormalisedOhms?: number;
  /** The network before it was renormalised, if that changed it. */
  readonly atOwnReference?: Network;
  /** The network before its fixtures were removed, if it had any. */
  readonly withFixtures?: Network;
  /** By port; empty if none was removed. */
  readonly feeds: readonly (LoadedFeed | undefined)[];
  readonly analyser?: Analyser;
  /** Those of the setup, of which the file may have been rid already. */
  readonly givenFeeds: readonly (LoadedFeed | undefined)[];
}

const lastPrepared = new WeakMap<DataSet, { key: readonly unknown[]; prepared: Prepared }>();

/** All pairs of an array share one prepared network, which may be a large copy. */
export async function prepareOnce(dataSet: DataSet, setup: Corrections, pace: Pace): Promise<Prepared> {
  const { referenceOhms, assumeSymmetric: isSymmetric, analyser, feeds = [] } = setup;
  const key = [
    JSON.stringify([referenceOhms, isSymmetric, analyser, feeds.map((feed) => feed?.line)]),
    ...feeds.map((feed) => feed?.fixture),
  ];
  const last = lastPrepared.get(dataSet);
  const prepared =
    last?.key.length === key.length && key.every((part, k) => part === last.key[k])
      ? last.prepared
      : await prepare(dataSet, setup, pace);
  lastPrepared.set(dataSet, { key, prepared });
  return prepared;
}

async function prepare(dataSet: DataSet, setup: Corrections, pace: Pace): Promise<Prepared> {
  const { network: read, filled: filledByReader = [] } = dataSet;
  const unmeasured = unmeasuredTerms(read);
  const { analyser } = setup;
  const feeds = stillToRemove(setup.feeds ?? [], dataSet.history);
  if (feeds.length > 0) checkFeeds(feeds, read);
  // The errors belong to what was measured. Symmetry holds of the antennas and not of their cables, so the lines go
  // before terms are filled in, but a fixture mixes the terms and needs them all.
  let honest = withTerms(read, unmeasured, NaN);
  // A copied column was seen through the first cable, so it is filled in anew once that is gone.
  if (setup.assumeSymmetric && feeds.length > 0 && copyOfColumn(dataSet)) honest = withoutSecondColumn(honest);
  if (analyser) honest = await withErrors(honest, analyser, pace);
  if (feeds.some((feed) => feed?.margin))
    honest = withMargins(
      honest,
      Array.from({ length: read.ports }, (_, port) => feeds[port]?.margin ?? 0),
    );
  if (feeds.some((feed) => feed?.line))
    honest = await withoutLines(
      honest,
      Array.from({ length: read.ports }, (_, port) => feeds[port]?.line ?? NO_LINE),
      pace,
    );
  const unnamed = unnamedPorts(read);
  const isUnnamed = (term: Term): boolean => term.some((port) => unnamed.includes(port));
  const { network, filled } = setup.assumeSymmetric ? assumeSymmetric(honest) : { network: honest, filled: [] };
  checkFilledTerms(feeds, filled);
  const absent = absentTerms(network);
  const missing = absent.filter((term) => !isUnnamed(term));
  const wouldFill = missing.length > 0 && !setup.assumeSymmetric ? symmetricFill(network) : undefined;
  const canAssumeSymmetric = wouldFill?.filled.length === missing.length || wouldFill?.mirroredPort !== undefined;
  if (setup.referenceOhms !== undefined && (!network.hasPhase || missing.length > 0)) {
    throw new Refusal(
      'cannot-renormalise',
      'Changing the reference needs every S-parameter with its phase, which this data lacks. Use its own reference.',
    );
  }
  // The named ports are analysed as if they were all there is, and the others have no figures.
  let apart = withTerms(network, absent.filter(isUnnamed), 0);
  const withFixtures = feeds.some((feed) => feed?.fixture) ? apart : undefined;
  if (withFixtures)
    apart = await withoutFixtures(
      apart,
      feeds.map((feed) => feed?.fixture),
      pace,
    );
  const isRenormalised = apart.referenceOhms.some((own) => {
    const ohms = Number.isNaN(own) ? DEFAULT_REFERENCE_OHMS : own;
    return ohms !== (setup.referenceOhms ?? ohms);
  });
  const referred = setup.referenceOhms === undefined ? apart : await withReference(apart, setup.referenceOhms, pace);
  return {
    network: withTerms(
      referred,
      absent.filter(([, column]) => unnamed.includes(column)),
      NaN,
    ),
    unmeasured,
    filled: [...filledByReader, ...filled],
    missing,
    unnamedPorts: unnamed,
    canAssumeSymmetric,
    renormalisedOhms: setup.referenceOhms,
    atOwnReference: isRenormalised ? apart : undefined,
    withFixtures,
    feeds,
    analyser,
    givenFeeds: setup.feeds ?? [],
  };
}

/** The pairs that the data is about. */
export function pairsOf({ network, unnamedPorts: unnamed }: Prepared): Pair[] {
  if (network.ports === 1) return [[0, 0]];
  return allPairs(network.ports).filter((pair) => !pair.some((port) => unnamed.includes(port)));
}

/** The pair that is shown unless another is chosen: the first two ports that the data names, or its only one twice. */
export function firstPair(network: Network): Pair {
  if (network.ports === 1) return [0, 0];
  const unnamed = unnamedPorts(network);
  const [first, second] = Array.from({ length: network.ports + 1 }, (_, port) => port).filter(
    (port) => !unnamed.includes(port),
  );
  return [first, second];
}
