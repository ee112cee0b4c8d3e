// How far the errors in the antennas' S-parameters can move what is seen through a network. These are bounds, which
// errors of the full size and the worst phases nearly reach.
//
// With S = S₀ + E, the antennas return e = E·a more than S₀ says. That goes round through the network, so that
// a = T·x + G·e for waves x from the feeds, and b = S₀·T·x + H·e. Each figure is exact in e, and |e| is bounded term by
// term. So effects that cancel, as the errors of mismatch and of accepted power do in a good match, cancel here too.
import { subtract } from '../numerics/complex';
import {
  type Matrix,
  absolute,
  adjoint,
  determinant,
  identity,
  inverse,
  matrixOf,
  minus,
  plus,
  real,
  times,
} from '../numerics/smallMatrix';
import { type Waves, solve } from './waves';

/** Each is real, and bounds its matrix term by term. */
export interface ErrorBounds {
  /** Of T. */
  readonly t: Matrix;
  /** Of the S-parameters at the feeds. */
  readonly seen: Matrix;
  /** Of the power that the antennas accept, Tᴴ(I − SᴴS)T. */
  readonly accepted: Matrix;
}

/** `errors` is real, and has the shape of `s`. Undefined if they are so large that the network could oscillate. */
export function errorBoundsOf(waves: Waves, s: Matrix, errors: Matrix): ErrorBounds | undefined {
  const rails = s[0].length;
  const { t, seen } = solve(waves, s);
  const echo = times(t, waves.sent[1]);
  const g = matrixOf(rails, s.length, (row, column) =>
    column < rails ? subtract(real(0), echo[row][column]) : real(0),
  );
  const h = plus(times(s, g), identity(s.length));

  // |T| ≤ (I − |G||E|)⁻¹|T₀|, as long as that series converges.
  const rest = minus(identity(rails), times(absolute(g), errors));
  if (!(rest[0][0].re > 0 && determinant(rest).re > 0)) return undefined;
  const e = times(errors, inverse(rest), absolute(t));

  // |a|² − |b|² has a part that is linear in e, and a square.
  const linear = times(adjoint(e), absolute(minus(times(adjoint(g), t), times(adjoint(h), s, t))));
  const square = times(adjoint(e), absolute(minus(times(adjoint(g), g), times(adjoint(h), h))), e);
  return {
    t: times(absolute(g), e),
    seen: times(absolute(minus(waves.returned[1], times(seen, waves.sent[1]))), e.slice(0, rails)),
    accepted: plus(plus(linear, adjoint(linear)), square),
  };
}
