// What real inductors and capacitors are like, and which of them can be had.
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
}

/** A maker's part. */
export interface MeasuredPart {
  readonly name: string;
  readonly kind: Kind;
  readonly value: number;
  /** NaN outside its sweep. */
  readonly impedance: (frequencyHz: number) => Complex;
}

/** The parts to design with. */
export interface Stock {
  readonly name: string;
  /** What the parts are like or, for measured ones, roughly like. */
  readonly model: PartModel;
  /** The values that there are, ascending. Absent if any value will do. */
  readonly values?: Readonly<Record<Kind, readonly number[]>>;
  readonly measured?: readonly MeasuredPart[];
}

const IDEAL: PartModel = {
  inductorQ: Infinity,
  inductorQAtHz: 1e9,
  skinExponent: 0,
  inductorFarads: 0,
  capacitorOhms: 0,
  esrExponent: 0,
  capacitorHenries: 0,
};

/** Through 0.3 Ω at 0.5 pF and 0.12 Ω at 10 pF. */
const ESR_EXPONENT = Math.log(0.12 / 0.3) / Math.log(20);
const CHIP = {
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
    model: { ...CHIP, inductorQ: 55, inductorFarads: 0.04e-12, capacitorHenries: 0.3e-9 },
    values: { inductor: soldValues(1, 120, -9), capacitor: soldValues(0.1, 100, -12) },
  },
  '0201': {
    name: '0201',
    model: { ...CHIP, inductorQ: 25, inductorFarads: 0.05e-12, capacitorHenries: 0.2e-9 },
    values: { inductor: soldValues(0.6, 100, -9), capacitor: soldValues(0.1, 33, -12) },
  },
} as const satisfies Record<string, Stock>;

const PLAIN_RANGES: Record<Kind, Range> = { inductor: [0.3e-9, 1e-3], capacitor: [0.1e-12, 1e-6] };

export function valueRange({ values }: Stock, kind: Kind): Range {
  return values ? [values[kind][0], values[kind][values[kind].length - 1]] : PLAIN_RANGES[kind];
}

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
  capacitorOhms * (farads / 1e-12) ** esrExponent;

export const measuredPart = ({ measured }: Stock, { kind, value }: Omit<Part, 'place'>): MeasuredPart | undefined =>
  measured?.find((part) => part.kind === kind && Math.abs(part.value - value) <= 1e-9 * value);

/** A part's impedance over frequency: the maker's if there is one, and otherwise the model's. */
export function impedanceOf(stock: Stock, part: Omit<Part, 'place'>): (frequencyHz: number) => Complex {
  const { model } = stock;
  const { kind, value } = part;
  const measured = measuredPart(stock, part);
  if (measured) return measured.impedance;
  if (kind === 'capacitor') {
    const re = esrOhms(model, value);
    return (hertz) => ({ re, im: TAU * hertz * model.capacitorHenries - 1 / (TAU * hertz * value) });
  }
  return (hertz) => {
    const [re, im] = [value * ohmsPerHenry(model, hertz), TAU * hertz * value];
    const susceptance = TAU * hertz * model.inductorFarads;
    return divide({ re, im }, { re: 1 - susceptance * im, im: susceptance * re });
  };
}

/** How far a part may be from its value, as a share of it. Small parts have absolute tolerances. */
export function toleranceOf({ kind, value }: Omit<Part, 'place'>): number {
  return Math.max(0.02, (kind === 'inductor' ? 0.1e-9 : 0.05e-12) / value);
}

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
