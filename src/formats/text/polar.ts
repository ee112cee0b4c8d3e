// Magnitude and angle into real and imaginary parts. `Math.sin` and `Math.cos` would cost as much as parsing the numbers.
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';

/** The cosine and sine of every whole degree from −360° to 360°. */
const WHOLE_DEGREES = new Float64Array(2 * 721);
for (let k = 0; k <= 720; k++) {
  WHOLE_DEGREES[2 * k] = Math.cos((k - 360) * RADIANS_PER_DEGREE);
  WHOLE_DEGREES[2 * k + 1] = Math.sin((k - 360) * RADIANS_PER_DEGREE);
}

/** Turns on from the nearest whole degree. Over half a degree, these few terms of the series are exact to rounding. */
export function writePolar(into: Float64Array, at: number, magnitude: number, degrees: number): void {
  const angle = Math.abs(degrees) <= 360 ? degrees : degrees % 360;
  const k = (angle + 360.5) | 0;
  const rest = (angle - (k - 360)) * RADIANS_PER_DEGREE;
  const square = rest * rest;
  const cos = 1 - square * (1 / 2 - square * (1 / 24 - square * (1 / 720)));
  const sin = rest * (1 - square * (1 / 6 - square * (1 / 120)));
  into[at] = magnitude * (WHOLE_DEGREES[2 * k] * cos - WHOLE_DEGREES[2 * k + 1] * sin);
  into[at + 1] = magnitude * (WHOLE_DEGREES[2 * k + 1] * cos + WHOLE_DEGREES[2 * k] * sin);
}
