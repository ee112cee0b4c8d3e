// The curves of the Spacing view. Each is computed again only when one of its own inputs changes.
import { type Kernel, kernelLaw } from '../../src/compute/elements';
import { type Curve, type Row, sampleCurve, spacingValue } from '../../src/compute/spacing';
import { SPACING_MODELS, spacingLaw, type SpacingModel } from '../../src/compute/spacingModels';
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

export class SpacingCurves {
  private known = new Map<string, Curve>();

  of(choices: Choices, kernel: Kernel | undefined): NamedCurve[] {
    const { spacingQuantity, rangeWavelengths } = choices;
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
  const { spacingQuantity, beamWidthDegrees, asymmetry, rangeWavelengths, showsDipoles, showsOwn } = choices;
  const elements = 2;
  const recipe = (model: SpacingModel, gainAsymmetry = 0): Recipe => ({
    label: MODEL_LABELS[model],
    colour: SPACING_MODELS.indexOf(model),
    inputs: [model, elements, gainAsymmetry, (model === 'gaussian' || model === 'mixed') && beamWidthDegrees],
    row: () => ({
      law: spacingLaw(model, beamWidthDegrees, rangeWavelengths * (elements - 1)),
      elements,
      asymmetry: gainAsymmetry,
    }),
  });
  const recipes = SPACING_MODELS.filter((model) => model !== 'dipoles' || showsDipoles).map((model) => recipe(model));
  // Asymmetry changes the reflected power alone: for the other quantities this curve is the isotropic one.
  if (spacingQuantity === 'minReflectedPower')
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
