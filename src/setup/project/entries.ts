// Which of a project's entries apply to which files.
import { type Problem, listOf, quote, warning } from '../../common/problem';
import { naturalOrder } from '../../formats/names';
import { withValues } from '../members/member';
import type { Setup } from '../setup';
import { type Naming, matches, placeIn } from './matcher';
import { PROJECT_FILE } from './name';
import type { Project, SourceEntry } from './parse';

/** A project, and what the disk has said of the names in it. */
export interface OpenProject extends Project, Naming {
  /** Whether a name spells out a file or a folder that does not exist. */
  readonly isMissing?: (name: string) => boolean;
}

const lists = (project: OpenProject, entry: SourceEntry, name: string): boolean =>
  placeIn(entry.files, name, project) >= 0;

export const listsName = (project: OpenProject, name: string): boolean =>
  project.sources.some((entry) => lists(project, entry, name));

/** Whether an entry is about a file, or about several as the parts of one network. Names are relative to the project. */
export function isAbout(project: OpenProject, entry: SourceEntry, names: readonly string[]): boolean {
  return entry.join === names.length > 1 && names.every((name) => lists(project, entry, name));
}

/** Whether any entry means one of these files, alone or as a part. */
export const isListed = (project: OpenProject, files: readonly string[]): boolean =>
  files.some((file) => listsName(project, project.paths.nameOf(file)));

/** The parts of a joined entry in the order that it means: as listed, and within a wildcard by name. */
export function inListedOrder(project: OpenProject, { files }: SourceEntry, names: readonly string[]): string[] {
  return names.toSorted((a, b) => placeIn(files, a, project) - placeIn(files, b, project) || naturalOrder(a, b));
}

/** A table of requirements is read once, and not for each of hundreds of sources. */
const topLevels = new WeakMap<Project['assignments'], Setup>();

/** What a project says of a source: its top level, and over that each entry that is about it, in order. */
export function setupIn(project: OpenProject, files: readonly string[]): Setup {
  const names = files.map(project.paths.nameOf);
  const entries = project.sources.filter((entry) => isAbout(project, entry, names));
  const lay = (setup: Setup, { assignments }: Pick<SourceEntry, 'assignments'>): Setup =>
    assignments.reduce((soFar, { member, values }) => withValues(soFar, member, values, project.paths), setup);
  const top = topLevels.get(project.assignments) ?? lay({}, project);
  topLevels.set(project.assignments, top);
  const laid = entries.reduce(lay, top);
  const ofTuner = entries.findLast(({ assignments }) => assignments.some(({ member }) => member.of === 'tuner'));
  const setup = laid.tuner && ofTuner ? { ...laid, tuner: { ...laid.tuner, name: ofTuner.files.join(', ') } } : laid;
  // The ports of joined files are listed in the entry's order, which need not be the one in which they are read.
  const { joinedPorts } = setup;
  const listing = entries.findLast(({ assignments }) => assignments.some(({ member }) => member.of === 'joinedPorts'));
  if (!listing || joinedPorts?.length !== names.length) return setup;
  const order = inListedOrder(project, listing, names);
  return { ...setup, joinedPorts: names.map((name) => joinedPorts[order.indexOf(name)]) };
}

/** The members whose absence could flatter the data. */
const CORRECTIONS: readonly (keyof Setup)[] = ['feeds', 'analyser', 'efficiency', 'patterns', 'referenceOhms'];

const notApplied = (message: string): Problem => ({
  ...warning('setup-not-applied', message),
  ways: [{ kind: 'project' }],
});

/** The entries that seem meant for a source, and do not apply to it. */
export function unappliedEntries(project: OpenProject, files: readonly string[], inForce: Setup): Problem[] {
  const names = files.map(project.paths.nameOf);
  return [
    ...inAnotherCase(project, names),
    ...joinedOtherwise(project, names, inForce),
    ...portsAndAntenna(project, names),
  ];
}

/** Both keys say what is judged, so in one place only the later counts. */
function portsAndAntenna(project: OpenProject, names: readonly string[]): Problem[] {
  const entries = project.sources.filter((entry) => isAbout(project, entry, names));
  const asked = [project, ...entries].map(({ assignments }) =>
    assignments
      .filter(({ member }) => member.of === 'pair' || member.of === 'antenna')
      .map(({ member, values }) => ({ name: member.name, ...withValues({}, member, values, project.paths) }))
      .filter(({ pair, antenna }) => pair !== undefined || antenna !== undefined),
  );
  const both = asked.findLast(({ length }) => length > 0) ?? [];
  if (both.length < 2 || both[0].antenna === both[1].antenna) return [];
  const [unused, used] = both;
  const problem = notApplied(
    `${PROJECT_FILE} gives both “ports” and “antenna” for this source, and only ${quote(used.name)} is used. Keep one of the two.`,
  );
  // Save Setup writes this for one antenna of a pair that was chosen earlier.
  const narrowsPair = used.antenna !== undefined && unused.pair?.includes(used.antenna) === true;
  return [narrowsPair ? { ...problem, severity: 'info' } : problem];
}

/** The names in a project that no file has, each where its entry lists its files. `antcorr check` refuses them. */
export function missingSources(project: OpenProject): Problem[] {
  // Brackets and braces may be wildcards, of which the disk has not been asked.
  const isMissing = (name: string): boolean => project.isMissing?.(name) === true && !/^!|[[{]/.test(name);
  return project.sources.flatMap(({ files, filesLine }) =>
    files
      .filter(isMissing)
      .map((name) =>
        warning(
          'missing-source',
          `No file matches ${quote(name)}. If it was renamed or moved, its setup applies only once the name is corrected.`,
          filesLine,
        ),
      ),
  );
}

/** A project that was written on Windows may be checked on Linux. */
function inAnotherCase(project: OpenProject, names: readonly string[]): Problem[] {
  const anyCase: Naming = { isLiteral: () => false, ignoresCase: () => true };
  return project.sources.flatMap((entry) => {
    const isNearMiss = (pattern: string): boolean =>
      names.some(
        (name) => !lists(project, entry, name) && !matches(pattern, name, project) && matches(pattern, name, anyCase),
      );
    const missed = entry.files.find((pattern) => project.isMissing?.(pattern) && isNearMiss(pattern));
    if (missed === undefined || entry.assignments.length === 0) return [];
    return notApplied(
      `Line ${entry.line + 1} of ${PROJECT_FILE} gives a setup for ${quote(missed)}, and that does not apply here, since letter case counts on this disk. Correct the name.`,
    );
  });
}

/** A part of a joined source that is named alone, or files that are joined unlisted, must not shed their corrections. */
function joinedOtherwise(project: OpenProject, names: readonly string[], inForce: Setup): Problem[] {
  if (project.sources.some((entry) => isAbout(project, entry, names))) return [];
  return project.sources
    .filter((entry) => names.some((name) => lists(project, entry, name)))
    .flatMap(({ assignments, join, line }) => {
      const lost = assignments.filter(
        ({ member, values }) =>
          CORRECTIONS.includes(member.of) &&
          inForce[member.of] === undefined &&
          withValues({}, member, values, project.paths)[member.of] !== undefined,
      );
      const keys = listOf(lost.map(({ member }) => quote(member.name)));
      const message = `Line ${line + 1} of ${PROJECT_FILE} gives ${keys} for ${join ? 'this file when it is joined with others' : 'these files one by one'}, and that does not apply here. Give this source an entry of its own.`;
      return lost.length > 0 ? notApplied(message) : [];
    });
}
