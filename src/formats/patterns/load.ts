// A pattern together with what lies beside it.
import type { Pace } from '../../common/pace';
import { Refusal, info, listOf, problemOf } from '../../common/problem';
import { sameFrequency } from '../../common/units';
import type { Files } from '../files';
import { leafOf, stemOf } from '../names';
import type { Input } from '../reading';
import { readParts } from './index';
import { type ReadPattern, merged } from './merge';
import { type ArrayElement, readSideFile } from './sideFile';

export interface LoadedPattern extends ReadPattern {
  /** What a side file says of its port: the name, and the place in the order. */
  readonly port?: { readonly name: string; readonly index: number };
}

const MAX_SIDE_FILE_BYTES = 8 << 20;

/** The side files in a pattern's folder. Those that also state powers come first. */
export async function sideFilesBeside(
  path: string,
  files: Files,
): Promise<{ name: string; elements: ArrayElement[] }[]> {
  const found = [];
  for (const candidate of await files.beside(path, /\.(json|xml|txt)$/i)) {
    try {
      if (candidate.size <= MAX_SIDE_FILE_BYTES) found.push(sideFileOf(await files.load(candidate.path)));
    } catch (thrown) {
      // Most files beside a pattern are something else.
      problemOf(thrown);
    }
  }
  return found.sort((a, b) => b.elements[0].powers.length - a.elements[0].powers.length);
}

const sideFileOf = (input: Input): { name: string; elements: ArrayElement[] } => ({
  name: leafOf(input.name),
  elements: readSideFile(input),
});

export const elementIndex = (elements: readonly ArrayElement[], name: string): number =>
  elements.findIndex(({ file }) => stemOf(file) === stemOf(name));

/** Side files round their positions differently. */
const SAME_POSITION_METRES = 2e-5;

/** A side file left over from another export must not decide the result by coming first. */
function checkOnePosition(sides: readonly { name: string; elements: ArrayElement[] }[], pattern: string): void {
  const [first, ...others] = sides.flatMap(({ name, elements }) =>
    elements.filter(({ file }) => stemOf(file) === stemOf(pattern)).map(({ originMetres }) => ({ name, originMetres })),
  );
  const rival = others.find(({ originMetres }) =>
    originMetres.some((metres, axis) => Math.abs(metres - first.originMetres[axis]) > SAME_POSITION_METRES),
  );
  if (!rival) return;
  const where = listOf([...new Set([first.name, rival.name])]);
  throw new Refusal(
    'bad-positions',
    `${leafOf(pattern)} has different positions in ${where}. Keep only the right one.`,
  );
}

export interface PatternOptions {
  /** The side file. Otherwise one is looked for beside an .ffd. */
  readonly positions?: string;
  readonly patternColumns?: readonly string[];
}

export async function loadPattern(
  paths: readonly string[],
  files: Files,
  { positions, patternColumns }: PatternOptions,
  pace: Pace,
): Promise<LoadedPattern> {
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await files.load(path));
  const placed: LoadedPattern[] = [];
  for (const part of await readParts(inputs, pace, patternColumns)) {
    const index = Math.max(
      0,
      inputs.findIndex(({ name }) => leafOf(name) === part.name),
    );
    const isField = part.fields.length > 0;
    placed.push(
      isField ? await withPosition(part, { path: paths[index], name: inputs[index].name }, files, positions) : part,
    );
  }
  return { ...merged(placed), port: placed.find(({ port }) => port)?.port };
}

async function withPosition(
  pattern: ReadPattern,
  file: { path: string; name: string },
  files: Files,
  positions: string | undefined,
): Promise<LoadedPattern> {
  const candidates = positions
    ? [sideFileOf(await files.load(positions))]
    : pattern.mayBeSelfReferred
      ? await sideFilesBeside(file.path, files)
      : [];
  const side = candidates.find(({ elements }) => elementIndex(elements, file.name) >= 0);
  if (!side && positions)
    throw new Refusal('bad-positions', `${leafOf(positions)} gives no position for ${pattern.name}.`);
  if (!side) return pattern;

  checkOnePosition(candidates, file.name);
  const index = elementIndex(side.elements, file.name);
  const { source, originMetres, powers } = side.elements[index];
  const fields = pattern.fields.map((field) => {
    const stated = powers.find(({ frequencyHz }) => sameFrequency(frequencyHz, field.frequencyHz));
    return {
      ...field,
      originMetres,
      incidentWatts: stated?.incidentWatts ?? field.incidentWatts,
      acceptedWatts: stated?.acceptedWatts ?? field.acceptedWatts,
      statedRadiatedWatts: stated?.radiatedWatts ?? field.statedRadiatedWatts,
    };
  });
  const found = positions ? [] : [info('positions-found', `${pattern.name}: its position is taken from ${side.name}.`)];
  return { ...pattern, fields, port: { name: source, index }, problems: [...pattern.problems, ...found] };
}
