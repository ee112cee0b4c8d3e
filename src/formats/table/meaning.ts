// Where a title leaves a column open, its values may settle it. That is said, and otherwise the table is refused.
import { type Problem, quote, Refusal, warning } from '../../compute/problem';
import { frequencyUnitFor } from '../../compute/units';
import type { Curve } from './curve';
import type { Part } from './titles';

export interface Column {
  readonly title: string;
  readonly line: number;
  readonly values: Float64Array;
}

type Report = (problem: Problem) => void;

export function assumedUnitHz({ line, values }: Column, report: Report): number {
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  const { name, hertz } = frequencyUnitFor(highest >= 1e5 ? 1 : highest >= 200 ? 1e6 : 1e9);
  const message = `The frequencies have no unit, and are read as ${name}. A title such as “Frequency (${name})” settles it.`;
  report(warning('assumed-unit', message, line));
  return hertz;
}

export function settledPart(part: Part, { title, line, values }: Column, report: Report): Curve['part'] {
  const looksLikeDb = values.every((value) => !(value > 0.5)) && values.some((value) => value < -1.05);
  if ((part === 'unknown' || part === 'magnitude') && looksLikeDb) {
    const message = `${quote(title)} does not say dB, but is read as dB because its values are below −1.`;
    report(warning('assumed-unit', message, line));
    return 'db';
  }
  if (part === 'unknown' || (part === 'magnitude' && values.some((value) => value < 0))) {
    const message = `It is not clear what ${quote(title)} holds. Add (dB), (mag), (deg), (re) or (im) to its title.`;
    throw new Refusal('unclear-column', message, line);
  }
  if (part === 'phase' && values.every((value) => !(Math.abs(value) > 2 * Math.PI))) {
    const message = `${quote(title)} is read as degrees, though its values would suit radians. Add (deg) or (rad) to its title.`;
    report(warning('assumed-unit', message, line));
  }
  return part === 'phase' ? 'degrees' : part;
}
