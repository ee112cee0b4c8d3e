// All that a file can say of what one port radiates, from a complex field down to a curve over frequency.
import type { FarField, Grid } from './farField';

/**
 * What a power pattern is relative to: the incident power, the accepted power (IEEE gain), the radiated power, or
 * nothing that is known, as with S₂₁ from a turntable. Only the first three are in dBi.
 */
export type Level = 'realised' | 'ieee' | 'directivity' | 'relative';

/** Co- and cross-polar are Ludwig 3. */
export const POLARISATIONS = ['total', 'theta', 'phi', 'co', 'cross', 'rhcp', 'lhcp'] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

/** Power ratios, for the polarisations that are known. NaN where nothing was measured. */
export type Gains = Readonly<Partial<Record<Polarisation, Values>>>;
export type Values = Float32Array | Float64Array;

export interface PowerPattern {
  /** NaN if the file states none. */
  readonly frequencyHz: number;
  readonly level: Level;
  readonly gains: Gains;
  /** Major over minor axis, at the same angles as the gains, if the file states it. */
  readonly axialRatios?: Values;
  /** For a table of text, the line of each sample plus one. It is 0 for a sample that no line gives. */
  readonly lines?: Uint32Array;
}

/** A pattern without phase, on a grid as that of a `FarField`. Its gains run by θ, then φ. */
export interface GainSphere extends PowerPattern, Grid {
  /** It is the upper hemisphere over a ground plane, so nothing is missing. */
  readonly isOverGround?: boolean;
}

/** The angle that a cut holds constant. With φ fixed, a θ below 0° or beyond 180° lies at φ + 180°. */
export interface CutPlane {
  readonly fixed: 'theta' | 'phi';
  readonly degrees: number;
}

export interface Cut extends PowerPattern {
  /** Such as `φ = 90°`, or the title of its column. */
  readonly label: string;
  /** The angle that is held constant, if the file says. */
  readonly plane?: CutPlane;
  /** Ascending, over less than a full turn. */
  readonly anglesDegrees: Float64Array;
}

export type StatedQuantity =
  'realised-gain' | 'gain' | 'directivity' | 'level' | 'efficiency' | 'radiation-efficiency' | 'axial-ratio' | 'ecc';

/** A figure over frequency that a file states. */
export interface StatedCurve {
  readonly quantity: StatedQuantity;
  /** The title of its column. */
  readonly label: string;
  /** The port or pair that its title names, counted from 0. */
  readonly ports?: readonly number[];
  /** A gain in one direction or of one polarisation, which only bounds the peak from below. */
  readonly isLowerBound?: boolean;
  /** Ascending. */
  readonly frequenciesHz: Float64Array;
  /** Ratios: of power, but of voltage for the axial ratio. A NaN stands in each gap between two spans. */
  readonly values: Float64Array;
}

/** What one file holds, or all the files of one port. */
export interface Radiation {
  readonly fields: readonly FarField[];
  readonly spheres: readonly GainSphere[];
  readonly cuts: readonly Cut[];
  readonly curves: readonly StatedCurve[];
}
