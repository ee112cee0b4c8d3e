// Where efficiencies and patterns were taken, and what lies between there and the antennas of a study.
//
// They belong to the antennas as they were measured: without the feeds, and with any fitted parts. Those of the
// simulation that gave S belong to the ports of its file. `compute/circuit/antennaSample.ts` carries them from there.
import { fixtureParts } from '../compute/bench/fixtures';
import { lineAt } from '../compute/bench/lines';
import { correlationFrom, sampleAt } from '../compute/circuit/antennaSample';
import type { Plane } from '../compute/circuit/sampling';
import { type Waves, cascade, referenceStep, removalOf } from '../compute/circuit/waves';
import { type Band, isInBand } from '../compute/network/bands';
import { type Network, referenceAt } from '../compute/network/network';
import { DEFAULT_REFERENCE_OHMS } from '../compute/network/terms';
import { PairPoint } from '../compute/pair/pairPoint';
import type { Study } from './study';

type Steps = Plane['stepsAt'];

export const NO_STEPS: Steps = () => [];

/** From a network's own references to `ohms`. */
export const stepsToReference =
  (network: Network, ports: readonly number[], ohms: number): Steps =>
  (_, point) => [
    referenceStep(
      ports.map((port) => referenceAt(network, point, port) || DEFAULT_REFERENCE_OHMS),
      ohms,
    ),
  ];

const renormalising = ({ atOwnReference, pair, renormalisedOhms }: Study): Steps =>
  atOwnReference && renormalisedOhms
    ? stepsToReference(atOwnReference, [...new Set(pair)], renormalisedOhms)
    : NO_STEPS;

function removingFeeds(study: Study, withLines: boolean): Steps {
  const { feeds, pair, dataSet } = study;
  const rails = [...new Set(pair)].map((port) => {
    const { line, fixture } = feeds[port] ?? {};
    const partsAt = fixture && fixtureParts(fixture);
    return (hertz: number, point: number) =>
      partsAt?.(hertz, referenceAt(dataSet.network, point, port)) ?? (line && withLines ? [lineAt(line, hertz)] : []);
  });
  return (hertz, point): Waves[] => [
    ...removalOf(rails.map((partsAt) => partsAt(hertz, point))),
    ...renormalising(study)(hertz, point),
  ];
}

/** From the ports of the file. Undefined where the terminations of an array's other ports change on the way. */
export function stepsFromFile(study: Study): Steps | undefined {
  const { network, atOwnReference, feeds, pair } = study;
  const changesOthers =
    atOwnReference !== undefined || feeds.some((feed, port) => feed?.fixture && !pair.includes(port));
  return network.ports > 2 && changesOthers ? undefined : removingFeeds(study, true);
}

/**
 * A new reference or a fixture changes the efficiencies of a coupled pair, and they may well have been taken before it,
 * so a pass must hold from these planes too. Undefined for an array, whose efficiencies cannot be carried.
 */
export function earlierPlanes(study: Study): Plane[] | undefined {
  const { network, efficiency, atOwnReference, withFixtures, isSimulatedThrough } = study;
  // The radiation efficiency of one antenna is the same behind any reference.
  if (!efficiency || (network.ports === 1 && efficiency.kind === 'radiation')) return [];
  if (network.ports > 2) return atOwnReference || isSimulatedThrough ? undefined : [];
  return [
    ...(atOwnReference ? [{ network: atOwnReference, efficiency, stepsAt: renormalising(study) }] : []),
    ...(withFixtures ? [{ network: withFixtures, efficiency, stepsAt: removingFeeds(study, false) }] : []),
  ];
}

/** Whether the efficiencies prove a limit on the ECC of a study from each of its earlier planes. */
export const holdsFromEarlierPlanes = (study: Study, band: Band | undefined, maxEcc: number): boolean =>
  earlierPlanes(study)?.every(({ network, efficiency, stepsAt }) => {
    const point = new PairPoint({ network, pair: study.pair, efficiency }, 0);
    return network.frequenciesHz.every(
      (hertz, index) =>
        !isInBand(band, hertz) ||
        correlationFrom(sampleAt(point.moveTo(index)), cascade(stepsAt(hertz, index), 2))[1] ** 2 <= maxEcc,
    );
  }) ?? false;
