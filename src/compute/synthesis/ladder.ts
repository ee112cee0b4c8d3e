// A ladder at one frequency, and its derivatives. Matrices are 2×2, flat, by row and column, as real and imaginary parts.
//
// V = I + S and J = I − S are the voltages and currents at the antennas, for a unit wave into each. A series z adds z
// times a row of J to that row of V, and a part across does the reverse. At the feeds M = (V + J)/2 is the incident
// wave, so T = M⁻¹ takes the waves from the feeds to those into the antennas, and the feeds see S′ = (V − J)T/2.
import { Place } from '../circuit/circuit';
import type { Load } from '../circuit/load';
import { MAX_STEPS } from './steps';

/** Where J starts in a state that holds V and J. */
export const J = 8;

/** The rows of the state that drive a part and that it changes; a bridge has a second of each, four further on. */
const DRIVER = [0, 4, 0, J, J + 4];
const DRIVEN = [J, J + 4, J, 0, 4];

/** It is reused from one frequency to the next, so that a search allocates nothing. */
export class Ladder {
  /** For each part, its normalised impedance if it is in series and its admittance otherwise. Set by the caller. */
  readonly immittances = new Float64Array(2 * MAX_STEPS);
  readonly state = new Float64Array(16);
  readonly t = new Float64Array(8);
  readonly seen = new Float64Array(8);
  private readonly drives = new Float64Array(4 * MAX_STEPS);
  private roots: Float64Array = Float64Array.of(1, 1);

  constructor(public places: readonly Place[]) {}

  /** Works from the antennas to the feeds, and returns |det M|²: the square of what the network divides √det Q by. */
  solve({ s }: Load, roots: Float64Array): number {
    const { state, drives, immittances, places, t } = this;
    for (let at = 0; at < 8; at++) {
      const unit = at === 0 || at === 6 ? 1 : 0;
      state[at] = unit + s[at];
      state[J + at] = unit - s[at];
    }
    for (let k = 0; k < places.length; k++) {
      const place = places[k];
      const re = immittances[2 * k];
      const im = immittances[2 * k + 1];
      for (let at = 0; at < 4; at += 2) {
        const from = DRIVER[place] + at;
        const to = DRIVEN[place] + at;
        const x = (drives[4 * k + at] = place === Place.Bridge ? state[from] - state[from + 4] : state[from]);
        const y = (drives[4 * k + at + 1] =
          place === Place.Bridge ? state[from + 1] - state[from + 5] : state[from + 1]);
        const addedRe = re * x - im * y;
        const addedIm = re * y + im * x;
        state[to] += addedRe;
        state[to + 1] += addedIm;
        if (place !== Place.Bridge) continue;
        state[to + 4] -= addedRe;
        state[to + 5] -= addedIm;
      }
    }
    this.roots = roots;
    this.toRadioUnits(state);
    for (let at = 0; at < 8; at++) t[at] = (state[at] + state[J + at]) / 2;
    return invert(t);
  }

  /** After `solve`: S′, into `seen`. */
  solveFeeds(): Float64Array {
    const { state, t, seen } = this;
    for (let at = 0; at < 8; at++) seen[at] = 0;
    for (let row = 0; row < 8; row += 4) {
      for (let k = 0; k < 4; k += 2) {
        const re = (state[row + k] - state[J + row + k]) / 2;
        const im = (state[row + k + 1] - state[J + row + k + 1]) / 2;
        for (let column = 0; column < 4; column += 2) {
          seen[row + column] += re * t[2 * k + column] - im * t[2 * k + column + 1];
          seen[row + column + 1] += re * t[2 * k + column + 1] + im * t[2 * k + column];
        }
      }
    }
    return seen;
  }

  /**
   * After `solve`: for a real figure that changes by Re Σ weights·d(state), writes the like weights of each part's
   * immittance. `weights` is used up.
   */
  trace(weights: Float64Array, into: Float64Array): void {
    const { drives, immittances, places } = this;
    this.toRadioUnits(weights);
    for (let k = places.length - 1; k >= 0; k--) {
      const place = places[k];
      const re = immittances[2 * k];
      const im = immittances[2 * k + 1];
      let sumRe = 0;
      let sumIm = 0;
      for (let at = 0; at < 4; at += 2) {
        const from = DRIVER[place] + at;
        const to = DRIVEN[place] + at;
        const x = place === Place.Bridge ? weights[to] - weights[to + 4] : weights[to];
        const y = place === Place.Bridge ? weights[to + 1] - weights[to + 5] : weights[to + 1];
        sumRe += x * drives[4 * k + at] - y * drives[4 * k + at + 1];
        sumIm += x * drives[4 * k + at + 1] + y * drives[4 * k + at];
        const addedRe = re * x - im * y;
        const addedIm = re * y + im * x;
        weights[from] += addedRe;
        weights[from + 1] += addedIm;
        if (place !== Place.Bridge) continue;
        weights[from + 4] -= addedRe;
        weights[from + 5] -= addedIm;
      }
      into[2 * k] = sumRe;
      into[2 * k + 1] = sumIm;
    }
  }

  /** Normalises voltages and currents, or their weights, to the resistance of each rail's radio. */
  private toRadioUnits(values: Float64Array): void {
    const { roots } = this;
    if (roots[0] === 1 && roots[1] === 1) return;
    for (let at = 0; at < 8; at++) {
      values[at] /= roots[at >> 2];
      values[J + at] *= roots[at >> 2];
    }
  }
}

/** Inverts in place, and returns |det|² of the matrix as it was. */
function invert(m: Float64Array): number {
  const detRe = m[0] * m[6] - m[1] * m[7] - m[2] * m[4] + m[3] * m[5];
  const detIm = m[0] * m[7] + m[1] * m[6] - m[2] * m[5] - m[3] * m[4];
  const norm = detRe * detRe + detIm * detIm;
  const re = detRe / norm;
  const im = -detIm / norm;
  const firstRe = m[0];
  const firstIm = m[1];
  m[0] = m[6];
  m[1] = m[7];
  m[6] = firstRe;
  m[7] = firstIm;
  for (let at = 0; at < 8; at += 2) {
    const sign = at === 2 || at === 4 ? -1 : 1;
    const x = sign * m[at];
    const y = sign * m[at + 1];
    m[at] = x * re - y * im;
    m[at + 1] = x * im + y * re;
  }
  return norm;
}
