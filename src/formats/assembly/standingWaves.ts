// Curves of VSWR.
import { Refusal, quote } from '../../common/problem';
import { dbToAmplitude } from '../../common/units';
import { leftColumn } from './accounting';
import type { Curve, Leftover } from './curve';

/** What rounding can make of a perfect match. */
const LEAST_VSWR = 0.9995;

const ratiosOf = ({ part, values }: Curve): Float64Array => (part === 'db' ? values.map(dbToAmplitude) : values);

/** As sizes of reflections, if the source has no S-parameters. Beside those they are left over, to be accounted for. */
export function withoutVswr(curves: readonly Curve[]): { curves: readonly Curve[]; leftovers: Leftover[] } {
  const terms = curves.filter(({ vswrTitle }) => vswrTitle === undefined);
  if (terms.length === 0) return { curves: curves.map(asReflection), leftovers: [] };
  const leftovers = curves.flatMap((curve) =>
    curve.vswrTitle === undefined
      ? []
      : leftColumn({ title: curve.vswrTitle, values: ratiosOf(curve) }, curve.rows.lines[0]),
  );
  return { curves: terms, leftovers };
}

function asReflection(curve: Curve): Curve {
  const { rows, values, vswrTitle = '' } = curve;
  const ratios = ratiosOf(curve);
  const row = ratios.findIndex((vswr) => vswr < LEAST_VSWR);
  if (row >= 0)
    throw new Refusal(
      'unclear-column',
      `${quote(vswrTitle)} has ${values[row]}, and a VSWR is at least 1. Is its title right?`,
      rows.lines[row],
    );
  return { ...curve, part: 'magnitude', values: ratios.map((vswr) => Math.abs(1 - 2 / (vswr + 1))) };
}
