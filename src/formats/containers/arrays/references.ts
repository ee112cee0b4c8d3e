// The reference impedance among named arrays.
import { type Problem, info, quote, warning } from '../../../common/problem';
import { DEFAULT_REFERENCE_OHMS } from '../../../compute/network/terms';
import type { Curve, Reference } from '../../assembly/curve';
import { groupBy } from '../../assembly/variations';
import { extremesOf } from '../delimited/grid';
import { axesOf } from './layout';
import { type NamedArray, leafName, scopeOf } from './namedArray';

const NAME =
  /(^|\.)(zl?_?(0|ref)|(port_?)?impedance|ref\w*imp[a-z]*|ref(erence)?(?=_?ohm))(_?ohms?)?(\.(re|real|im|imag))?$/i;

/** `z0_2`, `Z02`, `z0_port2`, or openEMS's `port{2}.ZL_ref`. */
const OF_ONE_PORT =
  /(?<=^|\.)(?:z_?(?:0|ref)_?(?:p(?:ort)?_?)?([1-9]\d*)|ports?[_(]?(\d+)\)?\.(?:zl?_?(?:0|ref)|impedance))$/i;

/** `z0_a` may be a reference, or a height. */
const POSSIBLE_NAME = /(?<![a-z\d])([zr]_?(0|ref)|ref(erence)?)(?![a-z\d])|ohm/i;

const PART = /\.(re|real|im|imag)$/i;

export const isReferenceName = (name: string): boolean => NAME.test(name) || OF_ONE_PORT.test(name);

interface Candidate extends NamedArray {
  readonly re: Float64Array;
  readonly scope: string;
  /** Counted from 1, if it is for one port alone. */
  readonly port?: number;
}

const isSteady = (values: Float64Array): boolean => values.every((value) => value === values[0]);

/** Scripts call 376.73 Ω, 120π and 377 Ω by the same name as a reference. */
const isOfFreeSpace = ({ name, re }: Candidate): boolean =>
  /^z_?0$/i.test(leafName(name)) && re.length === 1 && Math.abs(re[0] - 376.8) < 0.3;

/** Real and imaginary parts may be members of a structure, or lie along a last axis as in JSON. */
function candidatesAmong(arrays: readonly NamedArray[]): Candidate[] {
  const byName = groupBy(
    arrays.filter(({ name }) => isReferenceName(name)),
    ({ name }) => name.replace(PART, ''),
  );
  return [...byName].flatMap(([name, parts]): Candidate | [] => {
    const [real, imaginary] = [false, true].map((isIm) => parts.find((part) => /\.im(ag)?$/i.test(part.name) === isIm));
    if (!real?.re?.length) return [];
    const { re, shape, isColumnMajor, im = imaginary?.re } = real;
    const own = OF_ONE_PORT.exec(name);
    const place = own
      ? { scope: name.slice(0, own.index), port: Number(own.slice(1).find(Boolean)) }
      : { scope: scopeOf(name) };
    const isPaired =
      !im &&
      !isColumnMajor &&
      shape.at(-1) === 2 &&
      re.every((value, k) => k % 2 === 0 || Math.abs(value) <= 0.02 * re[k - 1]);
    const half = (odd: number): Float64Array => re.filter((_, k) => k % 2 === odd);
    return {
      ...real,
      ...place,
      name,
      ...(isPaired ? { shape: shape.slice(0, -1), re: half(0), im: half(1) } : { re, im }),
    };
  });
}

/** Where the value of a port at a point lies. NaN if the shape fits neither the ports nor the frequencies. */
function indexer(
  array: Candidate,
  points: number,
  ports: number,
  hasRuns: boolean,
): (port: number, point: number) => number {
  const { re, im } = array;
  if (isSteady(re) && (!im || isSteady(im))) return () => 0;
  const axes = axesOf(array);
  if (axes.length === 1) {
    const isByPort = !array.port && (re.length === ports || (re.length !== points && !hasRuns));
    return (port, point) => (isByPort ? port : re.length === points ? point : NaN);
  }
  // Where both axes have the length of the sweep, a reference changes less with frequency than from port to port.
  const change = (step: number): number =>
    Math.abs(re[step] - re[0]) + Math.abs(re[re.length - 1] - re[re.length - 1 - step]);
  const sweep = axes
    .filter(({ length }) => length === points)
    .sort((a, b) => change(a.step) - change(b.step))
    .at(0);
  const across = axes.find((axis) => axis !== sweep);
  return (port, point) =>
    axes.length === 2 && sweep && across && port < across.length ? port * across.step + point * sweep.step : NaN;
}

/** Finds the reference of each curve, and says what may have been one and was not used. */
export class References {
  private readonly byScope: Map<string, Candidate[]>;
  private readonly freeSpace?: Candidate;
  private readonly rivals: Problem[] = [];
  private readonly possible: readonly NamedArray[];

