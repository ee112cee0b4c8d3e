import { floorIndex } from '../network/network';
import { type Complex, TAU, add, divide } from '../numerics/complex';
import { type Abcd, THROUGH, shuntAbcd, cascade, abcdOfS, seriesAbcd, lineAbcd, reciprocal, scaled } from './abcd';
import { type Component, type Part, Place, isPart } from './circuit';
import { type PartFile, type Stock, measuredPart, modelImpedance } from './parts';

// The ABCD matrix of each component. A bridge is given as it would be in series.

/** A maker's file at any frequency of its sweep, on straight lines between its points. NaN beyond it. */
export function fileAbcd({ frequenciesHz, s, ohms }: PartFile, hertz: number): Abcd {
  const below = Math.min(floorIndex(frequenciesHz, hertz), frequenciesHz.length - 2);
  const share = (hertz - frequenciesHz[below]) / (frequenciesHz[below + 1] - frequenciesHz[below]);
  const at = (k: number): number =>
    share <= 1 + 1e-9 ? (1 - share) * s[8 * below + k] + share * s[8 * below + 8 + k] : NaN;
  return abcdOfS(
    [0, 2, 4, 6].map((k) => ({ re: at(k), im: at(k + 1) })),
    ohms,
  );
}

export const isShuntPlace = (place: Place): boolean => place < Place.Bridge;

/** The maker's file that is cascaded whole in this place: one measured across for a shunt, and in series otherwise. */
export function twoPortFile(part: Part, stock: Stock): PartFile | undefined {
  const measured = measuredPart(stock, part);
  return isShuntPlace(part.place) ? measured?.across : measured?.series;
}

/** A part's lumped impedance: from the model, or from a file that was measured in series for a shunt, or the reverse. */
export function impedanceOf(stock: Stock, part: Part, hertz: number): Complex {
  const { series, across: shunt } = measuredPart(stock, part) ?? {};
  if (series) {
    // With its second end on ground, a file measured in series has the admittance Y₁₁ = D/B.
    const [, b, , d] = fileAbcd(series, hertz);
    return isShuntPlace(part.place) ? divide(b, d) : b;
  }
  return shunt ? reciprocal(fileAbcd(shunt, hertz)[2]) : modelImpedance(stock.model, part, hertz);
}

/** `error` is the factor by which a part's impedance is off. */
export function abcdOf(component: Component, stock: Stock, hertz: number, error = 1): Abcd {
  const { linkHenries, viaHenries, bridgeHenries, reactanceScale } = stock.model;
  const reactance = (henries: number): Complex => ({ re: 0, im: TAU * hertz * henries });
  if (component.kind === 'line') return lineAbcd(component, hertz);
  if (component.kind === 'stray') return shuntAbcd({ re: 0, im: TAU * hertz * component.farads });
  if (!isPart(component)) return component.kind === 'link' ? seriesAbcd(reactance(linkHenries)) : THROUGH;
  const isShunt = isShuntPlace(component.place);
  const trace = reactance(isShunt ? viaHenries : component.place === Place.Bridge ? bridgeHenries : 0);
  const { kind, value } = component;
  const valueScale = stock.model.valueScale * (component.valueScale ?? 1);
  // A maker's file has no value to change, so its impedance is scaled instead.
  const isMeasured = measuredPart(stock, component) !== undefined;
  const factor = error * reactanceScale * (!isMeasured ? 1 : kind === 'inductor' ? valueScale : 1 / valueScale);
  const file = twoPortFile(component, stock);
  if (file) {
    const abcd = fileAbcd(file, hertz);
    return cascade(
      abcd,
      isShunt ? shuntAbcd(scaled(abcd[2], 1 / factor - 1)) : seriesAbcd(add(scaled(abcd[1], factor - 1), trace)),
    );
  }
  const own = isMeasured
    ? impedanceOf(stock, component, hertz)
    : modelImpedance(stock.model, { kind, value: value * valueScale }, hertz);
  const ohms = add(scaled(own, factor), trace);
  return isShunt ? shuntAbcd(reciprocal(ohms)) : seriesAbcd(ohms);
}
