// Gathers what the panel's sources hold.
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import type { Study } from '../../analysis/study';
import { pairGroups } from '../../analysis/verdicts/ofArray';
import { type Problem, isError, problemOf, warning } from '../../common/problem';
import type { Pair } from '../../compute/network/network';
import { distinctNames, naturalOrder } from '../../formats/names';
import type { Reading } from '../../formats/reading';
import type { Run, ShownStudy, Subject } from '../../report/scene/subject';
import type { Setup } from '../../setup/setup';
import type { PanelTarget, Source } from '../../stored';
import type { SourceSetup } from '../setup/setups';
import type { SourceCache } from '../sources/sourceCache';
import type { SourceRevision } from '../sources/sourceRevision';
import { pathOf, sourceName } from '../sources/sources';

/** A study on show, under its name. */
export interface NamedStudy extends ShownStudy {
  readonly source: Source;
  readonly dataSet: number;
  readonly setup: Setup;
}

export interface OpenStudies {
  /** The first source. */
  readonly source?: SourceSetup & { readonly revision?: SourceRevision; readonly reading?: Reading };
  /** The first has the cursor. */
  readonly studies: readonly NamedStudy[];
  readonly runs?: readonly Run[];
  readonly patterns?: PatternStudy;
  readonly problems: readonly Problem[];
}

export const NO_STUDIES: OpenStudies = { studies: [], problems: [] };

export function subjectOf({ source, studies, runs = [], patterns }: OpenStudies): Subject {
  const { limits, bands } = source?.project?.setup ?? {};
  return { setup: source?.setup ?? {}, studies, runs, patterns, judgesWholeSweep: limits && !bands?.length };
}

/** The pair that is chosen in the panel is only the one to look at, so verdicts are on the project's, or on all. */
function judging(
  revision: SourceRevision,
  dataSet: number,
  study: Study,
  { setup: own, project }: SourceSetup,
): Pick<ShownStudy, 'study' | 'judgedPair' | 'groups'> {
  const setup = { ...own, pair: project?.setup.pair };
  const studyOfPair = async (pair: Pair): Promise<Study> => {
    const found = await revision.study(dataSet, setup, pair);
    return found.study ?? { ...study, comparisons: [], problems: found.problems };
  };
  return {
    study,
    judgedPair: setup.pair,
    groups: async () => pairGroups(setup.pair ? await studyOfPair(setup.pair) : study, setup, studyOfPair),
  };
}

function runsOf(file: string, revision: SourceRevision, { dataSets, problems }: Reading, of: SourceSetup): Run[] {
  return dataSets.map(({ label }, index) => ({
    file,
    label,
    async open() {
      const { study } = await revision.study(index, of.setup);
      return (
        study && {
          name: file,
          problems: [...of.problems, ...problems, ...study.problems],
          ...judging(revision, index, study, of),
        }
      );
    },
  }));
}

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

  const names = distinctNames(sources.map((each) => [...foldersOf(each), sourceName(each)]));
  const isCompared = sources.length > 1 || found.setup.together === true;
  const nameOf = (k: number, { dataSets }: Reading, index: number): string =>
    isCompared && dataSets.length > 1 ? `${names[k]}, ${dataSets[index].label ?? index + 1}` : names[k];
  const studies: NamedStudy[] = [
    {
      name: nameOf(0, reading, shown),
      source: first,
      dataSet: shown,
      setup: found.setup,
      problems: [...problems],
      ...judging(found.revision, shown, study, found),
    },
  ];
  const runs = runsOf(names[0], found.revision, reading, found);
  const tell = (name: string, told: readonly Problem[]): void => {
    for (const { severity, code, message } of told)
      if (severity !== 'info') problems.push(warning(code, `${name}: ${message}`));
  };

  for (const [k, other] of isCompared ? sources.entries() : []) {
    const ofOther = await comparedSetup(cache, other, found);
    const { setup, problems: ofSetup } = ofOther;
    const revision = cache.revisionOf(other, setup);
    const otherReading = await revision.reading;
    const ofFile = [...ofSetup, ...otherReading.problems];
    if (k > 0) tell(names[k], ofFile);
    if (k > 0) runs.push(...runsOf(names[k], revision, otherReading, ofOther));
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
          setup,
          ...judging(revision, index, compared.study, ofOther),
          problems: [...ofFile, ...compared.problems],
        });
      else if (compared.study) tell(name, [warning('no-such-port', 'It is left out, since it lacks these ports.')]);
    }
  }
  return {
    source,
    studies,
    runs: runs.sort((a, b) => naturalOrder(a.file, b.file)),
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

const foldersOf = (source: Source): string[] =>
  source.kind === 'file' ? pathOf(source.uri).split('/').slice(0, -1) : [];

async function patternsAlone(cache: SourceCache, of: Extract<Source, { kind: 'patterns' }>): Promise<OpenStudies> {
  const source = await cache.setups.of(of);
  const attachments = await cache.attachments();
  try {
    const patterns = await cache.host.runJob('Reading the patterns', (pace) =>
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
