// Models of real inductors and capacitors, and the values that are sold.
import type { Range } from '../../common/range';
import { type Complex, TAU, divide } from '../numerics/complex';
import type { Kind, Part } from './circuit';

/** An inductor is L + R with a capacitance across both. A capacitor is C, its ESR and an inductance in series. */
export interface PartModel {
  /** Q at a frequency, from which R grows as frequency to the power `skinExponent`. */
  readonly inductorQ: number;
  readonly inductorQAtHz: number;
  readonly skinExponent: number;
  readonly inductorFarads: number;
  /** The ESR of 1 pF, which changes as the value to the power `esrExponent`. */
  readonly capacitorOhms: number;
  readonly esrExponent: number;
  readonly capacitorHenries: number;
  /** Of a link (0 Ω). */
  readonly linkHenries: number;
  /** These belong to a board, and are known only once it has been learned. */
  readonly viaHenries: number;
  readonly bridgeHenries: number;
  readonly reactanceScale: number;
  readonly valueScale: number;
}

/** A maker's two-port, with its pads. */
export interface PartFile {
  readonly frequenciesHz: Float64Array;
  /** For each frequency S₁₁, S₁₂, S₂₁ and S₂₂, as real and imaginary parts. */
  readonly s: Float64Array;
  readonly ohms: number;
  /** Half of the last digit that it gives: of a term's size as such and as a share, and of its phase. */
  readonly rounding: { readonly size: number; readonly share: number; readonly radians: number };
}

/** A maker's part, as it was measured in series, across, or both. */
export interface MeasuredPart {
  readonly name: string;
  readonly kind: Kind;
  readonly value: number;
  readonly series?: PartFile;
  readonly across?: PartFile;
}

/** How far a part may be from its value: the larger of a share of it, and of a value for its kind. */
export type Tolerance = Readonly<Partial<Record<'share' | Kind, number>>>;

/** The parts to design with. */
export interface Stock {
  readonly name: string;
  /** For measured parts it is an approximation, with which the search starts. */
  readonly model: PartModel;
  /** The available values, ascending. Absent if any value will do. */
  readonly values?: Readonly<Record<Kind, readonly number[]>>;
  /** What the values are called, if the user chose them: "E12". */
  readonly series?: string;
  readonly measured?: readonly MeasuredPart[];
  readonly tolerance?: Tolerance;
}

const IDEAL: PartModel = {
  inductorQ: Infinity,
  inductorQAtHz: 1e9,
  skinExponent: 0,
  inductorFarads: 0,
  capacitorOhms: 0,
  esrExponent: 0,
  capacitorHenries: 0,
  linkHenries: 0,
  viaHenries: 0,
  bridgeHenries: 0,
  reactanceScale: 1,
  valueScale: 1,
};

/** Through 0.3 Ω at 0.5 pF and 0.12 Ω at 10 pF. */
const ESR_EXPONENT = Math.log(0.12 / 0.3) / Math.log(20);
const CHIP = {
  ...IDEAL,
  inductorQAtHz: 1e9,
  skinExponent: 0.5,
  capacitorOhms: 0.3 * 2 ** ESR_EXPONENT,
  esrExponent: ESR_EXPONENT,
};

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

/** Steps of 0.1 up to 4, then E24, in units of ten to the `exponent`. */
function soldValues(least: number, most: number, exponent: number): number[] {
  const fine = Array.from({ length: 40 }, (_, step) => step + 1);
  const coarse = [1, 10, 100, 1000, 1e4]
    .flatMap((decade) => E24.map((value) => value * decade))
    .filter((tenths) => tenths > 40);
  return [...fine, ...coarse]
    .filter((tenths) => tenths / 10 >= least && tenths / 10 <= most)
    .map((tenths) => Number(`${tenths}e${exponent - 1}`));
}

export const PLAIN_STOCK: Stock = { name: 'plain', model: IDEAL };

/** Wire-wound inductors in 0402, and film ones in 0201. */
export const GENERIC_STOCKS = {
  '0402': {
    name: '0402',
    model: { ...CHIP, inductorQ: 55, inductorFarads: 0.04e-12, capacitorHenries: 0.3e-9, linkHenries: 0.4e-9 },
    values: { inductor: soldValues(1, 120, -9), capacitor: soldValues(0.1, 100, -12) },
  },
  '0201': {
    name: '0201',
    model: { ...CHIP, inductorQ: 25, inductorFarads: 0.05e-12, capacitorHenries: 0.2e-9, linkHenries: 0.25e-9 },
    values: { inductor: soldValues(0.6, 100, -9), capacitor: soldValues(0.1, 33, -12) },
  },
} as const satisfies Record<string, Stock>;

