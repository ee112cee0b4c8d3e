import { type Input, checkSize } from '../reading';
import { asciiCompatible } from './encoding';

/** The whole input, in ASCII-compatible bytes. */
export function decoded({ name, bytes }: Input): Input {
  checkSize(bytes.length);
  return { name, bytes: asciiCompatible(bytes) };
}
