// What an analyser's residual errors leave open.
import { type Pace, inSlices } from '../../common/pace';
import type { Range } from '../../common/range';
import { dbToAmplitude } from '../../common/units';
import { type Network, type Pair, type Term, powerAt, termOffset } from '../network/network';

/** Residual directivity, source match and load match in dB below 1, and the tracking error in dB either way. */
export interface Analyser {
  readonly directivityDb: number;
  readonly sourceMatchDb: number;
  readonly loadMatchDb: number;
  readonly trackingDb: number;
}

/** Typical of their kind after calibration, and from no datasheet. */
export const TYPICAL_ANALYSERS = {
  bench: { directivityDb: 44, sourceMatchDb: 38, loadMatchDb: 44, trackingDb: 0.05 },
  pocket: { directivityDb: 35, sourceMatchDb: 30, loadMatchDb: 20, trackingDb: 0.2 },
} as const satisfies Record<string, Analyser>;

/** The network as it was measured, with how far each term may be off. */
export async function withErrors(network: Network, analyser: Analyser, pace: Pace): Promise<Network> {
  const { s, ports, frequenciesHz } = network;
  const [directivity, source, load] = [analyser.directivityDb, analyser.sourceMatchDb, analyser.loadMatchDb].map((db) =>
    dbToAmplitude(-db),
  );
  const tracking = dbToAmplitude(analyser.trackingDb) - 1;
  const errors = new Float64Array(s.length / 2);
  const sizes = new Float64Array(ports * ports);
  await inSlices(frequenciesHz.length, 10 * ports ** 3 + 100, pace, (from, to) => {
    for (let point = from; point < to; point++) {
      // A term that was not measured still reflects: a transmission as much as its mirror, and a reflection anything.
      for (let at = 0; at < sizes.length; at++) {
        const [row, column] = [Math.floor(at / ports), at % ports];
        const own = powerAt(s, termOffset(ports, point, row, column));
        const mirror = powerAt(s, termOffset(ports, point, column, row));
        sizes[at] = Math.sqrt(own >= 0 ? own : mirror >= 0 ? mirror : Number(row === column));
      }
      for (let at = 0; at < sizes.length; at++) {
        const [row, column] = [Math.floor(at / ports), at % ports];
        // Every port but the source returns a little of what reaches it.
        let returned = 0;
        for (let port = 0; port < ports; port++)
          if (port !== column) returned += sizes[row * ports + port] * sizes[port * ports + column];
        const own =
          (row === column ? directivity : 0) +
          sizes[at] * (tracking + source * sizes[column * (ports + 1)]) +
          load * returned;
        // A file that we wrote brings the margins of this same measurement with it.
        errors[point * sizes.length + at] = Math.max(own, network.errors?.[point * sizes.length + at] ?? 0);
      }
    }
  });
  return { ...network, errors };
}

/** Adds what the feeds leave open: a reflection is off by its port's margin, and a transmission by that share of both. */
export function withMargins(network: Network, margins: readonly number[]): Network {
  const { s, ports } = network;
  const errors = Float64Array.from({ length: s.length / 2 }, (_, at) => {
    const [row, column] = [Math.floor(at / ports) % ports, at % ports];
    const own = row === column ? margins[row] : (margins[row] + margins[column]) * Math.sqrt(powerAt(s, 2 * at) || 0);
    return own + (network.errors?.[at] ?? 0);
  });
  return { ...network, errors };
}

/** The least and the most that the magnitude of a term may be. */
export function sizeRange({ s, ports, errors }: Network, point: number, [row, column]: Term): Range {
  const at = termOffset(ports, point, row, column);
  const [size, error] = [Math.sqrt(powerAt(s, at)), errors?.[at / 2] ?? 0];
  return [Math.max(0, size - error), size + error];
}

/**
 * Widens the range of |P_rad,12| by all that the errors can add to its terms, and divides by the extremes of the gains.
 * It also gives the most that each port may accept.
 */
export function errorBounds(
  network: Network,
  point: number,
  pair: Pair,
  [low, high]: Range,
): { range: Range; mostGains: readonly [number, number] } {
  const { s, ports, mirroredPort } = network;
  const [least, most] = [
    [1, 1],
    [1, 1],
  ] as [number, number][];
  let slack = 0;
  for (let row = 0; row < ports; row++) {
    let [nominal, widest] = [1, 1];
    for (let side = 0; side < 2; side++) {
      const column = mirroredPort === undefined || pair.includes(row) ? pair[side] : mirroredPort;
      const [smallest, largest] = sizeRange(network, point, [row, column]);
      least[side] -= largest * largest;
      most[side] -= smallest * smallest;
      nominal *= Math.sqrt(powerAt(s, termOffset(ports, point, row, column)));
      widest *= largest;
    }
    slack += widest - nominal;
  }
  const highest = Math.min(...least) > 0 ? Math.min(1, (high + slack) / Math.sqrt(least[0] * least[1])) : 1;
  return { range: [Math.max(0, low - slack) / Math.sqrt(most[0] * most[1]) || 0, highest], mostGains: most };
}
