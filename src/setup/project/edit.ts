// Writes a setup into antcorr.json, and leaves all else in it as it is, comments included.
import type { JSONPath } from 'jsonc-parser';
import { type Requirement, isSameRow, requirementChanges } from '../../analysis/metrics/requirement';
import { Refusal } from '../../common/problem';
import { MEMBERS } from '../members';
import type { Member, Paths } from '../members/member';
import type { Setup, Tuner } from '../setup';
import { requirementAsRow } from '../typed/requirements';
import { type OpenProject, isAbout, setupIn } from './entries';
import { JsonText } from './jsonText';
import type { Naming } from './matcher';
import { PROJECT_FILE } from './name';
import { type Project, PROJECT_VERSION, hasFiles, namesOf, parseProject } from './parse';

const EMPTY = `{\n  "version": ${PROJECT_VERSION}\n}\n`;

/** What is to be saved for one source. Only the members that it has are touched. */
export interface Saved {
  readonly own: Setup;
  /** For the top of a project that has no other source, whose verdicts it would change. */
  readonly shared?: Setup;
  /** The members that the source is not to have, whatever other entries say. */
  readonly off?: readonly (keyof Setup)[];
}

/** The text with a setup for these files alone. Refuses a text with errors, since what it means is not known. */
export function withSetup(
  written: string | undefined,
  files: readonly string[],
  { own, shared = {}, off = [] }: Saved,
  paths: Paths,
  { isLiteral, ignoresCase }: Naming = { isLiteral: () => false },
): string {
  const names = files.map(paths.nameOf);
  const edit = new ProjectText(written ?? EMPTY, paths, {
    isLiteral: (name) => names.includes(name) || isLiteral(name),
    ignoresCase,
  });
  const { project } = edit;
  const { sources } = project;
  refuseErrors(project);

  const isAlone = sources.every((entry) => hasFiles(entry, names));
  if (isAlone) edit.setAll([], shared);
  const setup = isAlone ? own : { ...shared, ...own };
  const touched = MEMBERS.filter(({ of }) => setup[of] !== undefined || off.includes(of));

  // A later entry would override it, so only the last that applies will do, and only if it is about nothing else.
  const last = sources.findLastIndex((entry) => isAbout(project, entry, names));
  if (last >= 0 && touched.length === 0) return edit.text;
  const index = last >= 0 && hasFiles(sources[last], names) ? last : sources.length;
  if (index !== last) {
    const own = MEMBERS.filter(({ name, of }) => setup[of] !== undefined && !name.includes('.'));
    edit.set(['sources', index], {
      ...(names.length > 1 ? { files: names, join: true } : { files: names[0] }),
      // Written with the entry, so that a long one gets a line for each key.
      ...Object.fromEntries(
        own
          .map((member) => [member.name, member.write(setup, paths)] as const)
          .filter(([, value]) => value !== undefined),
      ),
    });
  }
  sources.forEach((entry, k) => {
    if (hasFiles(entry, names))
      for (const member of touched)
        if (k !== index || off.includes(member.of)) edit.setMember(['sources', k], member, undefined);
  });
  edit.setAll(['sources', index], setup);
  if (setup.requirements) edit.setRequirements(index, files, setup.requirements);

  // What the top or a wildcard still adds has to be switched off.
  const inForce = setupIn(edit.project, files);
  for (const member of touched.filter((each) => each.write(inForce, paths) !== undefined)) {
    const isDropped = member.of === 'limits' && member.write(setup, paths) === undefined;
    if (off.includes(member.of) || isDropped) edit.setMember(['sources', index], member, null);
    else if (member.repeats === 'ports') {
      const [kept, all] = [setup, inForce].map((each) => Object.keys(member.write(each, paths) as object));
      for (const port of all) if (!kept.includes(port)) edit.set(['sources', index, member.name, port], null);
    }
  }
  return edit.text;
}

/**
 * The text with these files as the states of one tuner, or of none. An entry that already makes them one is changed as
 * a whole, since a state with an entry of its own would be a tuner of its own.
 */
export function withTuner(
  written: string,
  states: readonly string[],
  tuner: Tuner | undefined,
  { paths, isLiteral, ignoresCase }: OpenProject,
): string {
  const names = states.map(paths.nameOf);
  const edit = new ProjectText(written, paths, {
    isLiteral: (name) => names.includes(name) || isLiteral(name),
    ignoresCase,
  });
  const { project } = edit;
  const hasTuner = ({ assignments }: Pick<OpenProject, 'assignments'>): boolean =>
    assignments.some(({ member }) => member.of === 'tuner');
  const [index, ...others] = new Set(
    names.map((name) => project.sources.findLastIndex((entry) => hasTuner(entry) && isAbout(project, entry, [name]))),
  );
  const value = MEMBERS.find(({ of }) => of === 'tuner')?.write({ tuner }, paths);
  if (others.length > 0 || (index < 0 && !hasTuner(project)))
    edit.set(['sources', project.sources.length], { files: names.length > 1 ? names : names[0], tuner: value ?? null });
  else if (index < 0) edit.set(['tuner'], value);
  else {
    edit.set(['sources', index, 'tuner'], value);
    if (!tuner && setupIn(edit.project, states.slice(0, 1)).tuner) edit.set(['sources', index, 'tuner'], null);
  }
  return edit.text;
}

/** The text with one more figure, or with this one in the place of another of its name. */
export function withFigure(
  written: string | undefined,
  output: string,
  keys: Record<string, unknown>,
  paths: Paths,
): string {
  const edit = new JsonText(written ?? EMPTY);
  refuseErrors(parseProject(edit.text, paths));
  edit.set(['figures', output], Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)));
  return edit.text;
}

function refuseErrors({ problems }: Project): void {
  for (const { message, line } of problems)
    throw new Refusal('bad-project', `${PROJECT_FILE} has to be mended first. Line ${(line ?? 0) + 1}: ${message}`);
}

class ProjectText extends JsonText {
  constructor(
    text: string,
    private readonly paths: Paths,
    private readonly naming: Naming,
  ) {
    super(text);
  }

  get project(): OpenProject {
    return { ...parseProject(this.text, this.paths), ...this.naming };
  }

  setMember(base: JSONPath, member: Member, value: unknown): void {
    const [name, ...aliases] = namesOf(member);
    for (const alias of aliases) this.set([...base, alias], undefined);
    this.set([...base, ...name.split('.')], value);
  }

  /** An entry's rows add to those before it, so it gets only those that differ, unless one of those has to go. */
  setRequirements(index: number, files: readonly string[], rows: readonly Requirement[]): void {
    const path = ['sources', index, 'requirements'];
    this.set(path, undefined);
    const inherited = setupIn(this.project, files).requirements ?? [];
    const { added, removed } = requirementChanges(inherited, rows);
    const isReplaced = (row: Requirement): boolean => added.some((each) => isSameRow(row, each));
    const isKept = (row: Requirement): boolean => !isReplaced(row) || added.includes(row);
    if (!removed.every(isReplaced) || !rows.every(isKept)) this.set(path, [null, ...rows.map(requirementAsRow)]);
    else if (added.length > 0) this.set(path, added.map(requirementAsRow));
  }

  setAll(base: JSONPath, setup: Setup): void {
    for (const member of MEMBERS)
      if (setup[member.of] !== undefined) this.setMember(base, member, member.write(setup, this.paths));
  }
}