  constructor(private readonly arrays: readonly NamedArray[]) {
    const names = new Set(arrays.map(({ name }) => name));
    const isCoordinate = (name: string): boolean =>
      /z0$/.test(name) && ['x0', 'y0'].every((other) => names.has(name.replace(/z0$/, other)));
    const all = candidatesAmong(arrays).filter(({ name }) => !isCoordinate(name));
    this.freeSpace = all.find(isOfFreeSpace);
    this.byScope = groupBy(
      all.filter((each) => !isOfFreeSpace(each)),
      ({ scope }) => scope,
    );
    this.possible = arrays.filter(({ name }) => POSSIBLE_NAME.test(name) && name !== this.freeSpace?.name);
  }

  /** `sourceOf` gives the name of a curve's array. The curves are on the same frequencies. */
  addedTo(curves: readonly Curve[], sourceOf: (curve: Curve) => string): readonly Curve[] {
    if (this.byScope.size === 0) return curves;
    const ports = curves.reduce((most, curve) => Math.max(most, ...curve.ports.map(Number)), 1);
    const hasRuns = curves.some(({ variation }) => variation !== curves[0].variation);
    const reflected = new Set(curves.flatMap(({ ports: [row, column] }) => (row === column ? row : [])));
    const known = new Map<string, Reference | undefined>();
    return curves.map((curve) => {
      // A transmission stands in for a port that has no reflection.
      const port = Number(curve.ports[Number(reflected.has(curve.ports[0]))]);
      const [scope, points] = [scopeOf(sourceOf(curve)), curve.values.length];
      const key = `${port} ${points} ${scope}`;
      if (!known.has(key)) {
        const array = this.nearest(scope, port, points);
        const at = array && indexer(array, points, ports, hasRuns);
        const along = (values: Float64Array): Float64Array =>
          curve.values.map((_, point) => values[at?.(port - 1, point) ?? NaN]);
        known.set(key, array && { re: along(array.re), im: array.im && along(array.im) });
      }
      return { ...curve, reference: known.get(key) };
    });
  }

  /** Where no reference was found, 50 Ω may be assumed later, and a number that may be another must not be lost. */
  problems(curves: readonly Curve[]): Problem[] {
    if (curves.every(({ reference }) => reference)) return this.rivals;
    const other = this.possible.find(({ re }) => re && re[0] >= 1 && re[0] !== DEFAULT_REFERENCE_OHMS && isSteady(re));
    if (other) {
      const message = `${quote(other.name)} may be the reference impedance, but is not read as that. If it is, name it “zref”.`;
      return [warning('conflicting-values', message, 0)];
    }
    if (!this.freeSpace) return [];
    const { name, re } = this.freeSpace;
    const message = `${quote(name)} is ${Number(re[0].toFixed(1))} Ω, the impedance of free space, and is not taken as the reference. Name that “zref”.`;
    // Without other constants beside it, it may be the reference of a Floquet port.
    const isConstant = this.arrays.some((array) => /^(c|eps|mue?)_?0$/i.test(leafName(array.name)));
    return [isConstant ? info('assumed-reference', message, 0) : warning('conflicting-values', message, 0)];
  }

  /** That of the structure in which the terms lie, or else of one around it, or else the only one that there is. */
  private nearest(scope: string, port: number, points: number): Candidate | undefined {
    const isPlain = ({ name }: Candidate): boolean => /^impedance/i.test(leafName(name));
    // An "impedance" that is reactive or moves with frequency is that of the antenna.
    const isOfAntenna = (each: Candidate): boolean =>
      isPlain(each) && (each.im?.some(Boolean) === true || (each.shape.includes(points) && !isSteady(each.re)));
    const usable = (all: readonly Candidate[] = []): Candidate[] =>
      all
        .filter((each) => (each.port ?? port) === port || (Number.isNaN(port) && !each.port))
        .filter((each) => !isOfAntenna(each));
    let found = usable(this.byScope.get(scope));
    for (let outer = scope; found.length === 0 && outer !== '';)
      found = usable(this.byScope.get((outer = scopeOf(outer.slice(0, -1)))));
    if (found.length === 0 && scope === '') found = usable([...this.byScope.values()].flat());
    const rank = (each: Candidate): number => (each.port ? 0 : isPlain(each) ? 2 : 1);
    const first = found.sort((a, b) => rank(a) - rank(b)).at(0);
    const span = ({ re }: Candidate): string => JSON.stringify(extremesOf(re));
    const rival = first && found.find((each) => rank(each) === rank(first) && span(each) !== span(first));
    if (rival) {
      const message = `${quote(first.name)} is taken as the reference impedance, but ${quote(rival.name)} gives another. Keep one of them.`;
      this.rivals.push(warning('conflicting-values', message, 0));
    }
    return first;
  }
}
