// The ports at which a metric is evaluated.
import type { Pair } from '../../compute/network/network';
import type { Metric } from './metric';

export interface Site {
  /** One port, a path from the first to the second, a pair, or all ports in question. */
  readonly ports: readonly number[];
  /** The first of the pairs in question that it belongs to. */
  readonly pair: Pair;
}

/** A single antenna is a pair of the same port twice. A metric of a port may be asked about `only` some. */
export function sitesOf({ scope }: Metric, pairs: readonly Pair[], only?: readonly number[]): Site[] {
  if (scope === 'pair') return pairs.map((pair) => ({ ports: [...new Set(pair)], pair }));
  if (scope === 'path')
    return pairs.flatMap((pair) =>
      pair[0] === pair[1] ? [] : [pair, pair.toReversed()].map((ports) => ({ ports, pair })),
    );
  const firstPairs = new Map<number, Pair>();
  for (const pair of pairs) for (const port of pair) if (!firstPairs.has(port)) firstPairs.set(port, pair);
  return scope === 'array'
    ? [{ ports: [...firstPairs.keys()], pair: pairs[0] }]
    : [...firstPairs].flatMap(([port, pair]) => (!only || only.includes(port) ? { ports: [port], pair } : []));
}
