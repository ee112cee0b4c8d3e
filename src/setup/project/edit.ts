// Writes a setup into antcorr.json, and leaves all else in it as it is, comments included.
import {
  applyEdits,
  findNodeAtLocation,
  type FormattingOptions,
  type JSONPath,
  modify,
  type Node,
  parseTree,
} from 'jsonc-parser';
import { Refusal } from '../../common/problem';
import { MEMBERS } from '../members';
import type { Member, Paths } from '../members/member';
import type { Setup } from '../setup';
import { isAbout, setupIn } from './entries';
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
): string {
  const edit = new ProjectText(written ?? EMPTY, paths);
  const { sources, problems } = edit.project;
  for (const { message, line } of problems)
    throw new Refusal('bad-project', `${PROJECT_FILE} has to be mended first. Line ${(line ?? 0) + 1}: ${message}`);

  const names = files.map(paths.nameOf);
  const isAlone = sources.every((entry) => hasFiles(entry, names));
  if (isAlone) edit.setAll([], shared);
  const setup = isAlone ? own : { ...shared, ...own };
  const touched = MEMBERS.filter(({ of }) => setup[of] !== undefined || off.includes(of));

  // A later entry would override it, so only the last that applies will do, and only if it is about nothing else.
  const last = sources.findLastIndex((entry) => isAbout(entry, names));
  if (last >= 0 && touched.length === 0) return edit.text;
  const index = last >= 0 && hasFiles(sources[last], names) ? last : sources.length;
  if (index !== last)
    edit.set(['sources', index], names.length > 1 ? { files: names, join: true } : { files: names[0] });
  sources.forEach((entry, k) => {
    if (hasFiles(entry, names))
      for (const member of touched)
        if (k !== index || off.includes(member.of)) edit.setMember(['sources', k], member, undefined);
  });
  edit.setAll(['sources', index], setup);

  // What the top or a wildcard still adds has to be switched off.
  const inForce = setupIn(edit.project, files);
  for (const member of touched.filter((each) => each.write(inForce, paths) !== undefined)) {
    if (off.includes(member.of)) edit.setMember(['sources', index], member, null);
    else if (member.repeats === 'ports') {
      const [kept, all] = [setup, inForce].map((each) => Object.keys(member.write(each, paths) as object));
      for (const port of all) if (!kept.includes(port)) edit.set(['sources', index, member.name, port], null);
    }
  }
  return edit.text;
}

class ProjectText {
  private readonly formattingOptions: FormattingOptions;

  constructor(
    public text: string,
    private readonly paths: Paths,
  ) {
    const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
    this.formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol: /\r?\n/.exec(text)?.[0] };
  }

  get project(): Project {
    return parseProject(this.text, this.paths);
  }

  set(path: JSONPath, value: unknown): void {
    // Removing a key from an object that is not there is an error to the library.
    if (value === undefined && !findNodeAtLocation(parseTree(this.text) as Node, path)) return;
    this.text = applyEdits(this.text, modify(this.text, path, value, { formattingOptions: this.formattingOptions }));
  }

  setMember(base: JSONPath, member: Member, value: unknown): void {
    const [name, ...aliases] = namesOf(member);
    for (const alias of aliases) this.set([...base, alias], undefined);
    this.set([...base, ...name.split('.')], value);
  }

  setAll(base: JSONPath, setup: Setup): void {
    for (const member of MEMBERS)
      if (setup[member.of] !== undefined) this.setMember(base, member, member.write(setup, this.paths));
  }
}
