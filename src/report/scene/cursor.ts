// The exact figures at the cursor.
import type { FirstLook } from '../../analysis/firstLook';
import type { Study } from '../../analysis/study';
import { evidenceAt } from '../../analysis/verdicts/evidence';
import type { Band } from '../../compute/network/bands';
import { nearestIndex, referenceAt, spanHz } from '../../compute/network/network';
import { pairMatrixAt } from '../../compute/pair/array';
import { PairPoint } from '../../compute/pair/pairPoint';
import { columnsOf } from '../columns';
import { explain } from '../explain';
import type { Cursor, DataRequest } from './data';

/** Above this, the correlation of all pairs takes longer than a frame. */
const MAX_PORTS_WHILE_DRAGGED = 32;

export const hasSlowFigures = (study: Study, { matrix }: DataRequest): boolean =>
  matrix === 'cursor' && study.network.ports > MAX_PORTS_WHILE_DRAGGED;

export function reasonText({ reason, isAtPatterns }: FirstLook, bands: readonly Band[]): string | undefined {
  const where = bands.length > 1 ? 'the bands' : bands[0]?.name || 'the band';
  if (reason !== 'best-matched')
    return reason && `The ${isAtPatterns ? "patterns' " : ''}highest ${reason} in ${where}.`;
  const next = bands.length > 0 ? `No point lies in ${where}.` : 'Choose a band to see its worst point.';
  return `The best-matched point${isAtPatterns ? ' of the patterns' : ''}. ${next}`;
}

export function cursorOf(
  studies: readonly Study[],
  index: number,
  { request, maxEcc, isDragged }: { request: DataRequest; maxEcc: number | undefined; isDragged: boolean },
): Cursor {
  const [leading] = studies;
  const point = new PairPoint(leading, index);
  const { frequencyHz } = point;
  const keys = Object.values(request.traces ?? {}).flat();
  const valuesAt = (study: Study, at: PairPoint): Cursor['values'][number] => {
    const entries = keys.map((key): [string, number] => [key, columnsOf(study).valueAt(key, at)]);
    return { ...Object.fromEntries(entries), frequencyHz: at.frequencyHz };
  };
  const compared = studies.slice(1).map((study) => {
    const [lowHz, highHz] = spanHz(study.network);
    if (frequencyHz < lowHz || frequencyHz > highHz) return {};
    return valuesAt(study, new PairPoint(study, nearestIndex(study.network.frequenciesHz, frequencyHz)));
  });
  const hasMatrix = request.matrix === 'cursor' && !(isDragged && hasSlowFigures(leading, request));
  return {
    point: index,
    frequencyHz,
    referenceOhms: leading.pair.map((port) => referenceAt(leading.network, index, port)),
    explanation: explain(leading, point, maxEcc),
    patternCorrelation:
      evidenceAt(leading.comparisons, point).find(({ basis }) => basis === 'patterns')?.range[0] ?? NaN,
    values: [valuesAt(leading, point), ...compared],
    matrix: hasMatrix ? pairMatrixAt(leading.network, index) : undefined,
  };
}
