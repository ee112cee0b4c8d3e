// A network as the waves at its feeds, and what that makes of the antennas behind it.
import { type Matrix, diagonal, inverse, plus, real, times } from '../numerics/smallMatrix';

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
  /** What the feeds see. */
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
