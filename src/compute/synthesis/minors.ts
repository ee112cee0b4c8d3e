// The efficiency of a ladder needs det(V + J) alone, which is a sum of 2×2 minors of the rows of V and J. A part adds a
// multiple of two minors to two others, so following them costs a fraction of what solving the `Ladder` does.
import { Place } from '../circuit/circuit';
import type { Load } from '../circuit/load';
import { MAX_STEPS } from './steps';

// Read once, since a module loader may make a call of every use of an import.
const BRIDGE = Place.Bridge;

/** Where each minor lies, named by its rows on rails 1 and 2. `CROSS` is V₁∧J₁ − V₂∧J₂, which only a bridge feels. */
const VV = 0;
const VJ = 2;
const JV = 4;
const JJ = 6;
const CROSS = 8;

/** For each place, the minor that VV drives or is driven by. JJ is paired with the other of the two. */
const PARTNER = Uint8Array.of(JV, VJ, 0, JV, VJ);

/** After the minors come the weights that the radios' resistances give the first four. */
const WEIGHTS = 10;

export function minorsOf({ s }: Load, [first, second]: Float64Array): Float64Array {
  const rowOf = (row: number, sign: number): number[] =>
    [0, 1, 2, 3].map((at) => Number(at === 2 * row) + sign * s[4 * row + at]);
  const [v1, v2, j1, j2] = [rowOf(0, 1), rowOf(1, 1), rowOf(0, -1), rowOf(1, -1)];
  const minors = new Float64Array(WEIGHTS + 4);
  const addWedge = (at: number, a: number[], b: number[], sign = 1): void => {
    minors[at] += sign * (a[0] * b[2] - a[1] * b[3] - a[2] * b[0] + a[3] * b[1]);
    minors[at + 1] += sign * (a[0] * b[3] + a[1] * b[2] - a[2] * b[1] - a[3] * b[0]);
  };
  addWedge(VV, v1, v2);
  addWedge(VJ, v1, j2);
  addWedge(JV, j1, v2);
  addWedge(JJ, j1, j2);
  addWedge(CROSS, v1, j1);
  addWedge(CROSS, v2, j2, -1);
  minors.set([1 / (first * second), second / first, first / second, first * second], WEIGHTS);
  return minors;
}

const state = new Float64Array(10);
const drives = new Float64Array(4 * MAX_STEPS);

/** Returns |det M|² as `Ladder.solve` does, and writes the derivative of ln det M by each immittance. */
export function determinantThrough(
  minors: Float64Array,
  places: readonly Place[],
  immittances: Float64Array,
  derivatives: Float64Array,
): number {
  for (let at = 0; at < 10; at++) state[at] = minors[at];
  for (let k = 0; k < places.length; k++) {
    const place = places[k];
    const re = immittances[2 * k];
    const im = immittances[2 * k + 1];
    const isAlong = place > BRIDGE;
    const partner = PARTNER[place];
    const other = VJ + JV - partner;
    const first = isAlong ? partner : VV;
    const second = isAlong ? JJ : other;
    const isBridge = place === BRIDGE;
    const x1 = (drives[4 * k] = state[first]);
    const y1 = (drives[4 * k + 1] = state[first + 1]);
    const x2 = (drives[4 * k + 2] = isBridge ? state[VJ] + state[JV] + state[CROSS] : state[second]);
    const y2 = (drives[4 * k + 3] = isBridge ? state[VJ + 1] + state[JV + 1] + state[CROSS + 1] : state[second + 1]);
    const addedRe = re * x1 - im * y1;
    const addedIm = re * y1 + im * x1;
    if (isBridge) {
      add(VJ, addedRe, addedIm);
      add(JV, addedRe, addedIm);
      add(CROSS, -2 * addedRe, -2 * addedIm);
    } else add(isAlong ? VV : partner, addedRe, addedIm);
    add(isAlong ? other : JJ, re * x2 - im * y2, re * y2 + im * x2);
  }
  let sumRe = 0;
  let sumIm = 0;
  for (let k = 0; k < 4; k++) {
    sumRe += minors[WEIGHTS + k] * state[2 * k];
    sumIm += minors[WEIGHTS + k] * state[2 * k + 1];
  }
  const norm = sumRe * sumRe + sumIm * sumIm;
  for (let k = 0; k < 4; k++) {
    state[2 * k] = (minors[WEIGHTS + k] * sumRe) / norm;
    state[2 * k + 1] = (-minors[WEIGHTS + k] * sumIm) / norm;
  }
  traceBack(places, immittances, derivatives);
  return norm / 16;
}

/** From the feeds to the antennas, with the weight of each minor in place of the minor. */
function traceBack(places: readonly Place[], immittances: Float64Array, derivatives: Float64Array): void {
  state[CROSS] = state[CROSS + 1] = 0;
  for (let k = places.length - 1; k >= 0; k--) {
    const place = places[k];
    const re = immittances[2 * k];
    const im = immittances[2 * k + 1];
    const isAlong = place > BRIDGE;
    const partner = PARTNER[place];
    const other = VJ + JV - partner;
    const first = isAlong ? VV : partner;
    const second = isAlong ? other : JJ;
    const isBridge = place === BRIDGE;
    const x1 = isBridge ? state[VJ] + state[JV] - 2 * state[CROSS] : state[first];
    const y1 = isBridge ? state[VJ + 1] + state[JV + 1] - 2 * state[CROSS + 1] : state[first + 1];
    const x2 = state[second];
    const y2 = state[second + 1];
    const at = 4 * k;
    derivatives[2 * k] = x1 * drives[at] - y1 * drives[at + 1] + x2 * drives[at + 2] - y2 * drives[at + 3];
    derivatives[2 * k + 1] = x1 * drives[at + 1] + y1 * drives[at] + x2 * drives[at + 3] + y2 * drives[at + 2];
    add(isAlong ? partner : VV, re * x1 - im * y1, re * y1 + im * x1);
    const addedRe = re * x2 - im * y2;
    const addedIm = re * y2 + im * x2;
    if (isBridge) {
      add(VJ, addedRe, addedIm);
      add(JV, addedRe, addedIm);
      add(CROSS, addedRe, addedIm);
    } else add(isAlong ? JJ : other, addedRe, addedIm);
  }
}

function add(at: number, re: number, im: number): void {
  state[at] += re;
  state[at + 1] += im;
}
