// The reference impedances that curves state, port by port.
import { type Problem, info } from '../../common/problem';
import type { Term } from '../../compute/network/network';
import { extremesOf, firstDifference } from '../containers/delimited/grid';
import { type Curve, type Reference, CurveRefusal } from './curve';

/** The reactance, as a share of the resistance, that a lossy line's port has. It moves S by half as much at most. */
const SLIGHT_REACTANCE = 0.01;

const agree = (a: Reference, b: Reference): boolean => firstDifference(a.re, b.re, 1e-4) < 0;

function firstNonResistance({ re, im }: Reference): number {
  for (let k = 0; k < re.length; k++)
    if (!(re[k] > 0 && Math.abs(im ? im[k] : 0) <= SLIGHT_REACTANCE * re[k])) return k;
  return -1;
}

type Stated = Curve & { readonly reference: Reference };

export function referencesOf(
  curves: readonly Curve[],
  ports: number,
  termOf: (curve: Curve) => Term,
): { referenceOhms: Float64Array; problems: Problem[] } {
  const stated = curves.filter((curve): curve is Stated => curve.reference !== undefined);
  if (stated.length === 0) return { referenceOhms: new Float64Array(ports).fill(NaN), problems: [] };
  const { lines } = curves[0].rows;
  const [reflections, transmissions] = [0, 1].map(() => Array.from({ length: ports }, (): Stated[] => []));
  for (const curve of stated) {
    const point = firstNonResistance(curve.reference);
    if (point >= 0)
      refuse('has a reference that is not a resistance, and a table does not say which waves it means', point, [curve]);
    const [row, column] = termOf(curve);
    for (const list of row === column ? [reflections[row]] : [transmissions[row], transmissions[column]])
      list.push(curve);
  }
  const own = reflections.map((ofPort, port) => {
    // A transmission's reference could be that of either port, so it counts only where there is no better.
    const candidates = [ofPort, transmissions[port]].find(({ length }) => length > 0) ?? stated;
    const rival = candidates.find(({ reference }) => !agree(reference, candidates[0].reference));
    if (rival) refuse(`starts curves that disagree about the reference of port ${port + 1}`, 0, [candidates[0], rival]);
    return candidates[0].reference.re;
  });
  const varies = own.map(extremesOf).some(({ lowest, highest }) => lowest < highest);
  const referenceOhms = Float64Array.from(
    { length: ports * (varies ? lines.length : 1) },
    (_, at) => own[at % ports][Math.floor(at / ports)],
  );
  const message = 'The reference has a reactance of under 1 % of its resistance, and is taken as real.';
  const isReactive = stated
    .flatMap(({ reference: { im } }) => (im ? extremesOf(im) : []))
    .some(({ lowest, highest }) => lowest < 0 || highest > 0);
  return {
    referenceOhms,
    problems: isReactive ? [info('assumed-unit', message, lines[0])] : [],
  };
}

function refuse(reason: string, point: number, curves: readonly Curve[]): never {
  const line = curves[0].rows.lines[point];
  throw new CurveRefusal(
    'unclear-reference',
    `Line ${line + 1} ${reason}. Renormalise to 50 Ω before exporting, or export Touchstone.`,
    line,
    curves,
  );
}
