import { fixed, percent } from '../../common/numbers';
import { type Problem, info } from '../../common/problem';
import { POTENTIAL_LIMIT_DB, potentialOf } from '../../compute/array/potential';
import type { Band } from '../../compute/network/bands';
import { type Network, type Pair, nearestIndex } from '../../compute/network/network';

// Notes a band that is wider than the antennas' bandwidth potential.

/** A second resonator widens the band of a single resonance by this much at most. */
const WIDENING = 2.5;

export function widthProblems(
  network: Network,
  pair: Pair,
  bands: readonly Band[],
  limitDb = POTENTIAL_LIMIT_DB,
): Problem[] {
  const potentialAt = potentialOf(network, pair, limitDb);
  return bands
    .flatMap(({ fromHz, toHz }) => {
      const middleHz = (fromHz + toHz) / 2;
      const { ports, modes } = potentialAt(nearestIndex(network.frequenciesHz, middleHz));
      const named = [
        ...ports.map((width, side) => ({
          ...width,
          name: ports.length > 1 ? `port ${pair[side] + 1}` : 'the antenna',
        })),
        ...(modes ?? []).map((width, k) => ({ ...width, name: `the ${k === 0 ? 'even' : 'odd'} mode` })),
      ];
      const narrowest = named
        .filter(({ isLowerBound, share }) => !isLowerBound && share >= 0)
        .sort((a, b) => a.share - b.share)
        .at(0);
      const wanted = (toHz - fromHz) / middleHz;
      if (!narrowest || wanted <= WIDENING * narrowest.share) return [];
      const remedy = narrowest.name.endsWith('mode')
        ? 'more spacing will help more than more parts'
        : 'a larger antenna will help more than more parts';
      return info(
        'band-too-wide',
        `The band is ${percent(wanted)} wide, but ${narrowest.name} can be matched to ${fixed(limitDb, 0)} dB over only ${percent(narrowest.share)}, so ${remedy}.`,
      );
    })
    .slice(0, 1);
}
