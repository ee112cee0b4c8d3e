// The exact values at the cursor.
import { ECC } from '../../analysis/metrics/correlation';
import { limitOn } from '../../analysis/metrics/requirement';
import type { FirstLook } from '../../analysis/firstLook';
import { asRange } from '../../analysis/metrics/metric';
import type { Study } from '../../analysis/study';
import { type Column, knownColumns } from '../../analysis/subject/curves';
import type { SourceStudy } from '../../analysis/subject/subject';
import type { Band } from '../../compute/network/bands';
import { nearestIndex, referenceAt, spanHz } from '../../compute/network/network';
import { pairMatrixAt } from '../../compute/pair/array';
import { PairPoint } from '../../compute/pair/pairPoint';
import { explain } from '../explain';
import { type Cursor, type CursorValue, type DataRequest, curveKey } from './data';

/** Above this, the correlation of all pairs takes longer than a frame. */
const MAX_PORTS_WHILE_DRAGGED = 32;

export const hasSlowMatrix = (study: Study, { matrix }: DataRequest): boolean =>
  matrix === 'cursor' && study.network.ports > MAX_PORTS_WHILE_DRAGGED;

export function reasonText({ reason, isAtPatterns }: FirstLook, bands: readonly Band[]): string | undefined {
  const where = bands.length > 1 ? 'the bands' : bands[0]?.name || 'the band';
  if (reason !== 'best-matched')
    return reason && `The ${isAtPatterns ? "patterns' " : ''}highest ${reason} in ${where}.`;
  const next = bands.length > 0 ? `No point lies in ${where}.` : 'Choose a band to see its worst point.';
  return `The best-matched point${isAtPatterns ? ' of the patterns' : ''}. ${next}`;
}

function valueAt({ sweep, low, high, against }: Column, point: number, frequencyHz: number): CursorValue {
  const range = sweep.offGrid ? asRange(sweep.offGrid.atPoint(point)) : ([(low ?? high)[point], high[point]] as const);
  return { frequencyHz, range, against: against?.atPoint(point) };
}

/** It has values for the curves of the request once those have been worked out. */
export function cursorOf(
  sources: readonly SourceStudy[],
  index: number,
  { request, isDragged }: { request: DataRequest; isDragged: boolean },
): Cursor {
  const [{ study, setup }] = sources;
  const point = new PairPoint(study, index);
  const { frequencyHz } = point;
  const values = sources.map((source, k) => {
    const { network } = source.study;
    const [lowHz, highHz] = k === 0 ? [] : spanHz(network);
    if (frequencyHz < (lowHz ?? NaN) || frequencyHz > (highHz ?? NaN)) return {};
    const nearest = k === 0 ? index : nearestIndex(network.frequenciesHz, frequencyHz);
    const entries = (request.curves ?? []).map((each): [string, CursorValue[] | undefined] => [
      curveKey(each),
      knownColumns(source, each, request.bands ?? [])?.bySite.flatMap(({ columns }) =>
        columns.map((column) => valueAt(column, nearest, network.frequenciesHz[nearest])),
      ),
    ]);
    return Object.fromEntries(entries);
  });
  const hasMatrix = request.matrix === 'cursor' && !(isDragged && hasSlowMatrix(study, request));
  return {
    point: index,
    frequencyHz,
    referenceOhms: study.pair.map((port) => referenceAt(study.network, index, port)),
    explanation: explain(study, point, limitOn(setup, ECC)),
    values,
    matrix: hasMatrix ? pairMatrixAt(study.network, index) : undefined,
  };
}
