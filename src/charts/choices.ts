import type { CutPlane, Polarisation } from '../compute/farField/radiation';
import type { Term } from '../compute/network/network';
import type { AxisName } from '../compute/spacing/elements';
import { PAPER_ASYMMETRY, PAPER_BEAM_WIDTH_DEGREES } from '../compute/spacing/models';
import type { SpacingQuantity } from '../compute/spacing/spacing';
import type { ElementChoice } from '../report/scene/data';
import type { FigureStyle } from './spec';

export type ViewId = 'limit' | 'spacing' | 'frequency' | 'smith' | 'array' | 'patterns' | 'match';

/**
 * How the user has chosen to look at the results; what changes a result is in the `Setup`. It is stored, so a member
 * keeps its name and meaning for good, and a new member needs only a default.
 */
export interface Choices {
  readonly view: ViewId;
  readonly showsEcc: boolean;
  /** The label of the metric on the Frequency view's extra chart. */
  readonly family?: string;
  /** The same for all ports, in the Array view. Absent for the eigenmodes. */
  readonly arrayFamily?: string;
  /** Whether the Frequency view's charts are of all ports too. */
  readonly isOfAllPorts?: boolean;
  /** The terms to draw on one chart, or with none listed all; and the phase steps to draw TARC for. */
  readonly terms?: readonly Term[];
  readonly phasesDegrees?: readonly number[];
  /** Of each chart that has one, under its `styleKeyOf`. */
  readonly styles?: Readonly<Partial<Record<string, FigureStyle>>>;
  readonly showsSummary?: boolean;
  /** The column of the summary to draw against a parameter of the runs, and that parameter. */
  readonly runFigure?: string;
  readonly runParameter?: string;
  readonly matrix: 'cursor' | 'band';
  readonly rowElements: number;
  readonly spacingQuantity: SpacingQuantity;
  readonly spacingTargets: Readonly<Record<SpacingQuantity, number>>;
  readonly beamWidthDegrees: number;
  readonly asymmetry: number;
  readonly rangeWavelengths: number;
  /** Where the Spacing view reads its curves. */
  readonly probeWavelengths: number;
  /** Absent to follow the cursor. */
  readonly spacingFrequencyHz?: number;
  readonly showsDipoles: boolean;
  readonly showsOwn: boolean;
  readonly elements: readonly [ElementChoice, ElementChoice];
  readonly displacementAxis: AxisName;
  /** These two hold until `cutPlane` and `polarisations` are chosen. Their defaults leave the choice to the data. */
  readonly plane: 'xy' | 'zx' | 'zy';
  readonly polarisation: 'total' | 'theta' | 'phi';
  readonly cutPlane?: CutPlane | 'all';
  readonly polarisations?: readonly Polarisation[];
  readonly isNormalised?: boolean;
  /** Which of several patterns the map of the sphere is of. */
  readonly mappedSphere?: number;
  /** Which of the patterns' frequencies to cut. Absent for the one nearest to the cursor. */
  readonly cutIndex?: number;
}

/** A half-wave dipole along z. */
export const DIPOLE_FIELD = 'cos(pi/2 * cos(theta)) / sin(theta)';

const DIPOLE: ElementChoice = { expression: DIPOLE_FIELD, turnAxis: 'x', turnDegrees: 0 };

export const DEFAULT_CHOICES: Choices = {
  view: 'limit',
  showsEcc: false,
  matrix: 'cursor',
  rowElements: 2,
  spacingQuantity: 'minReflectedPower',
  spacingTargets: { minReflectedPower: 0.15, correlation: 0.3, ecc: 0.1, criticalMismatch: 0.3 },
  beamWidthDegrees: PAPER_BEAM_WIDTH_DEGREES,
  asymmetry: PAPER_ASYMMETRY,
  rangeWavelengths: 2,
  probeWavelengths: 0.25,
  showsDipoles: false,
  showsOwn: false,
  elements: [DIPOLE, DIPOLE],
  displacementAxis: 'x',
  plane: 'xy',
  polarisation: 'total',
};
