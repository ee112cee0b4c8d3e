// Any two-port between the analyser and an antenna.
import { type Pace, inSlices } from '../../common/pace';
import {
  type Network,
  type Term,
  ascendingPoints,
  errorsAt,
  floorIndex,
  matrixAt,
  referenceAt,
  termAt,
} from '../network/network';
import { type Complex, magnitude, polar, unwrappedPhases } from '../numerics/complex';
import { lagrangeWeights } from '../numerics/interpolation';
import { type TwoPort, deembed, impedanceStep } from './deembedding';

const UNKNOWN = { re: NaN, im: NaN };

/** A fixture at any frequency of its sweep, and NaN beyond it: it is interpolated, and never extended. */
function interpolated(fixture: Network): (frequencyHz: number) => TwoPort {
  const points = ascendingPoints(fixture);
  const frequenciesHz = points.map((point) => fixture.frequenciesHz[point]);
  return (frequencyHz) => {
    const below = floorIndex(frequenciesHz, frequencyHz * (1 + 1e-9));
    const isOnPoint = Math.abs(frequenciesHz[below] - frequencyHz) <= 1e-9 * frequencyHz;
    if (below < 0 || (below === points.length - 1 && !isOnPoint))
      return { s11: UNKNOWN, s21: UNKNOWN, s12: UNKNOWN, s22: UNKNOWN };
    const near = isOnPoint ? [points[below]] : points.slice(Math.max(0, below - 1), below + 3);
    const weights = lagrangeWeights(
      near.map((point) => fixture.frequenciesHz[point]),
      frequencyHz,
    );
    const blend = (values: number[]): number => values.reduce((sum, value, k) => sum + weights[k] * value, 0);
    const reflection = (port: number): Complex => {
      const terms = near.map((point) => termAt(fixture, point, [port, port]));
      return { re: blend(terms.map(({ re }) => re)), im: blend(terms.map(({ im }) => im)) };
    };
    // A transmission mostly turns, so its magnitude and phase are far smoother than its parts.
    const transmission = (term: Term): Complex => {
      const terms = near.map((point) => termAt(fixture, point, term));
      return polar(blend(terms.map(magnitude)), blend(unwrappedPhases(terms)));
    };
    return { s11: reflection(0), s21: transmission([1, 0]), s12: transmission([0, 1]), s22: reflection(1) };
  };
}

/** The two-ports of a fixture between ports of `ohms`, from the analyser inwards. */
export function fixtureParts(fixture: Network): (frequencyHz: number, ohms: number) => TwoPort[] {
  const [at, own] = [interpolated(fixture), fixture.referenceOhms[0]];
  return (hertz, ohms) =>
    ohms > 0 && own > 0 && ohms !== own ? [impedanceStep(ohms, own), at(hertz), impedanceStep(own, ohms)] : [at(hertz)];
}

/** The network at the far side of its fixtures. Each has one reference for both its ports. */
export async function withoutFixtures(
  network: Network,
  fixtures: readonly (Network | undefined)[],
  pace: Pace,
): Promise<Network> {
  const { ports, frequenciesHz } = network;
  const result = { ...network, s: network.s.slice(), errors: network.errors?.slice() };
  const sources = fixtures.map((fixture) => fixture && fixtureParts(fixture));
  await inSlices(frequenciesHz.length, 3000 * ports + 100 * ports ** 3, pace, (from, to) => {
    for (let point = from; point < to; point++) {
      const [s, errors] = [matrixAt(result, point), errorsAt(result, point)];
      sources.forEach((partsAt, port) => {
        for (const part of partsAt?.(frequenciesHz[point], referenceAt(network, point, port)) ?? [])
          deembed(s, errors, ports, port, part);
      });
    }
  });
  return result;
}
