// The libraries for workbooks. This is a bundle of its own, which loads with the first workbook.
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { Refusal } from '../../../common/problem';
import { concatenated, encode } from '../../text/encoding';

const MAX_UNPACKED_MIB = 128;

/** The library fills in the empty cells, so one cell in a far corner would cost as much as a full sheet. */
const MAX_CELLS = 20_000_000;

/** Deflate expands by 1032 at most, so the limit is overrun by no more than 16 MiB before it is noticed. */
const STEP_BYTES = 1 << 14;

/** The XML parts. Their size is counted as they unpack, since the one that an archive states may be false. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let size = 0;
  let unfinished = 0;
  const archive = new Unzip((file) => {
    const isNeeded = /\.(xml|rels)$/i.test(file.name);
    const chunks: Uint8Array[] = [];
    if (!isNeeded) return;
    unfinished++;
    file.ondata = (failure, chunk, isLast) => {
      if (failure) throw failure;
      size += chunk.length;
      if (size > MAX_UNPACKED_MIB * 2 ** 20)
        throw new Refusal(
          'too-large',
          `The workbook unpacks to more than the limit of ${MAX_UNPACKED_MIB} MiB. Save the sheet as CSV.`,
          0,
        );
      chunks.push(chunk);
      if (!isLast) return;
      parts[file.name] = withErrorsAsText(concatenated(chunks));
      unfinished--;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  if (unfinished > 0) throw new Error('The archive is cut short.');
  return parts;
}

/** The library reads `#REF!` as an empty cell, which would hide that a number is lost. */
const withErrorsAsText = (xml: Uint8Array): Uint8Array =>
  encode(new TextDecoder().decode(xml).replaceAll(' t="e"', ' t="str"'));

function cellCount(sheet: Uint8Array): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of new TextDecoder().decode(sheet).matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * Math.max(1, columns);
}

/** A number keeps all its digits. A lone `#` heads a column of row numbers, and must not start a comment. */
const textOf = (cell: unknown): string =>
  cell instanceof Date
    ? 'a date'
    : typeof cell === 'string'
      ? cell.replace(/[\t\r\n"]/g, ' ').replace(/^#$/, 'No.')
      : typeof cell === 'number' || typeof cell === 'boolean'
        ? String(cell)
        : '';

export async function readSheets(bytes: Uint8Array): Promise<{ title: string; text: string }[]> {
  try {
    const parts = unpack(bytes);
    if (Object.values(parts).reduce((sum, part) => sum + cellCount(part), 0) > MAX_CELLS)
      throw new Refusal(
        'too-large',
        'The workbook spans more than the limit of 20 million cells. Save the sheet as CSV.',
        0,
      );
    // Stored without compression, the library has nothing to inflate and starts no worker.
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      title: sheet,
      text: data.map((row) => row.map(textOf).join('\t')).join('\n'),
    }));
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    throw new Refusal('not-text', 'This archive is damaged, or is no .xlsx workbook. Save it as .xlsx or CSV.', 0);
  }
}
