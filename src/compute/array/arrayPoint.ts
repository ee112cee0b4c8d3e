import { type Network, isBelowCutoff, matrixAt } from '../network/network';
import { RADIANS_PER_DEGREE, polar } from '../numerics/complex';
import { hermitianEigenvalues } from '../numerics/eigenvalues';
import { radiatedPowerMatrix } from '../numerics/matrix';
import { ergodicCapacity, idealCapacity } from './ergodic';

// The figures of all ports together at one frequency, for lossless antennas. A pair says little about its array.

/** NaN where the data cannot support one. */
export class ArrayPoint {
  private knownModes?: Float64Array;
  private readonly s: Float64Array;
  private readonly isDefined: boolean;

  constructor(
    private readonly network: Network,
    index: number,
    private readonly phaseStepDegrees = 0,
  ) {
    this.s = matrixAt(network, index);
    this.isDefined = !isBelowCutoff(network, index);
  }

  /** The eigenvalues of I − SᴴS, ascending. */
  get modes(): Float64Array {
    const { ports, hasPhase } = this.network;
    return (this.knownModes ??=
      this.isDefined && hasPhase
        ? hermitianEigenvalues(radiatedPowerMatrix(this.s, ports), ports)
        : new Float64Array(ports).fill(NaN));
  }

  /** ‖Sa‖/‖a‖ for equal amplitudes, with each port leading the one before it by the phase step. */
  get tarc(): number {
    const {
      s,
      network: { ports, hasPhase },
    } = this;
    const step = polar(1, this.phaseStepDegrees * RADIANS_PER_DEGREE);
    let power = 0;
    for (let row = 0; row < ports; row++) {
      // By Horner's rule, from the last port.
      let [re, im] = [0, 0];
      for (let at = 2 * (row * ports + ports - 1); at >= 2 * row * ports; at -= 2) {
        const turned = re * step.re - im * step.im;
        im = re * step.im + im * step.re + s[at + 1];
        re = turned + s[at];
      }
      power += re * re + im * im;
    }
    return this.isDefined && hasPhase ? Math.sqrt(power / ports) : NaN;
  }

  /** The largest singular value of S. */
  get tarcWorstDrive(): number {
    return Math.sqrt(Math.max(0, 1 - this.modes[0]));
  }

  /** The RMS over random phases, which needs the magnitudes alone. */
  get tarcRandomPhases(): number {
    let power = 0;
    for (let at = 0; at < this.s.length; at++) power += this.s[at] * this.s[at];
    return this.isDefined ? Math.sqrt(power / this.network.ports) : NaN;
  }

  get capacityLoss(): number {
    let loss = 0;
    for (const mode of this.modes) loss -= Math.log2(mode);
    return loss;
  }

  /** The Nth root of the determinant. */
  get multiplexingEfficiency(): number {
    return 2 ** (-this.capacityLoss / this.network.ports);
  }

  get ergodicCapacity(): number {
    return this.modes[0] >= 0 ? ergodicCapacity(this.modes) : NaN;
  }

  get idealCapacity(): number {
    return idealCapacity(this.network.ports);
  }
}
