// The one door for S-parameters: decodes the bytes, recognises the format and hands over to its reader.
import { type Pace, unpaced } from '../compute/pace';
import { problemOf } from '../compute/problem';
import { asciiCompatible } from './encoding';
import { checkSize, type Input, type Reading } from './reading';
import { readTouchstone } from './touchstone';
import { portsInName } from './touchstone/layout';

export interface ReadOptions {
  /** For Touchstone data whose name does not give it. */
  readonly ports?: number;
}

/** Never throws for bad input: that comes back as problems. */
export async function readInput(input: Input, options: ReadOptions = {}, pace: Pace = unpaced): Promise<Reading> {
  try {
    checkSize(input.bytes.length);
    return await readTouchstone(
      asciiCompatible(input.bytes),
      { ports: options.ports ?? portsInName(input.name) },
      pace,
    );
  } catch (thrown) {
    return { kind: 'touchstone', dataSets: [], problems: [problemOf(thrown)] };
  }
}
