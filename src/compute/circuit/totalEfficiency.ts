// The total efficiency of each feed behind a network: the diagonal of Tᴴ(P − L)T.
//
// The efficiencies give the diagonal of the heat L, and |L₁₂| ≤ √(L₁₁L₂₂). So of a wave from feed k the antennas turn
// (√L₁₁|T₁ₖ| ± √L₂₂|T₂ₖ|)² into heat, at most and at least. That is one value unless the network mixes the two antennas.
import type { Range } from '../../common/range';
import { powerToDb } from '../../common/units';
import { magnitude } from '../numerics/complex';
import { adjoint, identity, minus, plus, times } from '../numerics/smallMatrix';
import { type AntennaSample, heatMargin } from './antennaSample';
import { errorBoundsOf } from './errorBounds';
import { type Load, isPassBand } from './load';
import { type Waves, cascade, solve } from './waves';

/** A range for each feed. Undefined where the efficiencies are not known, or are too high for the antennas. */
export function totalEfficienciesBehind(
  waves: Waves,
  sample: AntennaSample,
  countsErrors = false,
): Range[] | undefined {
  if (!sample.planes) return fromPlane(waves, sample, countsErrors);
  const all: Range[][] = [];
  for (const [k, plane] of sample.planes.entries()) {
    // If they are too high for a plane at which they only may have been taken, nothing is lost there.
    const radiationEfficiencies = plane.sample.radiationEfficiencies?.map((each) => (k > 0 ? Math.min(1, each) : each));
    const through = cascade([plane.waves, waves], sample.s[0].length);
    const ranges = fromPlane(through, { ...plane.sample, radiationEfficiencies }, countsErrors);
    if (!ranges) return undefined;
    all.push(ranges);
  }
  return all[0].map((_, feed) => [
    Math.min(...all.map((ranges) => ranges[feed][0])),
    Math.max(...all.map((ranges) => ranges[feed][1])),
  ]);
}

function fromPlane(waves: Waves, sample: AntennaSample, countsErrors: boolean): Range[] | undefined {
  const { s, errors } = sample;
  const efficiencies = sample.radiationEfficiencies?.slice(0, s[0].length);
  if (!efficiencies?.every((each) => each >= 0 && each <= 1 + 1e-9)) return undefined;
  const { t } = solve(waves, s);
  const accepted = minus(identity(t.length), times(adjoint(s), s));
  const heats = efficiencies.map((ratio, k) => Math.max(0, (1 - ratio) * accepted[k][k].re));
  const errorBounds = countsErrors && errors ? errorBoundsOf(waves, s, errors) : null;
  if (errorBounds === undefined) return heats.map(() => [0, 1]);
  const margins = errorBounds && plus(errorBounds.accepted, heatMargin(t, errorBounds.t, heats, sample));
  return times(adjoint(t), accepted, t).map((row, feed) => {
    const [first, second = 0] = heats.map((heat, k) => Math.sqrt(heat) * magnitude(t[k][feed]));
    const end = (sign: number): number =>
      Math.max(0, Math.min(1, row[feed].re - (first - sign * second) ** 2 + sign * (margins?.[feed][feed].re ?? 0)));
    return [end(-1), end(1)];
  });
}

/** Of the weakest among them. */
export const weakestDb = (ranges: readonly Range[]): Range => [
  powerToDb(ranges.reduce((least, [low]) => Math.min(least, low), Infinity)),
  powerToDb(ranges.reduce((least, [, high]) => Math.min(least, high), Infinity)),
];

function heatDbOf({ sample, lossless }: Load): number {
  const rails = sample.s[0].length;
  const shares = totalEfficienciesBehind(cascade([], rails), sample)?.map(
    ([low, high], feed) => (rails === 1 ? low : (low + high) / 2) / (feed === 0 ? lossless.gain1 : lossless.gain2),
  );
  return shares ? -powerToDb(shares.reduce((product, share) => product * share)) / rails : NaN;
}

/** The loads with their antennas' loss, if that is known throughout. Known in a part, it would favour the rest. */
export function withHeat(loads: readonly Load[]): readonly Load[] {
  const isKnown = (load: Load): boolean => load.sample.radiationEfficiencies !== undefined;
  if (!loads.every(isKnown)) return loads;
  const heatsDb = loads.map((load) => (isPassBand(load) ? heatDbOf(load) : 0));
  if (loads.some(({ origin }, k) => origin === 'point' && !Number.isFinite(heatsDb[k]))) return loads;
  if (loads[0].sample.s[0].length === 1)
    return loads.map((load, k) => ({ ...load, heatDb: Number.isFinite(heatsDb[k]) ? heatsDb[k] : 0 }));
  // Loss leaves the correlation in a pair's efficiency open, and so which frequency of a band is the worst.
  const meansDb = new Map(
    [...new Set(loads.map(({ band }) => band))].map((band) => {
      const own = heatsDb.filter((_, k) => loads[k].band === band && loads[k].origin === 'point');
      return [band, own.reduce((sum, each) => sum + each) / own.length];
    }),
  );
  return loads.map((load) => ({ ...load, heatDb: meansDb.get(load.band) ?? 0 }));
}
