// Gathers what the panel's sources hold.
import type { NamedRadiation } from '../../analysis/patterns/cuts';
import type { PatternStudy } from '../../analysis/patterns/patternStudy';
import { openSource } from '../../analysis/subject/open';
import type { SourceDataSet, SourceStudy, Subject } from '../../analysis/subject/subject';
import { type Problem, isError, warning } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import { distinctNames, naturalOrder } from '../../formats/names';
import type { Reading } from '../../formats/reading';
import { membersWhere } from '../../setup/roles';
import type { PanelTarget, Source } from '../../stored';
import type { SourceSetup } from '../setup/setups';
import type { SourceCache } from '../sources/sourceCache';
import type { SourceRevision } from '../sources/sourceRevision';
import { pathOf, sourceName } from '../sources/sources';
import { openAntennas, openPatternFiles } from './openPatterns';

/** A study on show, under its name. */
export interface NamedStudy extends SourceStudy {
  readonly source: Source;
  readonly dataSet: number;
}

export interface OpenStudies {
  /** The first source. */
  readonly source?: SourceSetup & { readonly revision?: SourceRevision; readonly reading?: Reading };
  /** The first has the cursor. */
  readonly studies: readonly NamedStudy[];
  readonly dataSets?: readonly SourceDataSet[];
  /** Whether a file or a data set of the comparison could not be analysed. */
  readonly isIncomplete?: boolean;
  /** If they are the states of a tuner, the bands that their project gives any of them. */
  readonly tunedBands?: readonly Band[];
  readonly patterns?: PatternStudy;
  readonly radiation?: readonly NamedRadiation[];
  readonly problems: readonly Problem[];
}

export const NO_STUDIES: OpenStudies = { studies: [], problems: [] };

export function subjectOf({
  source,
  studies,
  dataSets = [],
  patterns,
  radiation,
  isIncomplete,
  tunedBands,
}: OpenStudies): Subject {
  const { limits, requirements, bands = [] } = source?.project?.setup ?? {};
  return {
    setup: source?.setup ?? {},
    studies,
    dataSets,
    patterns,
    radiation,
    isIncomplete,
    checkedBands: limits || requirements?.length ? (tunedBands ?? bands) : undefined,
    standingBands: source?.standingBands,
  };
}

/** The pair that is chosen in the panel is only the one to look at, so verdicts are on the project's, or on all. */
async function dataSetsOf(
  file: string,
  revision: SourceRevision,
  { setup, project, problems }: SourceSetup,
  shownPair = setup.pair,
): Promise<SourceDataSet[]> {
  return openSource({
    file,
    reading: await revision.reading,
    setup: { ...setup, pair: project?.setup.pair },
    shownPair,
    problems,
    analyse: (dataSet, own) => revision.study(dataSet, own),
  });
}

export async function openStudies(cache: SourceCache, { sources, dataSet }: PanelTarget): Promise<OpenStudies> {
  if (sources.length === 0) return NO_STUDIES;
  const [first] = sources;
  if (first.kind === 'patterns') {
    const source = await cache.setups.of(first);
    const antennas = await openAntennas(cache, first.groups, source.setup);
    return { ...antennas, source, studies: [], problems: gravestFirst(antennas.problems) };
  }
  const found = await cache.open(first);
  const reading = await found.revision.reading;
  const files = await openPatternFiles(cache, sources, { reading, setup: found.setup });
  if (files)
    return { ...files, source: found, studies: [], problems: gravestFirst([...found.problems, ...files.problems]) };
  const source = { ...found, reading };
  const names = distinctNames(sources.map((each) => [...foldersOf(each), sourceName(each)]));
  const dataSets = await dataSetsOf(names[0], found.revision, found);
  const shown = Math.min(dataSet, dataSets.length - 1);
  const opened = await dataSets.at(shown)?.open();
  const problems = [...(opened?.problems ?? [...found.problems, ...reading.problems])];
  const primary = opened?.source;
  if (!primary) return { source, studies: [], problems: gravestFirst(problems) };

  const isCompared = sources.length > 1 || found.setup.together === true || found.setup.tuner !== undefined;
  const nameOf = (all: readonly SourceDataSet[], index: number): string =>
    isCompared && all.length > 1 ? `${all[index].file}, ${all[index].label ?? index + 1}` : all[index].file;
  const studies: NamedStudy[] = [{ ...primary, name: nameOf(dataSets, shown), source: first, dataSet: shown }];
  const { pair } = primary.study;
  const warn = (name: string, own: readonly Problem[]): void => {
    for (const { severity, code, message } of own)
      if (severity !== 'info') problems.push(warning(code, `${name}: ${message}`));
  };

  let isAnyUnread = false;
  const ofProjects: Band[] = [];
  for (const [k, other] of isCompared ? sources.entries() : []) {
    const ofOther = await comparedSetup(cache, other, found);
    const revision = cache.revisionOf(other, ofOther.setup);
    const ofFile = [...ofOther.problems, ...(await revision.reading).problems];
    const all = await dataSetsOf(names[k], revision, ofOther, pair[0] === pair[1] ? undefined : pair);
    ofProjects.push(...(ofOther.project?.setup.bands ?? []).filter((band) => !hasBand(ofProjects, band)));
    isAnyUnread ||= all.length === 0;
    if (k > 0) warn(names[k], ofFile);
    if (k > 0) dataSets.push(...all);
    for (const [index, { open }] of all.entries()) {
      if (k === 0 && index === shown) continue;
      const name = nameOf(all, index);
      const compared = await open();
      warn(name, compared.problems.slice(ofFile.length));
      if (compared.source?.study.pair.join() === pair.join())
        studies.push({ ...compared.source, name, source: other, dataSet: index });
      else if (compared.source) warn(name, [warning('no-such-port', 'It is left out, since it lacks these ports.')]);
    }
  }
  return {
    source,
    studies,
    dataSets: dataSets.sort((a, b) => naturalOrder(a.file, b.file)),
    isIncomplete: isAnyUnread || (isCompared && studies.length < dataSets.length),
    tunedBands: found.setup.tuner && ofProjects,
    patterns: studies.length === 1 ? primary.study.patterns : undefined,
    problems: gravestFirst(problems),
  };
}

/**
 * A source is compared on the terms of the first, unless it has its own; what describes a file belongs to it alone. A committed
 * version can have nothing of its own, and takes all but the patterns from the file.
 */
async function comparedSetup(cache: SourceCache, source: Source, primary: SourceSetup): Promise<SourceSetup> {
  const { referenceOhms, assumeSymmetric, drivePhaseDegrees, antenna } = primary.setup;
  if (source.kind === 'file' && source.uri.startsWith('git:'))
    return { ...primary, setup: { ...primary.setup, patterns: undefined } };
  const own = await cache.setups.of(source);
  const terms = membersWhere(own.setup, () => true);
  return { ...own, setup: { referenceOhms, assumeSymmetric, antenna, ...terms, drivePhaseDegrees } };
}

const foldersOf = (source: Source): string[] =>
  source.kind === 'file' ? pathOf(source.uri).split('/').slice(0, -1) : [];

export function gravestFirst(problems: readonly Problem[]): Problem[] {
  const gravity = (problem: Problem): number => Number(isError(problem)) + Number(problem.severity !== 'info');
  return problems.toSorted((a, b) => gravity(b) - gravity(a));
}
