import { Refusal, plural } from '../../common/problem';
import { type Term, MAX_PORTS, allTerms } from '../../compute/network/network';
import type { LineScanner } from '../text/scanner';
import type { Header } from './header';

/** How the numbers of a record map onto the matrix. */
export interface RecordFormat {
  readonly ports: number;
  /** The numbers in a record, its frequency included. */
  readonly size: number;
  /** For each pair of numbers, its offset in the point's matrix. */
  readonly offsets: Uint32Array;
}

function recordSize(ports: number, { matrixFormat }: Header): number {
  return 1 + (matrixFormat === 'full' ? 2 * ports * ports : ports * (ports + 1));
}

export function recordFormatOf(ports: number, header: Header): RecordFormat {
  const { matrixFormat, twoPortOrder } = header;
  const byColumn = ports === 2 && matrixFormat === 'full' && twoPortOrder !== '12_21';
  const written = [...allTerms(ports)].filter(
    ([row, column]) => matrixFormat === 'full' || (matrixFormat === 'lower' ? column <= row : column >= row),
  );
  const offsets = Uint32Array.from(
    written,
    ([row, column]) => 2 * (byColumn ? column * ports + row : row * ports + column),
  );
  return { ports, size: recordSize(ports, header), offsets };
}

/** The term that the number at this place in a record belongs to. The frequency, at 0, has none. */
export function termOfNumber({ ports, offsets, size }: RecordFormat, ordinal: number): Term | undefined {
  if (ordinal < 1 || ordinal >= size) return undefined;
  const index = offsets[(ordinal - 1) >> 1] / 2;
  return [Math.floor(index / ports), index % ports];
}

export function portsInName(name: string): number | undefined {
  const digits = /\.[syzhg](\d+)p$/i.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

const RECORDS_TO_COMPARE = 4;

/**
 * The port count that the first records agree on, if they do. A record starts at a line with an odd count of
 * numbers, since it holds the frequency and pairs. The scanner is on the first line of data, and stays there.
 */
function portsInData(at: LineScanner, header: Header): { ports: number; records: number; sawAll: boolean } | undefined {
  if (!at.numeric) return undefined;
  const sizes = [at.count];
  const ahead = at.another();
  while (sizes.length <= RECORDS_TO_COMPARE && ahead.nextFilled() && (ahead.numeric || ahead.respell())) {
    if (ahead.count === 5 && sizes[0] === 9) break;
    if (ahead.count % 2 === 1) sizes.push(ahead.count);
    else sizes[sizes.length - 1] += ahead.count;
  }
  // The last one may be cut short, by this look-ahead or by a solver that is still writing.
  const sawAll = !(sizes[sizes.length - 1] < sizes[0]);
  if (!sawAll) sizes.pop();
  let ports = 1;
  while (recordSize(ports, header) < sizes[0]) ports++;
  return sizes.every((size) => size === recordSize(ports, header))
    ? { ports, records: sizes.length, sawAll }
    : undefined;
}

/** Settles the port count from the header, the user, the file's name or the data, and refuses one that cannot be. */
export function portCount(scanner: LineScanner, header: Header, hinted: number | undefined): number {
  const stated = header.ports?.value ?? hinted;
  const line = header.ports?.line ?? scanner.line;
  const seen = stated !== undefined && stated > MAX_PORTS ? undefined : portsInData(scanner, header);
  const ports = stated ?? seen?.ports;
  if (ports === undefined) {
    throw new Refusal(
      'unknown-port-count',
      `The port count is not stated, and the records from line ${line + 1} on do not show it. Give the port count, or name the file .s2p, .s4p and so on.`,
      line,
    );
  }
  if (ports < 1 || ports > MAX_PORTS) {
    throw new Refusal('too-many-ports', `The file declares ${ports} ports. From 1 to ${MAX_PORTS} can be read.`, line);
  }
  // A record or two that seem to have another size may just be damaged, or still being written.
  if (seen && seen.ports !== ports && (seen.records > 2 || (seen.ports > ports && seen.sawAll))) {
    throw new Refusal(
      'wrong-port-count',
      `The file should have ${plural(ports, 'port')}, but its records have ${recordSize(seen.ports, header)} numbers, which makes ${plural(seen.ports, 'port')}. Correct ${header.ports ? '[Number of Ports]' : 'the name of the file'}.`,
      line,
    );
  }
  // A number and its separator take two bytes at least.
  const capacity = Math.floor((scanner.source.length + 1) / (2 * recordSize(ports, header)));
  if (capacity === 0 && ports > 4) {
    throw new Refusal(
      'header-exceeds-file',
      `A record of ${ports} ports has ${plural(recordSize(ports, header), 'number')}, more than this file can hold. Is it cut short?`,
      line,
    );
  }
  return ports;
}
