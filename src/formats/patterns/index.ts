// The one door for what a port radiates: recognises each file by content, and brings them all to one convention.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, info, problemOf } from '../../common/problem';
import { startOf, textOf } from '../containers/numberTables';
import { binaryKindOf } from '../containers/signs';
import { foreignFile } from '../foreign';
import { frequencyInName, leafOf } from '../names';
import type { Input } from '../reading';
import { LineScanner } from '../text/scanner';
import { type AngularTable, angularTablesOf, settleAngles } from './angularTable';
import { patternsOfBlocks } from './blocks';
import { ffd } from './ffd';
import { fieldSamples, hasPhases } from './fieldTables';
import { formatOf } from './formats';
import { gainPatterns } from './gainTables';
import { type ReadPattern, jointName, merged } from './merge';
import { patternPreview } from './recognise';
import { EXPORT_PHASE } from './samples';

export type { ReadPattern };

type Contents = Pick<ReadPattern, 'format' | 'problems'> & Partial<ReadPattern>;
type Columns = readonly string[] | undefined;

/** All that the files of one port say, in any formats. */
export async function readPattern(inputs: readonly Input[], pace: Pace, columns?: Columns): Promise<ReadPattern> {
  return merged(await readParts(inputs, pace, columns));
}

/** One for each file, but one for all the tables of a complex field, since HFSS writes a file for each of its parts. */
export async function readParts(inputs: readonly Input[], pace: Pace, columns?: Columns): Promise<ReadPattern[]> {
  const parts: ReadPattern[] = [];
  const ofField = new Map<Input, AngularTable[]>();
  for (const input of inputs) {
    const own = await placed([input], () => readOwnFormat(input, pace));
    const tables = own ? [] : await placed([input], () => angularTablesOf(input, columns, pace));
    const isOfField = tables.some(({ meanings, isGiven }) => !isGiven && meanings.some(({ kind }) => kind === 'field'));
    if (own) parts.push(partOf([input], own));
    else if (isOfField) ofField.set(input, tables);
    else if (tables.length > 0) parts.push(partOf([input], await placed([input], () => readTables(tables, pace))));
    else parts.push(partOf([input], await placed([input], () => readOverFrequency(input, columns, pace))));
  }
  if (ofField.size === 0) return parts;
  const group = [...ofField.keys()];
  return [partOf(group, await placed(group, () => readTables([...ofField.values()].flat(), pace))), ...parts];
}

const nameOf = (inputs: readonly Input[]): string => jointName(inputs.map(({ name }) => leafOf(name)));

/** A problem is shown with another file, so its place goes into the message. */
const inFiles = (inputs: readonly Input[], { line, ...problem }: Problem): Problem => ({
  ...problem,
  message: `${nameOf(inputs)}${line ? `:${line + 1}` : ''}: ${problem.message}`,
});

async function placed<T>(inputs: readonly Input[], read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (thrown) {
    const { code, message, ways } = inFiles(inputs, problemOf(thrown));
    throw new Refusal(code, message, undefined, ways);
  }
}

function partOf(inputs: readonly Input[], contents: Contents): ReadPattern {
  const distinct = new Map(contents.problems.map((problem) => [problem.code, inFiles(inputs, problem)]));
  return {
    fields: [],
    spheres: [],
    cuts: [],
    curves: [],
    mayBeSelfReferred: false,
    ...contents,
    name: nameOf(inputs),
    namedFrequencyHz: frequencyInName(inputs[0].name),
    problems: [...distinct.values()],
  };
}

async function readOwnFormat(input: Input, pace: Pace): Promise<Contents | undefined> {
  if (binaryKindOf(input.name, startOf(input))) return undefined;
  const foreign = foreignFile(input.name, startOf(input));
  if (foreign) throw new Refusal('not-a-pattern', foreign, 0);
  const { head, whole } = textOf(input);
  const format = formatOf(head);
  if (!format) return undefined;
  const written = await format.read(new LineScanner(whole), pace);
  const problems: Problem[] = [];
  const patterns = await patternsOfBlocks(written, problems, pace);
  return { format: format.name, mayBeSelfReferred: format === ffd, isRaw: written.isRaw, ...patterns, problems };
}

async function readTables(tables: readonly AngularTable[], pace: Pace): Promise<Contents> {
  const problems: Problem[] = [];
  for (const table of tables) settleAngles(table, problems);
  if (!tables.some(hasPhases)) return { format: 'Table', ...(await gainPatterns(tables, problems, pace)), problems };
  const patterns = await patternsOfBlocks({ blocks: fieldSamples(tables, problems) }, problems, pace);
  // A gain beside a field tells its level. The field does not depend on it, so a gain that is damaged is only left out.
  const withGains = tables.filter(({ meanings }) => meanings.some(({ kind }) => kind === 'gain'));
  const gains = await gainPatterns(withGains, [], pace).catch((thrown: unknown) => {
    problems.push(
      info('unread-pattern-column', `The gains beside the field are not read. ${problemOf(thrown).message}`),
    );
    return { spheres: [], cuts: [] };
  });
  return { format: 'Table', ...patterns, spheres: gains.spheres, cuts: [...gains.cuts, ...patterns.cuts], problems };
}

/** For a file that is in no format of far fields, and is no table over angles. */
async function readOverFrequency(input: Input, columns: Columns, pace: Pace): Promise<Contents> {
  const { readCurves } = await import('../curves');
  return (await readCurves(input, columns, pace)) ?? refuseUnknown(input, pace);
}

async function refuseUnknown(input: Input, pace: Pace): Promise<never> {
  const guess = (await patternPreview(input, undefined, pace))?.columns.join();
  if (guess) {
    const message =
      'This is in no format of far fields, and its titles do not say which columns hold the angles and the pattern.';
    throw new Refusal('not-a-pattern', message, 0, [{ kind: 'pattern-columns', guess }]);
  }
  throw new Refusal(
    'not-a-pattern',
    `This is not NEC-2 output, HFSS .ffd, CST .ffs or text, Feko .ffe, TICRA .cut, SatEnv text or .trx, NSI2000 text, Remcom .uan, or a table with titles like “Theta (deg)” and “Gain (dBi)”. ${EXPORT_PHASE}`,
    0,
    [],
  );
}
