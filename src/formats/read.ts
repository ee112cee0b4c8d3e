// The one door for S-parameters: decodes the bytes, recognises the format and hands over to its reader.
import { type Pace, unpaced } from '../common/pace';
import { Refusal, error, isError, problemOf } from '../common/problem';
import { withTerms } from '../compute/network/terms';
import { type NamedSweep, inFile, joinedReading } from './assembly/joinedSweeps';
import { binaryKindOf, looksLikeMdif } from './containers/signs';
import { foreignFile } from './foreign';
import { TEXT_NAMES } from './names';
import { type Input, type Reading, MAX_TEXT_BYTES, checkSize } from './reading';
import type { Chunked } from './text/chunks';
import { decoded } from './text/decoded';
import { plainChunks } from './text/encoding';
import { readTouchstone } from './touchstone';
import { looksLikeTouchstone } from './touchstone/header';
import { portsInName } from './touchstone/layout';
import { originIn } from './touchstone/origin';
import { withProvenance } from './touchstone/provenance';

export interface ReadOptions {
  /** For Touchstone data whose name does not give it. */
  readonly ports?: number;
  /** What each column of a table holds, whatever its title says: `skip`, a frequency unit, or `TERM:PART`. */
  readonly columns?: readonly string[];
  /** For each of several sweeps, the ports of the whole that it measured. */
  readonly joinedPorts?: readonly (readonly number[])[];
  /** What the editor knows from the language: the text is Touchstone, or it is prose or code. */
  readonly language?: 'touchstone' | 'text';
  /** The text is only being looked over in passing, so anything that could be ordinary code is left alone. */
  readonly unasked?: boolean;
}

/** No format is told by more of a file's start than this. */
const RECOGNISED_BYTES = 1 << 17;

const others = (): Promise<typeof import('./readOthers')> => import('./readOthers');

/** Never throws for bad input: that comes back as problems. */
export async function readInput(input: Input, options: ReadOptions = {}, pace: Pace = unpaced): Promise<Reading> {
  try {
    return await read(input, options, pace);
  } catch (thrown) {
    return { kind: 'unknown', dataSets: [], problems: [problemOf(thrown)] };
  }
}

async function read(input: Input, options: ReadOptions, pace: Pace): Promise<Reading> {
  const { name, chunked } = input;
  const { columns, unasked, language, ports = portsInName(name) } = options;
  const isTouchstone = portsInName(name) !== undefined || language === 'touchstone';
  const isText = language === 'text' || TEXT_NAMES.test(name);
  const showsTouchstone = (head: Uint8Array): boolean =>
    isTouchstone || (!isText && looksLikeTouchstone(head) && !looksLikeMdif(head));
  const asTouchstone = async (head: Uint8Array, whole: Uint8Array | Chunked): Promise<Reading> => {
    const origin = originIn(head);
    const reading = await readTouchstone(whole, { ports }, pace);
    return { ...reading, dataSets: reading.dataSets.map((dataSet) => withProvenance({ ...dataSet, origin }, whole)) };
  };

  const plain = chunked && (isTouchstone || (!isText && chunked.length > MAX_TEXT_BYTES)) && plainChunks(chunked);
  if (plain && !binaryKindOf(name, plain.head) && (isTouchstone || plain.head.length > RECOGNISED_BYTES)) {
    if (showsTouchstone(plain.head)) return asTouchstone(plain.head, plain.whole);
    const table = await (await others()).readLargeTable(name, plain, columns, pace);
    if (table) return table;
  }

  checkSize(input.bytes.length);
  if (binaryKindOf(name, input.bytes)) return (await others()).readBinary(input, columns, pace);
  const foreign = isTouchstone || isText ? undefined : foreignFile(name, input.bytes);
  if (foreign) throw new Refusal('no-s-parameters', foreign, 0);
  const text = decoded(input);
  if (showsTouchstone(text.bytes)) return asTouchstone(text.bytes, text.bytes);
  const { readTableOrText, unrecognised } = await others();
  const reading = await readTableOrText(text, { columns, unasked, isText }, pace);

  if (reading && originIn(text.bytes) === 'simulated')
    return { ...reading, dataSets: reading.dataSets.map((dataSet) => ({ origin: 'simulated', ...dataSet })) };
  if (reading) return reading;
  return ports === undefined ? unrecognised(text, { unasked, isText }) : readTouchstone(text.bytes, { ports }, pace);
}

/** Files that each hold part of one network. The titles of tables say which part, and of sweeps the user does. */
export async function readJoined(
  inputs: readonly Input[],
  pace: Pace = unpaced,
  options: ReadOptions = {},
): Promise<Reading> {
  if (!options.joinedPorts && !inputs.every(({ name }) => portsInName(name) !== undefined || /\.ts$/i.test(name)))
    return (await others()).readJoinedTables(inputs, options.columns, pace);
  const sweeps: NamedSweep[] = [];
  for (const input of inputs) {
    const { dataSets, problems } = await readInput(input, options, pace);
    const own = [...problems, ...dataSets.flatMap((dataSet) => dataSet.problems)];
    if (dataSets.length > 1)
      own.push(error('cannot-join', `It holds ${dataSets.length} data sets, and a sweep to be joined is one.`));
    if (dataSets.length !== 1 || own.some(isError))
      return { kind: 'touchstone', dataSets: [], problems: own.map((problem) => inFile(input.name, problem)) };
    // What a typed block left out was not measured, and another file may hold it.
    const network = withTerms(dataSets[0].network, dataSets[0].filled?.map(({ term }) => term) ?? [], NaN);
    sweeps.push({ name: input.name, dataSet: { ...dataSets[0], network, problems: own } });
  }
  return joinedReading(sweeps, options.joinedPorts);
}
