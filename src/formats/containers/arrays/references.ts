// The reference impedance among named arrays.
import { type Problem, quote, warning } from '../../../common/problem';
import { DEFAULT_REFERENCE_OHMS } from '../../../compute/network/terms';
import type { Curve } from '../../assembly/curve';
import type { NamedArray } from './namedArray';

const NAME =
  /(^|\.)(z_?(0|ref)|(port_?)?impedance|ref\w*imp[a-z]*|ref(erence)?(?=_?ohm))(_?ohms?)?(\.(re|real|im|imag))?$/i;

/** `z0_a` may be a reference, or a height. */
const POSSIBLE_NAME = /(?<![a-z\d])([zr]_?(0|ref)|ref(erence)?)(?![a-z\d])|ohm/i;

const IMAGINARY_PART = /\.im(ag)?$/i;

export const isReferenceName = (name: string): boolean => NAME.test(name);

/** That of the structure in which the terms lie, or else that of the whole file. */
export function referenceIn(arrays: readonly NamedArray[], scope: string): NamedArray | undefined {
  const all = arrays.filter(({ name }) => isReferenceName(name));
  const real = all.filter(({ name }) => !IMAGINARY_PART.test(name));
  const found = real.find(({ name }) => name.startsWith(scope)) ?? real.find(({ name }) => NAME.exec(name)?.[1] === '');
  const stem = found?.name.replace(/\.re(al)?$/i, '');
  const imaginary = all.find(({ name }) => IMAGINARY_PART.test(name) && name.replace(IMAGINARY_PART, '') === stem);
  return found && { ...found, im: found.im ?? imaginary?.re };
}

/** `z0` is one number, one for each port, or as in scikit-rf one for each frequency and port. */
export function withReference(curve: Curve, array: NamedArray | undefined): Curve {
  if (!array?.re) return curve;
  const { re, im, shape, isColumnMajor } = array;
  const points = curve.values.length;
  const hasSweep = re.length > 1 && shape.includes(points) && (re.length > points || points > 2);
  const ports = re.length / (hasSweep ? points : 1);
  const port = ports === 1 ? 0 : Number(curve.ports[0]) - 1;
  const isByPoint = (shape[0] === points) !== (isColumnMajor === true);
  const at = (point: number): number => (!hasSweep ? port : isByPoint ? point * ports + port : port * points + point);
  const along = (values: Float64Array): Float64Array =>
    curve.values.map((_, point) => (port < ports ? values[at(point)] : NaN));
  return { ...curve, reference: { re: along(re), im: im && along(im) } };
}

/** Where no reference was found, 50 Ω may be assumed later, and a number that may be another must not be lost. */
export function unusedReferences(arrays: readonly NamedArray[], curves: readonly Curve[]): Problem[] {
  const other = arrays.find(
    ({ name, re }) =>
      POSSIBLE_NAME.test(name) &&
      re &&
      re[0] >= 1 &&
      re[0] !== DEFAULT_REFERENCE_OHMS &&
      re.every((ohms) => ohms === re[0]),
  );
  if (!other || curves.every(({ reference }) => reference)) return [];
  const message = `${quote(other.name)} may be the reference impedance, but is not read as that. If it is, name it “z0”.`;
  return [warning('conflicting-values', message, 0)];
}
