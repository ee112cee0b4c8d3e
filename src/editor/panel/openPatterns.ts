// Sources that are patterns, with no S-parameters.
import { type NamedRadiation, frequenciesIn } from '../../analysis/patterns/cuts';
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import { type Problem, problemOf, warning } from '../../common/problem';
import { distinctNames } from '../../formats/names';
import type { LoadedPattern } from '../../formats/patterns/load';
import type { Reading } from '../../formats/reading';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { SourceCache } from '../sources/sourceCache';
import { isPatternFile, pathOf, urisOf } from '../sources/sources';

interface OpenPatterns {
  readonly radiation?: readonly NamedRadiation[];
  readonly patterns?: PatternStudy;
  readonly problems: readonly Problem[];
}

export const readPattern = (cache: SourceCache, files: readonly string[], setup: Setup): Promise<LoadedPattern> =>
  cache.host.runJob('Reading the patterns', async (pace) => (await cache.attachments()).pattern(files, setup, pace));

export const asksForColumns = ({ ways = [] }: Problem): boolean => ways.some(({ kind }) => kind === 'pattern-columns');

/** One that cannot be read is left out with its problem, so that the others are still drawn. */
async function readAll(
  cache: SourceCache,
  all: readonly { files: readonly string[]; setup: Setup }[],
): Promise<Required<Omit<OpenPatterns, 'patterns'>>> {
  const names = distinctNames(all.map(({ files }) => pathOf(files[0]).split('/')));
  const radiation: NamedRadiation[] = [];
  const problems: Problem[] = [];
  for (const [k, { files, setup }] of all.entries()) {
    try {
      const read = await readPattern(cache, files, setup);
      radiation.push({ name: names[k], file: read.name, radiation: read, frequencyHz: setup.patternFrequencyHz });
      problems.push(...read.problems);
    } catch (thrown) {
      problems.push(problemOf(thrown));
    }
  }
  if (all.some(({ files }) => files.some((uri) => cache.host.document(uri)?.isDirty)))
    problems.push(warning('unsaved-pattern', 'Patterns are read from disk. Save the file to see your edits.'));
  return { radiation, problems };
}

/** The patterns of several antennas. Two complex fields are correlated too. */
export async function openAntennas(
  cache: SourceCache,
  groups: readonly (readonly string[])[],
  setup: Setup,
): Promise<OpenPatterns> {
  const read = await readAll(
    cache,
    groups.map((files) => ({ files, setup })),
  );
  if (read.radiation.length < groups.length) return { problems: read.problems };
  if (groups.length !== 2 || read.radiation.some(({ radiation }) => radiation.fields.length === 0)) return read;
  try {
    const patterns = await cache.host.runJob('Correlating the patterns', async (pace) =>
      (await cache.attachments()).patternStudy(groups, setup, pace),
    );
    return { ...read, patterns, problems: patterns.problems };
  } catch (thrown) {
    return { ...read, problems: [problemOf(thrown), ...read.problems] };
  }
}

/** Files that are shown or compared, if the first has no S-parameters and is a pattern, or looks like one. */
export async function openPatternFiles(
  cache: SourceCache,
  sources: readonly Source[],
  { reading, setup }: { reading: Reading; setup: Setup },
): Promise<OpenPatterns | undefined> {
  const isKnown = isPatternFile(reading, setup);
  const isOther = reading.dataSets.length > 0 || reading.kind === 'touchstone' || setup.columns !== undefined;
  if (sources[0].kind !== 'file' || (!isKnown && isOther)) return undefined;
  try {
    if (frequenciesIn(await readPattern(cache, urisOf(sources[0]), setup)).length === 0) return undefined;
  } catch (thrown) {
    const problem = problemOf(thrown);
    return isKnown || looksOverAngles(problem, reading) ? { problems: [problem] } : undefined;
  }
  const all = [];
  for (const source of sources) all.push({ files: urisOf(source), setup: (await cache.setups.of(source)).setup });
  return readAll(cache, all);
}

/** A wide table of bare numbers could be a field, but is more often S-parameters. */
function looksOverAngles({ ways }: Problem, { preview }: Reading): boolean {
  const words = ways?.find(({ kind }) => kind === 'pattern-columns')?.guess?.split(',');
  if (!words || !preview) return words !== undefined;
  return !preview.titles.some((title) => /freq|hz\b/i.test(title)) && (words.length < 6 || words.includes('angle'));
}