const PLAIN_RANGES: Record<Kind, Range> = { inductor: [0.3e-9, 1e-3], capacitor: [0.1e-12, 1e-6] };

export function valueRange({ values }: Stock, kind: Kind): Range {
  return values ? [values[kind][0], values[kind][values[kind].length - 1]] : PLAIN_RANGES[kind];
}

export type ESeries = 'E6' | 'E12' | 'E24';

/** The values of a series (IEC 60063) in a range. */
export function seriesValues(series: ESeries, [least, most]: Range): number[] {
  const decade = E24.filter((_, k) => k % (24 / Number(series.slice(1))) === 0);
  return Array.from({ length: 13 }, (_, k) => decade.map((digits) => Number(`${digits}e${k - 15}`)))
    .flat()
    .filter((value) => value >= least && value <= most);
}

export const isSameValue = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * a;

/** Near its own resonance a part is no longer what its label says, and differs too much between makers. */
const RESONANCE_MARGIN = 1.25;

/** The stock without the parts that resonate in the band or just above it. */
export function belowResonance(stock: Stock, highestHz: number): Stock {
  const { values, model, measured } = stock;
  if (!values || measured) return stock;
  const most = 1 / (TAU * highestHz * RESONANCE_MARGIN) ** 2;
  const inductor = values.inductor.filter((henries) => henries * model.inductorFarads <= most);
  const capacitor = values.capacitor.filter((farads) => farads * model.capacitorHenries <= most);
  return { ...stock, values: { inductor, capacitor } };
}

export const ohmsPerHenry = ({ inductorQ, inductorQAtHz, skinExponent }: PartModel, frequencyHz: number): number =>
  ((TAU * inductorQAtHz) / inductorQ) * (frequencyHz / inductorQAtHz) ** skinExponent;

export const esrOhms = ({ capacitorOhms, esrExponent }: PartModel, farads: number): number =>
  // A search asks for this a million times, and a general power takes three times as long.
  capacitorOhms * Math.exp(esrExponent * Math.log(farads / 1e-12));

export const measuredPart = ({ measured }: Stock, { kind, value }: Omit<Part, 'place'>): MeasuredPart | undefined =>
  measured?.find((part) => part.kind === kind && isSameValue(part.value, value));

export function modelImpedance(model: PartModel, { kind, value }: Omit<Part, 'place'>, hertz: number): Complex {
  if (kind === 'capacitor')
    return { re: esrOhms(model, value), im: TAU * hertz * model.capacitorHenries - 1 / (TAU * hertz * value) };
  const [re, im] = [value * ohmsPerHenry(model, hertz), TAU * hertz * value];
  const susceptance = TAU * hertz * model.inductorFarads;
  return divide({ re, im }, { re: 1 - susceptance * im, im: susceptance * re });
}

const USUAL_TOLERANCE = { share: 0.02, inductor: 0.1e-9, capacitor: 0.05e-12 };

/** How far a part may be from its value, as a share of it. Small parts have absolute tolerances. */
export function toleranceOf({ kind, value }: Omit<Part, 'place'>, { tolerance }: Stock): number {
  return Math.max(tolerance?.share ?? USUAL_TOLERANCE.share, (tolerance?.[kind] ?? USUAL_TOLERANCE[kind]) / value);
}

/** Its mounting and its model put a soldered part this much further from its label, as a standard deviation. */
const MOUNTING_SIGMA = 0.02;

/** The standard deviation of a part's value on a real board, as a share of it. */
export const mountedSigmaOf = (part: Omit<Part, 'place'>, stock: Stock): number =>
  Math.hypot(MOUNTING_SIGMA, Math.min(0.5, toleranceOf(part, stock)) / Math.sqrt(3));

/** The next value up or down: one that is in stock or, if any value will do, one of the usual series. */
export function steppedValue(
  { values }: Pick<Stock, 'values'>,
  { kind, value }: Omit<Part, 'place'>,
  direction: 1 | -1,
): number {
  const series = values?.[kind] ?? (kind === 'inductor' ? soldValues(0.3, 91e3, -9) : soldValues(0.1, 91e3, -12));
  const isBeyond = (each: number): boolean => direction * (each - value) > 1e-9 * value;
  return (direction > 0 ? series.find(isBeyond) : series.findLast(isBeyond)) ?? value;
}
