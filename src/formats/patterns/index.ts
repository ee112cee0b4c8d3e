// The one door for far fields: recognises the format by content, and brings every file to one convention.
import { RADIANS_PER_DEGREE } from '../../compute/complex';
import { type FarField, type Pattern, thetaCoverage } from '../../compute/farField';
import type { Pace } from '../../compute/pace';
import { info, type Problem, problemOf, Refusal, warning } from '../../compute/problem';
import { formatFrequency, sameFrequency } from '../../compute/units';
import { asciiCompatible, headLines } from '../encoding';
import { leafOf } from '../names';
import { checkSize, type Input } from '../reading';
import { LineScanner } from '../scanner';
import { cstText, ffs } from './cst';
import { cut } from './cut';
import { ffd } from './ffd';
import { ffe } from './ffe';
import type { PatternFormat } from './format';
import { nec } from './nec';
import { report } from './report';
import { EXPORT_PHASE, EXPORT_SPHERE, type Samples } from './samples';

const FORMATS = [nec, ffs, ffe, cstText, report, ffd, cut];

export interface ReadPattern extends Pattern {
  /** Each names its file, since two patterns are always in play. */
  readonly problems: readonly Problem[];
}

export function formatOf(bytes: Uint8Array): PatternFormat | undefined {
  const head = headLines(asciiCompatible(bytes));
  return FORMATS.find(({ recognises }) => recognises(head));
}

/** One pattern, from one file or from the several of an HFSS report. Refuses what cannot be correlated. */
export async function readPattern(inputs: readonly Input[], pace: Pace): Promise<ReadPattern> {
  const name = leafOf(inputs[0].name) + (inputs.length > 1 ? ` and ${inputs.length - 1} more` : '');
  // The problem is shown with another file, so its place goes into the message.
  const named = ({ line, ...problem }: Problem): Problem => ({
    ...problem,
    message: `${name}${line ? `:${line + 1}` : ''}: ${problem.message}`,
  });
  try {
    const { problems, ...pattern } = await read(inputs, pace);
    return { ...pattern, name, problems: problems.map(named) };
  } catch (thrown) {
    const { code, message } = named(problemOf(thrown));
    throw new Refusal(code, message);
  }
}

async function read(inputs: readonly Input[], pace: Pace): Promise<Omit<ReadPattern, 'name'>> {
  const contents = inputs.map(({ bytes }) => (checkSize(bytes.length), asciiCompatible(bytes)));
  const formats = contents.map(formatOf);
  const [format] = formats;
  if (!format) {
    throw new Refusal(
      'not-a-pattern',
      `This is not NEC-2 output, HFSS .ffd or report CSV, CST .ffs or text, Feko .ffe or TICRA .cut. ${EXPORT_PHASE}`,
      0,
    );
  }
  if (inputs.length > 1 && formats.some((each) => each !== report))
    throw new Refusal('not-a-pattern', 'Only the CSV files of an HFSS report make one pattern together.');

  const written = await format.read(
    contents.map((bytes) => new LineScanner(bytes)),
    pace,
  );
  const problems = [...(written.problems ?? [])];
  const fields: FarField[] = [];
  for (const samples of oneForEachFrequency(written.blocks, problems)) {
    fields.push(samples.toFarField(problems));
    await pace(1);
  }
  if (fields.length === 0) throw new Refusal('no-field', 'The file has no samples of a field.', 0);
  if (!written.hasGround) problems.push(...coverageProblems(fields[0]));
  if (written.originMetres)
    problems.push(
      info(
        'own-origin',
        `Its phase is referred to (${written.originMetres.join(', ')}) m, and is moved to the common origin.`,
      ),
    );
  const distinct = [...new Map(problems.map((problem) => [problem.code, problem])).values()];
  return {
    format: format.name,
    mayBeSelfReferred: format === ffd,
    fields,
    originMetres: written.originMetres,
    problems: distinct,
  };
}

/** A solver may write cuts beside the whole sphere: of several blocks at one frequency, the largest counts. */
function oneForEachFrequency(blocks: readonly Samples[], problems: Problem[]): Samples[] {
  return blocks.filter((block, index) => {
    const rivals = blocks.filter((other) => other !== block && sameFrequency(other.frequencyHz, block.frequencyHz));
    if (rivals.some(({ count }) => count > block.count)) return false;
    if (!rivals.some((other) => other.count === block.count && blocks.indexOf(other) < index)) return true;
    problems.push(
      warning(
        'several-patterns',
        `There are several patterns at ${formatFrequency(block.frequencyHz)}, and the first is used. Export each port to a file of its own.`,
        block.line,
      ),
    );
    return false;
  });
}

function coverageProblems(field: FarField): Problem[] {
  const [from, to] = thetaCoverage(field).map((theta) => Math.round(theta / RADIANS_PER_DEGREE));
  if (from === 0 && to === 180) return [];
  if (from === 0 && to === 90)
    return [info('hemisphere', 'It covers the upper hemisphere, which is right only over a ground plane.')];
  return [
    warning(
      'partial-sphere',
      `It covers θ from ${from}° to ${to}° only, and the field is taken to be zero elsewhere. ${EXPORT_SPHERE}`,
    ),
  ];
}
