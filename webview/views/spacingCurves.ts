// The curves of the Spacing view. Each is computed again only when one of its own inputs changes.
import { type Kernel, kernelLaw } from '../../src/compute/elements';
import { type Curve, type Row, sampleCurve, spacingValue } from '../../src/compute/spacing';
import {
  MAX_REACH_WAVELENGTHS,
  SPACING_MODELS,
  spacingLaw,
  type SpacingModel,
  suitsRow,
} from '../../src/compute/spacingModels';
import { MODEL_LABELS } from '../../src/report/spacingWords';
import type { Series } from '../chart/spec';
import type { Choices } from '../choices';

export interface NamedCurve extends Pick<Series, 'colour' | 'style'> {
  readonly label: string;
  readonly curve: Curve;
}

interface Recipe extends Omit<NamedCurve, 'curve'> {
  /** What the row depends on, beside the quantity and the range. */
  readonly inputs: unknown[];
  readonly row: () => Row;
}

/** The widest spacing that the view offers for a row of this many. */
export const maxRangeFor = (elements: number): number =>
  Math.min(10, Math.floor((10 * MAX_REACH_WAVELENGTHS) / (elements - 1)) / 10);

export const rangeOf = ({ rangeWavelengths, rowElements }: Choices): number =>
  Math.min(rangeWavelengths, maxRangeFor(rowElements));

export class SpacingCurves {
  private known = new Map<string, Curve>();

  of(choices: Choices, kernel: Kernel | undefined): NamedCurve[] {
    const { spacingQuantity } = choices;
    const rangeWavelengths = rangeOf(choices);
    const known = new Map<string, Curve>();
    const curves = recipesFor(choices, kernel).map(({ inputs, row: makeRow, ...look }) => {
      const key = JSON.stringify([spacingQuantity, rangeWavelengths, inputs]);
      const sample = (row: Row): Curve =>
        sampleCurve((spacing) => spacingValue(row, spacingQuantity, spacing), rangeWavelengths);
      const curve = this.known.get(key) ?? sample(makeRow());
      known.set(key, curve);
      return { ...look, curve };
    });
    this.known = known;
    return curves;
  }
}

function recipesFor(choices: Choices, kernel: Kernel | undefined): Recipe[] {
  const { spacingQuantity, beamWidthDegrees, asymmetry, showsDipoles, showsOwn } = choices;
  const elements = choices.rowElements;
  const recipe = (model: SpacingModel, gainAsymmetry = 0): Recipe => ({
    label: MODEL_LABELS[model],
    colour: SPACING_MODELS.indexOf(model),
    inputs: [model, elements, gainAsymmetry, (model === 'gaussian' || model === 'mixed') && beamWidthDegrees],
    row: () => ({
      law: spacingLaw(model, beamWidthDegrees),
      elements,
      asymmetry: gainAsymmetry,
    }),
  });
  const recipes = SPACING_MODELS.filter((model) =>
    elements > 2 ? suitsRow(model) : model !== 'dipoles' || showsDipoles,
  ).map((model) => recipe(model));
  // Asymmetry changes the reflected power alone: for the other quantities this curve is the isotropic one.
  if (spacingQuantity === 'minReflectedPower' && elements === 2)
    recipes.push({ ...recipe('isotropic', asymmetry), label: 'Isotropic, asymmetric', style: 'dashed' });
  if (showsOwn && kernel) {
    const row = { law: kernelLaw(kernel), elements, asymmetry: 0 };
    recipes.push({
      label: 'My elements',
      colour: 'ink',
      inputs: [elements, kernel.re.join(), kernel.im.join()],
      row: () => row,
    });
  }
  return recipes;
}
