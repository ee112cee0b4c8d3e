// The forms in which curves give a term, and the S-parameters that follow from them.
import { dbToAmplitude } from '../../common/units';
import { type Term, termOffset } from '../../compute/network/network';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { writePolar } from '../text/polar';
import { type Curve, CurveRefusal } from './curve';

export type Parts = Partial<Record<Curve['part'], Curve>>;

export type Form =
  | { readonly re: Float64Array; readonly im: Float64Array }
  | { readonly size: Float64Array; readonly inDb: boolean; readonly angle?: Float64Array; readonly toDegrees: number };

/** So many points of all terms are written together, while their matrices are in the processor's cache. */
const POINTS_PER_BLOCK = 512;

/** Nothing if the parts do not even give the size of the term. */
export function formOf({ re, im, db, magnitude, degrees, radians }: Parts): Form | undefined {
  if (re && im) return { re: re.values, im: im.values };
  const size = magnitude ?? db;
  const toDegrees = degrees ? 1 : 1 / RADIANS_PER_DEGREE;
  return size && { size: size.values, inDb: size === db, angle: (degrees ?? radians)?.values, toDegrees };
}

export const hasPhase = (form: Form): boolean => 're' in form || form.angle !== undefined;

/** NaN where no value is given. Unless all terms have a phase, each is its magnitude. */
export function matricesOf(terms: readonly { term: Term; form: Form }[], ports: number, points: number): Float64Array {
  const stride = 2 * ports * ports;
  const s = new Float64Array(stride * points);
  if (terms.length < ports * ports) s.fill(NaN);
  const keepsPhase = terms.every(({ form }) => hasPhase(form));
  for (let from = 0; from < points; from += POINTS_PER_BLOCK) {
    const end = Math.min(points, from + POINTS_PER_BLOCK);
    for (const { term, form } of terms) write(form, from, end, s.subarray(termOffset(ports, from, ...term)), stride);
    settle(s.subarray(stride * from, stride * end), keepsPhase);
  }
  return s;
}

/** Writes these points of a term from the start of `into`, `stride` apart. */
function write(form: Form, from: number, end: number, into: Float64Array, stride: number): void {
  if ('re' in form) {
    const { re, im } = form;
    for (let point = from, at = 0; point < end; point++, at += stride) {
      into[at] = re[point];
      into[at + 1] = im[point];
    }
    return;
  }
  const { size, inDb, angle, toDegrees } = form;
  for (let point = from, at = 0; point < end; point++, at += stride)
    writePolar(into, at, inDb ? dbToAmplitude(size[point]) : size[point], angle ? toDegrees * angle[point] : 0);
}

/** Half a value is none, and without `keepsPhase` each becomes its magnitude. */
function settle(values: Float64Array, keepsPhase: boolean): void {
  for (let at = 0; at < values.length; at += 2) {
    const re = values[at];
    const im = values[at + 1];
    if (Number.isNaN(re + im)) values[at] = values[at + 1] = NaN;
    else if (!keepsPhase) {
      values[at] = im === 0 ? Math.abs(re) : Math.hypot(re, im);
      values[at + 1] = 0;
    }
  }
}

/** A term that is given in several forms must be the same in each, as far as rounding to whole decibels allows. */
export function checkAgreement(name: string, parts: Parts): void {
  const { re, im, db, magnitude, degrees, radians } = parts;
  const curves = Object.values(parts);
  if (curves.length < 2 || (curves.length === 2 && !(db && magnitude))) return;
  const { lines } = curves[0].rows;
  const [first, ...others] = [
    { re, im },
    { magnitude, degrees, radians },
    { db, degrees: radians ? undefined : degrees, radians },
  ].flatMap((each) => formOf(each) ?? []);
  for (const other of others) {
    const both = new Float64Array(4 * lines.length);
    write(first, 0, lines.length, both, 4);
    write(other, 0, lines.length, both.subarray(2), 4);
    settle(both, hasPhase(first) && hasPhase(other));
    for (let point = 0, at = 0; point < lines.length; point++, at += 4) {
      const gap = Math.hypot(both[at] - both[at + 2], both[at + 1] - both[at + 3]);
      if (gap > 0.008 + 0.06 * Math.hypot(both[at], both[at + 1]))
        throw new CurveRefusal(
          'conflicting-columns',
          `Line ${lines[point] + 1} gives ${name} in two forms that disagree. Keep one of them.`,
          lines[point],
          curves,
        );
    }
  }
}
