// Gathers what the panel's sources hold.
import * as vscode from 'vscode';
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import type { Study } from '../../analysis/study';
import { type Problem, isError, problemOf, warning } from '../../common/problem';
import type { Reading } from '../../formats/reading';
import type { PanelTarget, Source } from '../../stored';
import { runJob } from '../host/jobs';
import type { SourceSetup } from '../setup/setups';
import type { SourceCache } from '../sources/sourceCache';
import type { SourceRevision } from '../sources/sourceRevision';
import { sourceName } from '../sources/sources';

/** A study on show, under its name. */
export interface NamedStudy {
  readonly name: string;
  readonly source: Source;
  readonly dataSet: number;
  readonly study: Study;
  /** The study's, and those of its file and its project. */
  readonly problems: readonly Problem[];
}

export interface OpenStudies {
  /** The first source. */
  readonly source?: SourceSetup & { readonly revision?: SourceRevision; readonly reading?: Reading };
  /** The first has the cursor. */
  readonly studies: readonly NamedStudy[];
  readonly patterns?: PatternStudy;
  readonly problems: readonly Problem[];
}

export const NO_STUDIES: OpenStudies = { studies: [], problems: [] };

export async function openStudies(cache: SourceCache, { sources, dataSet }: PanelTarget): Promise<OpenStudies> {
  if (sources.length === 0) return NO_STUDIES;
  const [first] = sources;
  if (first.kind === 'patterns') return patternsAlone(cache, first);
  const found = await cache.open(first);
  const reading = await found.revision.reading;
  const source = { ...found, reading };
  const shown = Math.min(dataSet, reading.dataSets.length - 1);
  const { study, problems: own } = await found.revision.study(shown, found.setup);
  const problems = [...found.problems, ...reading.problems, ...own];
  if (!study) return { source, studies: [], problems: gravestFirst(problems) };

  const names = distinctNames(sources);
  const isCompared = sources.length > 1 || found.setup.together === true;
  const nameOf = (k: number, { dataSets }: Reading, index: number): string =>
    isCompared && dataSets.length > 1 ? `${names[k]}, ${dataSets[index].label ?? index + 1}` : names[k];
  const studies = [
    { name: nameOf(0, reading, shown), source: first, dataSet: shown, study, problems: [...problems] },
  ] as NamedStudy[];
  const tell = (name: string, told: readonly Problem[]): void => {
    for (const { severity, code, message } of told)
      if (severity !== 'info') problems.push(warning(code, `${name}: ${message}`));
  };

  for (const [k, other] of isCompared ? sources.entries() : []) {
    const { setup, problems: ofSetup } = await comparedSetup(cache, other, found);
    const revision = cache.revisionOf(other, setup);
    const otherReading = await revision.reading;
    const ofFile = [...ofSetup, ...otherReading.problems];
    if (k > 0) tell(names[k], ofFile);
    for (const index of otherReading.dataSets.keys()) {
      if (k === 0 && index === shown) continue;
      const name = nameOf(k, otherReading, index);
      const compared = await revision.study(index, setup, study.pair);
      tell(name, compared.problems);
      if (compared.study?.pair.join() === study.pair.join())
        studies.push({
          name,
          source: other,
          dataSet: index,
          study: compared.study,
          problems: [...ofFile, ...compared.problems],
        });
      else if (compared.study) tell(name, [warning('no-such-port', 'It is left out, since it lacks these ports.')]);
    }
  }
  return {
    source,
    studies,
    patterns: studies.length === 1 ? study.patterns : undefined,
    problems: gravestFirst(problems),
  };
}

/**
 * A comparison is fair only on the same terms, but what describes a file belongs to that file alone. A committed
 * version can have nothing of its own, and takes all but the patterns from the file.
 */
async function comparedSetup(cache: SourceCache, source: Source, leading: SourceSetup): Promise<SourceSetup> {
  const { referenceOhms, assumeSymmetric, drivePhaseDegrees, antenna } = leading.setup;
  if (source.kind === 'file' && source.uri.startsWith('git:'))
    return { ...leading, setup: { ...leading.setup, patterns: undefined } };
  const own = await cache.setups.of(source);
  return { ...own, setup: { ...own.setup, referenceOhms, assumeSymmetric, drivePhaseDegrees, antenna } };
}

/** Files of one name, as a parameter sweep writes them, are told apart by as many folders as it takes. */
function distinctNames(sources: readonly Source[]): string[] {
  const folders = sources.map((source) =>
    source.kind === 'file' ? vscode.Uri.parse(source.uri).path.split('/').slice(0, -1) : [],
  );
  for (let depth = 0; ; depth++) {
    const names = sources.map((source, k) =>
      [...folders[k].slice(Math.max(0, folders[k].length - depth)), sourceName(source)].join('/'),
    );
    if (new Set(names).size === names.length || folders.every(({ length }) => length <= depth)) return names;
  }
}

async function patternsAlone(cache: SourceCache, of: Extract<Source, { kind: 'patterns' }>): Promise<OpenStudies> {
  const source = await cache.setups.of(of);
  const attachments = await cache.attachments();
  try {
    const patterns = await runJob('Reading the patterns', (pace) =>
      attachments.patternStudy(of.groups, source.setup, pace),
    );
    return { source, studies: [], patterns, problems: gravestFirst(patterns.problems) };
  } catch (thrown) {
    return { source, studies: [], problems: [problemOf(thrown)] };
  }
}

function gravestFirst(problems: readonly Problem[]): Problem[] {
  const gravity = (problem: Problem): number => Number(isError(problem)) + Number(problem.severity !== 'info');
  return problems.toSorted((a, b) => gravity(b) - gravity(a));
}
