// A data set as a whole, in words.
import { type Network, type Pair, referenceAt, spanHz } from '../compute/network';
import { listOf, plural } from '../compute/problem';
import { formatOhms, formatSpan } from './numbers';
import type { Study } from './study';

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

export const pairText = (network: Network, pair: Pair): string =>
  `ports ${pair.map((port) => portLabel(network, port)).join(' and ')}`;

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
