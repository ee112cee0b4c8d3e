import { closeSync, openSync, readSync } from 'node:fs';
import { type Chunked, endOfLines, withLineEnd } from '../formats/text/chunks';

const CHUNK_BYTES = 1 << 18;

function readAt(file: string, position: number, into: Uint8Array): Uint8Array {
  // A reader may stop early without saying so, so no descriptor is held between chunks.
  const descriptor = openSync(file, 'r');
  try {
    return into.subarray(0, readSync(descriptor, into, 0, into.length, position));
  } finally {
    closeSync(descriptor);
  }
}

/** The first `length` bytes of a file, read through one small buffer. */
export function fileChunks(file: string, length: number): Chunked {
  return {
    length,
    *chunks(): Generator<Uint8Array, void, void> {
      let buffer = new Uint8Array(CHUNK_BYTES);
      for (let position = 0; position < length;) {
        const bytes = readAt(file, position, buffer.subarray(0, length - position));
        const end = endOfLines(bytes);
        if (end > 0) yield bytes.subarray(0, end);
        else if (bytes.length === buffer.length) buffer = new Uint8Array(4 * buffer.length);
        else return yield withLineEnd(bytes);
        position += end;
      }
    },
  };
}
