// Which files take the panel with them when they become active.
import { TEXT_NAMES } from '../../formats/names';
import type { Reading } from '../../formats/reading';

/** Files of these kinds hold nothing but data. */
export const hasDataName = (path: string): boolean => /\.([ct]sv|mdf|mdif|dat|ci?ti|xls[xm]|mat|np[yz])$/i.test(path);

/**
 * Data that is not understood counts too, or the last file's plots would stand beside it as if they were its own.
 * Prose and code count only if they hold S-parameters.
 */
export function isFollowed(path: string, { kind, dataSets, preview }: Reading): boolean {
  if (dataSets.length > 0 || hasDataName(path)) return true;
  if (TEXT_NAMES.test(path)) return false;
  return kind === 'touchstone' || kind === 'table' || preview !== undefined;
}
