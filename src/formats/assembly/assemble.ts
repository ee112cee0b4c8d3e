// Curves, from one file or several, into networks.
import { type Problem, Refusal, plural, warning } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import { type Term, MAX_PORTS, floorIndex, termName } from '../../compute/network/network';
import { firstDifference } from '../containers/delimited/grid';
import { curvesBeside } from '../curves/dataSets';
import { leafOf, naturalOrder } from '../names';
import { type DataSet, MAX_BYTES } from '../reading';
import { cellAt } from '../text/cells';
import { type Curve, type StatedColumn, CurveRefusal } from './curve';
import { type Parts, checkAgreement, formOf, hasPhase, matricesOf } from './forms';
import { referencesOf } from './references';
import { checkCurveCount, groupBy, variationsOf } from './variations';

/** One data set for each variation, with the `stated` curves that belong to it. What is said of those goes into `remarks`. */
export function assemble(
  curves: readonly Curve[],
  format: string,
  stated: readonly StatedColumn[],
  remarks: Problem[],
): DataSet[] {
  if (curves.length === 0) throw new Refusal('no-data', 'The table has no rows of S-parameters.', 0);
  checkCurveCount(curves.length);
  const variations: (readonly Curve[])[] = [];
  const dataSets = [...groupBy(curves, ({ sheet }) => sheet ?? '')].flatMap(([sheet, members]) => {
    const allPorts = numberPorts(members);
    return variationsOf(members).map(({ label, curves, problems, isRepeat }) => {
      variations.push(curves);
      // A lone reflection or a repeated trace is part of the file's network, and no smaller one.
      const ownPorts = numberPorts(curves);
      const dataSet = dataSetOf(curves, isRepeat || ownPorts.names.length === 1 ? allPorts : ownPorts);
      return {
        ...dataSet,
        problems: [...problems, ...fewerPorts(dataSet, curves[0], allPorts), ...dataSet.problems],
        format,
        label: [sheet, label].filter(Boolean).join(', ') || undefined,
      };
    });
  });
  const beside = curvesBeside(variations, stated, remarks);
  return dataSets.map((dataSet, k) => (beside[k] ? { ...dataSet, curves: beside[k] } : dataSet));
}

/** The runs of one design have the same ports, so one with fewer was probably exported in part. */
function fewerPorts({ network }: Pick<DataSet, 'network'>, { variation }: Curve, { names }: Ports): Problem[] {
  if (!variation || network.ports === names.length) return [];
  const message = `This variation names ${network.ports} of the file's ${names.length} ports. If it has more, the power that goes there counts as loss, which the lossless figures leave out.`;
  return [warning('partial-array', message, network.lines[0])];
}

interface Ports {
  readonly names: readonly (string | undefined)[];
  readonly termOf: (curve: Curve) => Term;
}

/** Numbers stand for themselves, also with a first mode as in `2:1` or `2(1)`. Names count in natural order. */
function numberPorts(curves: readonly Curve[]): Ports {
  const names = [...new Set(curves.flatMap(({ ports }) => ports))];
  const areNumbers = names.every((name) => /^0*[1-9]\d*(:1|\(1\))?$/.test(name));
  if (!areNumbers) names.sort(naturalOrder);
  const indices = new Map(names.map((name, k) => [name, areNumbers ? parseInt(name) - 1 : k]));
  const indexOf = (name: string): number => indices.get(name) ?? 0;
  const count = 1 + names.reduce((highest, name) => Math.max(highest, indexOf(name)), 0);
  if (count > MAX_PORTS) {
    const beyond = curves.filter(({ ports }) => ports.some((name) => indexOf(name) >= MAX_PORTS));
    throw new CurveRefusal(
      'too-many-ports',
      `The titles name ${count} ports, and the limit is ${MAX_PORTS}.`,
      0,
      beyond,
    );
  }
  return {
    names: areNumbers ? new Array<undefined>(count).fill(undefined) : names,
    termOf: ({ ports }) => [indexOf(ports[0]), indexOf(ports[1])],
  };
}

