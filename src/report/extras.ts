import type { Study } from '../analysis/study';
import { ArrayPoint } from '../compute/array/arrayPoint';
import { type PairPotential, potentialOf } from '../compute/array/potential';
import type { PairPoint } from '../compute/pair/pairPoint';
import {
  type Quantity,
  ARRAY_KEYS,
  ARRAY_QUANTITIES,
  POTENTIAL_KEYS,
  POTENTIAL_QUANTITIES,
  potentialValues,
} from './quantities';

// The figures of a point that are only worked out when they are asked for.

export interface Extra {
  /** In JSON. */
  readonly key: string;
  readonly json: (point: PairPoint) => unknown;
  /** For CSV and the table. */
  readonly columns: readonly { readonly title: string; readonly quantity: Quantity }[];
  readonly numbers: (point: PairPoint) => number[];
}

export function arrayExtra({ network, drivePhaseDegrees }: Study): Extra {
  const numbers = ({ index }: PairPoint): number[] => {
    const point = new ArrayPoint(network, index, drivePhaseDegrees);
    return ARRAY_KEYS.map((key) => point[key]);
  };
  return {
    key: 'array',
    json: (point) => Object.fromEntries(numbers(point).map((value, k) => [ARRAY_KEYS[k], value])),
    columns: ARRAY_KEYS.map((key) => ({
      title: `array${key[0].toUpperCase()}${key.slice(1)}`,
      quantity: ARRAY_QUANTITIES[key],
    })),
    numbers,
  };
}

/** A bandwidth needs the sweep around its point, so `whole` is the study before any points were chosen. */
export function potentialExtra(whole: Study, limitDb: number | undefined): Extra {
  const potentialAt = potentialOf(whole.network, whole.pair, limitDb);
  const points = new Map(Array.from(whole.network.frequenciesHz, (hertz, point) => [hertz, point]));
  const at = ({ frequencyHz }: PairPoint): PairPotential => potentialAt(points.get(frequencyHz) ?? 0);
  return {
    key: 'potential',
    json(point) {
      const { matchedCouplingDb, ports, modes } = at(point);
      return {
        matchedCouplingDb,
        bandwidths: ports.map(({ share }) => share),
        modeBandwidths: modes?.map(({ share }) => share) ?? null,
        areLowerBounds: [...ports, ...(modes ?? [])].map(({ isLowerBound }) => isLowerBound),
      };
    },
    columns: POTENTIAL_KEYS.map((key) => ({ title: key, quantity: POTENTIAL_QUANTITIES[key] })),
    numbers: (point) => potentialValues(at(point)),
  };
}
