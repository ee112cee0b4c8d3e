// The one door for far fields: recognises the format by content, and brings every file to one convention.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, problemOf } from '../../common/problem';
import type { Pattern } from '../../compute/farField/farField';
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

export interface ReadPattern extends Pattern {
  /** Each names its file, since two patterns are always in play. */
  readonly problems: readonly Problem[];
}

export function formatOf(bytes: Uint8Array): PatternFormat | undefined {
  const text = asciiCompatible(bytes);
  const formatIn = (head: string[]): PatternFormat | undefined => FORMATS.find(({ recognises }) => recognises(head));
  const head = headLines(text);
  return formatIn(head) ?? (head.length < 12 ? formatIn(headLines(text, WIDE_HEAD_BYTES)) : undefined);
}

/** One pattern, from one file or from the several of an HFSS report. Refuses what cannot be correlated. */
export async function readPattern(
  inputs: readonly Input[],
  pace: Pace,
  columns?: readonly string[],
): Promise<ReadPattern> {
  const name = leafOf(inputs[0].name) + (inputs.length > 1 ? ` and ${inputs.length - 1} more` : '');
  // The problem is shown with another file, so its place goes into the message.
  const named = ({ line, ...problem }: Problem): Problem => ({
    ...problem,
    message: `${name}${line ? `:${line + 1}` : ''}: ${problem.message}`,
  });
  try {
    const { problems, ...pattern } = await read(inputs, pace, columns);
    return { ...pattern, name, problems: problems.map(named) };
  } catch (thrown) {
    const { code, message, ways } = named(problemOf(thrown));
    throw new Refusal(code, message, undefined, ways);
  }
}

async function read(
  inputs: readonly Input[],
  pace: Pace,
  columns?: readonly string[],
): Promise<Omit<ReadPattern, 'name'>> {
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
  if (inputs.length > 1 && formats.some((each) => each !== report))
    throw new Refusal('not-a-pattern', 'Only the CSV files of an HFSS report make one pattern together.');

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
