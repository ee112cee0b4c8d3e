/** An enum, because the bundler writes its values into the inner loop, where it would leave constants as variables. */
export const enum Byte {
  Tab = 9,
  LF = 10,
  CR = 13,
  Space = 32,
  Bang = 33,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Semicolon = 59,
  LowerE = 101,
  /** Set in lower-case letters. */
  CaseBit = 1 << 5,
}

/**
 * ASCII-compatible text that need not be in memory all at once. Reading a large file through one small buffer spares
 * the page faults of a whole copy, which can cost as much as parsing it.
 */
export interface Chunked {
  /** In bytes. */
  readonly length: number;
  /** Pieces of whole lines, each ending in a line end and valid until the next is asked for. */
  readonly chunks: () => Iterator<Uint8Array, void>;
}

/** Where the last whole line ends. A final CR does not count, since its LF may be yet to come. */
export function endOfLines(bytes: Uint8Array): number {
  return 1 + bytes.findLastIndex((byte, at) => byte === Byte.LF || (byte === Byte.CR && at < bytes.length - 1));
}

export function withLineEnd(bytes: Uint8Array): Uint8Array {
  const ended = new Uint8Array(bytes.length + 1).fill(Byte.LF, -1);
  ended.set(bytes);
  return ended;
}

export function chunked(bytes: Uint8Array): Chunked {
  return {
    length: bytes.length,
    *chunks() {
      const end = endOfLines(bytes);
      if (end > 0) yield bytes.subarray(0, end);
      if (end < bytes.length) yield withLineEnd(bytes.subarray(end));
    },
  };
}
