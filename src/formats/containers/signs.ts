// The tables that must be told from Touchstone before the readers of tables are loaded.
import { headLines } from '../text/encoding';

export const isWorkbook = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, at) => bytes[at] === byte);

export function looksLikeMdif(bytes: Uint8Array): boolean {
  const lines = headLines(bytes, 1 << 14);
  const begin = lines.findIndex((line) => /^\s*BEGIN\s+\w/i.test(line));
  return begin >= 0 && lines.slice(begin).some((line) => /^\s*%\s*f/i.test(line));
}
