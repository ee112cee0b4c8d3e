// Stated curves in a source: beside its S-parameters, or as all that it holds.
import { type Problem, Refusal, info, isError, listOf, problemOf, quote, warning } from '../../common/problem';
import { floorIndex } from '../../compute/network/network';
import type { Curve, Leftover, StatedColumn } from '../assembly/curve';
import { checkVariationCount, groupBy, shortened } from '../assembly/variations';
import { type DataSet, MAX_BYTES } from '../reading';
import { type WrittenCurve, statedCurves } from './stated';
import { isEfficiency } from './values';

/** For each variation, given by its S-parameters, the curves that are its own. One that cannot be read leaves those usable. */
export function curvesBeside(
  variations: readonly (readonly Curve[])[],
  columns: readonly StatedColumn[],
  problems: Problem[],
): DataSet['curves'][] {
  const owners = groupBy(columns, (column) => ownerOf(column, variations));
  for (const column of owners.get(-1) ?? []) {
    const message = `${quote(column.text)} is left out, since it is not clear to which variation it belongs.`;
    problems.push(warning(unreadCode(column), message, column.line));
  }
  return variations.map((_, k) => {
    const curves = [...groupBy(owners.get(k) ?? [], ({ text }) => text).values()].flatMap((alike) => {
      try {
        return statedCurves(alike, problems).map(({ curve }) => curve);
      } catch (thrown) {
        problems.push({ ...leftOut(problemOf(thrown)), code: unreadCode(alike[0]) });
        return [];
      }
    });
    return curves.length > 0 ? curves : undefined;
  });
}

/** An ECC or an efficiency could have spoken against the correlation that the S-parameters give. */
const unreadCode = ({ title: { quantity } }: StatedColumn): string =>
  quantity === 'ecc' || isEfficiency(quantity) ? 'unread-evidence' : 'unread-curve';

export const leftOut = (problem: Problem): Problem =>
  isError(problem) ? warning('unread-curve', `${problem.message} That curve is left out.`, problem.line) : problem;

/** The one variation that a column can belong to, or -1. */
function ownerOf({ rows, sheet, variation }: StatedColumn, variations: readonly (readonly Curve[])[]): number {
  let owners = [...variations.keys()].filter((k) => !variation || [variation, ''].includes(variations[k][0].variation));
  for (const shares of [(curve: Curve) => curve.sheet === sheet, (curve: Curve) => curve.rows === rows]) {
    const sharing = owners.filter((k) => variations[k].some(shares));
    if (sharing.length > 0) owners = sharing;
  }
  return owners.length === 1 ? owners[0] : -1;
}

/** One for each variation, and for each further curve of the same figure, so that they are compared as runs are. */
export function dataSetsOfCurves(written: readonly WrittenCurve[], format: string): DataSet[] {
  const variations = groupBy(written, ({ columns: [{ variation }] }) => variation);
  const labels = shortened([...variations.keys()]);
  const dataSets = [...variations.values()].flatMap((members, k) => {
    const figures = [...groupBy(members, ({ curve }) => `${curve.quantity} ${curve.ports?.join()}`).values()];
    const count = Math.max(...figures.map(({ length }) => length));
    checkVariationCount(count * variations.size);
    const repeated = figures.find(({ length }) => length === count) ?? [];
    const names = repeated.map(({ curve, columns: [{ sheet }] }) => [sheet, curve.label].filter(Boolean).join(', '));
    return names.map((name, n) => {
      const own = count === 1 ? '' : new Set(names).size === count ? name : `curve ${n + 1}`;
      const label = [variations.size > 1 && labels[k], own].filter(Boolean).join(', ') || undefined;
      return { ...dataSetOf(figures.flatMap((curves) => curves.at(n) ?? [])), format, label };
    });
  });
  return dataSets;
}

function dataSetOf(written: readonly WrittenCurve[]): Omit<DataSet, 'format'> {
  const curves = written.map(({ curve }) => curve);
  const allRows = [...new Set(written.flatMap(({ columns }) => columns.map(({ rows }) => rows)))];
  const lineAt = new Map(
    allRows.flatMap(({ frequenciesHz, lines }) =>
      Array.from(frequenciesHz, (hertz, row) => [hertz, lines[row]] as const),
    ),
  );
  const frequenciesHz = Float64Array.from(lineAt.keys()).sort();
  const ports = 1 + Math.max(...curves.flatMap(({ quantity, ports: own }) => own ?? (quantity === 'ecc' ? 1 : 0)));
  if (16 * ports * ports * frequenciesHz.length > MAX_BYTES)
    throw new Refusal('too-large', `The titles name port ${ports}, and so many ports are too much to hold.`, 0);
  return {
    network: {
      ports,
      frequenciesHz,
      s: new Float64Array(2 * ports * ports * frequenciesHz.length).fill(NaN),
      referenceOhms: new Float64Array(ports).fill(NaN),
      hasPhase: false,
      portNames: new Array<undefined>(ports).fill(undefined),
      lines: Uint32Array.from(frequenciesHz, (hertz) => lineAt.get(hertz) ?? 0),
    },
    curves,
    hasOnlyCurves: true,
    problems: [],
    locate: ({ line }) => {
      const rows = allRows.find(({ lines }) => lines[floorIndex(lines, line)] === line);
      return (
        rows && { kind: 'point', point: floorIndex(frequenciesHz, rows.frequenciesHz[floorIndex(rows.lines, line)]) }
      );
    },
  };
}

/** Names the numbers beside the curves that were not read. */
export function unreadColumns(leftovers: readonly Leftover[]): Problem[] {
  const unread = leftovers.filter(({ columns }) =>
    columns.some(({ values }) => values.some((value) => !Number.isNaN(value))),
  );
  const names = [...new Set(unread.map(({ what }) => what.replace(/^./, (first) => first.toLowerCase())))];
  return names.length > 0 ? [info('unread-curve', `No curve is read from ${listOf(names)}.`, unread[0].line)] : [];
}
