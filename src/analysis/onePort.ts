import { percent } from '../common/numbers';
import { Refusal, info, plural } from '../common/problem';
import { type Network, powerAt, termOffset } from '../compute/network/network';
import type { DataSet } from '../formats/reading';
import { pointNear } from './metrics/portSeries';

// One antenna of a file with several ports, such as a NanoVNA's .s2p with nothing on port 2.

/** Less than this goes into the other ports of an antenna that stands alone. */
const NEGLIGIBLE_POWER = 0.01;

const extracted = new WeakMap<DataSet, Map<number, DataSet>>();

/** A term that is not known counts as zero. */
function coupledAt({ ports, s }: Network, port: number, point: number): number {
  let power = 0;
  for (let row = 0; row < ports; row++) if (row !== port) power += powerAt(s, termOffset(ports, point, row, port)) || 0;
  return power;
}

const mostCoupled = (network: Network, port: number): number =>
  network.frequenciesHz.reduce((most, _, point) => Math.max(most, coupledAt(network, port, point)), 0);

/** What goes into the other ports is not radiated. A correction of the one port changes it by more than is known. */
export function coupledPower(network: Network, port: number, isCorrected: boolean): (frequencyHz: number) => number {
  if (isCorrected && mostCoupled(network, port) > NEGLIGIBLE_POWER) return () => NaN;
  return (frequencyHz) => coupledAt(network, port, pointNear(network, frequencyHz));
}

function extract(dataSet: DataSet, port: number): DataSet {
  const { network, history, problems, locate } = dataSet;
  const { ports, frequenciesHz, errors } = network;
  if (port >= ports)
    throw new Refusal('no-such-port', `There is no port ${port + 1}: the data has ${plural(ports, 'port')}.`);
  const each = (value: (point: number) => number): Float64Array => frequenciesHz.map((_, point) => value(point));
  const coupled = mostCoupled(network, port);
  const message = `Only port ${port + 1} is used. Up to ${percent(coupled, 0)} of its power goes into the other ports, and counts as accepted.`;
  return {
    ...dataSet,
    network: {
      ...network,
      ports: 1,
      s: Float64Array.from(
        { length: 2 * frequenciesHz.length },
        (_, at) => network.s[termOffset(ports, at >> 1, port, port) + (at & 1)],
      ),
      referenceOhms: network.referenceOhms.filter((_, at) => at % ports === port),
      portNames: [network.portNames[port]],
      errors: errors && each((point) => errors[termOffset(ports, point, port, port) / 2]),
    },
    filled: undefined,
    efficiency: undefined,
    curves: dataSet.curves
      ?.filter(({ ports: named = ports === 1 ? [0] : [] }) => named.length === 1 && named[0] === port)
      .map((curve) => ({ ...curve, ports: [0] })),
    history: history && { ...history, feeds: [history.feeds[port]] },
    problems: coupled > NEGLIGIBLE_POWER ? [...problems, info('one-port', message)] : problems,
    locate(caret) {
      const place = locate(caret);
      return place?.kind === 'point' ? { ...place, term: undefined } : place;
    },
  };
}

export function onePortOf(dataSet: DataSet, port: number): DataSet {
  const known = extracted.get(dataSet) ?? new Map<number, DataSet>();
  const own = known.get(port) ?? extract(dataSet, port);
  extracted.set(dataSet, known.set(port, own));
  return own;
}
