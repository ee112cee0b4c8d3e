import { PAPER_ASYMMETRY, PAPER_BEAM_WIDTH_DEGREES } from '../src/compute/spacingModels';
import type { SpacingQuantity } from '../src/compute/spacing';
import type { ViewId } from '../src/protocol';

/**
 * What the user has chosen in the panel. It is stored, so a member keeps its name and meaning for good; a new member
 * needs only a default.
 */
export interface Choices {
  readonly view: ViewId;
  readonly showsEcc: boolean;
  readonly spacingQuantity: SpacingQuantity;
  readonly spacingTargets: Readonly<Record<SpacingQuantity, number>>;
  readonly beamWidthDegrees: number;
  readonly asymmetry: number;
  readonly rangeWavelengths: number;
  /** Where the Spacing view reads its curves. */
  readonly probeWavelengths: number;
  /** Absent to follow the cursor. */
  readonly spacingFrequencyHz?: number;
}

export const DEFAULT_CHOICES: Choices = {
  view: 'limit',
  showsEcc: false,
  spacingQuantity: 'minReflectedPower',
  spacingTargets: { minReflectedPower: 0.15, correlation: 0.3, criticalMismatch: 0.3 },
  beamWidthDegrees: PAPER_BEAM_WIDTH_DEGREES,
  asymmetry: PAPER_ASYMMETRY,
  rangeWavelengths: 2,
  probeWavelengths: 0.25,
};
