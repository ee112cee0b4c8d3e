import type { Range } from '../../common/range';
import { powerToDb } from '../../common/units';
import { errorBounds, sizeRange } from '../bench/analyser';
import { type Network, type Pair, isBelowCutoff, powerAt, termOffset } from '../network/network';
import { type Complex, RADIANS_PER_DEGREE } from '../numerics/complex';
import { maximumRatioGainDb, selectionGainDb } from './diversity';
import { criticalMismatch, minReflectedPower } from './equations';
import { type Efficiency, efficiencyAt, lossBounds } from './loss';
import { mirroredPair } from './mirroredPair';

/** Two ports of a network, or the only one twice, and what the user has added about them. */
export interface AntennaPair {
  readonly network: Network;
  readonly pair: Pair;
  readonly efficiency?: Efficiency;
  /** The phase of the second port's drive, for TARC. */
  readonly drivePhaseDegrees?: number;
}

/** Whether a point has a correlation and, if not, why. */
export type Status =
  'ok' | 'magnitudes-only' | 'missing-terms' | 'below-cutoff' | 'total-reflection' | 'not-passive' | 'single-port';

const TOLERANCE = 1e-9;

/** A gain this small is what floating point leaves of an exact total reflection, as in cos² + sin². */
const NO_GAIN = 1e-15;

/** Below this share of accepted power, the correlation is mostly rounding and calibration error. */
const LOW_GAIN = 0.01;

const UNKNOWN: Range = [NaN, NaN];

/**
 * Every figure of a pair at one frequency; NaN where the data cannot support one. Making a point costs one pass down
 * two columns of S, and the figures are derived on demand, so sweeps need no storage of their own.
 */
export class PairPoint {
  index = 0;
  status: Status = 'ok';
  /** The diagonal of P_rad = I − SᴴS: eq. (9). The sums run over all ports, also for one pair of an array. */
  gain1 = NaN;
  gain2 = NaN;
  /** |R₁₂|: eq. (3). */
  correlation = NaN;
  /** P_rad,12. */
  private crossRe = NaN;
  private crossIm = NaN;
  /** The range of |R₁₂| where one column of S stands in for the other. */
  private mirroredRange?: Range;
  /** What `moveTo` reads, copied because `of` and its network come in too many shapes for fast access. */
  private readonly source: Pick<Network, 's' | 'ports' | 'hasPhase' | 'referenceOhms' | 'mirroredPort'> & {
    readonly pair: Pair;
  };

  constructor(
    readonly of: AntennaPair,
    index: number,
  ) {
    const { s, ports, hasPhase, referenceOhms, mirroredPort } = of.network;
    this.source = { s, ports, hasPhase, referenceOhms, mirroredPort, pair: of.pair };
    this.moveTo(index);
  }

  /** Becomes another point of the same pair, so that a pass over a sweep allocates nothing. */
  moveTo(index: number): this {
    this.index = index;
    const { s, ports, hasPhase, pair, mirroredPort } = this.source;
    let gain1 = 1;
    let gain2 = 1;
    let re = 0;
    let im = 0;
    let a = termOffset(ports, index, 0, pair[0]);
    let b = termOffset(ports, index, 0, pair[1]);
    for (let row = 0; row < ports; row++, a += 2 * ports, b += 2 * ports) {
      gain1 -= powerAt(s, a);
      gain2 -= powerAt(s, b);
      re -= s[a] * s[b] + s[a + 1] * s[b + 1];
      im -= s[a] * s[b + 1] - s[a + 1] * s[b];
    }
    if (ports === 1) re = im = 0;
    this.gain1 = gain1;
    this.gain2 = gain2;
    this.crossRe = re;
    this.crossIm = im;
    this.correlation = Math.sqrt((re * re + im * im) / (gain1 * gain2));
    if (mirroredPort !== undefined) this.mirror(mirroredPort);
    this.status = this.classify();
    if (this.status !== 'ok') this.correlation = NaN;
    if (this.status === 'below-cutoff' || !hasPhase) this.crossRe = this.crossIm = NaN;
    if (this.status === 'below-cutoff') this.gain1 = this.gain2 = NaN;
    return this;
  }

  get frequencyHz(): number {
    return this.of.network.frequenciesHz[this.index];
  }

  get gains(): readonly [number, number] {
    return [this.gain1, this.gain2];
  }

  get acceptsLittlePower(): boolean {
    return Math.min(this.gain1, this.gain2) < LOW_GAIN;
  }

  /** Eq. (3), in the form that does not assume S₁₂ = S₂₁. */
  get r12(): Complex {
    const scale = this.status === 'ok' ? Math.sqrt(this.gain1 * this.gain2) : NaN;
    return { re: this.crossRe / scale, im: this.crossIm / scale };
  }

  get ecc(): number {
    return this.correlation * this.correlation;
  }

