// Gains in each polarisation: from a complex field, and from one another.
import { type FarField, isotropicWatts, thetaCoverage } from './farField';
import { contradictsStatedPower, radiatedWatts } from './patternIntegrals';
import type { Cut, GainSphere, Gains, Level, Polarisation, PowerPattern, Radiation, Values } from './radiation';
import { POLARISATIONS } from './radiation';

/** Components whose gains add up to the total. */
const ORTHOGONAL_PAIRS = [
  ['theta', 'phi'],
  ['rhcp', 'lhcp'],
  ['co', 'cross'],
] as const;

/** G = G_a + G_b. Undefined if only one polarisation is known. */
export function totalOf(gains: Gains): Values | undefined {
  if (gains.total) return gains.total;
  for (const [first, second] of ORTHOGONAL_PAIRS) {
    const [a, b] = [gains[first], gains[second]];
    if (!a || !b) continue;
    const total = a.slice();
    for (let k = 0; k < total.length; k++) total[k] += b[k];
    return total;
  }
  return undefined;
}

/** The greatest number, and where it first stands. NaN and -1 if there is none. */
export function peakOf(values: Values): { peak: number; index: number } {
  let index = -1;
  let peak = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (!(values[k] > peak)) continue;
    peak = values[k];
    index = k;
  }
  return { peak: index < 0 ? NaN : peak, index };
}

/** What the figures of a pattern are taken from: the total, or else the strongest polarisation that is known. */
export function leadingGain(gains: Gains): { polarisation: Polarisation; values: Values } {
  const total = totalOf(gains);
  if (total) return { polarisation: 'total', values: total };
  const known = POLARISATIONS.flatMap((polarisation) => {
    const values = gains[polarisation];
    return values ? { polarisation, values } : [];
  });
  const strongest = known.sort((a, b) => peakOf(b.values).peak - peakOf(a.values).peak).at(0);
  return strongest ?? { polarisation: 'total', values: new Float64Array(0) };
}

/** Major over minor axis at one sample: (|E_R| + |E_L|)/||E_R| − |E_L||, or else as it is stated. */
export function axialRatioAt({ gains: { rhcp, lhcp }, axialRatios }: PowerPattern, index: number): number {
  if (!rhcp || !lhcp) return axialRatios?.[index] ?? NaN;
  const [right, left] = [Math.sqrt(rhcp[index]), Math.sqrt(lhcp[index])];
  return (right + left) / Math.abs(right - left);
}

/**
 * G = 4π|rE|²/(2η₀P) for samples of Re E_θ, Im E_θ, Re E_φ, Im E_φ. Right-hand is (E_θ + jE_φ)/√2. Ludwig 3 has
 * E_x = E_θ cos φ − E_φ sin φ, and the stronger of x and y is co-polar. Each is worked out when it is first read.
 */
export function gainsOf(
  e: Float64Array,
  phiAt: (sample: number) => number,
  watts: number,
  unsureBasis?: FarField['unsureBasis'],
): Gains {
  const scale = isotropicWatts(1) / watts;
  const once = <T>(make: () => T): (() => T) => {
    let made: T | undefined;
    return () => (made ??= make());
  };
  const gain = (squaredVolts: (at: number, sample: number) => number): (() => Float64Array) =>
    once(() => {
      const values = new Float64Array(e.length / 4);
      for (let k = 0; k < values.length; k++) values[k] = scale * squaredVolts(4 * k, k);
      return values;
    });
  const linear = (turn: number): (() => Float64Array) =>
    gain((at, sample) => {
      const [cos, sin] = [Math.cos(phiAt(sample) - turn), Math.sin(phiAt(sample) - turn)];
      return (e[at] * cos - e[at + 2] * sin) ** 2 + (e[at + 1] * cos - e[at + 3] * sin) ** 2;
    });
  const circular = (sign: number): (() => Float64Array) =>
    gain((at) => ((e[at] - sign * e[at + 3]) ** 2 + (e[at + 1] + sign * e[at + 2]) ** 2) / 2);
  const ludwig3 = once(() => strongerFirst(linear(0)(), linear(Math.PI / 2)()));
  const makers: Record<Polarisation, () => Values> = {
    total: gain((at) => e[at] ** 2 + e[at + 1] ** 2 + e[at + 2] ** 2 + e[at + 3] ** 2),
    theta: gain((at) => e[at] ** 2 + e[at + 1] ** 2),
    phi: gain((at) => e[at + 2] ** 2 + e[at + 3] ** 2),
    co: () => ludwig3()[0],
    cross: () => ludwig3()[1],
    rhcp: circular(1),
    lhcp: circular(-1),
  };
  const known: readonly Polarisation[] =
    unsureBasis === 'circular' ? ['total', 'rhcp', 'lhcp'] : unsureBasis ? ['total'] : POLARISATIONS;
  const gains: Gains = {};
  for (const name of known) Object.defineProperty(gains, name, { get: makers[name], enumerable: true });
  return gains;
}

