import { type Pace, unpaced } from '../../common/pace';
import { type Problem, Refusal, error, isError, plural, problemOf, warning } from '../../common/problem';
import { floorIndex } from '../../compute/network/network';
import type { Caret, DataSet, Place, Reading } from '../reading';
import type { Chunked } from '../text/chunks';
import { LineScanner, SLICE_BYTES } from '../text/scanner';
import { type Header, emptyHeader, readHeader } from './header';
import { type RecordFormat, recordFormatOf, portCount, termOfNumber } from './layout';
import { type Options, DEFAULT_OPTIONS } from './options';
import { MAX_SUSPECT_ANGLE, RecordReader } from './records';
import { areSame, contradiction } from './referenceComments';
import { headerReferences, isVersion2, toNetwork } from './toNetwork';

export interface TouchstoneContext {
  /** From the file's name, the fence or the user. `[Number of Ports]` overrides it. */
  readonly ports?: number;
  /** For a block inside a longer text. */
  readonly firstLine?: number;
}

/** Reads Touchstone 1.0 to 2.1 from ASCII-compatible bytes. */
export async function readTouchstone(
  bytes: Uint8Array | Chunked,
  context: TouchstoneContext,
  pace: Pace = unpaced,
): Promise<Reading> {
  try {
    return await read(bytes, context, pace);
  } catch (thrown) {
    return { kind: 'touchstone', dataSets: [], problems: [problemOf(thrown)] };
  }
}

async function read(bytes: Uint8Array | Chunked, context: TouchstoneContext, pace: Pace): Promise<Reading> {
  const scanner = new LineScanner(bytes, context.firstLine);
  const header = emptyHeader();
  if (!readHeader(scanner, header)) {
    throw new Refusal(
      'no-data',
      'The file has no records. Is the solver still running?',
      Math.max(scanner.line, context.firstLine ?? 0),
    );
  }
  const dataLine = scanner.line;
  const options = header.options?.value ?? DEFAULT_OPTIONS;
  const ports = portCount(scanner, header, context.ports);
  const references = headerReferences(header, options, ports);
  const layout = recordFormatOf(ports, header);
  const problems = [...header.problems, ...assumptions(header, ports, dataLine)];
  checkCapacity(header, layout, bytes.length);

  let records = await readAll(new RecordReader(scanner, layout, options, true), scanner, pace);
  if (records.problems.some(isError) && records.numbers % layout.size === 0) {
    // The count is right, so this may be one of the rare writers that break a line inside a pair.
    const again = scanner.another(dataLine);
    const retried = await readAll(new RecordReader(again, layout, options, false), again, pace);
    if (!retried.problems.some(isError)) records = retried;
  }
  problems.push(...records.problems);
  if (!problems.some(isError)) problems.push(...countProblems(header, records.count, scanner));
  if (records.count === 0) return { kind: 'touchstone', dataSets: [], problems };
  const late = options.parameter === 'S' ? records.referenceComments.stated(ports) : undefined;
  if (late && !areSame(late.value, references)) throw contradiction(header.options?.line ?? dataLine, late.line);
  if (records.impedances.references.size === 0)
    problems.push(...header.referenceComments.doubts(references), ...records.referenceComments.doubts(references));
  problems.push(...angleProblems(records, options, header.options?.line ?? dataLine));

  const { network, problems: conversionProblems } = await toNetwork(records, { header, options, references }, pace);
  const dataSet: DataSet = {
    network,
    format: `Touchstone ${header.version?.value ?? '1'}, ${header.modes ? 'mixed-mode ' : ''}${options.parameter}-parameters as ${options.format}`,
    problems: [...problems, ...conversionProblems],
    locate: locator({ header, options, layout, decimalComma: scanner.decimalComma }, network.lines, records.ordinals),
  };
  return { kind: 'touchstone', dataSets: [dataSet], problems: [] };
}

async function readAll(records: RecordReader, scanner: LineScanner, pace: Pace): Promise<RecordReader> {
  while (records.readUntil(scanner.position + SLICE_BYTES)) await pace(scanner.fractionDone);
  return records;
}

/** Where the header is silent on something that changes the result. */
function assumptions(header: Header, ports: number, dataLine: number): Problem[] {
  const problems: Problem[] = [];
  if (!header.options) {
    problems.push(
      warning(
        'no-option-line',
        'There is no option line before the data, so it is read as “# GHz S MA R 50”. Add the line that is true.',
        dataLine,
      ),
    );
  }
  if (isVersion2(header) && ports === 2 && header.matrixFormat === 'full' && !header.twoPortOrder) {
    problems.push(
      warning(
        'no-data-order',
        '[Two-Port Data Order] is missing, so the data is read as 21_12, the order of version 1.',
        header.version?.line,
      ),
    );
  }
  return problems;
}

/** The phases of an antenna are never all near zero, so such numbers are something other than degrees. */
function angleProblems({ widestAngle }: RecordReader, { format, parameter }: Options, line: number): Problem[] {
  if (parameter !== 'S' || widestAngle === 0 || widestAngle > MAX_SUSPECT_ANGLE) return [];
  const message =
    widestAngle <= 1
      ? `Every angle is within 1° of zero. If these are real and imaginary parts, the option line must say RI instead of ${format}.`
      : 'Every angle is within 3.15° of zero. If these are radians, convert them: Touchstone angles are in degrees.';
  return [warning('likely-wrong-format', message, line)];
}

/** A count that is merely wrong is reported after reading, with a fix; one beyond all reason is refused unread. */
function checkCapacity({ frequencyCount }: Header, { size }: RecordFormat, byteLength: number): void {
  if (!frequencyCount || 2 * size * frequencyCount.value <= Math.max(byteLength, 1 << 24)) return;
  const message = `[Number of Frequencies] declares ${plural(frequencyCount.value, 'record')}, far more than this file can hold. Is it cut short?`;
  throw new Refusal('header-exceeds-file', message, frequencyCount.line);
}

function countProblems({ frequencyCount }: Header, count: number, scanner: LineScanner): Problem[] {
  if (!frequencyCount || frequencyCount.value === count) return [];
  const { value, line } = frequencyCount;
  const hint = count < value ? `Is the file cut short after line ${scanner.line + 1}?` : 'Correct the count.';
  const problem = error(
    'wrong-frequency-count',
    `[Number of Frequencies] says ${value}, but the file has ${plural(count, 'record')}. ${hint}`,
    line,
  );
  return [
    { ...problem, fix: { title: `Set [Number of Frequencies] to ${count}`, from: String(value), to: String(count) } },
  ];
}

/** Made apart from the reader, so that it keeps none of the file's bytes alive. */
function locator(
  {
    header,
    options,
    layout,
    decimalComma,
  }: { header: Header; options: Options; layout: RecordFormat; decimalComma: boolean },
  firstLines: Uint32Array,
  ordinals: Uint32Array,
): DataSet['locate'] {
  return ({ line, column, text }: Caret): Place | undefined => {
    if (header.lines.has(line)) return { kind: 'header' };
    if (!ordinals[line]) return undefined;
    const point = floorIndex(firstLines, line);
    const before = text.slice(0, column + 1);
    // Mixed-mode columns are not terms of the single-ended matrix, nor are Y and Z columns S-parameters.
    if (before.includes('!') || header.modes || options.parameter !== 'S') return { kind: 'point', point };
    const numbersBegun = before.match(decimalComma ? /[^\s;]+/g : /[^\s;,]+/g)?.length ?? 1;
    return { kind: 'point', point, term: termOfNumber(layout, ordinals[line] - 2 + numbersBegun) };
  };
}
