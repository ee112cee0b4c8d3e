// Where each requirement applies: in which bands, and to which ports.
import { type Problem, error, plural, portsText, quote } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import type { Pair } from '../../compute/network/network';
import type { Setup } from '../../setup/setup';
import type { Metric } from '../metrics/metric';
import { type Requirement, metricOfRow } from '../metrics/requirement';
import type { Study } from '../study';

export interface BandRequirements {
  /** Absent for the whole sweep. */
  readonly band?: Band;
  readonly requirements: readonly Requirement[];
  /** It is not among the bands that were asked about, and only some requirement names it. */
  readonly isOwn: boolean;
}

/** A row without bands holds in those that are asked about, or else on the whole sweep. The others bring their own. */
export function requirementsByBand(
  requirements: readonly Requirement[],
  asked: readonly (Band | undefined)[],
): BandRequirements[] {
  const named = asked.filter((band) => band !== undefined);
  const own: Band[] = [];
  for (const band of requirements.flatMap(({ bands = [] }) => bands))
    if (!hasBand([...named, ...own], band)) own.push(band);
  const inBand = (band: Band | undefined, isOwn: boolean): BandRequirements => ({
    band,
    isOwn,
    requirements: requirements.filter(({ bands }) => (bands ? band && hasBand(bands, band) : !isOwn)),
  });
  return [
    ...(asked.length > 0 ? asked : [undefined]).map((band) => inBand(band, false)),
    ...own.map((band) => inBand(band, true)),
  ];
}

/** A row's ports among those of a study, which may be one antenna out of its file. */
export const portsIn = ({ sourcePort }: Study, ports: Requirement['ports']): Requirement['ports'] =>
  sourcePort === undefined ? ports : ports?.flatMap((port) => (port === sourcePort ? 0 : []));

/** One port stands for every pair that it is in, and several for the pairs among them. */
export function pairsAmong({ scope }: Metric, pairs: readonly Pair[], ports: Requirement['ports']): readonly Pair[] {
  if (!ports) return pairs;
  const isNamed = (port: number): boolean => ports.includes(port);
  return pairs.filter((pair) => (scope === 'port' || ports.length === 1 ? pair.some(isNamed) : pair.every(isNamed)));
}

/** A row that applies to nothing, in whole or in part, must not count as met. */
export function inapplicableRows({ requirements = [], pair }: Setup, { network, sourcePort }: Study): Problem[] {
  const judged = sourcePort === undefined ? network.ports > 1 && pair : [sourcePort];
  return requirements.flatMap((requirement) => {
    const { label, scope } = metricOfRow(requirement);
    const { ports = [] } = requirement;
    const absent = ports.filter((port) => (judged ? !judged.includes(port) : port >= network.ports));
    const reason =
      absent.length > 0
        ? `is for ${portsText(absent)}, but ${judged ? `the setup chooses ${portsText(judged)}` : `the data has ${plural(network.ports, 'port')}`}`
        : scope !== 'port' && network.ports === 1
          ? 'needs two antennas, but this is one'
          : scope === 'array' && ports.length > 0 && ports.length !== 2 && ports.length !== network.ports
            ? `is for ${portsText(ports)}, but that figure is of a pair or of all ports`
            : undefined;
    const message = `The requirement on ${quote(label)} ${reason}. Correct it, or give it only to the sources that it is for.`;
    return reason ? error('idle-requirement', message) : [];
  });
}
