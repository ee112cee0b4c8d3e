// The one door for far fields: recognises the format by content, and brings every file to one convention.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, problemOf } from '../../common/problem';
import { leafOf } from '../names';
import { type Input, checkSize } from '../reading';
import { asciiCompatible, headLines } from '../text/encoding';
import { LineScanner } from '../text/scanner';
import { fieldsOf } from './blocks';
import { cstText } from './cstText';
import { cut } from './cut';
import { ffd } from './ffd';
import { ffe } from './ffe';
import { ffs } from './ffs';
import type { PatternFormat } from './format';
import { type ReadPattern, jointName, merged } from './merge';
import { nec } from './nec';
import { nsi } from './nsi';
import { report } from './report';
import { EXPORT_PHASE } from './samples';
import { satEnvText } from './satenv';
import { patternPreview, tableFormat } from './table';
import { trx } from './trx';
import { uan } from './uan';

const FORMATS = [nec, ffs, ffe, trx, uan, nsi, cstText, satEnvText, report, ffd, cut];

/** A row of titles with a column for each angle can fill the usual head of a file by itself. */
const WIDE_HEAD_BYTES = 1 << 20;

export type { ReadPattern };

type Contents = Pick<ReadPattern, 'format' | 'problems'> & Partial<ReadPattern>;

export function formatOf(bytes: Uint8Array): PatternFormat | undefined {
  const text = asciiCompatible(bytes);
  const formatIn = (head: string[]): PatternFormat | undefined => FORMATS.find(({ recognises }) => recognises(head));
  const head = headLines(text);
  return formatIn(head) ?? (head.length < 12 ? formatIn(headLines(text, WIDE_HEAD_BYTES)) : undefined);
}

/** All that the files of one port say, in any formats. */
export async function readPattern(
  inputs: readonly Input[],
  pace: Pace,
  columns?: readonly string[],
): Promise<ReadPattern> {
  return merged(await readParts(inputs, pace, columns));
}

/** One for each file, but one for all the files of an HFSS report. */
export async function readParts(
  inputs: readonly Input[],
  pace: Pace,
  columns?: readonly string[],
): Promise<ReadPattern[]> {
  const reports = inputs.filter(({ bytes }) => inputs.length > 1 && formatOf(bytes) === report);
  const groups = [reports, ...inputs.filter((input) => !reports.includes(input)).map((input) => [input])];
  const parts: ReadPattern[] = [];
  for (const group of groups.filter(({ length }) => length > 0)) {
    // Curves over frequency join here: a file that holds them becomes a part with `curves`.
    parts.push(await named(group, () => read(group, pace, columns)));
  }
  return parts;
}

/** A problem is shown with another file, so its place goes into the message. */
async function named(inputs: readonly Input[], reading: () => Promise<Contents>): Promise<ReadPattern> {
  const name = jointName(inputs.map((input) => leafOf(input.name)));
  const placed = ({ line, ...problem }: Problem): Problem => ({
    ...problem,
    message: `${name}${line ? `:${line + 1}` : ''}: ${problem.message}`,
  });
  try {
    const { problems, ...pattern } = await reading();
    return {
      fields: [],
      spheres: [],
      cuts: [],
      curves: [],
      mayBeSelfReferred: false,
      ...pattern,
      name,
      problems: problems.map(placed),
    };
  } catch (thrown) {
    const { code, message, ways } = placed(problemOf(thrown));
    throw new Refusal(code, message, undefined, ways);
  }
}

async function read(inputs: readonly Input[], pace: Pace, columns?: readonly string[]): Promise<Contents> {
  const contents = inputs.map(({ bytes }) => (checkSize(bytes.length), asciiCompatible(bytes)));
  const formats = contents.map((bytes) => {
    const known = formatOf(bytes);
    // Other formats say what their columns hold, and have more than a table in them.
    return columns && (!known || (known === report && contents.length === 1)) ? tableFormat(bytes, columns) : known;
  });
  const [format] = formats;
  if (!format) {
    const guess = patternPreview(contents[0])?.columns.join();
    throw new Refusal(
      'not-a-pattern',
      `This is not NEC-2 output, HFSS .ffd or report CSV, CST .ffs or text, Feko .ffe, TICRA .cut, SatEnv text or .trx, NSI2000 text or Remcom .uan. ${EXPORT_PHASE}`,
      0,
      guess ? [{ kind: 'pattern-columns', guess }] : [],
    );
  }

  const written = await format.read(
    contents.map((bytes) => new LineScanner(bytes)),
    pace,
  );
  const problems: Problem[] = [];
  const fields = await fieldsOf(written, problems, pace);
  if (fields.length === 0) throw new Refusal('no-field', 'The file has no samples of a field.', 0);
  const distinct = [...new Map(problems.map((problem) => [problem.code, problem])).values()];
  return { format: format.name, mayBeSelfReferred: format === ffd, isRaw: written.isRaw, fields, problems: distinct };
}