  /** The eigenvalues of R, ascending: eq. (2). The stronger mode drives port 2 at −arg R₁₂. */
  get modeEigenvalues(): Range {
    return [1 - this.correlation, 1 + this.correlation];
  }

  /** Eqs. (5) and (10). */
  get reflectedPower(): number {
    return 1 - (this.gain1 + this.gain2) / 2;
  }

  /** Eq. (8). */
  get characteristicMismatch(): number {
    return Math.sqrt(this.reflectedPower / 2);
  }

  get criticalMismatch(): number {
    return criticalMismatch(this.correlation);
  }

  get minReflectedPower(): number {
    return minReflectedPower(this.correlation, this.gain1 - this.gain2);
  }

  /** What better matching could gain at this correlation. */
  get headroomDb(): number {
    return powerToDb((1 - this.minReflectedPower) / (1 - this.reflectedPower));
  }

  /**
   * The most that any passive network can add to the efficiency. It reaches only the pair's own ports, so in an array
   * this is of the 2×2 corner of S: what the other ports absorb stays lost.
   */
  get recoverableDb(): number {
    if (this.status === 'single-port') return -powerToDb(this.gain1) || 0;
    if (this.status !== 'ok') return NaN;
    const { s, ports, pair } = this.source;
    let [gain1, gain2, re, im] = [1, 1, 0, 0];
    for (const row of pair) {
      const [a, b] = [termOffset(ports, this.index, row, pair[0]), termOffset(ports, this.index, row, pair[1])];
      gain1 -= powerAt(s, a);
      gain2 -= powerAt(s, b);
      re += s[a] * s[b] + s[a + 1] * s[b + 1];
      im += s[a] * s[b + 1] - s[a + 1] * s[b];
    }
    return -powerToDb(Math.max(0, gain1 * gain2 - re * re - im * im)) / 2 || 0;
  }

  /** The eigenvalues of P_refl, ascending: eq. (11), in the form that needs no R₁₂. */
  get reflectedEigenvalues(): Range {
    const spread = Math.sqrt(((this.gain1 - this.gain2) / 2) ** 2 + this.crossRe ** 2 + this.crossIm ** 2);
    return [this.reflectedPower - spread, this.reflectedPower + spread];
  }

  /** Eq. (14), ascending. */
  get radiatedEigenvalues(): Range {
    const [low, high] = this.reflectedEigenvalues;
    return [1 - high, 1 - low];
  }

  /** The range of |R₁₂| over all phases of S: eq. (4). */
  get magnitudeOnlyBounds(): Range {
    return this.status === 'ok' || this.status === 'magnitudes-only' ? this.boundsFromMagnitudes() : UNKNOWN;
  }

  /** Where the lossless |R₁₂| lies, given the analyser's error. */
  get measurementBounds(): Range {
    return this.withErrors()?.range ?? UNKNOWN;
  }

  /** What the S-parameters say of a lossless pair: one value if they are exact, and otherwise a range. */
  get losslessRange(): Range {
    return this.withErrors()?.range ?? this.nominalRange;
  }

  get radiationEfficiencies(): readonly [number, number] {
    return this.efficienciesOver(this.gains);
  }

  get lossBounds(): Range {
    if (!this.of.efficiency) return UNKNOWN;
    // The more a port may accept, the more of it may be lost, and the wider the range.
    return (
      lossBounds(this.losslessRange, ...this.efficienciesOver(this.withErrors()?.mostGains ?? this.gains)) ?? UNKNOWN
    );
  }

  /** No passive pair has both these S-parameters and these efficiencies. */
  get contradictsEfficiency(): boolean {
    if (!this.of.efficiency) return false;
    const [first, second] = this.radiationEfficiencies;
    const isTestable = !Number.isNaN(first + second) || first > 1 || second > 1;
    return isTestable && !Number.isNaN(this.losslessRange[0]) && Number.isNaN(this.lossBounds[0]);
  }

  /** All that is known of the true |R₁₂|: the loss range if efficiencies were given, otherwise the lossless one. */
  get correlationRange(): Range {
    return this.of.efficiency ? this.lossBounds : this.losslessRange;
  }

  /** The worse of the two ports' reflections. */
  get reflectionDb(): number {
    const { pair } = this.source;
    return this.inDb(Math.max(this.termPower(pair[0], pair[0]), this.termPower(pair[1], pair[1])));
  }

  /** The stronger of the two directions. */
  get couplingDb(): number {
    const { pair, ports } = this.source;
    if (ports === 1) return NaN;
    return this.inDb(Math.max(this.termPower(pair[0], pair[1]), this.termPower(pair[1], pair[0])));
  }

  /** Where each of the two terms behind `reflectionDb` or `couplingDb` lies. One may be known without the other. */
  termRangesDb(key: 'reflectionDb' | 'couplingDb'): Range[] {
    const { network, pair } = this.of;
    return pair.map((column, side) => {
      const [low, high] = sizeRange(network, this.index, [key === 'reflectionDb' ? column : pair[1 - side], column]);
      return [this.inDb(low * low), this.inDb(high * high)];
    });
  }