/** The co-polar component is the stronger one where the two together peak. */
export function strongerFirst(a: Values, b: Values): [co: Values, cross: Values] {
  const { index } = peakOf(a.map((value, k) => value + b[k]));
  return b[index] > a[index] ? [b, a] : [a, b];
}

const isHemisphere = ([from, to]: readonly number[]): boolean => from === 0 && Math.abs(to - Math.PI / 2) < 1e-3;

/** The power that a field's gains refer to: the best that its file states and the field bears out. */
export function referenceOf(field: FarField): { level: Level; watts: number } {
  if (!contradictsStatedPower(field)) {
    if (field.incidentWatts) return { level: 'realised', watts: field.incidentWatts };
    if (field.acceptedWatts) return { level: 'ieee', watts: field.acceptedWatts };
  }
  const coverage = field.ownCoverage ?? thetaCoverage(field);
  const isWhole = isHemisphere(coverage) || coverage[1] - coverage[0] === Math.PI;
  return { level: isWhole ? 'directivity' : 'relative', watts: radiatedWatts(field) };
}

const sphereOfField = new WeakMap<FarField, GainSphere>();

/** A field without its phase. */
export function sphereOf(field: FarField): GainSphere {
  const known = sphereOfField.get(field);
  if (known) return known;
  const { frequencyHz, thetas, phis, ownCoverage } = field;
  const { level, watts } = referenceOf(field);
  const isOverGround = isHemisphere(ownCoverage ?? thetaCoverage(field));
  // A tilted field has zeros where it was not measured.
  const hasHole = ownCoverage && !isOverGround && ownCoverage[1] - ownCoverage[0] < Math.PI;
  const isEmpty = (at: number): boolean => field.e.subarray(at & ~3, (at & ~3) + 4).every((part) => part === 0);
  const e = hasHole ? field.e.map((value, at) => (isEmpty(at) ? NaN : value)) : field.e;
  const gains = gainsOf(e, (sample) => phis[sample % phis.length], watts, field.unsureBasis);
  const sphere = { frequencyHz, level, gains, thetas, phis, isOverGround };
  sphereOfField.set(field, sphere);
  return sphere;
}

/** The sample that a line of a table of text gives, in each pattern that has one there. */
export function samplesAtLine(
  { spheres, cuts }: Radiation,
  line: number,
): { pattern: GainSphere | Cut; index: number }[] {
  return [...spheres, ...cuts]
    .map((pattern) => ({ pattern, index: pattern.lines?.indexOf(line + 1) ?? -1 }))
    .filter(({ index }) => index >= 0);
}

/** Every pattern over the sphere that a port has, with phase or without, by frequency. */
export const spheresOf = ({ fields, spheres }: Radiation): GainSphere[] =>
  [...fields.map(sphereOf), ...spheres].sort((a, b) => (a.frequencyHz || 0) - (b.frequencyHz || 0));
