// The curves of the Spacing view. Each is computed again only when one of its own inputs changes.
import { type Kernel, kernelLaw } from '../compute/spacing/elements';
import {
  type SpacingLaw,
  type SpacingModel,
  MAX_REACH_WAVELENGTHS,
  SPACING_MODELS,
  spacingLaw,
  suitsRow,
} from '../compute/spacing/models';
import { type Curve, sampleCurve, spacingValue } from '../compute/spacing/spacing';
import { tabulated } from '../compute/spacing/tabulated';
import { MODEL_LABELS } from '../report/spacingWords';
import type { Choices } from './choices';
import type { Series } from './spec';

export interface NamedCurve extends Pick<Series, 'colour' | 'style'> {
  readonly label: string;
  readonly curve: Curve;
}

interface Recipe extends Omit<NamedCurve, 'curve'> {
  /** All that the law depends on. */
  readonly lawKey: string;
  readonly makeLaw: () => SpacingLaw;
  readonly asymmetry?: number;
}

/** The widest spacing that the view offers for a row of this many. */
export const maxRangeFor = (elements: number): number =>
  Math.min(10, Math.floor((10 * MAX_REACH_WAVELENGTHS) / (elements - 1)) / 10);

export const rangeOf = ({ rangeWavelengths, rowElements }: Choices): number =>
  Math.min(rangeWavelengths, maxRangeFor(rowElements));

/** Keeps what was asked for since the last `renew`, and forgets the rest. */
class Kept<T> {
  private old = new Map<string, T>();
  private fresh = new Map<string, T>();

  renew(): void {
    [this.old, this.fresh] = [this.fresh, new Map<string, T>()];
  }

  get(key: string, make: () => T): T {
    const value = this.fresh.get(key) ?? this.old.get(key) ?? make();
    this.fresh.set(key, value);
    return value;
  }
}

export class SpacingCurves {
  private readonly laws = new Kept<SpacingLaw>();
  private readonly curves = new Kept<Curve>();

  of(choices: Choices, kernel: Kernel | undefined): NamedCurve[] {
    const { spacingQuantity, rowElements: elements } = choices;
    const range = rangeOf(choices);
    this.laws.renew();
    this.curves.renew();
    return recipesFor(choices, kernel).map(({ lawKey, makeLaw, asymmetry = 0, ...look }) => {
      const row = { law: this.laws.get(lawKey, makeLaw), elements, asymmetry };
      const curve = this.curves.get([spacingQuantity, range, elements, asymmetry, lawKey].join(), () =>
        sampleCurve((spacing) => spacingValue(row, spacingQuantity, spacing), range),
      );
      return { ...look, curve };
    });
  }
}

function recipesFor(choices: Choices, kernel: Kernel | undefined): Recipe[] {
  const { spacingQuantity, beamWidthDegrees, asymmetry, showsDipoles, showsOwn, rowElements } = choices;
  const recipe = (model: SpacingModel): Recipe => ({
    label: MODEL_LABELS[model],
    colour: SPACING_MODELS.indexOf(model),
    lawKey: model === 'gaussian' || model === 'mixed' ? `${model} ${beamWidthDegrees}` : model,
    makeLaw() {
      const law = spacingLaw(model, beamWidthDegrees);
      return model === 'dipoles' || model === 'isotropic' ? law : tabulated(law);
    },
  });
  const recipes = SPACING_MODELS.filter((model) =>
    rowElements > 2 ? suitsRow(model) : model !== 'dipoles' || showsDipoles,
  ).map(recipe);
  // Asymmetry changes the reflected power alone: for the other quantities this curve is the isotropic one.
  if (spacingQuantity === 'minReflectedPower' && rowElements === 2)
    recipes.push({ ...recipe('isotropic'), asymmetry, label: 'Isotropic, asymmetric', style: 'dashed' });
  if (showsOwn && kernel) {
    recipes.push({
      label: 'My elements',
      colour: 5,
      lawKey: [...kernel.re, ...kernel.im].join(),
      makeLaw: () => tabulated(kernelLaw(kernel)),
    });
  }
  return recipes;
}
