// Results are written in pieces, since a sweep can outgrow one string.
import type { Study } from '../../analysis/study';
import { PairPoint } from '../../compute/pair/pairPoint';
import { jsonProblems } from '../json';

export const POINTS_PER_TABLE = 1000;

/** JSON and CSV come in shorter pieces, which the garbage collector drops while they are young. */
export const POINTS_PER_EXPORT = 100;

export function* pieces<Row>(study: Study, size: number, rowOf: (point: PairPoint) => Row): Generator<Row[]> {
  const count = study.network.frequenciesHz.length;
  const point = new PairPoint(study, 0);
  for (let from = 0; from < count; from += size) {
    const rows: Row[] = [];
    for (let index = from; index < Math.min(count, from + size); index++) rows.push(rowOf(point.moveTo(index)));
    yield rows;
  }
}

/** One line of JSON. What is undefined or infinite is null. */
export function* jsonInPieces(
  file: string,
  study: Study,
  more: object,
  pointOf: (point: PairPoint) => object,
): Generator<string> {
  const { network, pair, dataSet, problems } = study;
  const head = {
    file,
    label: dataSet.label ?? null,
    ports: network.ports,
    pair: pair.map((port) => port + 1),
    portNames: network.portNames,
    warnings: jsonProblems(problems),
    ...more,
  };
  let separator = `${JSON.stringify(head).slice(0, -1)},"points":[`;
  for (const objects of pieces(study, POINTS_PER_EXPORT, pointOf)) {
    yield separator + JSON.stringify(objects).slice(1, -1);
    separator = ',';
  }
  yield ']}\n';
}