  /** TARC = ‖Sa‖/‖a‖ for equal amplitudes, at the chosen phase. */
  get tarc(): number {
    const phase = (this.of.drivePhaseDegrees ?? 0) * RADIANS_PER_DEGREE;
    return this.tarcWith(this.crossIm * Math.sin(phase) - this.crossRe * Math.cos(phase));
  }

  get tarcBest(): number {
    return this.tarcWith(-Math.sqrt(this.crossRe ** 2 + this.crossIm ** 2));
  }

  get tarcWorst(): number {
    return this.tarcWith(Math.sqrt(this.crossRe ** 2 + this.crossIm ** 2));
  }

  /** −log₂ det P_rad, in bit/s/Hz. */
  get capacityLoss(): number {
    return -Math.log2(this.gain1 * this.gain2 * (1 - this.ecc));
  }

  get multiplexingEfficiency(): number {
    if (this.contradictsEfficiency) return NaN;
    const [first, second] = this.of.efficiency ? this.radiationEfficiencies : [1, 1];
    return Math.sqrt(first * this.gain1 * second * this.gain2 * (1 - this.ecc));
  }

  get selectionDiversityGainDb(): number {
    return selectionGainDb(this.correlation);
  }

  get maximumRatioDiversityGainDb(): number {
    return maximumRatioGainDb(this.correlation);
  }

  /** 10√(1 − ECC): a linear ratio, though papers often print it with "dB". */
  get customaryDiversityGain(): number {
    return 10 * Math.sqrt(1 - this.ecc);
  }

  /** The radiation efficiencies of ports that accept these shares of their power. */
  efficienciesOver(gains: readonly [number, number], frequencyHz = this.frequencyHz): readonly [number, number] {
    const { efficiency, network, pair } = this.of;
    if (!efficiency) return UNKNOWN;
    const width = efficiency.rows[0].length;
    const columns = width === network.ports ? pair : [0, width - 1];
    const first = efficiencyAt(efficiency, frequencyHz, columns[0]);
    const second = efficiencyAt(efficiency, frequencyHz, columns[1]);
    return efficiency.kind === 'radiation' ? [first, second] : [first / gains[0], second / gains[1]];
  }

  private get nominalRange(): Range {
    return this.status === 'ok' ? [this.correlation, this.correlation] : this.magnitudeOnlyBounds;
  }

  private withErrors(): ReturnType<typeof errorBounds> | undefined {
    const { network, pair } = this.of;
    if (!network.errors || Number.isNaN(this.nominalRange[0])) return undefined;
    const [[low, high], scale] = [this.nominalRange, Math.sqrt(this.gain1 * this.gain2)];
    return errorBounds(network, this.index, pair, [low * scale, high * scale]);
  }

  private classify(): Status {
    if (isBelowCutoff(this.source, this.index)) return 'below-cutoff';
    const weaker = Math.min(this.gain1, this.gain2);
    if (Number.isNaN(weaker)) return 'missing-terms';
    if (weaker < -TOLERANCE) return 'not-passive';
    if (weaker <= NO_GAIN) return 'total-reflection';
    if (this.source.ports === 1) return 'single-port';
    if (this.source.hasPhase && !this.mirroredRange) return this.correlation > 1 + TOLERANCE ? 'not-passive' : 'ok';
    return this.boundsFromMagnitudes()[0] > 1 + TOLERANCE ? 'not-passive' : 'magnitudes-only';
  }

  private mirror(port: number): void {
    const mirrored = this.source.pair.includes(port)
      ? mirroredPair(this.of.network, this.index, this.source.pair, port)
      : undefined;
    [this.gain1, this.gain2] = mirrored?.gains ?? [NaN, NaN];
    this.mirroredRange = mirrored?.range;
  }

  private inDb(power: number): number {
    return this.status === 'below-cutoff' ? NaN : powerToDb(power);
  }

  private termPower(row: number, column: number): number {
    const { s, ports } = this.source;
    return powerAt(s, termOffset(ports, this.index, row, column));
  }

  private tarcWith(interference: number): number {
    // A perfectly matched mode can round to just below zero.
    return Math.sqrt(Math.max(0, this.reflectedPower + interference));
  }

  /** The terms of eq. (3) are sides of a polygon: they can all line up, and cancel unless one outweighs the rest. */
  private boundsFromMagnitudes(): Range {
    if (this.mirroredRange) return this.mirroredRange;
    const { ports, pair } = this.source;
    const scale = Math.sqrt(this.gain1 * this.gain2);
    let sum = 0;
    let longest = 0;
    for (let row = 0; row < ports; row++) {
      const side = Math.sqrt(this.termPower(row, pair[0]) * this.termPower(row, pair[1])) / scale;
      sum += side;
      longest = Math.max(longest, side);
    }
    return [Math.max(0, 2 * longest - sum), Math.min(1, sum)];
  }
}
