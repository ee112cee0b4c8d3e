// A network as a wave transfer matrix, for embedding and de-embedding the antennas.
import { subtract } from '../numerics/complex';
import { type Matrix, diagonal, inverse, minus, plus, real, times } from '../numerics/smallMatrix';

/**
 * With waves a going into the antennas and b coming back from them, the feeds send in `sent[0]`·a + `sent[1]`·b and get
 * back `returned[0]`·a + `returned[1]`·b.
 */
export interface Waves {
  readonly sent: readonly [Matrix, Matrix];
  readonly returned: readonly [Matrix, Matrix];
}

export interface Solved {
  /** From the waves that the feeds send to those that go into the antennas. */
  readonly t: Matrix;
  /** The S-parameters at the feeds. */
  readonly seen: Matrix;
}

/** `s` has the antennas' columns of S, with their own rows first. */
export function solve({ sent, returned }: Waves, s: Matrix): Solved {
  const corner = s.slice(0, s[0].length);
  const t = inverse(plus(sent[0], times(sent[1], corner)));
  return { t, seen: times(plus(returned[0], times(returned[1], corner)), t) };
}

/** No network at all, but feeds of another resistance than each port's reference. */
export function referenceStep(fromOhms: readonly number[], toOhms: number): Waves {
  const [same, other] = [1, -1].map((sign) =>
    diagonal(fromOhms.map((ohms) => real((ohms + sign * toOhms) / (2 * Math.sqrt(ohms * toOhms))))),
  );
  return { sent: [same, other], returned: [other, same] };
}

/** The reverse of `solve`: the antennas' S-parameters, from those at the feeds. */
export function deEmbed({ sent, returned }: Waves, seen: Matrix): Matrix {
  return times(inverse(minus(times(seen, sent[1]), returned[1])), minus(returned[0], times(seen, sent[0])));
}

/** The S-parameters of the network itself, with the feeds as its first ports and the antennas as the rest. */
export function scatteringOf({ sent, returned }: Waves): Matrix {
  const forwards = inverse(sent[0]);
  const atFeeds = times(returned[0], forwards);
  const backwards = minus(returned[1], times(atFeeds, sent[1]));
  const atAntennas = times(forwards, sent[1]).map((row) => row.map((term) => subtract(real(0), term)));
  return [
    ...atFeeds.map((row, k) => [...row, ...backwards[k]]),
    ...forwards.map((row, k) => [...row, ...atAntennas[k]]),
  ];
}
