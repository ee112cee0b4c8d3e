// The tables that must be told from Touchstone before the readers of tables are loaded.
import { headLines } from '../text/encoding';

const isZip = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, at) => bytes[at] === byte);

/** The kind of a file that is no text. The first member of an archive tells NumPy's from a workbook. */
export function binaryKindOf(name: string, bytes: Uint8Array): 'workbook' | 'npz' | 'npy' | 'mat' | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  if (isZip(bytes)) return head.slice(30, 30 + bytes[26] + 256 * bytes[27]).endsWith('.npy') ? 'npz' : 'workbook';
  if (head.startsWith('\x93NUMPY')) return 'npy';
  return /^MATLAB \d\.\d MAT-file/.test(head) || (/\.mat$/i.test(name) && /\0|^# Created by Octave/.test(head))
    ? 'mat'
    : undefined;
}

export function looksLikeMdif(bytes: Uint8Array): boolean {
  const lines = headLines(bytes, 1 << 14);
  const begin = lines.findIndex((line) => /^\s*BEGIN\s+\w/i.test(line));
  return begin >= 0 && lines.slice(begin).some((line) => /^\s*%\s*f/i.test(line));
}
