// Files of solvers that are not read, each named for what it is, with the export to make.
import { headLines } from './text/encoding';

const HDF5 = [0x89, 0x48, 0x44, 0x46];

/** What to tell of such a file, or nothing. */
export function foreignFile(name: string, bytes: Uint8Array): string | undefined {
  if (HDF5.every((byte, at) => bytes[at] === byte))
    return /nf2ff/i.test(name + new TextDecoder('latin1').decode(bytes.subarray(0, 1 << 14)))
      ? 'This is the HDF5 file of an openEMS far field, which is not read. From the result of CalcNF2FF, save theta, phi, E_theta and E_phi as CSV or as a MAT-file.'
      : 'This is an HDF5 file, which is not read. Export Touchstone, or a table with titles.';
  const head = headLines(bytes, 1 << 14).join('\n');
  if (/^% time-domain (voltage|current) integration/im.test(head))
    return 'This is a port signal of openEMS, over time. Call calcPort, and save the frequencies with S11 = uf_ref / uf_inc as Touchstone, or as a table with titles.';
  if (
    /\bFREQ\s*=\s*\d[\s\S]*\bLAMBDA\s*=/.test(head) ||
    (/\.out$/i.test(name) && /\bF ?E ?K ?O\b.*\bversion|Altair Feko/i.test(head))
  )
    return 'This is the listing of a Feko run, which is not read. In the request for S-parameters choose the export to Touchstone, and in that for a far field the export to .ffe.';
  return undefined;
}