function dataSetOf(curves: readonly Curve[], { names, termOf }: Ports): Omit<DataSet, 'format'> {
  const { frequenciesHz, lines } = curves[0].rows;
  const ports = names.length;
  if (16 * ports * ports * lines.length > 2 * MAX_BYTES) {
    throw new Refusal(
      'too-large',
      `${ports} ports at ${plural(lines.length, 'point')} are too much to hold. Export only the ports you need.`,
      0,
    );
  }
  const terms = new Map<string, { term: Term; parts: Parts }>();
  for (const curve of curves) {
    checkSameFrequencies(curves[0], curve, termOf);
    const name = termName(termOf(curve));
    const parts = terms.get(name)?.parts ?? {};
    terms.set(name, { term: termOf(curve), parts });
    parts[curve.part] = curve;
  }
  for (const [name, { parts }] of terms) checkAgreement(name, parts);

  const known = [...terms.values()].flatMap(({ term, parts }) => {
    const form = formOf(parts);
    return form ? { term, form } : [];
  });
  const halves = [...terms].flatMap(([name, { parts }]) => (formOf(parts) ? [] : halfOf(name, parts)));
  if (known.length === 0)
    throw new Refusal(
      'missing-terms',
      `${halves.slice(0, 4).join(' ')} Join it with the file that has the rest.`,
      lines[0],
      [{ kind: 'join' }],
    );
  const { referenceOhms, problems } = referencesOf(curves, ports, termOf);
  return {
    network: {
      ports,
      frequenciesHz,
      s: matricesOf(known, ports, lines.length),
      referenceOhms,
      hasPhase: known.every(({ form }) => hasPhase(form)),
      portNames: names,
      lines,
    },
    problems: [...problems, ...halves.map((message) => warning('half-term', message, lines[0]))],
    locate: locator(curves, termOf),
  };
}

/** For a term whose parts do not even give its size. */
function halfOf(name: string, { re, im, degrees, radians }: Parts): string {
  const [has, lacks] = re
    ? ['real part', 'imaginary part']
    : im
      ? ['imaginary part', 'real part']
      : ['phase', 'magnitude'];
  return `${leafOf((re ?? im ?? degrees ?? radians)?.file || 'The table')} has only the ${has} of ${name}, and its ${lacks} is missing.`;
}

interface Written extends Pick<Curve, 'rows' | 'cell'> {
  readonly term: Term;
  readonly firstPoint: number;
}

function placesOf(curve: Curve, term: Term): Written[] {
  let next = 0;
  return (curve.pieces ?? [curve]).map(({ rows, cell }) => {
    const firstPoint = next;
    next += rows.lines.length;
    return { rows, cell, term, firstPoint };
  });
}

function checkSameFrequencies(first: Curve, other: Curve, termOf: Ports['termOf']): void {
  const [a, b] = [first.rows.frequenciesHz, other.rows.frequenciesHz];
  // Some solvers export frequencies in single precision.
  const differs = firstDifference(a, b, 1e-6);
  if (differs < 0 && a.length === b.length) return;
  const describe = (curve: Curve): string => {
    const { frequenciesHz } = curve.rows;
    const detail =
      a.length === b.length
        ? `${formatFrequency(frequenciesHz[differs])} in row ${differs + 1}`
        : plural(frequenciesHz.length, 'point');
    return `${termName(termOf(curve))}${first.file === other.file ? '' : ` in ${curve.file}`} has ${detail}`;
  };
  const line = first.file === other.file ? other.rows.lines[Math.max(0, Math.min(differs, b.length - 1))] : undefined;
  throw new Refusal(
    'frequencies-differ',
    `${describe(first)}, but ${describe(other)}. Export all terms on the same frequencies.`,
    line,
  );
}

function locator(curves: readonly Curve[], termOf: Ports['termOf']): DataSet['locate'] {
  let cells: Written[] | undefined;
  return ({ line, column, text }) => {
    cells ??= curves.flatMap((curve) => placesOf(curve, termOf(curve)));
    const here = cells.filter(({ rows }) => rows.lines[floorIndex(rows.lines, line)] === line);
    if (here.length === 0) return undefined;
    const cell = cellAt(text, column, here[0].rows.delimiter);
    const under = here.find((each) => each.cell === cell);
    const { rows, firstPoint } = under ?? here.find((each) => each.cell > cell) ?? here[0];
    return { kind: 'point', point: firstPoint + floorIndex(rows.lines, line), term: under?.term };
  };
}
