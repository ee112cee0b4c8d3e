// A maker's two-port file of one inductor or capacitor.
import { Refusal } from '../common/problem';
import { amplitudeToDb, dbToAmplitude } from '../common/units';
import { reciprocal } from '../compute/circuit/abcd';
import type { Kind } from '../compute/circuit/circuit';
import { fileAbcd } from '../compute/circuit/components';
import type { MeasuredPart, PartFile } from '../compute/circuit/parts';
import { type Network, ascendingPoints, matrixAt, nearestIndex, referenceAt } from '../compute/network/network';
import { DEFAULT_REFERENCE_OHMS } from '../compute/network/terms';
import { type Complex, RADIANS_PER_DEGREE, TAU, magnitude, phaseDegrees } from '../compute/numerics/complex';
import { stemOf } from './names';

/** Far above this a chip is no longer one part, so its shape and its kind are read below. */
const TELLING_HZ = 3e9;

/** Pads and lines leave a part's file this close to that of a bare impedance. */
const MAX_MISFIT = 0.35;

/** With fewer than three decimals, the value at the lowest frequencies may be off by a quarter. */
const COARSE_ROUNDING = 0.001;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** A part from its file. What it is comes from the data, and the name only says what is printed on the reel. */
export function makersPart(fileName: string, network: Network): MeasuredPart {
  if (network.ports !== 2 || !network.hasPhase) throw new Refusal('bad-part', 'It is not a two-port with phases.');
  const points = ascendingPoints(network).filter((point) => network.frequenciesHz[point] > 0);
  const s = new Float64Array(8 * points.length);
  points.forEach((point, k) => s.set(matrixAt(network, point), 8 * k));
  const frequenciesHz = Float64Array.from(points, (point) => network.frequenciesHz[point]);
  const file = {
    frequenciesHz,
    s,
    ohms: referenceAt(network, 0, 0) || DEFAULT_REFERENCE_OHMS,
    rounding: roundingOf(s),
  };
  // In equal ratios, so that a linear sweep to 20 GHz does not outvote the range in which the part is used.
  const topHz = Math.max(
    Math.min(TELLING_HZ, frequenciesHz[points.length - 1]),
    frequenciesHz[Math.min(3, points.length - 1)],
  );
  const lowHz = Math.max(frequenciesHz[0], topHz / 300);
  const telling = [
    ...new Set(Array.from({ length: 40 }, (_, k) => nearestIndex(frequenciesHz, lowHz * (topHz / lowHz) ** (k / 39)))),
  ];
  const isAcross = isMountedAcross(
    telling.map((k) => s.subarray(8 * k)),
    fileName,
  );
  const { kind, lowest, clearest } = effectivePart(
    telling.map((k) => {
      const [, b, c] = fileAbcd(file, frequenciesHz[k]);
      return { omega: TAU * frequenciesHz[k], ohms: isAcross ? reciprocal(c) : b };
    }),
  );
  const values = file.rounding.size > COARSE_ROUNDING ? [clearest, lowest] : [lowest, clearest];
  return {
    name: stemOf(fileName).replace(/(-H)?[-_](series|shunt|ser|snt)$/i, ''),
    kind,
    value: nominalValue(fileName, kind, values, isAcross),
    ...(isAcross ? { across: file } : { series: file }),
  };
}

/**
 * An impedance in series has S₂₁ = 1 − S₁₁, and one across has S₂₁ = 1 + S₁₁. The lines of the maker's fixture spoil that
 * at higher frequencies, and a small part shows little at lower ones. Refuses a two-port that is neither.
 */
function isMountedAcross(matrices: readonly Float64Array[], fileName: string): boolean {
  const misfits = (some: readonly Float64Array[]): number[] =>
    [1, -1].map(
      (sign) => some.reduce((sum, s) => sum + Math.hypot(s[4] + sign * s[0] - 1, s[5] + sign * s[1]), 0) / some.length,
    );
  const low = misfits(matrices.slice(0, Math.ceil(matrices.length / 5)));
  if (!(Math.min(...low) < MAX_MISFIT))
    throw new Refusal('bad-part', 'It does not behave like a single part, in series or to ground.');
  if (Math.max(...low) > MAX_MISFIT) return low[1] < low[0];
  const [series, shunt] = misfits(matrices);
  const named = /[\W_](?:(shunt|snt)|series|ser)$/i.exec(stemOf(fileName));
  return named && Math.abs(series - shunt) < MAX_MISFIT ? named[1] !== undefined : shunt < series;
}

/**
 * Far from 50 Ω a few digits of S say little. So this gives the value at the lowest frequencies at which the reactance is
 * moderate, where parasitics count least, and at those at which it is nearest to 50 Ω, where rounding does.
 */
