// A network as a wave transfer matrix, for embedding and de-embedding the antennas.
import type { TwoPort } from '../bench/deembedding';
import { divide, multiply, subtract } from '../numerics/complex';
import { type Matrix, diagonal, identity, inverse, matrixOf, minus, plus, real, times } from '../numerics/smallMatrix';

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

const negated = (m: Matrix): Matrix => m.map((row) => row.map((term) => subtract(real(0), term)));

/** Networks in a row, from the antennas outwards. */
export function cascade(steps: readonly Waves[], rails: number): Waves {
  const none = matrixOf(rails, rails, () => real(0));
  return steps.reduce(
    (inner, { sent, returned }): Waves => {
      const through = ([ofSent, ofReturned]: Waves['sent']): Waves['sent'] => [
        plus(times(ofSent, inner.sent[0]), times(ofReturned, inner.returned[0])),
        plus(times(ofSent, inner.sent[1]), times(ofReturned, inner.returned[1])),
      ];
      return { sent: through(sent), returned: through(returned) };
    },
    { sent: [identity(rails), none], returned: [none, identity(rails)] },
  );
}

/** What undoes a network: behind both, the antennas are seen as they are. */
export function reversed({ sent, returned }: Waves): Waves {
  const forwards = inverse(sent[0]);
  const backwards = inverse(minus(returned[1], times(returned[0], forwards, sent[1])));
  const echo = negated(times(backwards, returned[0], forwards));
  return {
    sent: [minus(forwards, times(forwards, sent[1], echo)), negated(times(forwards, sent[1], backwards))],
    returned: [echo, backwards],
  };
}

const THROUGH: TwoPort = { s11: real(0), s21: real(1), s12: real(1), s22: real(0) };

/** A two-port on each rail, with its port 1 towards the feed. */
export const wavesOfTwoPorts = (rails: readonly TwoPort[]): Waves => ({
  sent: [
    diagonal(rails.map(({ s21 }) => divide(real(1), s21))),
    negated(diagonal(rails.map(({ s21, s22 }) => divide(s22, s21)))),
  ],
  returned: [
    diagonal(rails.map(({ s11, s21 }) => divide(s11, s21))),
    diagonal(rails.map(({ s11, s21, s12, s22 }) => subtract(s12, divide(multiply(s11, s22), s21)))),
  ],
});

/** The steps that take away the two-ports of each rail, which are listed from the feed inwards. */
export const removalOf = (rails: readonly (readonly TwoPort[])[]): Waves[] =>
  Array.from({ length: Math.max(...rails.map(({ length }) => length)) }, (_, k) =>
    reversed(wavesOfTwoPorts(rails.map((parts) => parts.at(k) ?? THROUGH))),
  );

/** The reverse of `solve`: the antennas' S-parameters, from those at the feeds. */
export function deEmbed({ sent, returned }: Waves, seen: Matrix): Matrix {
  return times(inverse(minus(times(seen, sent[1]), returned[1])), minus(returned[0], times(seen, sent[0])));
}

/** The S-parameters of the network itself, with the feeds as its first ports and the antennas as the rest. */
export function scatteringOf({ sent, returned }: Waves): Matrix {
  const forwards = inverse(sent[0]);
  const atFeeds = times(returned[0], forwards);
  const backwards = minus(returned[1], times(atFeeds, sent[1]));
  const atAntennas = negated(times(forwards, sent[1]));
  return [
    ...atFeeds.map((row, k) => [...row, ...backwards[k]]),
    ...forwards.map((row, k) => [...row, ...atAntennas[k]]),
  ];
}
