import { tableShapeOf } from '../text/tableShape';
import { formatOf } from './index';
import { angleColumns } from './table';

// Tells a far field that was opened as S-parameters for what it is.

/** Its format, if it is one. */
export function farFieldName(bytes: Uint8Array): string | undefined {
  const layout = tableShapeOf(bytes);
  return formatOf(bytes)?.name ?? (layout && angleColumns(layout) ? 'a table over two angles' : undefined);
}