function effectivePart(samples: readonly { omega: number; ohms: Complex }[]): {
  kind: Kind;
  lowest: number;
  clearest: number;
} {
  const within = (least: number, most: number): typeof samples =>
    samples.filter(({ ohms: { re, im } }) => Math.abs(im) > Math.max(least, 2 * re) && Math.abs(im) < most);
  const telling = [within(5, 500), within(0.5, 5000)].find(({ length }) => length > 0)?.slice(0, 5);
  if (!telling) throw new Refusal('bad-part', 'It is neither an inductor nor a capacitor.');
  // A large capacitor has passed its resonance by the time that its reactance is moderate again.
  const capacitive = samples.filter(
    ({ omega, ohms }) => omega < telling[0].omega && ohms.im < -Math.max(1, 2 * ohms.re) && ohms.im > -5,
  );
  const own = capacitive.length > 2 ? capacitive.slice(0, 5) : telling;
  const sign = median(own.map(({ ohms }) => ohms.im)) < 0 ? -1 : 1;
  const valueOf = (some: typeof samples): number =>
    median(some.map(({ omega, ohms }) => Math.abs(sign < 0 ? 1 / (omega * ohms.im) : ohms.im / omega)));
  const distance = ({ im }: Complex): number => Math.abs(Math.log(Math.abs(im) / DEFAULT_REFERENCE_OHMS));
  const clearest = samples
    .filter(({ ohms }) => sign * ohms.im > 0)
    .sort((a, b) => distance(a.ohms) - distance(b.ohms))
    .slice(0, 5);
  return { kind: sign < 0 ? 'capacitor' : 'inductor', lowest: valueOf(own), clearest: valueOf(clearest) };
}

/** From the coarsest decimal step on which all the values lie, in whichever form the file gave them. */
function roundingOf(s: Float64Array): PartFile['rounding'] {
  const terms = Array.from({ length: Math.min(400, s.length / 2) }, (_, k) => ({ re: s[2 * k], im: s[2 * k + 1] }));
  const halfStep = (values: readonly number[]): number =>
    ([1, 0.1, 0.01, 1e-3, 1e-4].find((step) =>
      values.every((value) => Math.abs(value / step - Math.round(value / step)) < 1e-6),
    ) ?? 0) / 2;
  return {
    size: Math.max(halfStep(terms.map(magnitude)), Math.SQRT2 * halfStep(terms.flatMap(({ re, im }) => [re, im]))),
    share: dbToAmplitude(halfStep(terms.map((term) => amplitudeToDb(magnitude(term))))) - 1,
    radians: halfStep(terms.map(phaseDegrees)) * RADIANS_PER_DEGREE,
  };
}

/**
 * Makers write 2.2 nH as 2N2, 100 nH as R10, 0.5 pF as R50 and 10 pF as 100, amid other letters and digits. Of all that a
 * name could mean, the nearest to the data counts, if it is near at all. Otherwise the first effective value stands.
 */
function nominalValue(fileName: string, kind: Kind, effective: readonly number[], isAcross: boolean): number {
  const exponent = kind === 'inductor' ? -9 : -12;
  const measured = effective.map((value) => value / 10 ** exponent);
  const name = stemOf(fileName).toUpperCase();
  const all = (pattern: RegExp, value: (match: string[]) => number): number[] =>
    [...name.matchAll(new RegExp(`(?=${pattern.source})`, 'g'))].map((match) => value([...match]));
  const meanings = [
    ...all(/(?<![\d.])(\d+(?:\.\d+)?)\s*[NP][HF]/, ([, number]) => Number(number)),
    ...(kind === 'inductor'
      ? [
          ...all(/(\d)N(\d)/, ([, a, b]) => Number(`${a}.${b}`)),
          ...all(/(\d\d)N/, ([, a]) => Number(a)),
          ...all(/N(\d\d)/, ([, a]) => Number(a) / 100),
          ...all(/R(\d\d)/, ([, a]) => 10 * Number(a)),
          ...all(/(\d\d)([1-3])(?!\d)/, ([, a, b]) => Number(a) * 10 ** Number(b)),
        ]
      : [
          ...all(/(\d)[RP](\d)/, ([, a, b]) => Number(`${a}.${b}`)),
          ...all(/R(\d\d)/, ([, a]) => Number(a) / 100),
          ...all(/(\d\d)([0-3])(?!\d)/, ([, a, b]) => Number(a) * 10 ** Number(b)),
        ]),
  ];
  // The pads of a fixture add to a capacitor that is measured across.
  const slack = kind === 'inductor' ? 0.8 : isAcross ? 1 : 0.25;
  const [nearest] = meanings
    .filter((value) => value > 0 && measured.some((each) => Math.abs(value - each) <= Math.max(0.3 * each, slack)))
    .sort((a, b) => Math.abs(a - measured[0]) - Math.abs(b - measured[0]));
  return Number(`${nearest ?? Number(measured[0].toPrecision(3))}e${exponent}`);
}
