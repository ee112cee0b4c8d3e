// What the hover says about a row of a pattern.
import { problemOf } from '../../common/problem';
import { patternHover } from '../../report/patternHover';
import { readPattern } from '../panel/openPatterns';
import type { OpenSource, SourceCache } from '../sources/sourceCache';
import { LINKED, link } from './text';

/** Patterns are read from disk, so the lines of an edited document are not theirs. */
export async function describePattern(
  cache: SourceCache,
  { setup }: OpenSource,
  uri: string,
  line: number,
): Promise<string | undefined> {
  if (cache.host.document(uri)?.isDirty) return undefined;
  const pattern = await readPattern(cache, [uri], setup).catch((thrown: unknown) => void problemOf(thrown));
  return pattern && patternHover(pattern, line, link('Show plots', LINKED.showPlots, uri));
}
