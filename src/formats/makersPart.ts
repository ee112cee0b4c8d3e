// A maker's two-port file of one inductor or capacitor.
import { Refusal } from '../common/problem';
import type { Kind } from '../compute/circuit/circuit';
import type { MeasuredPart } from '../compute/circuit/parts';
import { type Network, ascendingPoints, floorIndex, referenceAt, termAt } from '../compute/network/network';
import { type Complex, TAU, divide, multiply } from '../compute/numerics/complex';
import { stemOf } from './names';

/** A part from its file. What it is comes from the data, and the name only says what is printed on the reel. */
export function makersPart(fileName: string, network: Network): MeasuredPart {
  if (network.ports !== 2 || !network.hasPhase) throw new Refusal('bad-part', 'It is not a two-port with phases.');
  const isAcross = isMountedAcross(network);
  const samples = Array.from(network.frequenciesHz, (hertz, point) => ({
    hertz,
    ...impedanceAt(network, point, isAcross),
  }))
    .filter(({ hertz, re, im }) => hertz > 0 && Number.isFinite(re + im))
    .sort((a, b) => a.hertz - b.hertz);
  // Far from 50 Ω a few digits of S say little, so the kind is read where the reactance first is neither tiny nor huge.
  const telling = samples.find(({ re, im }) => Math.abs(im) > Math.max(1, 2 * re) && Math.abs(im) < 5000);
  if (!telling) throw new Refusal('bad-part', 'It is neither an inductor nor a capacitor.');
  const isCapacitor = telling.im < 0 || samples[0].im < -Math.abs(samples[0].re);
  const kind = isCapacitor ? 'capacitor' : 'inductor';
  const low = isCapacitor && telling.im > 0 ? samples[0] : telling;
  const effective = isCapacitor ? -1 / (TAU * low.hertz * low.im) : low.im / (TAU * low.hertz);

  const frequenciesHz = samples.map(({ hertz }) => hertz);
  // X·f of a capacitor and X/f of an inductor change slowly, and so can be interpolated on a coarse sweep.
  const flatten = (hertz: number): number => (isCapacitor ? hertz : 1 / hertz);
  const impedance = (hertz: number): Complex => {
    const below = Math.min(floorIndex(frequenciesHz, hertz), samples.length - 2);
    if (below < 0 || hertz > frequenciesHz[samples.length - 1]) return { re: NaN, im: NaN };
    const [a, b] = [samples[below], samples[below + 1]];
    const share = (hertz - a.hertz) / (b.hertz - a.hertz);
    return {
      re: (1 - share) * a.re + share * b.re,
      im: ((1 - share) * a.im * flatten(a.hertz) + share * b.im * flatten(b.hertz)) / flatten(hertz),
    };
  };
  return {
    name: stemOf(fileName).replace(/_(series|shunt)$/i, ''),
    kind,
    value: nominalValue(fileName, kind, effective),
    impedance,
  };
}

export const isShunt = (fileName: string): boolean => /[\W_]shunt/i.test(stemOf(fileName));

/** Pads and lines leave a part's file this close to that of a bare impedance, in the lower half of its sweep. */
const MAX_MISFIT = 0.25;

/** An impedance in series has S₂₁ = 1 − S₁₁, and one across has S₂₁ = 1 + S₁₁. Refuses a two-port that is neither. */
function isMountedAcross(network: Network): boolean {
  const all = ascendingPoints(network);
  const points = all.slice(0, Math.ceil(all.length / 2));
  const [series, across] = [1, -1].map((sign) => {
    const misfits = points.map((point) => {
      const [reflected, through] = [termAt(network, point, [0, 0]), termAt(network, point, [1, 0])];
      return Math.hypot(through.re + sign * reflected.re - 1, through.im + sign * reflected.im);
    });
    return misfits.reduce((sum, misfit) => sum + misfit, 0) / points.length;
  });
  if (!(Math.min(series, across) < MAX_MISFIT))
    throw new Refusal('bad-part', 'It is not one part, in series or across.');
  return across < series;
}

function impedanceAt(network: Network, point: number, isAcross: boolean): Complex {
  const term = (row: number, column: number): Complex => termAt(network, point, [row, column]);
  const sign = isAcross ? -1 : 1;
  const [first, second] = [term(0, 0), term(1, 1)].map(({ re, im }) => ({ re: 1 + sign * re, im: sign * im }));
  const [own, through] = [multiply(first, second), multiply(term(0, 1), term(1, 0))];
  const ratio = divide({ re: own.re - through.re, im: own.im - through.im }, multiply({ re: 2, im: 0 }, term(1, 0)));
  const ohms = { re: referenceAt(network, point, 0), im: 0 };
  return isAcross ? divide(ohms, ratio) : multiply(ohms, ratio);
}

/**
 * Makers write 2.2 nH as 2N2, 100 nH as R10, 0.5 pF as R50 and 10 pF as 100, amid other letters and digits. Of all that a
 * name could mean, the nearest to the data counts, if it is near at all.
 */
function nominalValue(fileName: string, kind: Kind, effective: number): number {
  const exponent = kind === 'inductor' ? -9 : -12;
  const measured = effective / 10 ** exponent;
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
        ]
      : [
          ...all(/(\d)[RP](\d)/, ([, a, b]) => Number(`${a}.${b}`)),
          ...all(/R(\d\d)/, ([, a]) => Number(a) / 100),
          ...all(/(\d\d)([0-3])(?!\d)/, ([, a, b]) => Number(a) * 10 ** Number(b)),
        ]),
  ];
  const slack = Math.max(0.25 * measured, kind === 'inductor' ? 0.5 : 0.15);
  const [nearest] = meanings
    .filter((value) => value > 0 && Math.abs(value - measured) <= slack)
    .sort((a, b) => Math.abs(a - measured) - Math.abs(b - measured));
  return Number(`${nearest ?? Number(measured.toPrecision(3))}e${exponent}`);
}
